import { describe, expect, it } from 'vitest';
import * as S from '../src';
import { DEFAULT_LIMITS, decodeText, limitMessage, numeral, print, readModel } from '../src';

const [a, b, c, x, y] = [...'abcxy'].map(S.variable);
const [p, q, r] = [a, b, c].map((v) => S.compare(v, '>', S.ZERO));
const inv = (t) => S.builtin('inv', t);

const model = (problem, definitions = '') =>
  `Definitions ${definitions} End.\nProgramVariables Real a, b, c, v, x, y; End.\nProblem\n${problem}\nEnd.`;
const read = (problem, definitions, limits) => {
  const entries = readModel(model(problem, definitions), 'm', limits);
  expect(entries).toHaveLength(1);
  return entries[0];
};
const claim = (problem, definitions) => {
  const entry = read(problem, definitions);
  expect(entry.problem?.message).toBeUndefined();
  return entry.claim;
};
const titled = (name, problem = 'true') =>
  `ArchiveEntry "${name}"\nProblem ${problem} End.\nEnd.\n`;
const outline = (text) => readModel(text, 'm').map(({ name, status }) => `${name} ${status}`);

describe('trees', () => {
  it.each([
    ['a-b+c', S.sum([a, S.negate(b), c])],
    ['(a+b)+c', S.sum([S.sum([a, b]), c])],
    ['a*b/c', S.product([a, b, inv(c)])],
    ['-a*b', S.negate(S.product([a, b]))],
    ['-a+b', S.sum([S.negate(a), b])],
    ['a/-b*c', S.product([a, inv(S.negate(b)), c])],
    ['-2^2', S.negate(S.power(numeral(2), 2))],
    ['a^3^2', S.power(a, 9)],
    ['a^-3^2', inv(S.power(a, 9))],
    ['a^-1*b', S.product([inv(S.power(a, 1)), b])],
    ['a^(6/2-1)', S.power(a, 2)],
    ['a^(4/-2)', inv(S.power(a, 2))],
    ['a^(1/2)', S.builtin('sqrt', a)],
    ['a^0.5', S.builtin('sqrt', a)],
    ['a^1.5', S.power(S.builtin('sqrt', a), 3)],
    ['a^-0.5', inv(S.builtin('sqrt', a))],
    ['a^1.4', S.builtin('pow', a, numeral(7, 5n))],
    ['a^(-2/6)', inv(S.builtin('pow', a, numeral(1, 3n)))],
    ['ln(a)', S.builtin('ln', a)],
    ['ln', S.variable('ln')],
    ['a^0', S.power(a, 0)],
    ['0.10', numeral(1, 10n)],
    ['007', numeral(7)],
    ['min(a, b)', S.builtin('min', a, b)],
    ['tan(a)', S.product([S.builtin('sin', a), inv(S.builtin('cos', a))])],
    ['e', S.variable('e')],
    ['pi', S.variable('pi')],
  ])('term %s', (text, tree) => expect(claim(`${text}=0`).args[0]).toBe(tree));

  it.each([
    ['a>0 & b>0 & c>0', S.and([p, q, r])],
    ['(a>0 & b>0) & c>0', S.and([S.and([p, q]), r])],
    ['a>0 | b>0 & c>0', S.or([p, S.and([q, r])])],
    ['!a>0 & b>0', S.and([S.not(p), q])],
    ['a>0 -> b>0 -> c>0', S.implies(p, S.implies(q, r))],
    ['a>0 <- b>0 <- c>0', S.implies(r, S.implies(q, p))],
    ['a>0 -> b>0 <-> c>0', S.iff(S.implies(p, q), r)],
    ['x<-1', S.compare(x, '<', S.negate(S.ONE))],
    ['a>0 & x+y<-1', S.and([p, S.compare(S.sum([x, y]), '<', S.negate(S.ONE))])],
    ['\\forall x a>0 | b>0', S.or([S.forall(x, p), q])],
    ['\\exists x (a)>0', S.exists(x, p)],
    ['[x:=*;]a>0 | b>0', S.or([S.box(S.havoc(x), p), q])],
    ['<?a>0;>b>0', S.diamond(S.test(p), q)],
  ])('formula %s', (text, tree) => expect(claim(text)).toBe(tree));

  const [u, v, w] = [a, b, c].map(S.havoc);
  const taken = S.sequence(S.test(p), u);
  it.each([
    ['a:=*; b:=*; c:=*;', S.sequence(u, S.sequence(v, w))],
    ['{a:=*; b:=*;}; c:=*;', S.sequence(S.sequence(u, v), w)],
    ['a:=*; ++ b:=*; ++ c:=*;', S.choice(u, S.choice(v, w))],
    ['a:=*; {b:=*;}* ++ c:=*;', S.choice(S.sequence(u, S.loop(v)), w)],
    ['if (a>0) {a:=*;}', S.choice(taken, S.test(S.not(p)))],
    ['if (a>0) {a:=*;} else {b:=*;}', S.choice(taken, S.sequence(S.test(S.not(p)), v))],
    ["{y'=x, x'=y}", S.ode([S.equation(x, y), S.equation(y, x)], S.TRUE)],
    ["{x'=y & a>0 | b>0}*", S.loop(S.ode([S.equation(x, y)], S.or([p, q])))],
  ])('program %s', (text, tree) => expect(claim(`[${text}]true`).args[0]).toBe(tree));
});

describe('definitions', () => {
  it.each([
    ['k=k()', 'Real k;', 'k()=k()'],
    ['k=j', 'Real k = j+1, j = 2;', '2+1=2'],
    ['f(y, x)>0', 'Real f(Real x, Real y) = x-y;', 'y-x>0'],
    ['f(f(x))>0', 'Real f(Real a) = a*a;', '(x*x)*(x*x)>0'],
    ['f(y)>0', 'Real f(Real x) = x+g; Real g = x;', 'y+x>0'],
    ['f(2)>0', 'Real f(Real n) = x^n;', 'x^2>0'],
    ['big(x)', 'Bool big(Real a) <-> \\exists y y<a;', '\\exists y y<x'],
    ['\\forall x [go;]ok()', 'HP go ::= {x:=1;}; Bool ok() <-> x>0;', '\\forall x [x:=1;]x>0'],
    ['p(x) & f(x)>0', 'Bool p(Real); Real f(Real);', 'p(x) & f(x)>0'],
    ['e<pi', 'import kyx.math.{e,pi};', 'exp(1)<pi'],
    ['e^x>e^2', 'import kyx.math.e;', 'exp(x)>exp(1)^2'],
    ['ln(x)>0', 'Real ln(Real a) = a;', 'x>0'],
    ['e>0', 'import kyx.math.*;', 'exp(1)>0'],
    ['e>0', 'import kyx.math.*; Real e;', 'e()>0'],
    ['constructor>__proto__', 'Real constructor; Real __proto__ = 1;', 'constructor()>1'],
    ['toString>hasOwnProperty', '', 'toString>hasOwnProperty'],
    ['true', 'Real unused = x^x;', 'true'],
  ])('%s with %s', (problem, definitions, expanded) =>
    expect(print(claim(problem, definitions))).toBe(expanded),
  );

  it('lets a declaration win over a built-in', () => {
    expect(claim('exp(x)>0', 'Real exp(Real a);').args[0]).toBe(S.symbol('exp', [x]));
    expect(claim('exp(x)>0').args[0]).toBe(S.builtin('exp', x));
  });

  it.each([
    ["{{s:=0; k:=-1/2; t:=2;}; {s'=k, k'=-s, t'=1}}", 2],
    ["{s:=0; k:=-0.5; {k'=-s, s'=k}}", 0],
  ])('reads the chain %s', (body, start) => {
    const [s, k, t] = [...'skt'].map(S.variable);
    const members = [S.member(s, S.ZERO, k), S.member(k, numeral(-1, 2n), S.negate(s))];
    expect(claim('k(x)>0', `implicit Real s(Real t), k(Real t) = ${body};`).args[0]).toBe(
      S.implicit('k', S.chain(t, numeral(start), members), x),
    );
  });

  it('warns once of a name that is neither declared nor quantified', () => {
    const { warnings } = read('z>z & \\forall w w>x');
    expect(warnings).toMatchObject([
      { message: expect.stringMatching(/z is not declared/), line: 4, column: 1 },
    ]);
  });
});

const implicit = (body) => `implicit Real h(Real t) = {${body}};`;

describe('what is refused', () => {
  it.each([
    ['x^y>0', '', /exponent that is not a rational/],
    ['x^(1/0)>0', '', /exponent that is not a rational/],
    ['x^abs(2)>0', '', /exponent that is not a rational/],
    ["x'>0", '', /differential symbol/],
    ["(x+y)'>0", '', /differential symbol/],
    ["[x':=1;]true", '', /differential symbol/],
    ['[{x:=1;}^@]true', '', /game/],
    ['[{x:=1;} -- {x:=2;}]true', '', /game/],
    ['[go;]true', 'HP go;', /program constant go/],
    ['log(x)>0', 'import kyx.math.log;', /kyx.math.log/],
    ['true', 'import other.sin;', /outside kyx.math/],
    ['p(y)', 'Bool p(Real a) <-> \\forall y y>=a;', /capture/],
    ['p(y+1)', 'Bool p(Real a) <-> [y:=0;]y>=a;', /capture/],
    ['p(y)', "Bool p(Real a) <-> [go;]y>=a; HP go ::= {y'=1};", /capture/],
    ['p(y)', 'Bool p(Real a) <-> q(a); Bool q(Real b) <-> \\exists y y>b;', /capture/],
    ['p(1)', 'Bool p(Real x) <-> [x:=0;]x>0;', /binds its parameter/],
    ['h(x)>0', implicit("h:=0; {h'=1+h^2}"), /affine/],
    ['h(x)>0', implicit("h:=0; {h'=1/t}"), /affine/],
    ['h(x)>0', implicit("h:=0; {h'=y}"), /depends on the variable y/],
    ['h(x)>0', `Real g = t; ${implicit("h:=0; {h'=g}")}`, /depends on the variable t/],
    ['h(x)>0', `Real k; ${implicit("h:=0; {h'=k}")}`, /affine/],
    ['h(x)>0', implicit("h:=0; {h'=1, t'=2}"), /t'=1/],
    ['h(x)>0', implicit("h:=0; t:=1; {h'=1}"), /t'=1/],
    ['h(x)>0', implicit("h:=0; {h'=1 & t>0}"), /without a domain/],
    ['h(x)>0', implicit("h:=0; h:=1; {h'=1}"), /one assignment/],
    ['h(x)>0', implicit("h:=*; {h'=1}"), /one assignment/],
    ['h(x)>0', implicit("h:=t; {h'=1}"), /initial value that is not/],
    ['h(x)>0', implicit("{h'=1}"), /without an initial value/],
    ['h(x)>0', implicit("h:=0; {t'=1}"), /without a derivative/],
    ['h(x, y)>0', "implicit Real h(Real s, Real t) = {h:=0; {h'=1}};", /one argument/],
  ])('%s with "%s" is unsupported', (problem, definitions, message) =>
    expect(read(problem, definitions)).toMatchObject({
      status: 'unsupported',
      problem: { message: expect.stringMatching(message) },
    }),
  );

  it.each([
    ['', '', /expected a term or a formula/],
    ['x', '', /expected a formula/],
    ['0<x<1', '', /expected a term/],
    ['x>0 y>0', '', /expected an operator/],
    ['(x>0', '', /expected '\)'/],
    ['x←1', '', /expected a formula/],
    ['x²>0', '', /expected an operator/],
    ['a>0 -> b>0 <- c>0', '', /brackets/],
    ['[x:=1]true', '', /expected ';'/],
    ["[{x'=1, x'=2}]true", '', /two equations/],
    ['[k:=1;]true', 'Real k;', /k is not a variable/],
    ["[{k'=1}]true", 'Real k;', /k is not a variable/],
    ['\\forall k k>0', 'Real k;', /k is not a variable/],
    ['\\forall pi pi>0', 'import kyx.math.pi;', /pi is not a variable/],
    ['g(x)>0', '', /g is not declared/],
    ['inv(x)>0', '', /inv is not declared/],
    ['old(x)>0', '', /old is not declared/],
    ['x(1)>0', '', /x is not declared as a function/],
    ['sin(x, y)>0', '', /takes 1 argument/],
    ['go', 'HP go ::= {x:=1;};', /must stand in/],
    ['k>0', 'Real k = j; Real j = k;', /recursive/],
    ['[go;]true', 'HP go ::= {x:=1; go;};', /recursive/],
    ['true', 'Real k; Real k;', /already declared/],
    ['true', 'Real x;', /already declared/],
    ['true', 'Real f(Real a, Real a) = a;', /two parameters/],
    ['true', 'Real k = 1 Real j = 2;', /expected ';'/],
    ['true', 'Real unused = 1+;', /expected a term/],
    ['true /* ', '', /never closed/],
  ])('%s with "%s" is an error', (problem, definitions, message) =>
    expect(read(problem, definitions)).toMatchObject({
      status: 'error',
      problem: { message: expect.stringMatching(message) },
    }),
  );

  it('shows the place', () =>
    expect(read('/* a\ncomment */ x>0 &\n\ty>>0').problem).toEqual({
      message: "expected a term or a formula, found '>'",
      line: 6,
      column: 4,
      excerpt: ' y>>0\n   ^',
    }));
});

describe('archives', () => {
  it('reads every opener, note and block', () => {
    const text = `SharedDefinitions Real k = 1; End.
      Theorem "one". Description "End. \\" ArchiveEntry". Functions Real j; End.
        Problem k>j End. Tactic "t" cut("End."); <(QE, #) End. End.
      Lemma "two" Problem k>0 End. End. /* Lemma "no" */ Exercise "three" Problem true End. End.`;
    expect(readModel(text, 'm').map((e) => [e.name, e.line, print(e.claim)])).toEqual([
      ['one', 2, '1>j()'],
      ['two', 4, '1>0'],
      ['three', 4, 'true'],
    ]);
  });

  const [A, B] = [titled('A'), titled('B')];
  it.each([
    ['an empty file', '', ['m error']],
    ['only a comment', '/* */', ['m error']],
    ['only shared definitions', 'SharedDefinitions End.', ['m error']],
    ['a malformed entry', titled('A', 'x>') + B, ['A error', 'B claim']],
    ['a missing End.', `ArchiveEntry "A" Problem true End. ${B}`, ['A error', 'B claim']],
    ['no problem', `ArchiveEntry "A" End. ${B}`, ['A error', 'B claim']],
    ['two problems', titled('A', 'true End. Problem false'), ['A error']],
    ['text before', `title ${A}`, ['m error', 'A claim']],
    ['text between', `${A}oops\n${B}`, ['A claim', 'm:4 error', 'B claim']],
    ['blocks after', `${A}Problem true End.`, ['A claim', 'm:4 error']],
    ['an open comment', `${A}/* ${B}`, ['A claim', 'm:4 error']],
    ['one name twice', A + A + B, ['A claim', 'A error', 'B claim']],
    ['broken shared definitions', `SharedDefinitions Real; End. ${A}`, ['m error', 'A error']],
    [
      'late shared definitions',
      `${A}SharedDefinitions End. ${B}`,
      ['A claim', 'm:4 error', 'B error'],
    ],
    [
      'names from Object',
      titled('__proto__') + titled('constructor'),
      ['__proto__ claim', 'constructor claim'],
    ],
  ])('with %s', (_, text, expected) => expect(outline(text)).toEqual(expected));
});

describe('files as people save them', () => {
  const clean = model("/* é */ x<=1 & y!=0 ->\n[{x'=-x*y}]\\forall a (!a>=0 | true)");
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  it.each([
    ['UTF-8', Buffer.from(clean)],
    ['UTF-8 with a BOM', Buffer.from(`\ufeff${clean}`)],
    ['UTF-16 LE', utf16(`\ufeff${clean}`)],
    ['UTF-16 BE', utf16(`\ufeff${clean}`).swap16()],
    ['UTF-16 LE without a BOM', utf16(clean)],
    ['UTF-16 BE without a BOM', utf16(clean).swap16()],
    ['Latin-1', Buffer.from(clean, 'latin1')],
    ['Latin-1 after a BOM', Buffer.concat([Buffer.from('\ufeff'), Buffer.from(clean, 'latin1')])],
    ['CRLF', Buffer.from(clean.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(clean.replaceAll('\n', '\r'))],
    ['non-breaking spaces', Buffer.from(clean.replaceAll(' ', '\u00a0'))],
    ['pasted symbols', Buffer.from(model('x≤1 ∧ y≠0 → [{x′=−x·y}]∀a (¬a≥0 ∨ true)'))],
  ])('%s', (_, bytes) =>
    expect(readModel(decodeText(bytes), 'm')[0].claim).toBe(readModel(clean, 'm')[0].claim),
  );
});

describe('limits', () => {
  const doubling = (step) =>
    'Real f0(Real a) = a+a;' +
    Array.from({ length: 40 }, (_, i) => `Real f${i + 1}(Real a) = ${step(`f${i}`)};`).join('');
  const small = { ...DEFAULT_LIMITS, expansion: 20_000 };

  it.each([
    ['a tower of powers', '9^9^9^9>0', '', 'exponent'],
    ['a huge exponent', 'x^((9^1000)^1000)>0', '', 'digits'],
    ['a long number', `${'9'.repeat(20_001)}>0`, '', 'digits'],
    ['20,000 brackets', `${'('.repeat(20_000)}x${')'.repeat(20_000)}>0`, '', 'nesting'],
    ['many braces', `[${'{'.repeat(5000)}x:=1;${'}'.repeat(5000)}]true`, '', 'nesting'],
    ['many negations', `${'!'.repeat(5000)}true`, '', 'nesting'],
    ['many implications', `${'true->'.repeat(5000)}true`, '', 'nesting'],
    ['a long sequence', `[${'x:=1;'.repeat(3000)}]true`, '', 'nesting'],
    ['definitions that double', 'f40(x)>0', doubling((f) => `${f}(a)+${f}(a+1)`), 'expansion'],
    [
      'arguments that double',
      `${'f(('.repeat(40)}x${'))'.repeat(40)}>0`,
      'Real f(Real a) = a+a;',
      'expansion',
    ],
  ])('refuses %s', (_, problem, definitions, limit) =>
    expect(read(problem, definitions, small)).toMatchObject({
      status: 'error',
      problem: { message: limitMessage(limit, small) },
    }),
  );

  it('refuses a large file', () => {
    const limits = { ...DEFAULT_LIMITS, bytes: 10 };
    expect(read('true', '', limits).problem.message).toBe(limitMessage('bytes', limits));
  });

  it('refuses a file with too many tokens as a whole, before it reads them all', () => {
    const text = titled('A') + titled('B', `${'x+'.repeat(50_000)}x>0`) + titled('C');
    expect(readModel(text, 'm', small)).toMatchObject([
      {
        name: 'm',
        status: 'error',
        problem: { line: 5, message: limitMessage('expansion', small) },
      },
    ]);
  });

  it('goes on after an entry that is past a limit', () => {
    const costly = `ArchiveEntry "A" ${model(
      'f40(x)>0',
      doubling((f) => `${f}(a)+${f}(a)`),
    )} End.`;
    expect(readModel(costly + titled('B'), 'm', small).map((e) => e.status)).toEqual([
      'error',
      'claim',
    ]);
  });

  it('reads long sums, and nesting up to the limit', () => {
    expect(claim(`${'x+'.repeat(50_000)}x>0`).args[0].args).toHaveLength(50_001);
    expect(claim(`${'sin('.repeat(490)}x${')'.repeat(490)}>0`).depth).toBe(492);
    expect(claim(`[${'x:=1;'.repeat(490)}]true`).depth).toBe(492);
  });

  it('does not throw when a raised limit lets the stack overflow', () => {
    const limits = { ...DEFAULT_LIMITS, nesting: Infinity };
    expect(read(`${'!'.repeat(100_000)}true`, '', limits).problem.message).toMatch(/too large/);
  });
});
