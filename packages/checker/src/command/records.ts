/** Records of a run for other tools: an in-toto Statement, and JUnit XML. */
import { jsonText, printableLines } from '@odecert/certificate';
import { version } from '../../package.json';
import type { Arguments } from './arguments';
import { details, type Result } from './results';

/** The SHA-256 of each file, taken from the very bytes that were checked. */
type Digests = ReadonlyMap<string, string>;

export const receipt = (results: readonly Result[], digests: Digests, given: Arguments): string => {
  const statement = {
    _type: 'https://in-toto.io/Statement/v1',
    subject: [...digests].map(([name, sha256]) => ({ name, digest: { sha256 } })),
    predicateType: 'urn:odecert:check:v1',
    predicate: {
      checker: { name: 'odecert-check', version },
      options: { entries: given.entry ?? null, limits: given.limits, strict: !!given.strict },
      results: results.map((result) => ({ ...result, seconds: undefined })),
    },
  };
  return `${jsonText(statement, 2)}\n`;
};

const xml = (text: string | null): string =>
  printableLines(text ?? '')
    .replace(/[\ufffe\uffff]/g, '\ufffd')
    .replace(/[&<>"\n]/g, (character) => `&#${character.charCodeAt(0)};`);

export const junit = (results: readonly Result[]): string => {
  const taken = new Set<string>();
  const testCase = (result: Result, i: number): string => {
    const { model, entry, verdict, certificate, seconds, warnings } = result;
    let name = xml(entry ?? certificate);
    while (taken.has(name)) name += ` (${i + 1})`;
    taken.add(name);
    const failure = `<failure message="${verdict}">${xml(details(result))}</failure>`;
    const doubts = warnings.length ? `<system-err>${xml(warnings.join('\n'))}</system-err>` : '';
    const names = `classname="${xml(model ?? certificate)}" name="${name}" time="${seconds}"`;
    return `  <testcase ${names}>${verdict === 'proved' ? '' : failure}${doubts}</testcase>\n`;
  };
  const failures = results.filter(({ verdict }) => verdict !== 'proved').length;
  return `<?xml version="1.0" encoding="UTF-8"?>
<testsuite name="odecert-check" tests="${results.length}" failures="${failures}">
${results.map(testCase).join('')}</testsuite>
`;
};
