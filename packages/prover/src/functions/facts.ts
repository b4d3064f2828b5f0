/** Chooses which facts about Noetherian functions arithmetic gets, the cheapest first. */
import { negate, ONE, ZERO, type Term } from '@odecert/certificate';
import type { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import type { Budget, FunctionFacts } from '../arithmetic/arithmetic';
import { definitions } from '../arithmetic/lemmas';
import type { Fact } from '../proof/fact';
import { noetherianFunction, type NoetherianFunction } from '../proof/functions';
import type { Ring } from '../proof/ring';
import { onCircle, PI, piBounds, signOnInterval, specialValues } from './circle';
import {
  aboveTangent,
  angleSum,
  belowDiagonal,
  chainIntegrals,
  exponentSum,
  keepsSide,
} from './laws';
import { LemmaStore } from './lemma-store';
import type { Segment } from './segment';
import { reciprocalBound, taylorBound } from './taylor';

const SIDES = ['>=', '<='] as const;
const TRIGONOMETRIC = ['sin', 'cos'];

export class NoetherianFacts implements FunctionFacts {
  private readonly store: LemmaStore;

  constructor(private readonly ring: Ring) {
    this.store = new LemmaStore(ring);
  }

  identities(applications: readonly Term[]): Fact[] {
    const chains = this.unknown(applications).filter((f) => f.kind === 'implicit');
    return [
      ...this.argumentsOf(applications, TRIGONOMETRIC).flatMap((a) => onCircle(this.store, a)),
      ...new Set(this.follow(chains.flatMap((f) => chainIntegrals(this.ring, f)))),
    ];
  }

  round(
    index: number,
    applications: readonly Term[],
    { effort, fuel }: Budget,
  ): Fact[] | undefined {
    const rounds = [
      () => this.signs(applications),
      () => this.additions(applications),
      () => this.taylor(applications, 2),
      () => this.aroundPi(applications),
      () => this.taylor(applications, 4),
      () => (applications.includes(PI) ? piBounds(this.store) : []),
      () => this.taylor(applications, 8),
    ];
    return index < [0, 3, 6, 7][effort] && !fuel.isSpent ? rounds[index]() : undefined;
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

  private signs(applications: readonly Term[]): Fact[] {
    return this.follow(
      this.unknown(applications).flatMap((f) => {
        const { argument, value } = noetherianFunction(f) as NoetherianFunction;
        const start = this.ring.polynomial(value).constantTerm.sign;
        if (f.kind === 'implicit')
          return start === 0 ? [] : [keepsSide(f, start > 0 ? '>' : '<', ZERO)];
        if (f.name === 'exp') return [keepsSide(f, '>', ZERO), aboveTangent(ZERO, argument)];
        if (TRIGONOMETRIC.includes(f.name)) return [];
        const bounds =
          f.name === 'tanh' ? [keepsSide(f, '<', ONE), keepsSide(f, '>', negate(ONE))] : [];
        return [...bounds, ...SIDES.map((side) => belowDiagonal(f, side))];
      }),
    );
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
    return this.follow([
      ...this.sums(angles, [...angles, ZERO]).map((parts) => angleSum(...parts)),
      ...subtractions.map(([c, a]) => angleSum(c, a, -1)),
      ...this.sums(exponents, [...exponents, ZERO]).map((parts) => exponentSum(...parts)),
      ...(exponents.length > 3 ? [] : differences(exponents).map(([c, a]) => aboveTangent(c, a))),
    ]);
  }

  /** Bounds from both sides, with polynomials of about this degree. */
  private taylor(applications: readonly Term[], degree: number): Fact[] {
    return this.follow(
      this.unknown(applications).flatMap((f) => {
        const a = this.ring.polynomial((noetherianFunction(f) as NoetherianFunction).argument);
        if (f.kind !== 'builtin' || a.terms.size * Math.max(1, a.degree) * degree > 16) return [];
        const orders = {
          sin: [degree - 1, degree + 1],
          cos: [degree, degree + 2],
          exp: [degree + 1, degree + 2],
        };
        if (f.name !== 'sin' && f.name !== 'cos' && f.name !== 'exp') return [];
        const [family, [u]] = [f.name === 'exp' ? ('exp' as const) : ('sin' as const), f.args];
        const bounds = orders[f.name].flatMap((n) =>
          SIDES.map((side) => taylorBound(family, u, n, side)),
        );
        return f.name === 'exp' ? [...bounds, reciprocalBound(u, degree + 1)] : bounds;
      }),
    );
  }

  private aroundPi(applications: readonly Term[]): Fact[] {
    const calls = this.unknown(applications).filter(
      (f) => f.kind === 'builtin' && TRIGONOMETRIC.includes(f.name),
    );
    if (calls.length === 0) return [];
    const signs = calls.flatMap((f) => signOnInterval(this.store, f.name, f.args[0] as Term));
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
