/** What the prover's command shares with this one, so that the two read and answer alike. */
export { limitsFrom } from './arguments';
export * from './files';
export * from './results';
