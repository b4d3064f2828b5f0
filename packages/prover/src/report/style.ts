/** The report's style sheet. */
export const STYLE: string = `
:root { --faint: #5d6675; --rule: #d9dee5; --good: #14703c; --bad: #b42318; --blue: #2563c9; }
body { font: 15px/1.5 system-ui, sans-serif; color: #1b2029; background: #fff; max-width: 72rem; margin: 2rem auto; padding: 0 1.5rem; overflow-wrap: anywhere; }
h1 { font-size: 1.6rem; margin: 0; }
h2 { font-size: 1.2rem; margin: 0 0 0.6rem; }
h3 { font-size: 0.75rem; letter-spacing: 0.06em; text-transform: uppercase; color: var(--faint); margin: 1rem 0 0.25rem; }
p { margin: 0.3rem 0; }
a { color: inherit; text-decoration: none; }
a:hover { text-decoration: underline; }
nav { columns: 21rem; margin: 1rem 0; font-size: 0.9rem; }
nav a { display: block; break-inside: avoid; padding-left: 6.4em; text-indent: -6.4em; }
nav .verdict { display: inline-block; width: 6.4em; text-indent: 0; }
.verdict { font-weight: 600; color: var(--bad); }
.verdict.unknown, .verdict.missing { color: #9a5b00; }
.verdict.proved { color: var(--good); }
h2 .verdict { font-size: 0.8rem; border: 1.5px solid; border-radius: 1em; padding: 0.1em 0.7em; margin-left: 0.5em; vertical-align: 0.15em; white-space: nowrap; }
section { border-top: 1px solid var(--rule); padding: 1.2rem 0; content-visibility: auto; contain-intrinsic-size: auto 36rem; }
.overview { display: flex; flex-wrap: wrap; gap: 0 2rem; }
.overview > div { flex: 1 1 20rem; min-width: 0; }
.math { font-family: 'STIX Two Text', Cambria, 'Times New Roman', serif; font-size: 1.08em; }
.math sup { line-height: 0; font-size: 0.72em; }
.claim { font-size: 1.2em; }
.claim p { padding-left: 2.4em; text-indent: -1.2em; }
.claim p:first-child { padding-left: 1.2em; }
code, pre { font: 12px/1.5 ui-monospace, monospace; }
pre { white-space: pre-wrap; background: #f5f6f8; padding: 0.5rem; margin: 0.3rem 0; }
.aside, figcaption { color: var(--faint); font-size: 0.85rem; }
details details, details > p { margin-left: 1.1rem; }
details details { border-left: 1px solid var(--rule); padding-left: 0.4rem; }
summary { cursor: pointer; }
.label { color: #7a4d00; background: #fff6e0; padding: 0 0.25em; }
.checked::before { content: '✓ '; color: var(--good); }
figure { flex: 0 1 26rem; margin: 0; break-inside: avoid; }
svg text { font-size: 11px; fill: var(--faint); }
svg .axis { font: italic 15px serif; fill: #1b2029; }
svg path { fill-rule: evenodd; stroke-linejoin: round; vector-effect: non-scaling-stroke; }
.frame { fill: none; stroke: var(--faint); }
.initial { --line: #14803c; --area: #22a95470; }
.unsafe { --line: #c8372d; --area: #e5484d38; }
.target { --line: #b26a00; --area: #f5a62340; }
.invariant, .level { --line: var(--blue); --area: #3b82f626; }
.outside { --line: #9aa2ae; --area: #eceef1d8; }
.run { --line: #1b2029; }
.counterexample { --line: #9317b8; }
svg g, svg .outside { fill: var(--area); stroke: var(--line); }
.thin { fill: none; stroke-width: 2.5; }
.field { fill: none; stroke: #8d96a5; stroke-width: 0.7; }
.run path, .counterexample path { fill: none; stroke-width: 0.9; stroke-opacity: 0.8; }
.counterexample path { stroke-width: 2.2; stroke-opacity: 1; }
svg g .jump { stroke-width: 0.8; stroke-dasharray: 2 3; }
svg g .start { stroke-width: 6; stroke-linecap: round; }
svg g .end { stroke-width: 8; stroke-linecap: square; }
.tube { --line: #6f9fe8; --area: #6f9fe8; }
g.tube { opacity: 0.55; }
svg .tube path { fill-rule: nonzero; }
.level path { fill: none; stroke-width: 1.2; }
.series { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(19rem, 100%), 1fr)); gap: 0 1rem; }
.series svg { break-inside: avoid; }
.description { white-space: pre-line; }
.warning { border-left: 3px solid #d98a00; background: #fffaf0; padding: 0.2rem 0.6rem; white-space: pre-wrap; }
ol.trace { margin: 0.3rem 0; padding-left: 1.6rem; }
.key { white-space: nowrap; margin-right: 0.5em; }
.key::before { content: ''; display: inline-block; width: 0.8em; height: 0.7em; margin-right: 0.3em; border: 1px solid var(--line); background: var(--area); }
.key.level::before, .key.run::before, .key.counterexample::before { height: 0; vertical-align: 0.3em; }
@media print {
  body { font-size: 9.5pt; margin: 0; padding: 0; print-color-adjust: exact; }
  section { content-visibility: visible; }
  .overview { flex-wrap: nowrap; break-inside: avoid; }
  figure { flex: 0 0 7.5cm; }
  .series { grid-template-columns: repeat(3, 1fr); }
  h2, h3, summary { break-after: avoid; }
  .aside, figcaption, code, nav { font-size: 8pt; }
  details.steps:not([open]) { display: none; }
}
`;
