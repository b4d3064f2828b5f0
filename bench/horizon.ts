/** npm run bench:horizon: how the cost of a flowpipe grows with the time that it covers. */
import { DEFAULT_LIMITS, readModel } from '@odecert/certificate';
import { checkCertificate } from '@odecert/checker';
import { encodeCertificate } from '../packages/prover/src/encoding';
import { flowpipePieces } from '../packages/prover/src/flowpipes/notes';
import { stopwatch } from '../packages/prover/src/search/clock';
import { settle } from '../packages/prover/src/settle';
import { TABLE } from '../packages/prover/src/tactics/table';
import { table, type Row } from './markdown';

const HORIZONS = [1, 2, 5, 10, 20, 40];
const FUEL = 60_000;

/** A forced and damped oscillator with a cubic spring. */
const claimUntil = (horizon: number): string =>
  `Problem 0.99<=x & x<=1.01 & -0.01<=v & v<=0.01 & t=0
   -> [{x'=v, v'=1/4-x-x^3/4-v/5, t'=1 & t<=${horizon}}] x>=-0.45 End.`;

/** Invariants would prove the claim for all horizons at once. */
const without = TABLE.filter(
  ({ name, takes, priority }) => takes.includes('ode') && priority > 0 && name !== 'flowpipes',
).map(({ name }) => name);

const rowFor = (horizon: number): Row => {
  const [entry] = readModel(claimUntil(horizon), 'oscillator');
  if (entry.status !== 'claim') throw new Error(entry.problem.message);
  const proving = stopwatch();
  const outcome = settle(entry, { fuel: FUEL, without });
  const proved = proving().toFixed(2);
  if (outcome.verdict !== 'proved') return [`${horizon}`, outcome.verdict, proved, '', ''];
  const [bytes, checking] = [encodeCertificate(outcome.certificate, 'proto'), stopwatch()];
  const checked =
    checkCertificate(bytes, entry.claim, DEFAULT_LIMITS)._tag === 'Right'
      ? checking().toFixed(2)
      : 'refused';
  return [
    `${horizon}`,
    `${flowpipePieces(outcome.certificate).length}`,
    proved,
    checked,
    (bytes.length / 1_000).toFixed(0),
  ];
};

console.log(
  table([
    ['horizon', 'pieces', 'seconds to prove', 'seconds to check', 'kB'],
    ...HORIZONS.map(rowFor),
  ]),
);
