/** The axioms about time, decided for ODEs with closed-form solutions. */
import * as S from '@odecert/certificate';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { program, term } from '../notation';
import { value } from './evaluator';
import {
  allStates,
  connectives,
  derived,
  expectSound,
  integers,
  of,
  relations,
  ringOperations,
  trees,
  variables,
} from './instances';
import { FLOATS, STRAIGHT_LINES } from './structures';

const [x, y, u, v] = [...'xyuv'].map(S.variable);

describe('along straight lines', () => {
  const unit = integers(-1, 1);
  const p = trees(of(S.compare, variables('xxxxxyu'), relations, unit), connectives, 1);
  const along = (domain) =>
    fc.oneof(
      of((c, q) => [S.ode([S.equation(x, c)], q), [u]], unit, domain),
      of((c, d, q) => [S.ode([S.equation(x, c), S.equation(y, d)], q), [u, v]], unit, unit, domain),
    );
  const flow = along(fc.oneof(fc.constant(S.TRUE), p));
  const e = of((a, c) => S.sum([a, c]), fc.constantFrom(x, S.negate(x), S.minus(x, y)), unit);
  const plain = (...formulas) =>
    of(([ode], ...ps) => ({ programs: [ode], formulas: ps }), flow, ...formulas);
  const copied = (odes, ...formulas) =>
    of(([ode, ys], ...ps) => ({ programs: [ode], variables: ys, formulas: ps }), odes, ...formulas);
  const invariant = of(
    ([ode], a, relation, d) => ({
      programs: [ode],
      formulas: [S.compare(a, relation, S.ZERO)],
      terms: [d],
    }),
    flow,
    e,
    relations,
    unit,
  );
  const agreeing = of(
    ([ode], a, b, q) => ({
      programs: [ode],
      terms: [a, b].slice(0, S.evolving(ode).length),
      formulas: [q],
    }),
    flow,
    unit,
    unit,
    p,
  );
  const crossing = of((data, a) => ({ ...data, terms: [a] }), plain(p), e);
  const states = allStates('xyuv', [-1, 0, 1]);

  it.each([
    ['DX', plain(p), states, 100],
    ['DMP', plain(p, p), states, 100],
    ['DC', plain(p, p), states, 100],
    ['UNIQ', plain(p, p), states, 100],
    ['DI', invariant, states, 600],
    ['CONT', copied(along(of((a) => S.compare(a, '>', S.ZERO), e))), states, 100],
    ['AGREE', agreeing, states, 100],
    ['IVT', crossing, states, 100],
    ['DADJ', copied(flow), states, 100],
    ['RI', copied(flow, p), states.filter((s) => s.y === 0 && s.u === 0 && s.v === 0), 40],
    [
      'CLOCK',
      fc.record({ variables: fc.tuple(variables('xyu')), terms: fc.tuple(e) }),
      states,
      100,
    ],
  ])('%s', (rule, data, starts, count) => expectSound(rule, STRAIGHT_LINES, data, starts, count));
});

describe('a Lie derivative that DI accepts is the rate of change along the solution', () => {
  const OUTER = {
    exp: 'exp(u)',
    sin: 'cos(u)',
    cos: '-sin(u)',
    tanh: '1-tanh(u)^2',
    arctan: '1/(1+u^2)',
    sh: 'ch(u)',
    ch: 'sh(u)',
  };
  const at = (text, a) => S.replace(term(text), (node) => (node === u ? a : undefined));
  const e = trees(
    fc.oneof(variables('xy'), integers(-2, 2)),
    (a) => [
      ...ringOperations(a),
      of((h, b) => at(`${h}(u)`, b), fc.constantFrom(...Object.keys(OUTER)), a),
    ],
    2,
  );

  /** Symbolic differentiation, with one of the classic slips or none. */
  const differentiate = (node, rates, slip) => {
    const [d, [a, b]] = [(part) => differentiate(part, rates, slip), node.args];
    switch (node.kind) {
      case 'number':
        return S.ZERO;
      case 'variable':
        return rates[node.name];
      case 'sum':
        return S.sum(node.args.map(d));
      case 'negate':
        return slip === 'sign' ? d(a) : S.negate(d(a));
      case 'product':
        return slip === 'product'
          ? S.product(node.args.map(d))
          : S.sum(node.args.map((part, i) => S.product(node.args.with(i, d(part)))));
      case 'power':
        return S.product([slip === 'power' ? S.ONE : b, S.power(a, Math.max(0, b.name - 1)), d(a)]);
      default:
        return S.product([
          at(OUTER[node.name], node.args.at(-1)),
          slip === 'chain' ? S.ONE : d(node.args.at(-1)),
        ]);
    }
  };

  it.each([
    ["{x'=-y, y'=x}", (t) => ({ x: Math.cos(t), y: Math.sin(t) })],
    ["{x'=x^2, y'=-2*y}", (t) => ({ x: 1 / (2 - t), y: Math.exp(-2 * t) })],
    ["{x'=1, y'=cos(x)*y}", (t) => ({ x: t, y: Math.exp(Math.sin(t)) / 2 })],
  ])('%s', (text, solution) => {
    const ode = program(text);
    const rates = Object.fromEntries(S.equationsOf(ode).map(({ args }) => [args[0].name, args[1]]));
    const slips = fc.constantFrom('none', 'sign', 'product', 'power', 'chain');
    for (const [a, slip] of fc.sample(fc.tuple(e, slips), { seed: 2, numRuns: 200 })) {
      const d = differentiate(a, rates, slip);
      const accepted = derived('DI', {
        programs: [ode],
        formulas: [S.compare(a, '=', S.ZERO)],
        terms: [d],
      });
      if (slip === 'none') expect(accepted, S.print(a)).toBeDefined();
      if (accepted === undefined) continue;
      const [before, after] = [0.3 - 1e-6, 0.3 + 1e-6].map((t) => value(FLOATS, a, solution(t)));
      const rate = value(FLOATS, d, solution(0.3));
      expect(((after - before) / 2e-6 - rate) / (1 + Math.abs(rate)), S.print(a)).toBeCloseTo(0, 4);
    }
  });
});
