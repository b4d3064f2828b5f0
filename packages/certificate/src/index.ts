export * from './certificate';
export * from './constructors';
export * from './limits';
export * from './model';
export * from './numeral';
export * from './syntax';
