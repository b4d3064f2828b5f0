/** Reading formulas from text, and having the checker judge a derivation. */
import { DEFAULT_LIMITS, print, readModel } from '@odecert/certificate';
import { checkCertificate } from '@odecert/checker';
import { expect } from 'vitest';
import { encodeCertificate } from '../src/encoding';
import { Fuel } from '../src/fuel/fuel';
import { Arithmetic } from '../src/arithmetic/arithmetic';
import { assemble } from '../src/proof/assemble';
import { theoremOf } from '../src/proof/fact';
import { Ring } from '../src/proof/ring';
import { settle } from '../src/settle';
import { NoetherianFacts } from '../src/functions/facts';

export const entryOf = (problem) => {
  const [entry] = readModel(`Problem ${problem} End.`, 'test');
  if (entry.status !== 'claim') throw new Error(entry.problem.message);
  return entry;
};

export const formula = (text) => entryOf(text).claim;
export const term = (text) => formula(`${text}=0`).args[0];
export const program = (text) => formula(`[${text}]true`).args[0];

export const newArithmetic = () => {
  const ring = new Ring();
  return new Arithmetic(ring, new NoetherianFacts(ring));
};

export const BUDGET = { effort: 2, fuel: Fuel.UNLIMITED };

export const expectAccepted = (certificate, claim, format = 'proto') => {
  const checked = checkCertificate(encodeCertificate(certificate, format), claim, DEFAULT_LIMITS);
  expect(checked.left?.message, print(claim, 200)).toBeUndefined();
  expect(checked.right.verdict).toBe(certificate.verdict);
};

/** The checker accepts the fact, with its assumptions discharged, as a proof of the claim. */
export const expectProves = (fact, text) => {
  const claim = typeof text === 'string' ? formula(text) : text;
  const certificate = assemble('test', 'proved', claim, theoremOf(claim, [fact]));
  expectAccepted(certificate, claim);
  return certificate;
};

export const rulesOf = ({ steps }) => steps.map(({ rule }) => rule);

/** The prover's outcome, with its certificate checked. No tactic may have broken on the way. */
export const settled = async (entry, options = {}) => {
  const outcome = settle(entry, { fuel: 60_000, ...options });
  expect(outcome.warnings.filter((warning) => warning.startsWith('a bug'))).toEqual([]);
  if (outcome.verdict !== 'unknown') expectAccepted(outcome.certificate, entry.claim);
  return outcome;
};
