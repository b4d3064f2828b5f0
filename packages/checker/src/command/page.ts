/** The checker in a browser: the script of `page.html`. */
import { decodeText, DEFAULT_LIMITS, printable, readModel, stemOf } from '@odecert/certificate';
import { isModelName, printableLines } from '@odecert/certificate';
import * as E from 'fp-ts/lib/Either.js';
import { auditFile, auditModel, type CertificateFile } from '../audit';
import { tellCounterexample } from '../counterexample';

const files = new Map<string, Uint8Array>();
const element = (tag: string): HTMLElement => document.querySelector(tag) as HTMLElement;
const [input, status, table] = ['input', 'output', 'tbody'].map(element);

const checkFiles = async (): Promise<string> => {
  const [model, ...others] = [...files].filter(([name]) => isModelName(name));
  if (others.length > 0) return 'Give one model at a time. Reload the page to start again.';
  const certificates = [...files]
    .filter(([name]) => !isModelName(name))
    .map(([path, bytes]): CertificateFile => ({ path, named: true, read: () => E.right(bytes) }));
  const entries = model && readModel(decodeText(model[1]), model[0].slice(0, -4));
  const checks = entries
    ? auditModel(entries, entries, certificates, DEFAULT_LIMITS)
    : certificates.map((file) => () => auditFile(file, DEFAULT_LIMITS));
  let proved = 0;
  for (const check of checks) {
    const { verdict, entry, certificate, reason, claim, counterexample, warnings } = check();
    const row = table.appendChild(document.createElement('tr'));
    row.className = verdict;
    const notes = [reason ?? claim, counterexample && tellCounterexample(counterexample)];
    const lines = [...notes.filter(Boolean), ...warnings.map((text) => `warning: ${text}`)];
    for (const text of [verdict, entry, certificate, lines.join('\n')])
      row.insertCell().textContent = printableLines(text ?? '');
    proved += Number(verdict === 'proved');
    await new Promise((resolve) => setTimeout(resolve));
  }
  const scope = model ? `in ${model[0]}` : 'for their own claims, with no model to compare with';
  return `${proved} of ${checks.length} proved ${printable(scope)}.`;
};

const take = async (given: readonly File[]): Promise<void> => {
  status.textContent = 'Checking…';
  table.replaceChildren();
  for (const file of given.filter(({ name }) => isModelName(name) || stemOf(name) !== undefined)) {
    if (file.size > DEFAULT_LIMITS.bytes) throw new Error(`${file.name} is too large`);
    files.set(file.name, new Uint8Array(await file.arrayBuffer()));
  }
  status.textContent = await checkFiles();
};

/** One batch at a time, so that the table never mixes two runs. */
let turn = Promise.resolve();
const enqueue = (list: FileList | null | undefined): void => {
  const given = [...(list ?? [])];
  turn = turn.then(() => take(given)).catch((error) => void (status.textContent = `${error}`));
};

input.addEventListener('change', () => enqueue((input as HTMLInputElement).files));
document.addEventListener('dragover', (event) => event.preventDefault());
document.addEventListener('drop', (event) => {
  event.preventDefault();
  enqueue(event.dataTransfer?.files);
});
