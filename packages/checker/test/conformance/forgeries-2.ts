/** Forgeries of what version 2 of the format adds, in the form of `forgeries.ts`. */
import * as S from '@odecert/certificate';
import { certificate, formula, step, term } from '../notation';

const instance = (name, condition, rule, data, claim, why) => ({
  name,
  condition,
  why,
  step: 0,
  certificate: certificate([step(rule, data, claim)], { version: 2 }),
});

const escaping = (name, condition, ode, squares, bound, why) =>
  instance(
    `escape-${name}`,
    condition,
    'ESCAPE',
    { programs: ode, terms: bound },
    `<${ode}>${squares}>${bound}`,
    why,
  );

const ESCAPES = [
  escaping(
    'not-smooth',
    'smooth',
    "{t'=1, x'=-1/x}",
    't^2+x^2',
    '4',
    'False at t=0, x=1: the run ends before t=1/2.',
  ),
  escaping('no-clock', 'clock', "{x'=0}", 'x^2', '1', 'False at x=0.'),
  escaping('symbolic-clock', 'clock', "{x'=k}", 'x^2', '1', 'False at x=0, k=0.'),
  escaping('x-in-bound', 'fresh', "{t'=1}", 't^2', 't^2', 'False everywhere.'),
  escaping('domain', 'domain', "{t'=1 & t<=0}", 't^2', '1', 'False at t=0.'),
  escaping(
    'forgets-a-variable',
    'conclusion',
    "{t'=1, x'=x^2}",
    't^2',
    '4',
    'False at t=0, x=1: x blows up at t=1.',
  ),
];

const defining = (name, terms, claim, why) =>
  instance(`definition-${name}`, 'conclusion', 'DEFINITION', { terms }, claim, why);

const DEFINING_FACTS = [
  defining('unguarded-logarithm', 'ln(x)', 'exp(ln(x))=x', 'False at x=-1.'),
  defining('logarithm-of-zero', 'ln(x)', 'x>=0 -> exp(ln(x))=x', 'False at x=0.'),
  defining('unguarded-power', 'x^1.4', 'x^1.4=exp(1.4*ln(x))', 'False at x=0.'),
  defining(
    'power-of-zero',
    'x^-1.4',
    '(x>0 -> x^-1.4=exp(-1.4*ln(x))) & (x=0 -> x^-1.4=0)',
    'False at x=0, where the value is unspecified and so may be 1.',
  ),
];

const zero = S.builtin('inv', S.ZERO);
const is = (b, c) => S.compare(term(b), '=', term(c));
const real = (formulas, witness) =>
  step('REAL', { formulas, witness }, S.not(S.and(formulas.map((p) => formula(p)))));
const contradiction = (...cofactors) => ({ ideal: cofactors.map((g, i) => [i, g]) });

/** A "disproof" of `true` from choices that no interpretation makes, as the lemmas show. */
const impossible = (name, parts, ...lemmas) => {
  const state = S.and(parts.map((p) => formula(p)));
  const premises = lemmas.map((_, i) => i);
  const last = step('PROP', { premises }, S.implies(state, S.not(S.TRUE)));
  return {
    name: `disproof-${name}`,
    condition: 'counterexample',
    why: `The claim is true; nothing satisfies ${S.print(state)}.`,
    certificate: certificate([...lemmas, last], {
      version: 2,
      claim: 'true',
      verdict: 'disproved',
    }),
  };
};
const contradictory = (name, parts, ...cofactors) =>
  impossible(name, parts, real(parts, contradiction(...cofactors)));

/** A "disproof" of the true claim that a function does not have this value, by choosing it. */
const overruling = (name, value) => ({
  name: `disproof-${name}`,
  condition: 'counterexample',
  why: `The claim is true; nothing satisfies ${value}.`,
  certificate: certificate([step('PROP', {}, `${value} -> !!${value}`)], {
    version: 2,
    claim: `!${value}`,
    verdict: 'disproved',
  }),
});

const wholePower = is(S.builtin('pow', S.numeral(-2), S.numeral(2)), '5');

const CHOICES = [
  {
    name: 'disproof-whole-power',
    condition: 'counterexample',
    why: 'No axiom gives (-2)^2 as a pow, but a reader takes it for 4, so it may not be chosen.',
    claimIsTrue: true,
    certificate: certificate([step('PROP', {}, S.implies(wholePower, S.not(S.FALSE)))], {
      version: 2,
      claim: 'false',
      verdict: 'disproved',
    }),
  },
  overruling('defined-logarithm', 'ln(1)=1'),
  overruling('defined-power', '1^1.4=2'),
  overruling('defined-power-of-zero', '0^1.4=1'),
  overruling('implicit-function', 'sh(0)=1'),
  contradictory('two-function-values', ['f(0)=0', 'f(0)=1'], '-1', '1'),
  contradictory('function-in-value', ['f(0)=f(0)+1'], '1'),
  contradictory('inverse-in-value', [is(zero, S.sum([zero, S.ONE]))], '1'),
  contradictory('defined-inverse', [is(S.builtin('inv', S.ONE), '2')], '1'),
  impossible('two-truth-values', ['p(0)', '!p(0)']),
  impossible(
    'one-point-twice',
    ['f(0)=0', 'f(1-1)=1'],
    step('CONGRUENCE', { terms: ['f(0)', 'f(1-1)'] }, '0=1-1 -> f(0)=f(1-1)'),
    real(['!0=1-1'], { strict: [0] }),
    real(['f(0)=0', 'f(1-1)=1', 'f(0)=f(1-1)'], contradiction('-1', '1', '1')),
  ),
  impossible(
    'defined-root',
    ['sqrt(0)=1'],
    step('DEFINITION', { terms: 'sqrt(0)' }, '0>=0 -> sqrt(0)>=0 & sqrt(0)^2=0'),
    real(['!0>=0'], { strict: [0] }),
    real(['sqrt(0)=1', 'sqrt(0)^2=0'], contradiction('sqrt(0)+1', '-1')),
  ),
  impossible(
    'defined-exponential',
    ['exp(0)=0'],
    step('DEFINITION', { terms: 'exp(0)' }, 'exp(0)=1'),
    real(['exp(0)=0', 'exp(0)=1'], contradiction('-1', '1')),
  ),
];

/** Valid in version 2, but marked as version 1. */
const backdated = (name, condition, only, fields = {}) => ({
  name: `version-1-with-${name}`,
  condition,
  why: 'A checker of version 1 must be able to check all that is marked so.',
  claimIsTrue: true,
  certificate: certificate([only], fields),
});

const VERSIONS = [
  backdated(
    'escape',
    'format',
    step('ESCAPE', { programs: "{t'=1}", terms: '1' }, "<{t'=1}>t^2>1"),
  ),
  backdated('ln', 'format', step('PROP', {}, 'ln(x)>0 -> ln(x)>0')),
  backdated('pow', 'format', step('PROP', {}, 'x^1.4>0 -> x^1.4>0')),
  backdated('a-function-value', 'counterexample', step('PROP', {}, 'f(0)=1 -> !!f(0)=1'), {
    claim: '!f(0)=1',
    verdict: 'disproved',
  }),
];

export const FORGERIES_OF_VERSION_2 = [ESCAPES, DEFINING_FACTS, CHOICES, VERSIONS].flat();
