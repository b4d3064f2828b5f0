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

/** No waiver of one condition makes the checker derive this step. */
const misshapen = (forgery) => ({ ...forgery, waive: null });
/** The condition is stricter than soundness needs here. */
const harmless = (forgery) => ({ ...forgery, claimIsTrue: true });

const agreeing = (name, condition, programs, terms, formulas, claim, why) =>
  instance(`agree-${name}`, condition, 'AGREE', { programs, terms, formulas }, claim, why);

const AGREEMENTS = [
  agreeing(
    'only-at-first',
    'conclusion',
    "{t'=1, x'=t}",
    ['1', '0'],
    'x=0',
    "1=1 & t=0 -> [{t'=1, x'=0}]x=0 -> [{t'=1, x'=t}]x=0",
    'False at t=0, x=0.',
  ),
  agreeing(
    'along-the-other-ode',
    'conclusion',
    "{x'=sqrt(x)}",
    '0',
    'x=0',
    "[{x'=0}]sqrt(x)=0 -> [{x'=0}]x=0 -> [{x'=sqrt(x)}]x=0",
    'False at x=0, from where t²/4 is a solution too.',
  ),
  agreeing(
    'smaller-domain',
    'conclusion',
    "{x'=1}",
    '1',
    'x<=0',
    "[{x'=1}]1=1 -> [{x'=1 & x<=0}]x<=0 -> [{x'=1}]x<=0",
    'False at x=0.',
  ),
  misshapen(
    agreeing(
      'forgets-a-variable',
      'instance',
      "{t'=1, x'=1}",
      '1',
      'x=0',
      "[{t'=1, x'=1}]1=1 -> [{t'=1}]x=0 -> [{t'=1, x'=1}]x=0",
      'False at x=0.',
    ),
  ),
];

/** Along x'=-1, with the parts of IVT that a forgery does not replace. */
const crossing = (name, condition, e, p, why, parts = {}) => {
  const { q = 'true', until = `${e}>=0`, clear = `${e}>0`, start = `${e}>=0 -> ` } = parts;
  const always = `[{x'=-1 & ${q}}]${p}`;
  return instance(
    `ivt-${name}`,
    condition,
    'IVT',
    { programs: `{x'=-1 & ${q}}`, terms: e, formulas: p },
    `[{x'=-1 & (${q}) & ${until}}](${p} & (${clear} | ${always})) -> ${start}${always}`,
    why,
  );
};

const CROSSINGS = [
  crossing('pole', 'smooth', '1/x', 'x>0', 'False at x=1 if inv(0)=-1: 1/x jumps over 0.'),
  crossing('pole-in-a-disjunction', 'smooth', '1/x', 'x>0', 'False at x=1 if inv(0)=-1.', {
    q: 'x!=0 | true',
  }),
  crossing('symbol', 'smooth', 'f(x)', 'x>0', 'False at x=1 if f is 1 for x>0 and -1 elsewhere.'),
  crossing('starts-beyond', 'conclusion', 'x', 'x>=-1', 'False at x=-1.', { start: '' }),
  crossing('open-domain', 'conclusion', 'x', 'x>0', 'False at x=1.', { until: 'x>0' }),
  crossing('stops-at-zero', 'conclusion', 'x', 'x>=0', 'False at x=1.', { clear: 'x>=0' }),
];

const within = (e) => `1-(${e})^2>=0`;

const bounding = (name, condition, [share, e], opaque, formulas, why) =>
  instance(
    `bound-${name}`,
    condition,
    'BOUND',
    { terms: [share, e], opaque, formulas },
    `${[...opaque.map(within), ...formulas].join(' & ')} -> ${within(e)}`,
    why,
  );

const BOUNDS = [
  bounding('too-large', 'bound', ['0', 'x-0.001*y'], ['x', 'y'], [], 'False at x=1, y=-1.'),
  bounding('atom-without-bound', 'bound', ['0', 'x*y'], ['x'], [], 'False at x=1, y=2.'),
  bounding('function-of-an-atom', 'bound', ['0', 'exp(x)'], ['x'], [], 'False at x=1.'),
  bounding('part-of-an-atom', 'bound', ['0', 'x'], ['x+y'], [], 'False at x=2, y=-2.'),
  bounding('dropped-products', 'bound', ['1', '2*x*x'], ['x'], [], 'False at x=1.'),
  bounding('radii-cancel', 'bound', ['1', 'x*x-y*x'], ['x', 'y'], [], 'False at x=1, y=-1.'),
  bounding('circular-equations', 'bound', ['0', 'x'], [], ['x=y', 'y=x'], 'False at x=2, y=2.'),
  misshapen(bounding('inequality', 'hypothesis', ['0', 'x'], [], ['x<=0'], 'False at x=-2.')),
  instance(
    'bound-forgets-an-equation',
    'conclusion',
    'BOUND',
    { terms: ['0', 'x'], opaque: 'y', formulas: 'x=y' },
    '1-y^2>=0 -> 1-x^2>=0',
    'False at x=2, y=0.',
  ),
  ...[
    bounding('power', 'bound', ['0', 'x^2'], ['x'], [], 'A POWER is an atom here.'),
    bounding('cancelled-atom', 'bound', ['0', 'y-y'], ['x'], [], 'Each atom needs a bound.'),
    bounding('late-equation', 'bound', ['0', 'x'], [], ['x=y', 'y=0'], 'They are read in order.'),
    bounding(
      'exactly-the-share',
      'bound',
      ['0.125', 'z-z+0.001'],
      ['x', 'y'],
      ['z=(0.75*x+0.25*y)*(x+y)'],
      'A product that is exactly the share goes to the radius.',
    ),
    misshapen(bounding('symbolic-share', 'instance', ['k', 'x'], ['x'], [], 'It is no NUMBER.')),
  ].map(harmless),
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
  backdated(
    'agree',
    'format',
    step(
      'AGREE',
      { programs: "{x'=1}", terms: 'y', formulas: 'x>0' },
      "[{x'=1}]1=y -> [{x'=y}]x>0 -> [{x'=1}]x>0",
    ),
  ),
  backdated(
    'ivt',
    'format',
    step(
      'IVT',
      { programs: "{x'=1}", terms: 'x', formulas: 'true' },
      "[{x'=1 & true & x>=0}](true & (x>0 | [{x'=1}]true)) -> x>=0 -> [{x'=1}]true",
    ),
  ),
  backdated('bound', 'format', step('BOUND', { terms: ['0', '1'] }, 'true -> 1-1^2>=0')),
  backdated('ln', 'format', step('PROP', {}, 'ln(x)>0 -> ln(x)>0')),
  backdated('pow', 'format', step('PROP', {}, 'x^1.4>0 -> x^1.4>0')),
  backdated('a-function-value', 'counterexample', step('PROP', {}, 'f(0)=1 -> !!f(0)=1'), {
    claim: '!f(0)=1',
    verdict: 'disproved',
  }),
];

export const FORGERIES_OF_VERSION_2 = [
  ESCAPES,
  AGREEMENTS,
  CROSSINGS,
  BOUNDS,
  DEFINING_FACTS,
  CHOICES,
  VERSIONS,
].flat();
