import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as S from '@odecert/certificate';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { asJson, asProtobuf } from '../../certificate/test/writer';
import { run } from '../src/command/run';

const entry = (name, claim, definitions = '') =>
  `ArchiveEntry "${name}" Definitions ${definitions} End. ProgramVariables Real x; End. Problem ${claim} End. End.\n`;
const [FIRST, SECOND] = [entry('First', 'x>0 -> x>0'), entry('Second one', 'x=1 | !x=1')];
const FALSE = entry('False', 'x>0 & !x>0');

/** A certificate of one propositional step. */
const certificate = (text, verdict = 'proved', encoding = 'proto') => {
  const [{ name, claim }] = S.readModel(text, '');
  const conclusion = verdict === 'proved' ? claim : S.implies(S.TRUE, S.not(claim));
  const lists = { premises: [], variables: [], terms: [], formulas: [], programs: [], opaque: [] };
  const steps = [{ ...lists, rule: 'PROP', conclusion }];
  const whole = { version: 1, entry: name, verdict, claim, labels: [], steps };
  return encoding === 'proto' ? asProtobuf(whole) : Buffer.from(asJson(whole));
};

let folder;
const at = (name) => join(folder, name);
const write = (name, contents) => (fs.writeFileSync(at(name), contents), at(name));

const check = async (...args) => {
  const output = { out: '', err: '' };
  const status = await run(args, { out: (t) => (output.out += t), err: (t) => (output.err += t) });
  return { status, ...output };
};

const verdicts = async (...args) => {
  const { status, out } = await check(...args, '--json');
  return [
    status,
    ...out
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).verdict),
  ];
};

beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'odecert-'));
  fs.mkdirSync(at('m.certs'));
  write('m.kyx', FIRST + SECOND);
  write('m.certs/First.odecert', certificate(FIRST));
  write('m.certs/Second_one.odecert.json', certificate(SECOND, 'proved', 'json'));
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

describe('verdicts', () => {
  it('come as one JSON object for each entry', async () => {
    const { status, out } = await check(at('m.kyx'), '--json', '--entry', 'First');
    expect(status).toBe(0);
    expect(JSON.parse(out)).toEqual({
      model: at('m.kyx'),
      entry: 'First',
      verdict: 'proved',
      certificate: at('m.certs/First.odecert'),
      seconds: expect.any(Number),
      reason: null,
      claim: 'x>0 -> x>0',
      warnings: [],
    });
  });

  it('set the exit status in the order error, unsettled, disproved', async () => {
    write('m.certs/False.odecert', certificate(FALSE, 'disproved'));
    const [missing, malformed] = [entry('Other', 'true'), entry('Bad', 'x>')];
    expect(await verdicts(write('m.kyx', FIRST + FALSE))).toEqual([3, 'proved', 'disproved']);
    expect(await verdicts(write('m.kyx', FALSE + missing))).toEqual([1, 'disproved', 'missing']);
    expect(await verdicts(write('m.kyx', entry('Prime', "x'>0")))).toEqual([1, 'unsupported']);
    expect(await verdicts(write('m.kyx', malformed + missing))).toEqual([2, 'error', 'missing']);
  });

  it('survive edits to comments, line ends, encoding and names', async () => {
    const text = `\ufeff/* ≥ */\n${FIRST.replace('First', 'Renamed')}`.replaceAll('\n', '\r\n');
    expect(await verdicts(write('m.kyx', Buffer.from(text, 'utf16le')))).toEqual([0, 'proved']);
  });

  it('do not survive an edit to the claim, and show both claims', async () => {
    const { status, out } = await check(write('m.kyx', entry('First', 'x>0 -> x>1')));
    expect(status).toBe(1);
    expect(out).toMatch(/^rejected.*\n.*\n +model: +x>0 -> x>1\n +certificate: x>0 -> x>0\n$/);
  });

  it('cannot be forged by a name', async () => {
    const { out } = await check(write('m.kyx', entry('a\nproved \x1b[2K', 'false')));
    expect(out.match(/^\w+/gm)).toEqual(['error']);
    expect(out).not.toContain('\x1b');
  });
});

describe('pairing', () => {
  it("rejects another entry's certificate", async () => {
    const second = at('m.certs/Second_one.odecert.json');
    expect(await verdicts(at('m.kyx'), second, '--entry', 'First')).toEqual([1, 'rejected']);
    write('m.certs/First.odecert', certificate(SECOND));
    expect(await verdicts(at('m.kyx'))).toEqual([1, 'rejected', 'proved']);
  });

  it('rejects a damaged file beside a valid one', async () => {
    write('m.certs/First.odecert.json', '{');
    expect(await verdicts(at('m.kyx'))).toEqual([1, 'rejected', 'proved']);
  });

  it('finds a named file by its contents, and misses the other entries', async () => {
    const file = write('x.odecert', certificate(SECOND));
    expect(await verdicts(at('m.kyx'), file)).toEqual([1, 'missing', 'proved']);
  });

  it('ignores a leftover in a folder, but not one that is named', async () => {
    const leftover = write('m.certs/Old.odecert', certificate(entry('Old', 'true')));
    expect(await verdicts(at('m.kyx'))).toEqual([0, 'proved', 'proved']);
    expect(await verdicts(at('m.kyx'), at('m.certs'), leftover)).toEqual([
      1,
      'proved',
      'proved',
      'rejected',
    ]);
  });
});

describe('without a model', () => {
  it('prints the claim', async () => {
    const { status, out } = await check(at('m.certs/First.odecert'));
    expect([status, out]).toEqual([0, expect.stringContaining('\n    x>0 -> x>0\n')]);
  });

  it('says what the functions in it mean', async () => {
    const definitions = "Real sin(Real x); implicit Real h(Real t) = {{h:=1;}; {h'=h, t'=1}};";
    const text = entry('Odd', 'sin(h(x))>0 -> sin(h(x))>0', definitions);
    const { out } = await check(write('Odd.odecert', certificate(text)));
    expect(out).toContain('sin uninterpreted');
    expect(out).toContain("h'=h");
  });
});

describe('records', () => {
  it('bind the verdicts to the digests of the files', async () => {
    await check(at('m.kyx'), '--receipt', at('receipt.json'));
    const { _type, subject, predicate } = JSON.parse(fs.readFileSync(at('receipt.json'), 'utf8'));
    expect(_type).toBe('https://in-toto.io/Statement/v1');
    expect(subject).toHaveLength(3);
    for (const { name, digest } of subject)
      expect(digest.sha256).toBe(createHash('sha256').update(fs.readFileSync(name)).digest('hex'));
    expect(predicate.results.map(({ verdict }) => verdict)).toEqual(['proved', 'proved']);
    expect(predicate.checker.version).toBe((await check('--version')).out.trim());
  });

  it('keep names as text in JUnit XML', async () => {
    await check(write('m.kyx', FIRST + entry('<b>&\x01', 'true')), '--junit', at('junit.xml'));
    const xml = fs.readFileSync(at('junit.xml'), 'utf8');
    expect(xml).toContain('tests="2" failures="1"');
    expect(xml).toContain('name="&#60;b&#62;&#38;\\u{1}"');
  });

  it('never replace a model', async () => {
    expect((await check('--junit', at('m.kyx'), at('m.certs'))).status).toBe(2);
    expect(fs.readFileSync(at('m.kyx'), 'utf8')).toBe(FIRST + SECOND);
  });
});

it.each([
  [() => [], 'no model or certificate'],
  [() => ['--frobnicate'], '--frobnicate'],
  [() => [at('absent.kyx')], 'absent.kyx: no such file'],
  [() => [at('m.kyx'), at('absent')], 'absent: no such file'],
  [() => [at('m.kyx'), '--entry', 'second'], 'nearest names are\n    Second one'],
  [() => [at('m.kyx'), '--max-bytes', '10'], '--max-bytes'],
  [() => [at('m.kyx'), '--max-work', 'lots'], 'positive whole number'],
  [() => [at('m.kyx'), '--junit', at('m.kyx/junit.xml')], 'cannot write'],
  [() => [at('m.certs'), '--entry', 'First'], 'needs a model'],
])('answers wrong usage %# with status 2', async (args, message) => {
  expect(await check(...args())).toMatchObject({
    status: 2,
    err: expect.stringContaining(message),
  });
});
