import { markup, type Markup } from "../markup";
import { ACCENT, FAILING, INK, MUTED, RULE, SHADES } from "../svg";
import { PAPERS, type Paper } from "./cover";

/** Each character as a CSS escape, so that a user's text cannot end the string or the style sheet. */
function cssString(text: string): Markup {
  return markup`"${[...text].map((character) => `\\${character.codePointAt(0)!.toString(16)} `)}"`;
}

export function htmlStyle(paper: Paper, footer: string): Markup {
  const foot = markup`font: 8pt Arial, Helvetica, sans-serif; color: ${MUTED};`;
  return markup`
@page { size: ${PAPERS[paper]}; margin: 17mm 19mm 19mm;
  @bottom-left { content: ${cssString(footer)}; ${foot} }
  @bottom-right { content: counter(page) " / " counter(pages); white-space: nowrap; ${foot} } }
* { box-sizing: border-box; }
html { background: #eef1f4; color-scheme: light; -webkit-print-color-adjust: exact; print-color-adjust: exact; }
body { max-width: 880px; margin: 24px auto; padding: 48px 56px; background: #fff; color: ${INK}; box-shadow: 0 1px 4px #0002;
  font: 13.5px/1.35 Arial, Helvetica, sans-serif; overflow-wrap: break-word; }
header { border-bottom: 3px solid ${ACCENT}; padding-bottom: 8px; }
header p { margin: 0; color: ${MUTED}; }
.kicker { color: ${ACCENT}; font-size: 0.85em; font-weight: 700; letter-spacing: 0.09em; text-transform: uppercase; }
h1 { margin: 2px 0 4px; font-size: 2.1em; line-height: 1.2; }
h2 { margin: 1.8em 0 0.6em; padding-bottom: 4px; border-bottom: 1px solid ${RULE}; font-size: 1.4em; break-after: avoid; }
h2 span { margin-right: 0.5em; color: ${ACCENT}; }
h3 { margin: 1.4em 0 0.4em; font-size: 1.1em; break-after: avoid; }
h2 + p, h3 + p { break-after: avoid; }
p, ul { margin: 0.5em 0; }
p { white-space: pre-line; }
ul { padding-left: 1.3em; }
a { color: ${ACCENT}; }
nav ul { columns: 2; padding: 0; list-style: none; }
nav a { text-decoration: none; }
nav span { margin-right: 0.4em; font-weight: 700; }
dd { margin: 0; }
dt, figcaption { color: ${MUTED}; }
.cover { display: flex; flex-wrap: wrap; gap: 0 2em; margin: 4px 0 0; }
.cover div { display: flex; gap: 0.4em; }
.lead { margin: 12px 0 10px; font-size: 1.1em; }
.verdict { margin: 10px 0; padding: 8px 12px; border-left: 4px solid ${ACCENT}; background: ${SHADES.own}; }
.verdict.fails { border-color: ${FAILING}; background: ${SHADES.fails}; }
.verdict p { margin: 0; }
.verdict ul { margin: 4px 0 0; }
.tiles { display: flex; gap: 8px; margin: 10px 0; }
.tiles div { flex: 1 1 0; padding: 7px 10px; border: 1px solid ${RULE}; }
.tiles dt, .tiles small { display: block; color: ${MUTED}; font-size: 11px; font-weight: 400; }
.tiles dd { font-size: 1.4em; font-weight: 700; }
.facts { margin: 0.6em 0; }
.facts div { display: grid; grid-template-columns: 12em minmax(0, 1fr); gap: 12px; margin: 2px 0; }
table { width: 100%; margin: 0.6em 0 1em; border-collapse: collapse; font-size: 0.9em; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 7px; text-align: left; vertical-align: top; }
th { background: ${SHADES.header}; border-bottom: 1px solid #9aa7b3; line-height: 1.25; }
th small { display: block; color: ${MUTED}; font-size: 0.92em; font-weight: 400; }
td { border-bottom: 1px solid ${RULE}; }
td:not(.long) { white-space: nowrap; }
td.long { overflow-wrap: anywhere; }
table.dense { font-size: 0.82em; }
.dense td, .dense th { padding: 2px 5px; }
.n { text-align: right; }
pre span, .id { white-space: nowrap; }
.n + :not(.n) { padding-left: 16px; }
p, tr, figure, nav, .facts, .short { break-inside: avoid; }
tr.total td, tr.subtotal td, tr.own td { font-weight: 700; }
tr.total td { border-top: 1px solid ${INK}; border-bottom: 0; }
tr.fails td { background: ${SHADES.fails}; }
tr.own td { background: ${SHADES.own}; }
.definitions { position: absolute; width: 0; height: 0; }
figure { margin: 0.8em 0 1em; }
figure > svg { display: block; width: 100%; height: auto; }
figcaption { margin-top: 4px; font-size: 0.9em; }
figcaption b { color: ${INK}; }
pre { margin: 0.5em 0; padding: 8px 10px; background: ${SHADES.header}; font: 0.85em/1.45 Consolas, Menlo, monospace; white-space: pre-wrap; }
@media (max-width: 700px) { body { margin: 0; padding: 16px; } }
@media print {
  html { background: none; }
  body { max-width: none; margin: 0; padding: 0; box-shadow: none; font-size: 9.5pt; }
  nav, .new-page { margin-top: 0; break-before: page; }
  .attachments { display: none; }
}
`;
}
