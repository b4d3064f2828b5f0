import { readdirSync, readFileSync } from 'node:fs';
import { decodeCertificate } from '@odecert/certificate';
import { expect, it } from 'vitest';
import { encodeCertificate } from '../../src/encoding';

const FROZEN = new URL('../../../../fixtures/frozen/', import.meta.url);
const paths = readdirSync(FROZEN, { recursive: true }).filter((path) => path.includes('.odecert'));

it.each(paths)('writes %s as it was frozen', (path) => {
  const bytes = readFileSync(new URL(path, FROZEN));
  const encoding = path.endsWith('.json') ? 'json' : 'proto';
  expect(bytes.equals(encodeCertificate(decodeCertificate(bytes).right, encoding))).toBe(true);
});
