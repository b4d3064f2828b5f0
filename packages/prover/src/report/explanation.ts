/** An accepted certificate as text. */
import { printable, type Certificate } from '@odecert/certificate';
import { counterexampleOf, statement } from '@odecert/checker';
import { counterexampleText, highlight, notation, stepLines } from './narration';
import { inTellingOrder, outline, ruleCounts, titleOf, type Section } from './outline';
import { withRun } from './run/trace';

const [BRIEF, FULL] = [600, 100_000];

const KEY = [
  "Lines marked ✓ are read from steps that were checked. Lines marked # are the prover's labels,",
  'which are never checked.',
];

const runLines = (certificate: Certificate): string[] => {
  if (certificate.verdict === 'proved') return [];
  const { trace } = counterexampleOf(withRun(certificate));
  return ['# the run that fails', ...trace.map(({ name, text }) => `#   ${name}: ${text}`)];
};

export const explanation = (certificate: Certificate, everyStep: boolean): string => {
  const { entry, verdict, claim, steps } = certificate;
  const { show, legend } = notation(certificate, everyStep ? FULL : BRIEF);

  const stepText = (position: number): string[] => {
    if (everyStep) return stepLines(steps[position], position, show);
    const text = highlight(steps[position], show);
    return text === undefined ? [] : [`${text}  [${position}]`];
  };

  const tell = (section: Section, depth: number): string[] => {
    const { label, parts, last } = section;
    const line = (mark: string, level: number, text: string): string =>
      `${mark} ${'  '.repeat(level)}${text}`;
    const heading = label && [
      line('#', depth - 1, titleOf(label)),
      ...label.notes.map(({ name, text }) => line('#', depth, `${name}: ${text}`)),
    ];
    const body = (everyStep ? parts : inTellingOrder(section, certificate)).flatMap((part) =>
      typeof part === 'number'
        ? stepText(part).map((text) => line('✓', depth, text))
        : tell(part, depth + 1),
    );
    const told = everyStep || (label === undefined && parts.at(-1) !== last);
    const ending = told
      ? []
      : [line('✓', depth, `hence ${show(steps[last].conclusion)}  [${last}]`)];
    return [...(heading ?? []), ...body, ...ending];
  };

  const uses = ruleCounts(certificate).map(([rule, count]) => `${rule} ${count}`);
  const paragraphs = [
    [`${verdict}: the checker accepts all ${steps.length} steps of "${entry}"`],
    [
      'Claim (compare it with your model, or run odecert-check on both):',
      ...`  ${statement(claim, FULL)}`.split('\n'),
      ...[counterexampleText(certificate, show) ?? []].flat(),
    ],
    legend.length === 0 ? [] : ['Abbreviations:', ...legend.map((line) => `  ${line}`)],
    KEY,
    runLines(certificate),
    tell(outline(certificate), 0),
    [`Axioms and rules used: ${uses.join(', ')}`],
  ];
  return `${paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(printable).join('\n'))
    .join('\n\n')}\n`;
};
