/**
 * Certificates that a checker must reject. Unless `claimIsTrue`, each would establish something
 * false, as `why` explains, and is valid but for the one `condition`.
 */
import * as S from '@odecert/certificate';
import { certificate, DEFINITIONS, formula, step, term } from '../notation';
import { FORGERIES_OF_VERSION_2 } from './forgeries-2';

/** One step, which concludes the claim itself: a false instance of the rule's schema. */
const instance = (name, condition, rule, data, claim, why, more = {}) => ({
  name,
  condition,
  why,
  step: 0,
  certificate: certificate([step(rule, data, claim)]),
  ...more,
});

/** No waiver of one condition makes the checker derive this step: its shape is wrong. */
const MISSHAPEN = { waive: null };
/** The condition is stricter than soundness needs here. */
const HARMLESS = { claimIsTrue: true };

const vacuous = (name, p, why) =>
  instance(
    `vacuous-${name}`,
    'free',
    'VACUOUS',
    { variables: 'x', formulas: p },
    `${p} -> \\forall x ${p}`,
    why,
  );

const unchanged = (name, programs) =>
  instance(
    `v-${name}`,
    'free',
    'V',
    { programs, formulas: 'x>0' },
    `x>0 -> [${programs}]x>0`,
    'From x=1 the program can reach x=0.',
  );

const assigning = (name, e, p, swapped, why) =>
  instance(
    `assign-${name}`,
    'fresh',
    'ASSIGN',
    { variables: 'x y', terms: e, formulas: p },
    `[x:=${e};]${p} <-> \\forall y (y=${e} -> ${swapped})`,
    why,
  );

const FIRST_ORDER = [
  instance(
    'prop-no-tautology',
    'propositional',
    'PROP',
    {},
    '(x>0 -> y>0) -> y>0 -> x>0',
    'False at x=0, y=1.',
  ),
  instance('prop-under-a-box', 'propositional', 'PROP', {}, '[x:=1;]x>0 -> x>0', 'False at x=0.'),
  vacuous('free', 'x>0', 'False at x=1.'),
  vacuous('argument', 'sh(x)>0', 'False at x=1.'),
  vacuous('assigned-value', '[x:=x+1;]x>0', 'False at x=0.'),
  vacuous('choice', '[x:=1; ++ y:=1;]x>0', 'False at x=1: only one branch writes x.'),
  vacuous('loop', '[{x:=1;}*]x>0', 'False at x=1: the loop may not run.'),
  vacuous('ode', "[{x'=1}]x>0", 'False at x=1: an ODE reads the variables that it writes.'),
  instance(
    'exists-value-fresh',
    'fresh',
    'EXISTS_VALUE',
    { variables: 'y', terms: 'y+1' },
    '\\exists y y=y+1',
    'No number is its own successor.',
  ),
  instance(
    'leibniz-substitutes',
    'conclusion',
    'LEIBNIZ',
    { variables: 'x y', formulas: '[x:=1;]x>0' },
    'x=y -> ([x:=1;]x>0 <-> [x:=1;]y>0)',
    'False at x=y=0.',
  ),
  instance(
    'generalise-without-premise',
    'instance',
    'GENERALISE',
    { variables: 'x' },
    '\\forall x x>0',
    'False everywhere.',
    MISSHAPEN,
  ),
  instance(
    'congruence-two-functions',
    'instance',
    'CONGRUENCE',
    { terms: ['sin(x)', 'cos(x)'] },
    'x=x -> sin(x)=cos(x)',
    'False at x=0.',
  ),
  instance(
    'congruence-two-predicates',
    'instance',
    'CONGRUENCE',
    { formulas: ['p(x)', 'q(x)'] },
    'x=x -> (p(x) <-> q(x))',
    'False when p holds and q does not.',
  ),
  unchanged('assign', 'x:=0;'),
  unchanged('havoc', 'x:=*;'),
  unchanged('ode', "{x'=-1}"),
  unchanged('nested', '{y:=1; ++ x:=0;}*'),
  assigning('y-in-value', 'y+1', 'x>0', 'y>0', 'False at y=-1.'),
  assigning('y-in-postcondition', '1', 'y>0', 'x>0', 'False at x=0, y=1.'),
  instance(
    'assign-y-is-x',
    'fresh',
    'ASSIGN',
    { variables: 'x x', terms: 'x+1', formulas: 'x>0' },
    '[x:=x+1;]x>0 <-> \\forall x (x=x+1 -> x>0)',
    'False at x=-1.',
  ),
];

const barcan = (name, ode, why) =>
  instance(
    `barcan-${name}`,
    'fresh',
    'BARCAN',
    { programs: ode, variables: 'y', formulas: 'x>0' },
    `<${ode}>\\exists y x>0 <-> \\exists y <${ode}>x>0`,
    why,
  );

const invariant = (name, condition, q, e, relation, d, why, more = {}) => {
  const [ode, p] = [`{x'=1 & ${q}}`, `${e}${relation}0`];
  const claim = `[${ode}]${d}${relation === '>=' ? '>=' : '='}0 -> ([${ode}]${p} <-> ${q} -> ${p})`;
  return instance(
    `di-${name}`,
    condition,
    'DI',
    { programs: ode, formulas: p, terms: d },
    claim,
    why,
    more,
  );
};

/** A term with no Lie derivative, passed off as a constant. */
const rough = (name, e, why) =>
  invariant(name, 'smooth', 'true', e, '=', '0', why, { waive: ['smooth', 'derivative'] });

const ghost = (name, condition, [rule, Q], [field, q, p], [a, b], why) =>
  instance(
    `dg-${name}`,
    condition,
    rule,
    { programs: `{${field} & ${q}}`, variables: 'y', terms: [a, b], formulas: p },
    `[{${field} & ${q}}]${p} <-> ${Q} y [{${field}, y'=(${a})*y+(${b}) & ${q}}]${p}`,
    why,
  );
const [SOME, ALL] = [
  ['DG_EXISTS', '\\exists'],
  ['DG_FORALL', '\\forall'],
];
const BEFORE_ONE = ["x'=1", 'true', 'x<1'];
const BLOWS_UP = 'False at x=0: the ghost blows up before x reaches 1.';

const DIFFERENTIAL = [
  barcan('y-in-field', "{x'=y}", 'False at x=y=0.'),
  barcan('y-in-domain', "{x'=1 & y>0}", 'False at x=y=0.'),
  invariant('wrong-derivative', 'derivative', 'true', '-x', '>=', '1', 'False at x=0.'),
  instance(
    'di-disequation',
    'instance',
    'DI',
    { programs: "{x'=1}", formulas: 'x!=0', terms: '1' },
    "[{x'=1}]1!=0 -> ([{x'=1}]x!=0 <-> true -> x!=0)",
    'False at x=-1.',
    MISSHAPEN,
  ),
  invariant(
    'pole',
    'smooth',
    'true',
    '-1/x',
    '>=',
    '(1/x)^2',
    'False at x=-1: the term changes sign across its pole.',
  ),
  invariant(
    'pole-guard-in-disjunct',
    'smooth',
    'x!=0 | true',
    '-1/x',
    '>=',
    '(1/x)^2',
    'False at x=-1: the domain admits x=0.',
  ),
  invariant(
    'pole-guard-of-another',
    'smooth',
    'y!=0',
    '-1/x',
    '>=',
    '(1/x)^2',
    'False at x=-1, y=1.',
  ),
  rough('abs', 'abs(x)', 'False at x=0.'),
  rough('sqrt', 'sqrt(x)', 'False at x=0.'),
  rough('min', 'min(1, x)', 'False at x=0.'),
  rough('max', 'max(0, x)', 'False at x=0.'),
  rough('symbol', 'f(x)', 'False at x=0 when f is the identity.'),
  ghost('y-in-field', 'fresh', SOME, ["x'=y", 'true', 'x<=0'], ['0', '0'], 'False at x=0, y=1.'),
  ghost('y-in-domain', 'fresh', SOME, ["x'=1", 'y>0', 'false'], ['0', '0'], 'False at y=1.'),
  ghost('y-in-postcondition', 'fresh', ALL, ["x'=1", 'true', 'y>0'], ['0', '0'], 'False at y=1.'),
  ghost('y-in-a', 'fresh', SOME, BEFORE_ONE, ['y', '0'], BLOWS_UP),
  ghost('y-in-b', 'fresh', SOME, BEFORE_ONE, ['0', 'y^2'], BLOWS_UP),
  ghost('pole-in-a', 'smooth', SOME, BEFORE_ONE, ['1/(1-x)', '0'], BLOWS_UP),
  ghost('pole-in-b', 'smooth', ALL, BEFORE_ONE, ['0', '1/(1-x)'], BLOWS_UP),
  instance(
    'dg-other-ghost-in-a',
    'fresh',
    'DG_EXISTS',
    { programs: "{x'=1}", variables: 'y z', terms: [...'z000y0'], formulas: 'x<1' },
    "[{x'=1}]x<1 <-> \\exists y \\exists z [{x'=1, y'=z*y+0*z+0, z'=0*y+y*z+0}]x<1",
    BLOWS_UP,
  ),
  instance(
    'dg-ghosts-not-distinct',
    'distinct',
    'DG_EXISTS',
    { programs: "{x'=1}", variables: 'y y', terms: [...'000001'], formulas: 'x<1' },
    "[{x'=1}]x<1 <-> true",
    "False at x=0. The ODE with y'=0 and y'=1 has no run of positive length, and cannot be written.",
    MISSHAPEN,
  ),
  instance(
    'rhs-not-equal',
    'equal',
    'RHS',
    { programs: "{x'=x/x}", terms: '1', formulas: 'x=0' },
    "[{x'=x/x}]x=0 <-> [{x'=1}]x=0",
    'False at x=0, where x/x is 0.',
  ),
];

const continuity = (name, condition, field, e, variables, here, why, more = {}) => {
  const ode = `{${field} & ${e}>0}`;
  return instance(
    `cont-${name}`,
    condition,
    'CONT',
    { programs: ode, variables },
    `${here} -> (<${ode}>!(${here}) <-> ${e}>0)`,
    why,
    more,
  );
};

const adjoint = (name, condition, programs, backwards, why, more = {}) =>
  instance(
    `dadj-${name}`,
    condition,
    'DADJ',
    { programs, variables: 'y' },
    `<${programs}>x=y <-> <${backwards}>y=x`,
    why,
    more,
  );

const induction = (name, condition, [field, q, p], variables, here, why, more = {}) => {
  const next = (r) => `<{${field} & ${r} | (${here})}>!(${here})`;
  const claim =
    `[{${field} & ${q}}]${p} <-> ${variables.replace(/\w/g, '\\forall $&')} ` +
    `[{${field} & ${q} & (${p} | (${here}))}](${here} -> ${p} & (${next(q)} -> ${next(p)}))`;
  return instance(
    `ri-${name}`,
    condition,
    'RI',
    { programs: `{${field} & ${q}}`, variables, formulas: p },
    claim,
    why,
    more,
  );
};

const BOTH = 't=s & x=y';
const STILL = 'False at x=y=0, where nothing moves.';

const EXTENDED = [
  instance(
    'uniq-not-smooth',
    'smooth',
    'UNIQ',
    { programs: "{t'=1, x'=sqrt(x) & x=0}", formulas: ['4*x=t^2', 't=1'] },
    "<{t'=1, x'=sqrt(x) & x=0}>t=1 & <{t'=1, x'=sqrt(x) & 4*x=t^2}>t=1 <-> <{t'=1, x'=sqrt(x) & x=0 & 4*x=t^2}>t=1",
    'False at t=x=0, where both x=0 and x=t^2/4 are solutions.',
  ),
  continuity('no-clock', 'clock', "x'=x", '1', 'y', 'x=y', STILL),
  continuity('symbolic-clock', 'clock', "x'=k", '1', 'y', 'x=y', 'False at x=y when k=0.'),
  continuity('stopped-clock', 'clock', "x'=1-1", '1', 'y', 'x=y', STILL),
  continuity(
    'field-not-smooth',
    'smooth',
    "t'=1, x'=f(x)",
    '1',
    's y',
    BOTH,
    'False at t=s, x=y=0 when f is 1 up to 0 and -1 after it: there is no solution.',
  ),
  continuity(
    'domain-not-smooth',
    'smooth',
    "x'=1",
    'f(x)',
    'y',
    'x=y',
    'False at x=y=0 when f is positive at 0 alone.',
  ),
  continuity('y-is-x', 'fresh', "x'=1", '1', 'x', 'x=x', 'False everywhere.'),
  continuity('y-in-domain', 'fresh', "x'=1", 'y', 'y', 'x=y', 'No y may occur in e.', HARMLESS),
  continuity(
    'ys-not-distinct',
    'distinct',
    "t'=1, x'=1",
    '1',
    'y y',
    't=y & x=y',
    'The ys must be distinct.',
    HARMLESS,
  ),
  continuity(
    'too-few-ys',
    'instance',
    "x'=0, z'=1",
    '1',
    'y',
    'x=y',
    'False at x=y: only z moves.',
    MISSHAPEN,
  ),
  adjoint('y-in-field', 'fresh', "{x'=y}", "{y'=-x}", 'False at x=0, y=1.'),
  adjoint('y-in-domain', 'fresh', "{x'=1 & y>0}", "{y'=-1 & x>0}", 'False at x=0, y=1.'),
  adjoint(
    'y-bound-in-domain',
    'fresh',
    "{x'=1 & \\exists y y>x}",
    "{y'=-1 & \\exists y y>y}",
    'False at x=y.',
    MISSHAPEN,
  ),
  adjoint(
    'too-few-ys',
    'instance',
    "{x'=z, z'=1}",
    "{y'=-z, z'=-1}",
    'False at x=z=0, y=1.',
    MISSHAPEN,
  ),
  instance(
    'dadj-ys-not-distinct',
    'distinct',
    'DADJ',
    { programs: "{t'=1, x'=2}", variables: 'y y' },
    "<{t'=1, x'=2}>(t=y & x=y) <-> <{y'=-1}>(y=t & y=x)",
    'False at t=x=0, y=1.',
    MISSHAPEN,
  ),
  induction(
    'not-smooth',
    'smooth',
    ["t'=1, x'=sqrt(x)", 'true', 'x=0'],
    's y',
    BOTH,
    'False at x=0: one solution stays there, and another leaves.',
  ),
  induction(
    'y-in-postcondition',
    'fresh',
    ["x'=1", 'true', 'y>0'],
    'y',
    'x=y',
    'False at x=1, y=0.',
  ),
  induction('y-in-domain', 'fresh', ["x'=1", 'y>0', 'x<0'], 'y', 'x=y', 'False at x=1, y=0.'),
  induction(
    'y-in-field',
    'fresh',
    ["t'=1, x'=y", 'true', 'x<=0'],
    's y',
    BOTH,
    'False at x=0, y=1.',
  ),
  induction(
    'ys-not-distinct',
    'distinct',
    ["t'=1, x'=1", 'true', 'x<=0'],
    'y y',
    't=y & x=y',
    'False at t=1, x=0.',
  ),
  induction(
    'too-few-ys',
    'instance',
    ["x'=0, z'=1", 'true', 'z<=0'],
    'y',
    'x=y',
    "Each of the ODE's variables needs its y.",
    { ...MISSHAPEN, ...HARMLESS },
  ),
  induction(
    'no-clock',
    'clock',
    ["x'=x", 'true', 'x>0'],
    'y',
    'x=y',
    'The paper proves the axiom only for an ODE with a clock.',
    HARMLESS,
  ),
  instance(
    'clock-t-in-end',
    'fresh',
    'CLOCK',
    { variables: 't', terms: 't+1' },
    "t<=t+1 -> <{t'=1 & t<=t+1}>t=t+1",
    'False everywhere.',
  ),
];

const real = (name, condition, formulas, witness, why, more = {}) =>
  instance(
    `real-${name}`,
    condition,
    'REAL',
    { formulas, witness },
    `!(${formulas.join(' & ')})`,
    why,
    more,
  );
const weighted = (w) => ({ cone: [[[0], [w, '1']]], strict: [0] });
const OWN_EXP = `${DEFINITIONS}\n  Real exp(Real a);`;

const ARITHMETIC = [
  real('negative-weight', 'weight', ['x>0'], weighted(-1), 'False at x=1.'),
  real('negative-denominator', 'format', ['x>0'], weighted('1/-1'), 'False at x=1.', {
    step: undefined,
  }),
  real('zero-denominator', 'format', ['x>0'], weighted('1/0'), 'False at x=1.', {
    step: undefined,
  }),
  real(
    'weak-as-strict',
    'strict',
    ['x>=0', 'x<=0'],
    {
      cone: [
        [
          [0, 1],
          [1, '1'],
        ],
      ],
      strict: [0],
    },
    'False at x=0.',
  ),
  real(
    'equation-as-strict',
    'strict',
    ['x=0'],
    { ideal: [[0, '-x']], strict: [0] },
    'False at x=0.',
  ),
  real(
    'inequality-in-ideal',
    'hypothesis',
    ['x>0'],
    { ideal: [[0, '-1']], strict: [0] },
    'False at x=1.',
  ),
  real(
    'disequation-in-cone',
    'hypothesis',
    ['x!=0', 'x<0'],
    { cone: [[[0], [1, '1']]], strict: [1] },
    'False at x=-1.',
  ),
  real('missing-hypothesis', 'strict', ['x>0'], { strict: [1] }, 'False at x=1.', MISSHAPEN),
  real(
    'no-strict-part',
    'identity',
    ['x>=0', 'x<=0'],
    { cone: [0, 1].map((i) => [[i], [1, '1']]) },
    'False at x=0: an empty product is 1, not 0.',
  ),
  real(
    'nearly-an-identity',
    'identity',
    ['x>=0', 'x<1/10^30'],
    { cone: [[[0], [1, '1']]], strict: [1] },
    'False at x=0.',
  ),
  real('cancels-a-variable', 'identity', ['x/x!=1'], { strict: [0] }, 'False at x=0.'),
  real('inverts-zero', 'identity', ['1/0!=0'], { strict: [0] }, '1/0 may have any value.'),
  real('confuses-atoms', 'identity', ['sin(x)!=sin(y)'], { strict: [0] }, 'False at x=0, y=1.'),
  instance(
    'definition-unguarded-inverse',
    'conclusion',
    'DEFINITION',
    { terms: S.builtin('inv', term('x')) },
    'x/x=1',
    'False at x=0.',
  ),
  instance(
    'definition-unguarded-root',
    'conclusion',
    'DEFINITION',
    { terms: 'sqrt(x)' },
    'sqrt(x)>=0 & sqrt(x)^2=x',
    'False at x=-1.',
  ),
  instance(
    'definition-by-name',
    'instance',
    'DEFINITION',
    { terms: term('exp(0)', OWN_EXP) },
    formula('exp(0)=1', OWN_EXP),
    'The model declares its own exp, which may be any function.',
    { ...MISSHAPEN, definitions: OWN_EXP },
  ),
];

/** A certificate whose fault is in no one step. */
const whole = (name, condition, why, steps, fields = {}, more = {}) => ({
  name,
  condition,
  why,
  certificate: certificate(steps, fields),
  ...more,
});

const [s, h] = ['s', 'h'].map(S.variable);
/** A valid step about h, where h(0)=0, beside a claim that needs no such function. */
const chained = (name, why, derivative, ...others) => {
  const chain = S.chain(s, S.ZERO, [S.member(h, S.ZERO, term(derivative)), ...others]);
  const atZero = S.implicit('h', chain, S.ZERO);
  const steps = [
    step('DEFINITION', { terms: atZero }, S.compare(atZero, '=', S.ZERO)),
    step('PROP', {}),
  ];
  return whole(`chain-${name}`, 'format', why, steps, {}, HARMLESS);
};
const ownChain = (value) => `  implicit Real h(Real s) = {{h:=${value}; s:=0;}; {h'=h, s'=1}};`;

const CHAINS = [
  chained('blows-up', "h'=1+h^2 has no solution on the whole line.", '1+h^2'),
  chained('with-a-pole', "h'=1/s has no solution through 0.", '1/s'),
  chained('with-a-free-variable', 'A function of s alone cannot depend on x.', 'x'),
  chained('with-two-values', 'h(0) cannot be both 0 and 1.', '0', S.member(h, S.ONE, S.ZERO)),
  whole(
    'chain-swapped',
    'claim',
    "The model's h has h(0)=1; the certificate is about another function of that name.",
    [step('DEFINITION', { terms: term('h(0)', ownChain(0)) }, formula('h(0)=0', ownChain(0)))],
    {},
    { problem: 'h(0)=0', definitions: ownChain(1) },
  ),
  whole(
    'builtin-swapped',
    'claim',
    "The model's exp is uninterpreted; the certificate is about the built-in.",
    [step('DEFINITION', { terms: 'exp(0)' }, 'exp(0)=1')],
    {},
    { problem: 'exp(0)=1', definitions: OWN_EXP },
  ),
];

const falsehood = (...premises) => step('PROP', { premises }, 'false');
const referring = (name, ...steps) =>
  whole(
    `premise-${name}`,
    'premise',
    'Nothing proves false.',
    steps,
    {},
    { step: 0, ...MISSHAPEN },
  );

const REFERENCES = [
  referring('itself', falsehood(0)),
  referring('circular', falsehood(1), falsehood(0)),
  referring('out-of-range', falsehood(7)),
  whole(
    'premise-forward',
    'premise',
    'A premise must come first.',
    [step('PROP', { premises: 1 }), step('PROP', {})],
    {},
    { step: 0, ...MISSHAPEN, ...HARMLESS },
  ),
];

/** A "disproof" of `true` from a state that does not exist. */
const nowhere = (name, literals, witness) => {
  const state = literals.join(' & ');
  const steps = [
    step('REAL', { formulas: literals, witness }, `!(${state})`),
    step('PROP', { premises: 0 }, `${state} -> !true`),
  ];
  const why = `The claim is true; no state satisfies ${state}.`;
  return whole(`disproof-${name}`, 'counterexample', why, steps, {
    claim: 'true',
    verdict: 'disproved',
  });
};
const contradiction = (...cofactors) => ({ ideal: cofactors.map((g, i) => [i, g]) });
const refutation = step('PROP', {}, 'true -> !false');

const ENDINGS = [
  whole('no-steps', 'claim', 'Nothing proves false.', [], { claim: 'false' }, MISSHAPEN),
  whole('ends-elsewhere', 'claim', 'The steps prove another formula.', [step('PROP', {})], {
    claim: 'false',
  }),
  whole(
    'another-entry',
    'claim',
    'It is a valid certificate for another claim.',
    [step('PROP', {}, 'x>0 -> x>0')],
    {},
    { problem: 'x>=0 -> x>0' },
  ),
  whole('disproof-as-proof', 'claim', 'The steps refute the claim.', [refutation], {
    claim: 'false',
  }),
  whole(
    'proof-as-disproof',
    'claim',
    'The steps prove the claim.',
    [step('PROP', {})],
    { verdict: 'disproved' },
    MISSHAPEN,
  ),
  whole(
    'disproof-of-another',
    'claim',
    'The steps refute another formula.',
    [refutation],
    { claim: 'true', verdict: 'disproved' },
    MISSHAPEN,
  ),
  nowhere('two-values', ['x=0', 'x=1'], contradiction('-1', '1')),
  nowhere('variable-in-value', ['x=x+1'], contradiction('1')),
  nowhere('constant-in-value', ['k=k+1'], contradiction('1')),
  nowhere('no-name', ['0=1'], contradiction('1')),
  nowhere('no-equation', ['x<0', 'x^3>=0'], { cone: [[[1], [1, '1']]], strict: [0, 0, 0] }),
];

/** A valid proof of `true`, with its JSON text edited. */
const edited = (name, why, edit) =>
  whole(`format-${name}`, 'format', why, [step('PROP', {})], {}, { edit, ...HARMLESS });
const withNodes =
  (...nodes) =>
  (text) =>
    text.replace('{"kind":"TRUE"}', (first) =>
      [first, ...nodes.map((node) => JSON.stringify(node))].join(',\n    '),
    );
const [X, HALF] = [
  { kind: 'VARIABLE', name: 'x' },
  { kind: 'NUMBER', name: '1/2' },
];

const FORMAT = [
  edited('unknown-version', 'Its meaning is not known.', (text) =>
    text.replace('"version": 1', '"version": 3'),
  ),
  edited('unknown-rule', 'No step is taken on trust.', (text) => text.replace('PROP', 'ASSUME')),
  edited('unknown-field', 'Its meaning is not known.', (text) =>
    text.replace('"rule"', '"oracle":true,"rule"'),
  ),
  edited(
    'circular-node',
    'A formula cannot be its own negation.',
    withNodes({ kind: 'NOT', args: [1] }),
  ),
  edited('missing-node', 'There is no node 7.', (text) =>
    text.replace('"rule"', '"conclusion":7,"rule"'),
  ),
  edited('term-as-formula', 'A term has no truth value.', withNodes(X, { kind: 'NOT', args: [1] })),
  edited(
    'zero-denominator',
    'A number has a positive denominator.',
    withNodes({ kind: 'NUMBER', name: '1/0' }),
  ),
  edited(
    'fractional-exponent',
    'An exponent is a natural number.',
    withNodes(X, HALF, { kind: 'POWER', args: [1, 2] }),
  ),
  edited(
    'bound-constant',
    'Only variables are bound.',
    withNodes({ kind: 'SYMBOL', name: 'k' }, { kind: 'FORALL', args: [1, 0] }),
  ),
  edited(
    'two-equations',
    'An ODE has one equation for each variable.',
    withNodes(X, { kind: 'EQUATION', args: [1, 1] }, { kind: 'ODE', args: [0, 2, 2] }),
  ),
];

export const FORGERIES = [
  FIRST_ORDER,
  DIFFERENTIAL,
  EXTENDED,
  ARITHMETIC,
  CHAINS,
  REFERENCES,
  ENDINGS,
  FORMAT,
  FORGERIES_OF_VERSION_2,
].flat();
