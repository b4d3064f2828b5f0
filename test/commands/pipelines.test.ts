import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { DECAY, entry, FALSE, which, workspace } from './workspace';

const [POSITIVE, SQUARE] = [entry('Claim', 'x>1 -> x>0'), entry('Claim', 'x^2>=0')];
const RECORDS = ['--junit', 'new/j.xml', '--receipt', 'newer/still/r.json'];

describe('odecert-check', () => {
  it('takes a folder to mean its models, and so sees an edit', () => {
    const w = workspace({ 'models/a.kyx': POSITIVE, 'models/deeper/b.kyx': SQUARE });
    w.prove('models');
    expect(w.check('models')).toMatchObject({ status: 0, verdicts: ['proved', 'proved'] });
    w.write('models/a.kyx', POSITIVE.replace('x>0', 'x>2'));
    expect(w.check('models')).toMatchObject({ status: 1, verdicts: ['rejected', 'proved'] });
  });

  it('sees an edit to a model that lies beside its certificates', () => {
    const w = workspace({ 'all/a.kyx': POSITIVE });
    w.prove('all', '--out', 'all');
    expect(w.check('all').results).toMatchObject([{ model: 'all/a.kyx', verdict: 'proved' }]);
    w.write('all/a.kyx', POSITIVE.replace('x>0', 'x>2'));
    expect(w.check('all')).toMatchObject({ status: 1, verdicts: ['rejected'] });
  });

  it('records the claims, the entries selected and the limits, in new folders', () => {
    const w = workspace({ 'm.kyx': POSITIVE + DECAY });
    w.prove('m.kyx', '--entry', 'Claim');
    const { status } = w.checker('m.kyx', '--entry', 'Claim', '--max-work', '50000', ...RECORDS);
    expect(status).toBe(0);
    expect(JSON.parse(w.read(RECORDS[3])).predicate).toMatchObject({
      options: { entries: ['Claim'], limits: { work: 50_000, nesting: 500 }, strict: false },
      results: [{ claim: 'x>1 -> x>0', verdict: 'proved' }],
    });
  });

  it.each([[['absent.kyx']], [['m.kyx', '--entry', 'Other']], [['m.kyx', '--frobnicate']]])(
    'leaves no older record after failing on %j',
    (args) => {
      const w = workspace({ 'm.kyx': POSITIVE, [RECORDS[1]]: 'old', [RECORDS[3]]: 'old' });
      expect(w.checker(...args, ...RECORDS).status).toBe(2);
      expect([w.list('new'), w.list('newer/still')]).toEqual([[], []]);
    },
  );

  it('gives JUnit cases distinct names, and each failure a body', () => {
    const w = workspace({ 'a.kyx': POSITIVE + FALSE, 'b.kyx': SQUARE + FALSE + FALSE });
    w.prove('a.kyx');
    w.checker('a.kyx', 'b.kyx', ...RECORDS);
    const xml = `${w.read(RECORDS[1])}`;
    const names = [...xml.matchAll(/<testcase .*? name="(.*?)"/g)].map(([, name]) => name);
    expect(new Set(names).size).toBe(5);
    expect(
      [...xml.matchAll(/<failure message="(\w+)">(.*?)</g)].map(([, ...parts]) => parts),
    ).toEqual([
      ['disproved', expect.stringMatching(/counterexample: x=0.*for duration.*fails: x&#60;=1/)],
      ['missing', 'no certificate found'],
      ['missing', 'no certificate found'],
      ['error', expect.stringContaining('has the same name')],
    ]);
  });
});

describe('odecert', () => {
  it('creates the folder of each output', () => {
    const w = workspace({ 'm.kyx': POSITIVE });
    const [{ certificate }] = w.prove('m.kyx', '--out', 'a/b', '--report', 'c/d/r.html').results;
    w.odecert('report', 'm.kyx', 'a/b', '--out', 'e/f/r.html');
    w.odecert('smt', certificate, '--out', 'g/h/q.smt2');
    w.odecert('convert', certificate, '--out', 'i/j/c.json');
    w.odecert('archive', 'm.kyx', 'a/b', '--out', 'k/l');
    const outputs = ['c/d/r.html', 'e/f/r.html', 'g/h/q.smt2', 'i/j/c.json', 'k/l/SHA256SUMS'];
    expect(outputs.filter((path) => !existsSync(w.at(path)))).toEqual([]);
  });

  it('succeeds on an empty shard', () => {
    const w = workspace({ 'm.kyx': FALSE });
    expect(w.prove('m.kyx', '--shard', '2/3')).toMatchObject({ status: 0, results: [] });
  });

  it('lets two models share a folder and an entry name, in any order of runs', () => {
    const w = workspace({ 'a.kyx': POSITIVE, 'b.kyx': SQUARE });
    w.prove('a.kyx', '--out', 'out');
    for (const models of [['b.kyx'], ['a.kyx'], ['a.kyx', 'b.kyx']]) {
      expect(w.prove(...models, '--out', 'out').status).toBe(0);
      expect(w.check('a.kyx', 'b.kyx', 'out').verdicts).toEqual(['proved', 'proved']);
    }
    w.write('b.kyx', SQUARE.replace('>=', '>'));
    expect(w.check('a.kyx', 'b.kyx', 'out').verdicts).toEqual(['proved', 'rejected']);
  });
});

describe('an archive', () => {
  const archived = () => {
    const w = workspace({ 'm.kyx': POSITIVE.replaceAll('\n', '\r\n') });
    w.prove('m.kyx');
    w.odecert('archive', 'm.kyx', '--out', 'parent/a');
    return w;
  };

  it('leaves nothing in its parent folder, and has no dead link', () => {
    const w = archived();
    expect(w.list('parent')).toEqual(['a']);
    const links = w
      .list('parent/a/docs')
      .flatMap((name) => [...`${w.read(`parent/a/docs/${name}`)}`.matchAll(/\]\(([\w./-]+)[#)]/g)])
      .map(([, target]) => target);
    expect(links).toContain('language.md');
    expect(links.filter((target) => !existsSync(w.at(`parent/a/docs/${target}`)))).toEqual([]);
  });

  it.skipIf(!which('git'))('keeps its checksums through a git that converts line ends', () => {
    const w = archived();
    const git = (...args) => w.run('git', '-C', 'parent/a', '-c', 'core.autocrlf=true', ...args);
    git('init');
    git('add', '.');
    git('checkout-index', '--all', '--prefix=../copy/');
    const sums = `${w.read('parent/copy/SHA256SUMS')}`.trimEnd().split('\n');
    for (const [digest, name] of sums.map((line) => line.split('  ')))
      expect(
        createHash('sha256')
          .update(w.read(`parent/copy/${name}`))
          .digest('hex'),
      ).toBe(digest);
  });
});
