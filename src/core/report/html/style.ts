import { markup } from "../markup";
import { ACCENT, INK, MUTED, RULE } from "../svg";

export const STYLE = markup`
@page { size: A4; margin: 16mm 15mm 18mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt Helvetica, Arial, sans-serif; color: ${MUTED}; } }
* { box-sizing: border-box; }
html { background: #eef1f4; color-scheme: light; -webkit-print-color-adjust: exact; print-color-adjust: exact; }
body { max-width: 880px; margin: 24px auto; padding: 48px 56px; background: #fff; color: ${INK}; box-shadow: 0 1px 4px #0002;
  font: 13.5px/1.5 "Segoe UI", Helvetica, Arial, sans-serif; overflow-wrap: break-word; }
header { border-bottom: 3px solid ${ACCENT}; padding-bottom: 14px; }
header p { margin: 0; color: ${MUTED}; }
.kicker { color: ${ACCENT}; font-size: 0.85em; font-weight: 700; letter-spacing: 0.09em; text-transform: uppercase; }
h1 { margin: 2px 0 4px; font-size: 2.1em; line-height: 1.2; }
h2 { margin: 2em 0 0.6em; padding-bottom: 4px; border-bottom: 1px solid ${RULE}; font-size: 1.35em; break-after: avoid; }
h2 span { display: inline-block; min-width: 1.4em; color: ${ACCENT}; }
h3 { margin: 1.4em 0 0.4em; font-size: 1.05em; break-after: avoid; }
h2 + p, h3 + p { break-after: avoid; }
p, ul { margin: 0.5em 0; }
ul { padding-left: 1.3em; }
a { color: ${ACCENT}; }
nav ol { columns: 3; font-size: 0.9em; margin: 1em 0 0; padding-left: 1.4em; }
nav a { text-decoration: none; }
.verdict { margin: 18px 0 14px; padding: 10px 14px; border-left: 4px solid ${ACCENT}; background: #edf5fa; }
.verdict.fails { border-color: #b5361c; background: #fdf1ec; }
.verdict ul { margin: 4px 0 0; }
.lead { margin: 16px 0 12px; font-size: 1.15em; }
.project { break-inside: avoid; }
.project h3 { display: flex; justify-content: space-between; gap: 2em; margin-top: 1.2em; }
.project h3 span + span { white-space: nowrap; }
.project p, .project figure { margin: 0.3em 0; }
.verdict p { margin: 0; }
.tiles { display: flex; flex-wrap: wrap; gap: 10px; margin: 0 0 12px; }
.tiles div { flex: 1 1 auto; padding: 9px 12px; border: 1px solid ${RULE}; border-radius: 4px; }
.tiles dt, .tiles small { display: block; color: ${MUTED}; font-size: 11.5px; font-weight: 400; }
.tiles dd { margin: 0; font-size: 1.4em; font-weight: 700; }
.facts { display: grid; grid-template-columns: 11.5em minmax(0, 1fr); gap: 2px 12px; margin: 0.6em 0; }
.facts dt, figcaption { color: ${MUTED}; }
.facts dd { margin: 0; }
.notes { white-space: pre-wrap; }
table { width: 100%; margin: 0.6em 0 1em; border-collapse: collapse; font-size: 0.9em; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 7px; text-align: left; vertical-align: top; }
th { background: #edf1f5; border-bottom: 1px solid #9aa7b3; line-height: 1.25; }
th small { display: block; color: ${MUTED}; font-size: 0.92em; font-weight: 400; }
td { border-bottom: 1px solid #e8ecf0; }
td:not(.long) { white-space: nowrap; }
td.long { overflow-wrap: anywhere; }
.dense table { font-size: 0.8em; }
.dense td, .dense th { padding: 2px 5px; }
.n { text-align: right; }
pre span, .id { white-space: nowrap; }
.n + :not(.n) { padding-left: 22px; }
p, tr, figure, .facts, .together { break-inside: avoid; }
tr.total td { border-top: 1px solid ${INK}; border-bottom: 0; font-weight: 700; }
tr.fails td { background: #fdf1ec; }
tr.own td { background: #edf5fa; font-weight: 700; }
.catalogues { display: grid; grid-template-columns: 1fr 1fr; gap: 0 28px; }
.catalogue { break-inside: avoid; }
.definitions { position: absolute; width: 0; height: 0; }
figure { margin: 1em 0 1.2em; }
figure > svg { display: block; width: 100%; height: auto; padding: 2px; border: 1px solid ${RULE}; }
figcaption { margin-top: 5px; font-size: 0.9em; }
figcaption b { color: ${INK}; }
pre { margin: 0.5em 0; padding: 8px 10px; background: #f4f6f8; white-space: pre-wrap; overflow-wrap: anywhere; }
pre, code { font: 0.85em/1.45 Consolas, Menlo, monospace; }
@media (max-width: 700px) { body { margin: 0; padding: 16px; } }
@media print {
  html { background: none; }
  body { max-width: none; margin: 0; padding: 0; box-shadow: none; font-size: 9.5pt; }
  nav { break-after: page; }
  section:first-of-type h2 { margin-top: 0; }
}
`;
