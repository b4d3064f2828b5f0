/** The subcommands of odecert, and how a failure ends them. */
import { complaint } from '@odecert/checker';
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { archiveCommand } from './archive';
import { convertCommand } from './convert';
import { explainCommand } from './explain';
import { Rejected } from './inputs';
import { polynomializeCommand } from './polynomialize';
import { proveCommand } from './prove';
import { reduceCommand } from './reduce';
import { reportCommand } from './report';
import { smtCommand } from './smt';
import { stabilityCommand } from './stability';

const SUBCOMMANDS = [
  proveCommand,
  explainCommand,
  reportCommand,
  archiveCommand,
  convertCommand,
  smtCommand,
  reduceCommand,
  polynomializeCommand,
  stabilityCommand,
];

const EPILOGUE = `
Exit status of prove: 0 all proved; 1 something is unknown or unsupported;
2 wrong usage or a malformed model; 3 something is disproved.

Examples:
  odecert prove brake.kyx
  odecert-check brake.kyx
  odecert explain brake.certs/Stopping.odecert
  odecert report brake.kyx --out brake.html`;

const program = new Command('odecert')
  .description('Proves safety of ODEs and hybrid programs, with certificates for odecert-check.')
  .version(version)
  .addHelpText('after', EPILOGUE)
  .exitOverride();
SUBCOMMANDS.forEach((create) => program.addCommand(create().exitOverride()));

// A reader that closes the pipe has seen no verdict on the rest, so that is not a success.
process.stdout.on('error', () => process.exit(2));

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else {
    process.stderr.write(complaint('odecert', (error as Error).message));
    process.exitCode = error instanceof Rejected ? 1 : 2;
  }
}
