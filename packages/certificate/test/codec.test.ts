import * as E from 'fp-ts/lib/Either.js';
import { describe, expect, it } from 'vitest';
import { certificateType } from '../../../scripts/schema';
import * as S from '../src';
import { KINDS } from '../src/codec/nodes';
import { asJson, asProtobuf } from './writer';

const [x, y, t, h] = ['x', 'y', 't', 'h'].map(S.variable);
const chain = S.chain(t, S.ZERO, [S.member(h, S.ONE, h)]);
const positive = S.compare(S.implicit('h', chain, x), '>', S.numeral(-1, 3n));
const system = S.ode([S.equation(y, S.power(x, 2)), S.equation(x, S.builtin('abs', y))], S.TRUE);
const claim = S.implies(positive, S.box(system, positive));
const half = { numerator: 1n, denominator: 2n };
const bare = { premises: [], variables: [], terms: [], formulas: [], programs: [], opaque: [] };

const certificate: S.Certificate = {
  version: 1,
  entry: '\ufeffTrägheit: "a", {b}',
  verdict: 'disproved',
  claim,
  labels: [
    { rule: 'dbx', notes: [{ name: 'cofactor', text: '-x/2' }] },
    { rule: '', parent: 0, notes: [] },
  ],
  steps: [
    { ...bare, rule: 'V', formulas: [positive], programs: [system], conclusion: claim, label: 0 },
    {
      ...bare,
      rule: 'REAL',
      premises: [0],
      variables: [x],
      terms: [y],
      opaque: [x],
      conclusion: claim,
      witness: {
        ideal: [{ hypothesis: 0, cofactor: [] }],
        cone: [
          { factors: [0], squares: [{ weight: half, base: [{ coefficient: half, term: x }] }] },
        ],
        strict: [0, 1],
      },
    },
  ],
};

const proto = asProtobuf(certificate);
const text = asJson(certificate);
const decode = (bytes, limits = {}) =>
  E.toUnion(S.decodeCertificate(Buffer.from(bytes), { ...S.DEFAULT_LIMITS, ...limits }));

/** The certificate after an edit, which may append nodes and gets their positions. */
const edited = (edit) => {
  const data = JSON.parse(text);
  const add = (kind, name, ...args) => data.nodes.push({ kind, name, args }) - 1;
  edit({ data, add, v: add('VARIABLE', 'v'), w: add('VARIABLE', 'w'), yes: add('TRUE', '') });
  return JSON.stringify(data);
};

describe('both encodings', () => {
  it('round-trip', () => {
    expect(decode(proto)).toEqual(certificate);
    expect(decode(text)).toEqual(certificate);
  });

  it('agree with a stock protobuf library', () => {
    const type = certificateType();
    expect(type.toObject(type.decode(proto), { enums: String })).toEqual(JSON.parse(text));
    expect(decode(type.encode(type.fromObject(JSON.parse(text))).finish())).toEqual(certificate);
  });

  it('name every rule and every kind of node', () => {
    const names = (path) => Object.keys(certificateType().root.lookupEnum(path).values).slice(1);
    expect(names('Step.Rule')).toEqual(S.RULES);
    expect(names('Node.Kind')).toEqual(KINDS.map((kind) => kind.toUpperCase()));
  });

  it.each(['bytes', 'values', 'nesting', 'exponent', 'work'])('apply the limit on %s', (name) => {
    for (const bytes of [proto, text])
      expect(decode(bytes, { [name]: 1 })).toContain(`--max-${name}`);
  });
});

describe('JSON', () => {
  const sorted = (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value;

  it.each([
    ['sorted and indented', JSON.stringify(JSON.parse(text), sorted, '\t')],
    ['a BOM and CRLF', `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ])('is read when saved with %s', (_, bytes) => expect(decode(bytes)).toEqual(certificate));

  it.each([
    ['', 'neither'],
    ['null', 'no version'],
    ['{"version":3,"new":1}', 'unknown format version 3'],
    [text.replace('{', '{"claim":0,'), 'same key twice'],
    [text.replace('{', '{"__proto__":{},'), 'unknown field /__proto__'],
    [text.replace('"rule":"V"', '"rule":"V","oracle":1'), 'unknown field /steps/0/oracle'],
    [text.replace('"rule":"V"', '"rule":"ASSUME"'), '/steps/0/rule'],
    [text.replace('"premises":[0]', '"premises":[-1]'), '/steps/1/premises/0'],
    [text.replace('"premises":[0]', '"premises":[0.5]'), '/steps/1/premises/0'],
  ])('refuses case %#', (bytes, reason) => expect(decode(bytes)).toContain(reason));
});

describe('protobuf', () => {
  it.each([
    [[8, 3, 120, 1], 'unknown format version 3'],
    [[...proto, 120, 1], 'unknown field 15 in Certificate'],
    [[...proto, 50, 2, 8, 99], 'unknown rule 99'],
    [[...proto, 50, 0], '/steps/2/rule'],
    [[...proto, 32, 0], 'given twice'],
    [[...proto, 48, 0], 'wrong wire type'],
    [[8, 1, 32, 128, 128, 128, 128, 16], 'more than 32 bits'],
    [[8, 1, 18, 1, 255], 'unreadable'],
    [[...proto.slice(0, -1)], 'cut short'],
  ])('refuses case %#', (bytes, reason) => expect(decode(bytes)).toContain(reason));

  it('refuses every truncation', () => {
    for (let n = 0; n < proto.length; n++) expect(decode(proto.slice(0, n))).toBeTypeOf('string');
  });
});

describe('a malformed certificate', () => {
  it.each([
    [({ add, yes }) => add('NOT', '', yes + 1), 'no earlier node'],
    [({ add, v }) => add('NOT', '', v), 'number or sorts'],
    [({ add, yes }) => add('NOT', '', yes, yes), 'number or sorts'],
    [({ add, yes }) => add('AND', '', yes), 'number or sorts'],
    [({ add, yes }) => add('ODE', '', yes), 'number or sorts'],
    [({ add, yes }) => add('FORALL', '', add('SYMBOL', 'c'), yes), 'number or sorts'],
    [({ add }) => add('TRUE', 'x'), 'takes no name'],
    [({ add }) => add('VARIABLE', 'x\n'), 'identifier'],
    [({ add }) => add('NUMBER', '1/0'), 'positive denominator'],
    [({ add }) => add('NUMBER', '-0'), 'positive denominator'],
    [({ add }) => add('NUMBER', '2/4'), 'lowest terms'],
    [({ add }) => add('NUMBER', '2/1'), 'lowest terms'],
    [({ add }) => add('NUMBER', '9'.repeat(20_001)), '--max-digits'],
    [({ add, v }) => add('POWER', '', v, add('NUMBER', '-1')), 'natural number'],
    [({ add, v }) => add('POWER', '', v, add('NUMBER', '1/2')), 'natural number'],
    [({ add, v }) => add('BUILTIN', 'min', v), 'no built-in'],
    [({ add }) => add('BUILTIN', 'constructor'), 'no built-in'],
    [({ add, v }) => add('COMPARE', '==', v, v), 'not a relation'],
    [
      ({ add, v, w, yes }) =>
        add('ODE', '', yes, add('EQUATION', '', v, v), add('EQUATION', '', v, w)),
      'distinct',
    ],
    [
      ({ add, v, w, yes }) =>
        add('ODE', '', yes, add('EQUATION', '', w, v), add('EQUATION', '', v, w)),
      'in order',
    ],
    [
      ({ add, data, v }) =>
        add(
          'IMPLICIT',
          'g',
          data.nodes.findIndex((n) => n.kind === 'CHAIN'),
          v,
        ),
      'does not define',
    ],
    [
      ({ add, v, w }) => {
        const one = add('NUMBER', '1');
        add('CHAIN', '', v, one, add('MEMBER', '', w, one, add('PRODUCT', '', w, w)));
      },
      'defined everywhere',
    ],
    [({ data, v }) => (data.claim = v), '/claim: there is no formula'],
    [({ data }) => (data.steps[0].conclusion = 9_999), 'there is no formula'],
    [({ data, add }) => (data.steps[0].variables = [add('SYMBOL', 'c')]), 'there is no variable'],
    [({ data, yes }) => (data.steps[0].terms = [yes]), 'there is no term'],
    [({ data, yes }) => (data.steps[0].programs = [yes]), 'there is no program'],
    [({ data }) => (data.steps[0].label = 2), 'label'],
    [({ data }) => (data.labels[1].parent = 1), 'label'],
    [({ data }) => (data.steps[1].witness.cone[0].squares[0].weight = '1/-2'), 'denominator'],
    [({ data, v }) => (data.steps[1].witness.ideal[0].cofactor.terms = [v]), 'differ in length'],
  ])('is refused in case %#', (edit, reason) => expect(decode(edited(edit))).toContain(reason));
});
