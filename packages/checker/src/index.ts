export { auditFile, auditModel, type CertificateFile, type Finding } from './audit';
export { checkCertificate, type Rejection } from './check';
export * from './counterexample';
export { statement } from './statement';
export * from './command';
