/** Certificates built to exhaust time or memory, each with the limit that must stop it. */
import * as S from '@odecert/certificate';
import { asProtobuf } from '../../certificate/test/writer';
import { certificate, step, term } from './notation';

const range = (n) => Array.from({ length: n }, (_, i) => i);
const names = (prefix, n) => range(n).map((i) => S.variable(`${prefix}${i}`));
const iterated = (n, f, start) => range(n).reduce((a) => f(a), start);
const [x, y] = [S.variable('x'), S.variable('y')];
const positive = (a) => S.compare(a, '>', S.ZERO);
const raw = (rule, data, conclusion = S.TRUE) => ({ ...step(rule, {}, conclusion), ...data });
const repeated = (n, one) => Array(n).fill(one);

/** A valid step that has to normalise the term. */
const normalising = (a) => {
  const absurd = S.compare(a, '>', a);
  return step('REAL', { formulas: absurd, witness: { strict: [0] } }, S.not(absurd));
};
const squared = (a) => [normalising(iterated(60, (b) => S.product([b, b]), a))];

const withinOne = (e) => S.compare(S.minus(S.ONE, S.power(e, 2)), '>=', S.ZERO);

/** A step that has to enclose the terms. It is valid if they are small. */
const enclosing = (share, es, opaque = [], formulas = []) =>
  raw(
    'BOUND',
    { terms: [share, ...es], opaque, formulas },
    S.implies(S.and([...opaque.map(withinOne), ...formulas]), S.and(es.map(withinOne))),
  );

/** A sum of n² small terms of unlike sizes, and its atoms. */
const spread = (n) => {
  const atoms = [names('a', Math.round(n)), names('b', Math.round(n))];
  const weighted = (a, i) => S.product([S.numeral(1 + ((i * 7919) % 1009), 2n ** 20n), a]);
  return [S.product(atoms.map((as) => S.sum(as.map(weighted)))), atoms.flat()];
};
const LONG_SHARE = S.numeral(7n ** 20_000n, 2n ** 60_000n);

/** Each builds its steps at a size that grows with `scale`; at 1 it is past the default limit. */
const STEPS = {
  'a variable squared 60 times': ['digits', () => squared(x)],
  'a number squared 60 times': ['digits', () => squared(S.numeral(2))],
  'a fraction squared 60 times': ['digits', () => squared(S.numeral(1, 2n))],
  'a sum squared 60 times': ['work', () => squared(term('x+y+z'))],
  'a power of a sum': ['work', () => [normalising(term('(a+b+c+d+x+y+z)^1000'))]],
  'a product of wide sums': [
    'work',
    (scale) => [
      normalising(S.product([...'ab'].map((p) => S.sum(names(p, 5000 * Math.sqrt(scale)))))),
    ],
  ],
  'huge coefficients on many terms': [
    'work',
    (scale) => [
      normalising(S.product([S.sum(names('a', 100_000 * scale)), S.numeral(7n ** 20_000n)])),
    ],
  ],
  'many large denominators': [
    'work',
    () =>
      repeated(1000, normalising(S.sum([S.numeral(1, 7n ** 5000n), S.numeral(1, 3n ** 9000n)]))),
  ],
  'a long number in many steps': [
    'work',
    (scale) => repeated(20_000 * scale, normalising(S.numeral(7n ** 20_000n))),
  ],
  'a long product of constants': [
    'work',
    (scale) => repeated(1000, normalising(S.product(repeated(100_000 * scale, S.ONE)))),
  ],
  'many atoms in many steps': [
    'work',
    (scale) => repeated(1000, normalising(S.sum(names('a', 100_000 * scale)))),
  ],
  'a wide conjunction in many steps': [
    'work',
    (scale) =>
      repeated(
        1000,
        raw('PROP', {}, S.or([S.TRUE, S.and(names('a', 100_000 * scale).map(positive))])),
      ),
  ],
  'a conjunction with millions of parts': [
    'work',
    (scale) => [raw('PROP', {}, S.and(repeated(3_000_000 * scale, positive(x))))],
  ],
  'a wide ODE in many steps': [
    'work',
    (scale) => {
      const ode = S.ode(
        names('a', 50_000 * scale).map((a) => S.equation(a, y)),
        S.TRUE,
      );
      const always = S.box(ode, S.TRUE);
      const conclusion = S.implies(
        S.box(ode, S.implies(S.TRUE, S.TRUE)),
        S.implies(always, always),
      );
      return repeated(
        10_000,
        raw('DMP', { programs: [ode], formulas: [S.TRUE, S.TRUE] }, conclusion),
      );
    },
  ],
  'a large matrix of ghosts': [
    'work',
    (scale) => {
      const n = Math.round(1900 * Math.sqrt(scale));
      const terms = names('a', n).flatMap((a) => repeated(n + 1, a));
      return [
        {
          ...step('DG_EXISTS', { programs: "{x'=1}", formulas: 'true' }),
          variables: names('g', n),
          terms,
        },
      ];
    },
  ],
  'a wide chain in many steps': [
    'work',
    (scale) => {
      const members = names('h', 50_000 * scale).map((h) => S.member(h, S.ZERO, h));
      const chain = S.chain(x, S.ZERO, members);
      const fact = S.compare(S.implicit('h0', chain, S.ZERO), '=', S.ZERO);
      return names('a', 100).map((a) =>
        raw('DEFINITION', { terms: [S.implicit('h0', chain, a)] }, fact),
      );
    },
  ],
  'a swap of a wide formula in many steps': [
    'work',
    (scale) => {
      const p = S.and(names('a', 100_000 * scale).map(positive));
      const conclusion = S.implies(S.compare(x, '=', y), S.iff(p, p));
      return repeated(1000, raw('LEIBNIZ', { variables: [x, y], formulas: [p] }, conclusion));
    },
  ],
  'many bound variables in a wide formula': [
    'work',
    (scale) => {
      const ode = S.ode(
        names('a', 50_000 * scale).map((a) => S.equation(a, y)),
        S.TRUE,
      );
      return [
        raw('V', { programs: [ode], formulas: [S.and(names('b', 50_000 * scale).map(positive))] }),
      ];
    },
  ],
  'an enclosure squared 60 times': [
    'digits',
    () => [enclosing(S.ZERO, [iterated(60, (b) => S.product([b, b]), x)], [x])],
  ],
  'a product of wide enclosures': [
    'work',
    (scale) => {
      const [e, atoms] = spread(200 * Math.sqrt(scale));
      return [enclosing(S.ZERO, [S.product([e, e])], atoms)];
    },
  ],
  'wide enclosures that are rounded away': [
    'work',
    (scale) => {
      const [e, atoms] = spread(300 * Math.sqrt(scale));
      const squares = names('c', 1000).map((c) => S.product([e, e, c]));
      return [enclosing(S.numeral(1, 2n ** 36n), squares, [...atoms, ...names('c', 1000)])];
    },
  ],
  'a wide enclosure bounded many times': [
    'work',
    (scale) => {
      const [e, atoms] = spread(300 * Math.sqrt(scale));
      return [enclosing(S.ZERO, repeated(20_000, e), atoms)];
    },
  ],
  'a long share in many steps': [
    'work',
    (scale) => repeated(20_000 * scale, enclosing(LONG_SHARE, [])),
  ],
  'a long share in many products': [
    'work',
    (scale) => [enclosing(LONG_SHARE, [S.product(repeated(2_000_000 * scale, S.ONE))])],
  ],
  'a long share in products of long numbers': [
    'work',
    (scale) => {
      const factors = [S.numeral(3n ** 40_000n), ...repeated(10_000 * scale, S.ONE)];
      return [enclosing(LONG_SHARE, [S.product(factors)])];
    },
  ],
  'bounds on very many atoms': [
    'work',
    (scale) => [raw('BOUND', { terms: [S.ZERO], opaque: names('a', 500_000 * Math.sqrt(scale)) })],
  ],
  'a huge exponent': ['exponent', () => [normalising(S.power(x, 9n ** 9n))]],
  'deep nesting': ['nesting', () => [normalising(iterated(600, S.negate, x))]],
};

export const HOSTILE = Object.entries(STEPS).map(([name, [limit, steps]]) => ({
  name,
  limit,
  bytes: (scale) => asProtobuf(certificate(steps(scale), { version: 2 })),
}));
