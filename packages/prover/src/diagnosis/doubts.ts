/**
 * Reasons why a proof may not mean what its author thinks. Each rests on a proof or a disproof of its
 * own, found with a small fixed amount of fuel, so a large model may have more than are reported.
 */
import {
  box,
  compare,
  descendants,
  domainOf,
  FALSE,
  print,
  valueOf,
  ZERO,
  type Formula,
  type Node,
  type Program,
  type Term,
} from '@odecert/certificate';
import { failed } from '../arithmetic/failure';
import { linesOf, type Claimed } from '../hints';
import { conjuncts, isPlain } from '../proof/formulas';
import { createProver } from '../tactics/prover';
import { prove } from '../tactics/tactic';
import { lastingAssumptions, preconditionOf } from './assumptions';
import { gather, witnessAgainst, type Inquiry } from './inquiry';
import { sitesIn, type Site } from './sites';

const FUEL = { vacuity: 200, sites: 200, site: 30 };
/** Far enough for disproofs with a few rounds of a loop. */
const DISPROOF_WAVE = 4;

/** The domain of the ODE with which every run of a program starts. */
const firstDomain = (a: Program): Formula[] =>
  a.kind === 'ode' ? conjuncts(domainOf(a)) : a.kind === 'sequence' ? firstDomain(a.args[0]) : [];

function* vacuity({ entry, prover }: Inquiry): Generator<string> {
  const pre = preconditionOf(entry.claim);
  let rest = entry.claim;
  while (rest.kind === 'implies') rest = rest.args[1];
  const domain = rest.kind === 'box' ? firstDomain(rest.args[0]) : [];
  const search = prover.searchWith(FUEL.vacuity / 2, 0);
  const isEmpty = (ps: readonly Formula[]): boolean =>
    !failed(search.arithmetic.prove(ps.filter(isPlain), FALSE, search));
  // To show that assumptions contradict each other, one writes them before `false`.
  if (rest === FALSE || !isEmpty([...pre, ...domain])) return;
  yield isEmpty(pre)
    ? 'the claim is vacuous: its precondition cannot hold'
    : "the claim is vacuous: its precondition and the ODE's domain cannot hold together";
}

const onLine = ({ entry }: Inquiry, node: Node): string => {
  const line = linesOf(entry)(node);
  return line === undefined ? '' : ` on line ${line}`;
};

/** The `else` that an `if` does not have. */
const isImplicit = (a: Program): boolean => a.kind === 'test' && a.args[0].kind === 'not';

const canBlock = (a: Program): boolean =>
  [...descendants([a])].some(({ kind }) => kind === 'test' || kind === 'ode');

function* deadCode(inquiry: Inquiry, sites: readonly Site[]): Generator<string> {
  const dead = new Set<Node>();
  for (const { kind, node, whenever } of sites) {
    const a = node as Program;
    if (kind === 'terms' || dead.has(a) || isImplicit(a) || !canBlock(a)) continue;
    const never = whenever(box(a, FALSE));
    if (witnessAgainst(inquiry.prover.searchWith(FUEL.site / 3, 1), [], never)) continue;
    if (!prove(inquiry.prover.searchWith(FUEL.site, 1), [], never)) continue;
    descendants([a]).forEach((part) => dead.add(part));
    yield `the ${kind} ${print(a, 120)}${onLine(inquiry, a)} can never run`;
  }
}

/** What a built-in needs of its argument, and the words for its failure. */
interface Requirement {
  readonly argument: Term;
  readonly needs: Formula;
  readonly what: string;
  readonly fails: string;
}

const ROOT = ['>=', "the root's argument", 'can be negative'] as const;
const PARTIAL = {
  inv: ['!=', 'the divisor', 'can be 0'],
  sqrt: ROOT,
  pow: ROOT,
  ln: ['>', "the logarithm's argument", 'can be 0 or less'],
} as const;

const requirementOf = (f: Node): Requirement | undefined => {
  if (f.kind !== 'builtin' || !(f.name in PARTIAL)) return undefined;
  const [[argument], [relation, what, fails]] = [f.args, PARTIAL[f.name as keyof typeof PARTIAL]];
  return { argument, needs: compare(argument, relation, ZERO), what, fails };
};

function* undefinedValues(inquiry: Inquiry, sites: readonly Site[]): Generator<string> {
  const { prover } = inquiry;
  const lasting = lastingAssumptions(inquiry.entry.claim);
  const reported = new Set<Formula>();
  for (const { node, within, whenever } of sites.filter(({ kind }) => kind === 'terms'))
    for (const f of descendants([node])) {
      const requirement = requirementOf(f);
      if (requirement === undefined || reported.has(requirement.needs)) continue;
      const { argument, needs, what, fails } = requirement;
      if (argument.kind === 'number' && valueOf(argument).numerator > 0n) continue;
      const search = prover.searchWith(FUEL.site, 1);
      if (!failed(search.arithmetic.prove(lasting, needs, { ...search, effort: 0 }))) continue;
      const witness = witnessAgainst({ ...search, wave: DISPROOF_WAVE }, [], whenever(needs));
      if (witness === undefined) continue;
      reported.add(needs);
      const example =
        witness.state === '' ? '' : `, as ${witness.isEndOfRun ? 'at' : 'from'} ${witness.state}`;
      yield `${what} ${print(argument, 120)}${onLine(inquiry, within ?? node)} ${fails}${example}`;
    }
}

export const doubtsAbout = (entry: Claimed, isLate: () => boolean = () => false): string[] => {
  const inquiry = { entry, prover: createProver(entry.claim), isLate };
  const vacuous = gather(inquiry, FUEL.vacuity, () => vacuity(inquiry));
  if (vacuous.length > 0) return vacuous;
  const sites = gather(inquiry, FUEL.sites, () => sitesIn(entry.claim));
  return [undefinedValues, deadCode].flatMap((doubts) =>
    gather(inquiry, FUEL.sites, () => doubts(inquiry, sites)),
  );
};
