/** The reader's parts, from which the prover builds its own reading of hints and tactics. */
export * from './context';
export * from './cursor';
export * from './declarations';
export * from './expressions';
export * from './fault';
export * from './names';
export * from './programs';
export * from './tokens';
