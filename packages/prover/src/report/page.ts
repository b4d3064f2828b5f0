/** The report: one HTML page, without scripts or links to anything outside it. */
import { print, type Certificate, type Entry, type Formula } from '@odecert/certificate';
import { statement, summary, type Finding } from '@odecert/checker';
import { version } from '../../package.json';
import { markup, type Content } from './markup';
import { counted, counterexampleText, highlight, notation, stepLines } from './narration';
import { inTellingOrder, outline, ruleCounts, titleOf, type Section } from './outline';
import { portrait } from './portrait/drawing';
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
  readonly unsettled?: {
    readonly verdict: string;
    readonly reason: string;
    readonly warnings: readonly string[];
  };
  readonly file?: Digest;
}

const [CLAIM_LENGTH, FORMULA_LENGTH] = [20_000, 400];
/** Characters of listed steps for one entry. `odecert explain --steps` has no such bound. */
const STEP_BUDGET = 200_000;
const MOST_SECTIONS = 1_000;

const math = (printed: string): Content => markup`<span class="math">${typeset(printed)}</span>`;

/** `A -> [α]P` in three lines. */
const claimLines = (p: Formula): string[] => {
  const text = print(p, CLAIM_LENGTH);
  if (text.endsWith('…') || p.kind !== 'implies' || p.args[1].kind !== 'box') return [text];
  const [box, program] = [print(p.args[1]), `[${print(p.args[1].args[0])}]`];
  return [text.slice(0, -` -> ${box}`.length), `-> ${program}`, box.slice(program.length)];
};

const claimBlock = (claim: Formula): Content => {
  const remarks = statement(claim, CLAIM_LENGTH).split('\n').slice(1);
  return [
    markup`<div class="claim">${claimLines(claim).map((line) => markup`<p>${math(line)}</p>`)}</div>`,
    remarks.map((line) => markup`<p><code>${line}</code></p>`),
  ];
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

const verdictOf = ({ verdict }: Finding): Content =>
  markup`<span class="verdict ${verdict}">${verdict}</span>`;

const nameOf = ({ finding, file }: Item): string => finding.entry ?? file?.name ?? '';

const digestOf = ({ name, sha256 }: Digest): Content =>
  markup`<p class="aside">${name}<br>SHA-256 <code>${sha256}</code></p>`;

const entrySection = (item: Item, position: number): Content => {
  const { finding, entry, file } = item;
  const claim = entry?.status === 'claim' ? entry.claim : undefined;
  const { accepted, reason } = finding;
  const counterexample = accepted && counterexampleText(accepted, (p) => print(p, CLAIM_LENGTH));
  const uses = accepted && ruleCounts(accepted).map(([rule, count]) => `${rule}\u00a0${count}`);
  const facts = [
    claim && claimBlock(claim),
    counterexample && markup`<h3>Counterexample</h3><p>${counterexample}</p>`,
    reason !== null && markup`<pre>${reason}</pre>`,
    uses && markup`<h3>Axioms and rules used</h3><p class="aside">${uses.join(', ')}</p>`,
    file && [markup`<h3>Certificate</h3>`, digestOf(file)],
  ];
  return markup`<section id="entry-${position}"><h2>${nameOf(item)}${verdictOf(finding)}</h2>
<div class="overview"><div>${facts}</div>${accepted && portrait(accepted)}</div>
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
<p><b>${summary(items.map(({ finding }) => finding.verdict))}</b>, according to odecert-check ${version}.</p>
<p class="aside">Model SHA-256 <code>${model.sha256}</code><br>
<span class="checked">Ticked lines</span> and numbered steps were checked. <span class="label">Shaded text</span> is the prover's own labelling, which is never checked.</p></header>
<nav>${items.map((item, i) => markup`<a href="#entry-${i}">${verdictOf(item.finding)}${nameOf(item)}</a>`)}</nav>
${items.map(entrySection)}</body></html>
`.source;
