/** The report: one HTML page, without scripts or links to anything outside it. */
import { print, type Certificate, type Entry, type Node } from '@odecert/certificate';
import { counterexampleOf, statement, summary, type Finding } from '@odecert/checker';
import { version } from '../../package.json';
import { notesOf, type Claimed } from '../hints';
import { printAsWritten } from './conditionals';
import { markup, type Content } from './markup';
import { counted, counterexampleText, highlight, notation, stepLines } from './narration';
import { inTellingOrder, outline, ruleCounts, titleOf, type Section } from './outline';
import { picturesOf } from './portrait/drawing';
import { withRun } from './run/trace';
import { STYLE } from './style';
import { typeset } from './typesetting';

export interface Digest {
  readonly name: string;
  readonly sha256: string;
}

export interface Item {
  readonly finding: Finding;
  readonly entry?: Entry;
  /** What a search that has just failed on the entry said. */
  readonly unsettled?: { readonly verdict: string; readonly reason: string };
  /** The checker's, and the prover's doubts. */
  readonly warnings: readonly string[];
  readonly file?: Digest;
}

const [CLAIM_LENGTH, FORMULA_LENGTH] = [20_000, 400];
/** Characters of listed steps for one entry. `odecert explain --steps` has no such bound. */
const STEP_BUDGET = 200_000;
const MOST_SECTIONS = 1_000;

const math = (printed: string): Content => markup`<span class="math">${typeset(printed)}</span>`;

/** `A -> [α]P` in three lines. */
const claimLines = (entry: Claimed): string[] => {
  const [p, asWritten] = [entry.claim, printAsWritten(entry)];
  const show = (node: Node): string => asWritten(node, CLAIM_LENGTH);
  const text = show(p);
  if (text.endsWith('…') || p.kind !== 'implies' || p.args[1].kind !== 'box') return [text];
  const [box, program] = [show(p.args[1]), `[${show(p.args[1].args[0])}]`];
  return [text.slice(0, -` -> ${box}`.length), `-> ${program}`, box.slice(program.length)];
};

const claimBlock = (entry: Claimed): Content => {
  const remarks = statement(entry.claim, CLAIM_LENGTH).split('\n').slice(1);
  return [
    notesOf(entry, 'Description').map((text) => markup`<p class="description">${text}</p>`),
    markup`<div class="claim">${claimLines(entry).map((line) => markup`<p>${math(line)}</p>`)}</div>`,
    remarks.map((line) => markup`<p><code>${line}</code></p>`),
  ];
};

const counterexampleBlock = (certificate: Certificate): Content => {
  const where = counterexampleText(certificate, (p) => print(p, CLAIM_LENGTH));
  if (where === undefined) return undefined;
  const moves = counterexampleOf(withRun(certificate)).trace.map(
    ({ name, text }) => markup`<li><span class="label">${name}: <code>${text}</code></span></li>`,
  );
  return markup`<h3>Counterexample</h3><p>${where}</p><ol class="trace">${moves}</ol>`;
};

const proofBlock = (certificate: Certificate): Content => {
  const { steps } = certificate;
  const { show, legend } = notation(certificate, FORMULA_LENGTH);
  let [budget, sections] = [STEP_BUDGET, MOST_SECTIONS];

  const listing = (positions: readonly number[]): Content => {
    const lines = positions.flatMap((i) => {
      const own = budget > 0 ? stepLines(steps[i], i, show) : [];
      budget -= own.join().length;
      return own;
    });
    const more = budget <= 0 && '\n… odecert explain --steps lists the rest';
    return markup`<details class="steps"><summary class="aside">list ${counted(positions.length, 'step')}</summary><pre>${lines.join('\n')}${more}</pre></details>`;
  };

  const body = (whole: Section, depth: number): Content => {
    const { label, parts, last } = whole;
    const own = parts.filter((part) => typeof part === 'number');
    const told = (part: Section | number): Content => {
      if (typeof part !== 'number') return sections-- > 0 && section(part, depth + 1);
      const text = budget > 0 ? highlight(steps[part], show) : undefined;
      budget -= text?.length ?? 0;
      return text !== undefined && markup`<p class="checked"><code>${text}</code></p>`;
    };
    return [
      label?.notes.map(
        ({ name, text }) => markup`<p><span class="label">${name}: <code>${text}</code></span></p>`,
      ),
      inTellingOrder(whole, certificate).map(told),
      label && markup`<p class="checked">${math(show(steps[last].conclusion))}</p>`,
      own.length > 0 && listing(own),
    ];
  };

  const section = (inner: Section, depth: number): Content => {
    const title = inner.label && titleOf(inner.label);
    return markup`<details${depth === 1 && ' open'}><summary><span class="label">${title}</span> <span class="aside">${counted(inner.size, 'step')}</span></summary>${body(inner, depth)}</details>`;
  };

  return markup`<details open><summary><b>Proof outline</b> <span class="aside">${counted(steps.length, 'step')}</span></summary>${legend.map((line) => markup`<p>${math(line.replace(' = ', '='))}</p>`)}${body(outline(certificate), 0)}${sections < 0 && markup`<p class="aside">… odecert explain tells the rest</p>`}</details>`;
};

/** An entry without a certificate is `unknown` if a search has just said so. */
const verdictIn = ({ finding, unsettled }: Item): string =>
  finding.verdict === 'missing' && unsettled ? unsettled.verdict : finding.verdict;

const verdictOf = (item: Item): Content =>
  markup`<span class="verdict ${verdictIn(item)}">${verdictIn(item)}</span>`;

const nameOf = ({ finding, file }: Item): string => finding.entry ?? file?.name ?? '';

const digestOf = ({ name, sha256 }: Digest): Content =>
  markup`<p class="aside">${name}<br>SHA-256 <code>${sha256}</code></p>`;

const entrySection = (item: Item, position: number): Content => {
  const { finding, file, unsettled, warnings } = item;
  const entry = item.entry?.status === 'claim' ? item.entry : undefined;
  const { accepted } = finding;
  const reason = (finding.verdict === 'missing' && unsettled?.reason) || finding.reason;
  const uses = accepted && ruleCounts(accepted).map(([rule, count]) => `${rule}\u00a0${count}`);
  const pictures = entry && picturesOf(entry, accepted);
  const facts = [
    entry && claimBlock(entry),
    warnings.map((text) => markup`<p class="warning"><b>Warning:</b> ${text}</p>`),
    accepted && counterexampleBlock(accepted),
    reason !== null && markup`<pre>${reason}</pre>`,
    uses && markup`<h3>Axioms and rules used</h3><p class="aside">${uses.join(', ')}</p>`,
    file && [markup`<h3>Certificate</h3>`, digestOf(file)],
  ];
  return markup`<section id="entry-${position}"><h2>${nameOf(item)}${verdictOf(item)}</h2>
<div class="overview"><div>${facts}</div>${pictures?.portrait}</div>${pictures?.series}
${accepted && proofBlock(accepted)}</section>
`;
};

export const reportPage = (model: Digest, items: readonly Item[]): string =>
  markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${model.name}: odecert report</title><style>${{ source: STYLE }}</style></head><body>
<header><h1>${model.name}</h1>
<p><b>${summary(items.map(verdictIn))}</b>, according to odecert-check ${version}.</p>
<p class="aside">Model SHA-256 <code>${model.sha256}</code><br>
<span class="checked">Ticked lines</span> and numbered steps were checked. <span class="label">Shaded text</span> is the prover's own labelling, which is never checked.</p></header>
<nav>${items.map((item, i) => markup`<a href="#entry-${i}">${verdictOf(item)}${nameOf(item)}</a>`)}</nav>
${items.map(entrySection)}</body></html>
`.source;
