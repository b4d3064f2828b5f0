/** npm run bench:growth: how the search's cost grows with the size of a claim. */
import { readModel } from '@odecert/certificate';
import { encodeCertificate } from '../packages/prover/src/encoding';
import { stopwatch } from '../packages/prover/src/search/clock';
import { settle } from '../packages/prover/src/settle';
import { chain, choices, modes } from './families';
import { table, type Row } from './markdown';

const SIZES = [2, 5, 10, 20, 40];
const FUEL = 30_000;

const FAMILIES = [
  ['a chain of n nonlinear states', chain],
  ['a controller with n modes', modes],
  ['n choices in a row', choices],
] as const;

const rowFor = (family: string, n: number, text: string): Row => {
  const [entry] = readModel(text, 'family');
  if (entry.status !== 'claim') throw new Error(entry.problem.message);
  let goals = 0;
  const seconds = stopwatch();
  const outcome = settle(entry, { fuel: FUEL, onProgress: ({ total }) => (goals = total) });
  const time = seconds().toFixed(2);
  const size =
    outcome.verdict === 'proved'
      ? (encodeCertificate(outcome.certificate, 'proto').length / 1_000).toFixed(1)
      : outcome.verdict;
  return [family, `${n}`, `${goals}`, `${outcome.fuel}`, time, size];
};

const rows = FAMILIES.flatMap(([name, family]) => SIZES.map((n) => rowFor(name, n, family(n))));
console.log(table([['family', 'n', 'goals', 'fuel', 'seconds', 'kB'], ...rows]));
