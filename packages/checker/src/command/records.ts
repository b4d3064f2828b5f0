/** Records of a run for other tools: an in-toto Statement, and JUnit XML. */
import { printable } from '@odecert/certificate';
import { version } from '../../package.json';
import type { Result } from './results';

/** `digests` has the SHA-256 of each file, taken from the very bytes that were checked. */
export const receipt = (
  results: readonly object[],
  digests: ReadonlyMap<string, string>,
): string => {
  const statement = {
    _type: 'https://in-toto.io/Statement/v1',
    subject: [...digests].map(([name, sha256]) => ({ name, digest: { sha256 } })),
    predicateType: 'urn:odecert:check:v1',
    predicate: {
      checker: { name: 'odecert-check', version },
      results: results.map((result) => ({ ...result, seconds: undefined })),
    },
  };
  return `${JSON.stringify(statement, null, 2)}\n`;
};

const xml = (text: string | null): string =>
  (text ?? '')
    .replace(/[^\n]+/g, printable)
    .replace(/[\ufffe\uffff]/g, '\ufffd')
    .replace(/[&<>"\n]/g, (character) => `&#${character.charCodeAt(0)};`);

export const junit = (results: readonly Result[]): string => {
  const testCase = ({ model, entry, verdict, certificate, seconds, reason }: Result): string => {
    const names = `classname="${xml(model ?? certificate)}" name="${xml(entry ?? certificate)}"`;
    const failure =
      verdict === 'proved' ? '' : `<failure message="${verdict}">${xml(reason)}</failure>`;
    return `  <testcase ${names} time="${seconds}">${failure}</testcase>\n`;
  };
  const failures = results.filter(({ verdict }) => verdict !== 'proved').length;
  return `<?xml version="1.0" encoding="UTF-8"?>
<testsuite name="odecert-check" tests="${results.length}" failures="${failures}">
${results.map(testCase).join('')}</testsuite>
`;
};
