/** Finds out why a comparison, or a set of equations, is invariant along an ODE. */
import {
  and,
  compare,
  not,
  ZERO,
  type Comparison,
  type Formula,
  type Ode,
  type Term,
} from '@odecert/certificate';
import type { Constraint } from '../algebra/constraint';
import { divide, exactQuotient } from '../algebra/division';
import { IdealBasis } from '../algebra/groebner';
import { Polynomial } from '../algebra/polynomial';
import { differentialRadical } from '../algebra/radical';
import type { Arithmetic, Budget } from '../arithmetic/arithmetic';
import { failed } from '../arithmetic/failure';
import { applicationsIn, definitions, hasFunctions } from '../arithmetic/lemmas';
import { findCofactor } from '../arithmetic/search/cofactor';
import { conflictOf } from '../arithmetic/witness';
import { satisfy } from '../numerics/satisfy';
import { assume, assumptionsOf, cut, infer, labelled, proved, type Fact } from '../proof/fact';
import { comparisonIn } from '../proof/formulas';
import { darbouxPremise, darbouxRule, differentialInvariant, type Darboux } from '../rules/darboux';
import type { Field } from '../rules/field';
import { under } from '../rules/modalities';
import { restate, signForm, witnessed } from '../rules/signs';
import { radicalInvariant, vanishing } from '../rules/vectorial-darboux';

/** An ODE, and what is known to hold all along it. */
export interface Setting extends Budget {
  readonly arithmetic: Arithmetic;
  readonly field: Field;
  readonly hypotheses: readonly Formula[];
}

export interface Invariance {
  /** The hypotheses that the proof uses. */
  readonly needs: readonly Formula[];
  /** Whether it follows from the hypotheses alone, so that nothing must hold initially. */
  readonly isWeakening?: true;
  /** The box over a restriction of the ODE to those, assuming what must hold initially. */
  readonly derive: (restriction: Ode) => Fact;
}

/** The equations that hold along the ODE: hypotheses, d*inv(d)=1, and identities between functions. */
export const knownEquations = (setting: Setting, about: readonly Formula[]): Fact[] => {
  const { arithmetic, field, hypotheses, fuel } = setting;
  const applications = applicationsIn(arithmetic.ring, [field.system, ...about]);
  const inverses = definitions(
    applications.filter(({ name, kind }) => kind === 'builtin' && name === 'inv'),
  ).flatMap((axiom) => {
    const [nonZero, equation] = axiom.formula.args as readonly Formula[];
    const defined = arithmetic.prove(hypotheses, nonZero, { effort: 0, fuel });
    return failed(defined) ? [] : [infer(equation, [axiom, defined])];
  });
  const stated = hypotheses.filter((p) => arithmetic.ring.constraint(p)?.sign === '=').map(assume);
  return [...stated, ...inverses, ...arithmetic.functions.identities(applications)];
};

const polynomialsOf = ({ arithmetic }: Setting, facts: readonly Fact[]): Polynomial[] =>
  arithmetic.constraints(facts.map(({ formula }) => formula)).map(({ polynomial }) => polynomial);

/** The hypotheses that make the terms smooth, if there are such. */
const smoothness = (
  { field, hypotheses }: Setting,
  terms: readonly Term[],
): Formula[] | undefined => {
  const needs = field.denominators(terms);
  return terms.every((e) => field.isDifferentiable(e)) && needs.every((p) => hypotheses.includes(p))
    ? needs
    : undefined;
};

/** A comparison in the form e⋈0, with e and L(e). */
export interface Candidate {
  readonly literal: Formula;
  readonly form: Comparison;
  readonly e: Polynomial;
  readonly derivative: Polynomial;
}

export const candidateOf = (setting: Setting, literal: Formula): Candidate | undefined => {
  if (comparisonIn(literal) === undefined) return undefined;
  const form = signForm(literal);
  if (smoothness(setting, [form.args[0]]) === undefined) return undefined;
  const e = setting.arithmetic.ring.polynomial(form.args[0]);
  return { literal, form, e, derivative: setting.field.lie(e) };
};

/** By dI for the cofactor zero, and otherwise by dbx, if `prove` finds their premise. */
const withCofactor = (
  setting: Setting,
  { literal, form, derivative }: Candidate,
  g: Polynomial,
  prove: (premise: Formula) => Fact | undefined,
): Invariance | undefined => {
  const { ring } = setting.arithmetic;
  const darboux: Darboux = {
    invariant: form,
    derivative: ring.term(derivative),
    cofactor: ring.factored(g),
  };
  const smooth = smoothness(setting, [form.args[0], darboux.cofactor]);
  const isPlain = g.isZero && form.name !== '!=';
  const sign = form.name === '=' ? '=' : '>=';
  const premise =
    smooth && prove(isPlain ? compare(darboux.derivative, sign, ZERO) : darbouxPremise(darboux));
  if (smooth === undefined || premise === undefined) return undefined;
  const derive = (system: Ode): Fact => {
    const always = isPlain
      ? labelled(
          'dI',
          { invariant: form, 'Lie derivative': darboux.derivative },
          differentialInvariant(system, form, premise),
        )
      : darbouxRule(system, darboux, premise);
    return under(
      system,
      [
        cut(
          always,
          [restate(form, assume(literal))].filter(() => form !== literal),
        ),
      ],
      restate(literal, assume(form)),
    );
  };
  return { needs: [...smooth, ...premise.given], derive };
};

/** The cofactors that division suggests: exact ones first, then none, then the quotient. */
const quotients = (setting: Setting, { literal, e, derivative }: Candidate): Polynomial[] => {
  const plain = divide(derivative, [e]);
  if (plain.remainder.isZero) return [plain.quotients[0]];
  const equations = polynomialsOf(setting, knownEquations(setting, [literal]));
  if (equations.length === 0) return [Polynomial.ZERO, plain.quotients[0]];
  const basis = IdealBasis.of(equations, setting.fuel, 30);
  const reduced = divide(basis.normalForm(derivative), [basis.normalForm(e)]);
  if (reduced.remainder.isZero) return [reduced.quotients[0]];
  const whole = IdealBasis.of([e, ...equations], setting.fuel, 30);
  const exact = whole.contains(derivative) ? [whole.reduce(derivative).cofactors[0]] : [];
  return [...exact, Polynomial.ZERO, reduced.quotients[0], plain.quotients[0]];
};

/** dI, where the Lie derivative is a positive multiple of the product of two inequalities that hold. */
export const byProduct = (setting: Setting, candidate: Candidate): Invariance | undefined => {
  const { arithmetic, hypotheses } = setting;
  const { derivative, form } = candidate;
  const inequalities = hypotheses.filter((p) =>
    arithmetic.ring.constraint(p)?.sign.startsWith('>'),
  );
  const polynomialOf = (p: Formula): Polynomial => arithmetic.constraints([p])[0].polynomial;
  if (derivative.isZero || !form.name.startsWith('>')) return undefined;
  for (const first of inequalities) {
    const quotient = exactQuotient(derivative, polynomialOf(first));
    const second =
      quotient && inequalities.find((p) => polynomialOf(p).primitive.equals(quotient.primitive));
    if (quotient === undefined || second === undefined) continue;
    const cone = [
      { factors: [first, second], weight: quotient.content.div(polynomialOf(second).content) },
    ];
    return withCofactor(setting, candidate, Polynomial.ZERO, (premise) =>
      witnessed(premise, [first, second].map(assume), { strict: [not(premise)], cone }),
    );
  }
  return undefined;
};

/** dI or dbx, with the first of the cofactors whose premise arithmetic proves. */
export const byAnyCofactor = (
  setting: Setting,
  candidate: Candidate,
  cofactors: readonly Polynomial[],
): Invariance | undefined => {
  const prove = (premise: Formula): Fact | undefined => {
    const attempt = setting.arithmetic.prove(setting.hypotheses, premise, setting);
    return failed(attempt) ? undefined : attempt;
  };
  for (const g of new Map(cofactors.map((q) => [q.key, q])).values()) {
    const found = withCofactor(setting, candidate, g, prove);
    if (found !== undefined) return found;
  }
  return undefined;
};

export const byDivision = (setting: Setting, candidate: Candidate): Invariance | undefined =>
  byAnyCofactor(setting, candidate, quotients(setting, candidate));

const domainFacts = (setting: Setting, literal: Formula): Fact[] => [
  ...setting.hypotheses
    .filter((p) => (setting.arithmetic.ring.constraint(p)?.sign ?? '=') !== '=')
    .map(assume),
  ...knownEquations(setting, [literal]),
];

/** Whether some solution in the interior of the domain crosses e=0 outwards, as numerics see it. */
export const leaks = (setting: Setting, { literal, form, e, derivative }: Candidate): boolean => {
  const { arithmetic, field, hypotheses, fuel } = setting;
  const isExact = !hasFunctions(arithmetic.ring, [field.system, literal]);
  if (!isExact || !hypotheses.every(comparisonIn)) return false;
  const interior = arithmetic
    .constraints(domainFacts(setting, literal).map(({ formula }) => formula))
    .map((c): Constraint => (c.sign === '>=' ? { ...c, sign: '>' } : c));
  const crossing: Constraint = {
    polynomial: derivative.neg(),
    sign: form.name.startsWith('>') ? '>' : '!=',
  };
  return (
    satisfy([...interior, { polynomial: e, sign: '=' }, crossing], {
      fuel,
      wantsExact: false,
    }) !== undefined
  );
};

/** dbx≽, with a cofactor from a sum-of-squares program. */
export const byCofactorSearch = (
  setting: Setting,
  candidate: Candidate,
): Invariance | undefined => {
  if (!candidate.form.name.startsWith('>')) return undefined;
  const { arithmetic } = setting;
  const facts = domainFacts(setting, candidate.literal);
  const literals = facts.map(({ formula }) => formula);
  const found = findCofactor(
    candidate.e,
    candidate.derivative,
    arithmetic.constraints(literals),
    setting,
  );
  return (
    found &&
    withCofactor(setting, candidate, found.cofactor, (premise) => {
      const { theorem } = conflictOf(
        arithmetic.ring,
        [...literals, not(premise)],
        found.refutation,
      );
      return infer(premise, [proved(theorem), ...facts]);
    })
  );
};

/** vdbx and dRI for equations, with as many of their Lie derivatives as `holdsInitially` admits. */
export const byRadical = (
  setting: Setting,
  candidates: readonly Candidate[],
  holdsInitially: (p: Formula) => boolean,
): Invariance | undefined => {
  const { arithmetic, field, effort, fuel } = setting;
  const { ring } = arithmetic;
  const literals = candidates.map(({ literal }) => literal);
  const equations = knownEquations(setting, literals);
  const radical = differentialRadical(
    candidates.map(({ e }) => e),
    (p) => field.lie(p),
    {
      equations: polynomialsOf(setting, equations),
      admits: (polynomial, count) =>
        count < candidates.length + 4 * (effort + 1) &&
        smoothness(setting, ring.atomsOf(polynomial)) !== undefined &&
        holdsInitially(ring.formula({ polynomial, sign: '=' })),
      fuel: fuel.share(0.5),
    },
  );
  if (radical === undefined) return undefined;
  const smooth = smoothness(
    setting,
    [...radical.polynomials, ...radical.matrix.flat()].flatMap((p) => ring.atomsOf(p)),
  );
  const used = equations.filter((_, k) => radical.modulo.some((row) => !row[k].isZero));
  const derive = (system: Ode): Fact => {
    const zeros = vanishing(ring, radical);
    const starts = literals.flatMap((p, i) =>
      p === zeros[i] ? [] : [restate(zeros[i], assume(p))],
    );
    const ends = literals.map((p, i) => restate(p, assume(zeros[i])));
    const always = cut(radicalInvariant(ring, system, radical, equations), starts);
    return under(system, [always], infer(and(literals), ends));
  };
  return smooth && { needs: [...smooth, ...assumptionsOf(used)], derive };
};
