/** Chooses which facts about functions arithmetic gets, the cheapest first. */
import { builtin, print, ZERO, type Formula, type Term } from '@odecert/certificate';
import type { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import type { Budget, Case, FunctionFacts, LemmaSource } from '../arithmetic/arithmetic';
import type { Counterexample } from '../arithmetic/failure';
import { applicationsIn, definitions } from '../arithmetic/lemmas';
import type { Fuel } from '../fuel/fuel';
import type { Fact } from '../proof/fact';
import { noetherianFunction } from '../proof/functions';
import type { Ring } from '../proof/ring';
import { isName, substitute } from '../proof/variables';
import { arctanInverts, arctanRange, onCircle, PI, signOnInterval, specialValues } from './circle';
import { evaluator } from './evaluation';
import { aboveTangent, angleSum, chainIntegrals, exponentSum, oddness, signLaws } from './laws';
import { LemmaStore } from './lemma-store';
import { balanceLaws, statedBalances, vanishingBalances, withExponentials } from './logarithms';
import { isRising, risesStrictly } from './monotony';
import { argumentOf } from './piece';
import { pointOf, quarterTurnOf, unknownsIn } from './points';
import { isNumerical, Refinement } from './refinement';
import type { Segment } from './segment';
import { taylorLaws } from './taylor';

const TRIGONOMETRIC = ['sin', 'cos'];
/** How many rounds of laws each effort tries. */
const ROUNDS = [0, 6, 8, 9];
/** More applications of one function are not compared in pairs. */
const MOST_COMPARED = 4;
/** A counterexample only saves the work of a proof attempt, so it must cost less than one. */
const POINT_FUEL = 5;
/** With larger arguments, rounding alone can make an identity seem false. For the others it is 500. */
const MODERATE: Readonly<Record<string, number>> = { tanh: 10, arctan: 1e5 };

export class NoetherianFacts implements FunctionFacts {
  private readonly store: LemmaStore;
  private readonly refinement: Refinement;

  constructor(private readonly ring: Ring) {
    this.store = new LemmaStore(ring);
    this.refinement = new Refinement(this.store);
  }

  identities(applications: readonly Term[]): Fact[] {
    const chains = this.unknown(applications).filter((f) => f.kind === 'implicit');
    return [
      ...this.argumentsOf(applications, TRIGONOMETRIC).flatMap((a) => onCircle(this.store, a)),
      ...new Set(this.follow(chains.flatMap((f) => chainIntegrals(this.ring, f)))),
    ];
  }

  /** Laws are exact, and so prove what is tight; numerical bounds prove what has room to spare. */
  sources(goal: Formula, hypotheses: readonly Formula[], budget: Budget): LemmaSource[] {
    const sources = [(found: Case) => this.laws(found, budget), this.refinement.source(budget)];
    return isNumerical(this.ring, goal, hypotheses) ? sources.reverse() : sources;
  }

  counterexample(literals: readonly Formula[], fuel: Fuel): Counterexample | undefined {
    if (!unknownsIn(literals).every(isName)) return undefined;
    const point =
      pointOf(this.ring, literals, fuel.upTo(POINT_FUEL)) ??
      quarterTurnOf(this.ring, literals, fuel.upTo(POINT_FUEL));
    if (point === undefined) return undefined;
    const isModerate = (f: Term): boolean => {
      const argument = substitute(argumentOf(f), [...point.keys()], [...point.values()]);
      return Math.abs(evaluator(argument, [])([])) <= (MODERATE[f.name] ?? 500);
    };
    const calls = this.unknown(withExponentials(applicationsIn(this.ring, literals)));
    if (!calls.every(isModerate)) return undefined;
    return () => [...point].map(([x, c]) => `${print(x)}=${print(c, 60)}`).join(', ');
  }

  private *laws(
    { literals, applications: own }: Case,
    { effort, fuel }: Budget,
  ): Generator<Fact[]> {
    const applications = withExponentials(own, literals);
    const rounds = [
      () => this.follow(this.unknown(applications).flatMap(signLaws)),
      () => this.additions(applications),
      () => this.balances(applications, literals),
      () => (applications.includes(PI) ? this.aroundPi(applications) : []),
      () => this.taylor(applications, 2),
      () => this.comparisons(applications),
      () => this.aroundPi(applications),
      () => this.taylor(applications, 4),
      () => this.taylor(applications, 8),
    ];
    for (const round of rounds.slice(0, ROUNDS[effort])) if (!fuel.isSpent) yield round();
  }

  private follow(segments: readonly Segment[]): Fact[] {
    return segments.flatMap((segment) => this.store.along(segment));
  }

  /** The Noetherian applications other than those whose value is an axiom. */
  private unknown(applications: readonly Term[]): Term[] {
    return applications.filter((f) => {
      const h = noetherianFunction(f);
      return h !== undefined && h.argument !== h.start;
    });
  }

  private argumentsOf(applications: readonly Term[], names: readonly string[]): Term[] {
    const calls = this.unknown(applications).filter(
      (f) => f.kind === 'builtin' && names.includes(f.name),
    );
    return [...new Set(calls.map((f) => f.args[0] as Term))];
  }

  private balances(applications: readonly Term[], literals: readonly Formula[]): Fact[] {
    const exponents = this.argumentsOf(applications, ['exp']);
    const balances = [
      ...literals.flatMap((literal) => statedBalances(this.ring, literal, exponents)),
      ...vanishingBalances(this.ring, exponents),
    ];
    return balances.flatMap((balance) => balanceLaws(this.store, balance));
  }

  private comparisons(applications: readonly Term[]): Fact[] {
    const rising = this.unknown(applications).filter(isRising);
    return rising.flatMap((f) => {
      const others = rising.filter((g) => g !== f && g.name === f.name);
      return others.length < MOST_COMPARED
        ? others.flatMap((g) => risesStrictly(this.store, f, g))
        : [];
    });
  }

  /** The c and the sign for which c±a is another of the arguments, where c is one of `offsets`. */
  private sums(as: readonly Term[], offsets: readonly Term[]): [Term, Term, number][] {
    const value = (e: Term): Polynomial => this.ring.polynomial(e);
    const isArgument = (p: Polynomial): boolean => as.some((b) => value(b).equals(p));
    return offsets.flatMap((c, i) =>
      as.flatMap((a): [Term, Term, number][] => {
        const isPlain = as.includes(c);
        if (c !== ZERO && (!isPlain || as.indexOf(a) >= i) && isArgument(value(c).add(value(a))))
          return [[c, a, 1]];
        return !isPlain && isArgument(value(c).sub(value(a))) ? [[c, a, -1]] : [];
      }),
    );
  }

  private additions(applications: readonly Term[]): Fact[] {
    const [angles, exponents] = [TRIGONOMETRIC, ['exp']].map((names) =>
      this.argumentsOf(applications, names),
    );
    const differences = (as: readonly Term[]): [Term, Term][] =>
      as.flatMap((c) => as.flatMap((a): [Term, Term][] => (a === c ? [] : [[c, a]])));
    const subtractions = differences(angles).filter(([c, a]) =>
      angles.some((b) =>
        this.ring.polynomial(b).equals(this.ring.polynomial(c).sub(this.ring.polynomial(a))),
      ),
    );
    const mirrored = (['tanh', 'arctan'] as const).flatMap((name) => {
      const as = this.argumentsOf(applications, [name]);
      return this.sums(as, [ZERO]).map(([, a]) => oddness(builtin(name, a)));
    });
    return this.follow([
      ...mirrored,
      ...this.sums(angles, [...angles, ZERO]).map((parts) => angleSum(...parts)),
      ...subtractions.map(([c, a]) => angleSum(c, a, -1)),
      ...this.sums(exponents, [...exponents, ZERO]).map((parts) => exponentSum(...parts)),
      ...(exponents.length > 3 ? [] : differences(exponents).map(([c, a]) => aboveTangent(c, a))),
    ]);
  }

  private taylor(applications: readonly Term[], degree: number): Fact[] {
    return this.follow(this.unknown(applications).flatMap((f) => taylorLaws(this.ring, f, degree)));
  }

  private aroundPi(applications: readonly Term[]): Fact[] {
    const calls = this.unknown(applications).filter(
      (f) => f.kind === 'builtin' && TRIGONOMETRIC.includes(f.name),
    );
    const angles = this.argumentsOf(applications, ['arctan']).flatMap((a) => [
      ...(calls.length > 0 ? this.store.along(arctanInverts(a)) : []),
      ...(calls.length > 0 || applications.includes(PI) ? arctanRange(this.store, a) : []),
    ]);
    if (calls.length === 0) return angles;
    const signs = [
      ...angles,
      ...calls.flatMap((f) => signOnInterval(this.store, f.name, f.args[0] as Term)),
    ];
    if (!applications.includes(PI)) return [...definitions([PI]), ...signs];
    const turns = [1, 2, 4, -1, -2, -4].map((k) =>
      this.ring.term(this.ring.polynomial(PI).scale(Rational.of(k, 2))),
    );
    const shifts = this.sums(this.argumentsOf(applications, TRIGONOMETRIC), turns);
    const values = [angleSum(PI, PI, 1), ...turns.slice(0, 3).map((c) => angleSum(ZERO, c, -1))];
    const needsValues = shifts.some(([c]) => !turns.slice(0, 2).includes(c));
    return [
      ...specialValues(this.store),
      ...this.follow([
        ...shifts.map((parts) => angleSum(...parts)),
        ...(needsValues ? values : []),
      ]),
      ...signs,
    ];
  }
}
