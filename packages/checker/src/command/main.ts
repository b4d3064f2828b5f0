import { run } from './run';

// A run that ends early, as when its reader closes the pipe, must not look like a success.
process.exitCode = 2;
process.stdout.on('error', () => process.exit(2));

void run(process.argv.slice(2), {
  out: (text) => process.stdout.write(text),
  err: (text) => process.stderr.write(text),
}).then((status) => (process.exitCode = status));
