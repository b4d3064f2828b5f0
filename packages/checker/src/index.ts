export { auditFile, auditModel, type CertificateFile, type Finding } from './audit';
export { checkCertificate, type Rejection } from './check';
export * from './counterexample';
export { statement } from './statement';
// The prover's command shares these with this one, so that the two read and answer alike.
export * from './command/files';
export * from './command/results';
