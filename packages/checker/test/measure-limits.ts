/** `npm run limits`: how long each hostile input takes to refuse, at the default limits and in a 1 GiB heap. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { decodeText, readModel } from '@odecert/certificate';
import { checkCertificate } from '../src/check';
import { HOSTILE } from './hostile';

const model = (name, problem, definitions = () => '') => ({
  name: `model: ${name}`,
  bytes: () => Buffer.from(`Definitions ${definitions()} End. Problem ${problem()} End.`),
});
const doubling = () =>
  'Real f0(Real a) = a+a;' +
  Array.from({ length: 40 }, (_, i) => `Real f${i + 1}(Real a) = f${i}(a+1)+f${i}(2*a);`).join('');

const INPUTS = [
  model('9^9^9^9', () => '9^9^9^9>0'),
  model('200,000 brackets', () => `${'('.repeat(200_000)}x${')'.repeat(200_000)}>0`),
  model('definitions that double 40 times', () => 'f40(x)>0', doubling),
  model('a sum of 30 MB', () => `${'x+'.repeat(15_000_000)}x>0`),
  model('1,000 long decimals', () => `${`0.${7n ** 20_000n}+`.repeat(1000)}x>0`),
  ...HOSTILE,
];

const [kind] = process.argv.slice(2);
if (kind === undefined)
  for (const { name, bytes } of INPUTS) {
    const args = ['--max-old-space-size=1024', ...process.execArgv, process.argv[1], name];
    const { stdout, status } = spawnSync(process.execPath, args, { input: bytes(1) });
    console.log(`${name.padEnd(44)} ${status === 0 ? stdout : 'FAILED'}`);
    if (status !== 0) process.exitCode = 1;
  }
else {
  const [bytes, start] = [readFileSync(0), performance.now()];
  const { message } = kind.startsWith('model')
    ? readModel(decodeText(bytes), 'model')[0].problem
    : checkCertificate(bytes).left;
  const [seconds, megabytes] = [
    (performance.now() - start) / 1e3,
    process.resourceUsage().maxRSS >> 10,
  ];
  process.stdout.write(
    `${seconds.toFixed(1)} s  ${megabytes} MB  ${/limit on \w+/.exec(message)[0]}`,
  );
}
