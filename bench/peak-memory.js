/** Preloaded into a command, this prints its peak memory in kB as the last line of standard error. */
import { existsSync, readFileSync } from 'node:fs';
import process from 'node:process';

const STATUS = '/proc/self/status';

// On Linux, maxRSS starts at the size of the parent process.
const peak = () =>
  existsSync(STATUS)
    ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1]
    : process.resourceUsage().maxRSS;

process.on('exit', () => process.stderr.write(`${peak()}\n`));
