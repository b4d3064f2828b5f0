/** Certificates as bytes. No verdict rests on this: the checker reads what it writes. */
import type { Certificate, Encoding } from '@odecert/certificate';
import { flatten } from './flatten';
import { writeJson } from './json';
import { writeProtobuf } from './protobuf';

export const encodeCertificate = (certificate: Certificate, encoding: Encoding): Uint8Array =>
  (encoding === 'proto' ? writeProtobuf : writeJson)(flatten(certificate));
