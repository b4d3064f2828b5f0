/** Smooth terms and their Lie derivatives: the paper's DE, c′, x′, +′, ·′ and h′ in one function. */
import * as S from '@odecert/certificate';
import type { Formula, Node, Ode, Term } from '@odecert/certificate';
import { traversal, type Meter } from './meter';
import { noetherian } from './noetherian';
import type { Normaliser } from './normal-form';
import { add, integer, multiply, negative, raise, type Polynomial } from './polynomial';
import { conditions, demand, type Checked } from './refusal';

/** Whether a variable of the ODE occurs in a term. */
const evolvesIn = (system: Ode, meter: Meter): ((term: Node) => boolean) => {
  const xs = new Set<Node>(S.evolving(system));
  return traversal(meter, (node, evolves) => xs.has(node) || S.children(node).some(evolves));
};

const conjuncts = (formula: Formula, meter: Meter): ReadonlySet<Formula> => {
  const found = new Set<Formula>();
  traversal<Formula, void>(meter, (part, visit) =>
    part.kind === 'and' ? part.args.forEach(visit) : void found.add(part),
  )(formula);
  return found;
};

/**
 * The terms are smooth on `domain`: the ODE's variables occur only in polynomials, under Noetherian
 * functions, and under inv(d) where d!=0 is a conjunct of `domain`. Smooth is smooth on `true`.
 */
export const smoothOn = (
  system: Ode,
  domain: Formula,
  terms: readonly Term[],
  meter: Meter,
): Checked<void> => {
  const [evolves, known] = [evolvesIn(system, meter), conjuncts(domain, meter)];
  const smooth = traversal<Term, boolean>(meter, (term, recur) => {
    if (!evolves(term)) return true;
    switch (term.kind) {
      case 'symbol':
        return false;
      case 'implicit':
        return recur(term.args[1]);
      case 'builtin':
        return (
          (term.name === 'inv'
            ? known.has(S.compare(term.args[0], '!=', S.ZERO))
            : noetherian(term, meter) !== undefined) && recur(term.args[0])
        );
      default:
        return term.args.every(recur);
    }
  });
  const checks = terms.map((e) => demand(smooth(e), 'smooth', e, ' is not smooth along ', system));
  return conditions(checks);
};

/** L(e), for an e that is smooth on the ODE's domain. */
export const lieDerivative = (
  system: Ode,
  e: Term,
  normalise: Normaliser,
  meter: Meter,
): Polynomial => {
  const evolves = evolvesIn(system, meter);
  const rates = new Map<Term, Term>(S.equationsOf(system).map(({ args }) => [args[0], args[1]]));
  return traversal<Term, Polynomial>(meter, (term, lie) => {
    if (!evolves(term)) return integer(0n, meter);
    switch (term.kind) {
      case 'variable':
        return normalise(rates.get(term) as Term);
      case 'sum':
        return add(term.args.map(lie), meter);
      case 'negate':
        return negative(lie(term.args[0]), meter);
      case 'product': {
        const factors = (i: number): Polynomial[] =>
          term.args.map((a, j) => (i === j ? lie(a) : normalise(a)));
        const parts = term.args.flatMap((a, i) => (evolves(a) ? multiply(factors(i), meter) : []));
        return add(parts, meter);
      }
      case 'power': {
        const [base, n] = [term.args[0], S.valueOf(term.args[1]).numerator];
        if (n === 0n) return integer(0n, meter);
        const lower = raise(normalise(base), n - 1n, meter);
        return multiply([integer(n, meter), lower, lie(base)], meter);
      }
      default: {
        // The chain rule. The only smooth function that is not Noetherian is inv.
        const h = noetherian(term, meter) ?? {
          argument: term.args[0] as Term,
          derivative: S.negate(S.power(term, 2)),
        };
        return multiply([normalise(h.derivative), lie(h.argument)], meter);
      }
    }
  })(e);
};
