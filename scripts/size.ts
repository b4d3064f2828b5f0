/** `npm run size`: lines of code in the trusted base, without blanks, comments, tests and generated code. */
import { readdirSync, readFileSync } from 'node:fs';

const linesIn = (folder: string): number =>
  readdirSync(`packages/${folder}`, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts') && !/\.d\.ts$|generated/.test(path))
    .flatMap((path) => readFileSync(`packages/${folder}/${path}`, 'utf8').split('\n'))
    .filter((line) => !/^\s*($|\/\/|\/\*|\*)/.test(line)).length;

const PARTS = { checker: ['rules', 'command'], certificate: ['reader', 'codec'] };

let total = 0;
for (const [name, parts] of Object.entries(PARTS)) {
  const lines = linesIn(`${name}/src`);
  const shares = parts.map((part) => `${part} ${linesIn(`${name}/src/${part}`)}`);
  console.log(`${name} ${lines} (${shares.join(', ')})`);
  total += lines;
}
console.log(`total ${total}`);
