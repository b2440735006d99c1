import { flowUnitText } from "../../format/wording";
import { markup, type Content, type Markup } from "../markup";
import type { SheetColumn, Value } from "../sheets";
import { cellText, holdsFigures, isDense } from "./cell-text";
import { coverLines, footerText, runsOf, type Block, type Document, type Text } from "./document";
import { htmlStyle } from "./html-style";

type Of<Kind extends Block["kind"]> = Extract<Block, { kind: Kind }>;

/** Text longer than this may break anywhere, so that it cannot push a table off the page. */
const LONG_TEXT = 14;
/** A table with no more rows than this stays on one page. */
const SHORT_TABLE = 12;

/** Text in which an ID such as J-219 is not broken across lines at its hyphen. */
function unbroken(text: string): Content {
  return text
    .split(/([^\s-]{1,30}-\S{1,30})/)
    .map((part, at) => (at % 2 ? markup`<span class="id">${part}</span>` : part));
}

function inline(text: Text): Content {
  return runsOf(text).map((run) => (run.strong ? markup`<b>${run.text}</b>` : unbroken(run.text)));
}

function classes(...names: (string | false | undefined)[]): Content {
  return names.some(Boolean) && markup` class="${names.filter(Boolean).join(" ")}"`;
}

function cell(value: Value, column: SheetColumn): Markup {
  const text = cellText(value, column);
  const isLong = typeof value === "string" && text.length > LONG_TEXT;
  return markup`<td${classes(holdsFigures(column) && "n", isLong && "long")}>${isLong ? unbroken(text) : text}</td>`;
}

function table({ sheet, marks }: Of<"table">): Markup {
  const { name, columns, rows, total } = sheet;
  const line = (row: Value[], mark?: string): Markup =>
    markup`<tr${classes(mark)}>${row.map((value, at) => cell(value, columns[at]))}</tr>\n`;
  const head = columns.map(
    (column) =>
      markup`<th scope="col"${classes(holdsFigures(column) && "n")}>${column.heading}${column.unit && markup` <small>${flowUnitText(column.unit)}</small>`}</th>`,
  );
  const body = [rows.map((row, at) => line(row, marks[at])), total && line(total, "total")];
  return markup`<table aria-label="${name}"${classes(isDense(sheet) && "dense", rows.length <= SHORT_TABLE && "short")}><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table>`;
}

function list(items: Text[]): Content {
  return items.length > 0 && markup`<ul>${items.map((item) => markup`<li>${inline(item)}</li>`)}</ul>`;
}

function definitionList(className: string, entries: [string, Content][]): Content {
  const items = entries.map(([label, value]) => markup`<div><dt>${label}</dt><dd>${value}</dd></div>`);
  return items.length > 0 && markup`<dl class="${className}">${items}</dl>`;
}

function attachments({ files }: Of<"attachments">): Markup {
  const links = files.map(
    ({ name, text }) =>
      markup` <a download="${name}" href="data:application/octet-stream;base64,${Buffer.from(text).toString("base64")}">${name}</a>`,
  );
  return markup`<p class="attachments">Attached:${links}</p>`;
}

/** "1", "2", and for appendices "A", "B". */
function sectionNumbers(blocks: Block[]): Map<Of<"section">, string> {
  let [parts, appendices] = [0, 0];
  const sections = blocks.filter((block) => block.kind === "section");
  return new Map(sections.map((one) => [one, one.appendix ? String.fromCharCode(65 + appendices++) : `${++parts}`]));
}

function body(blocks: Block[]): Content {
  const numbers = sectionNumbers(blocks);
  const label = (one: Of<"section">): string => `${one.appendix ? "Appendix " : ""}${numbers.get(one)}`;
  let figures = 0;
  const written = (block: Block): Content => {
    switch (block.kind) {
      case "section":
        return markup`<h2 id="section-${numbers.get(block)}"${classes(block.newPage && "new-page")}><span>${label(block)}</span> ${block.title}</h2>`;
      case "heading":
        return markup`<h3${classes(block.newPage && "new-page")}>${block.title}</h3>`;
      case "paragraph":
        return markup`<p${classes(block.lead && "lead")}>${inline(block.text)}</p>`;
      case "bullets":
        return list(block.items);
      case "facts":
        return definitionList("facts", block.entries);
      case "table":
        return table(block);
      case "figure":
        return markup`<figure>${block.picture.svg}<figcaption><b>Figure ${++figures}.</b> ${block.caption}</figcaption></figure>`;
      case "verdict":
        return markup`<div${classes("verdict", !block.passes && "fails")}><p>${inline(block.text)}</p>${list(block.items)}</div>`;
      case "tiles":
        return definitionList(
          "tiles",
          block.tiles.map((tile) => [tile.label, markup`${tile.value} <small>${tile.note}</small>`]),
        );
      case "command":
        return markup`<pre>${block.words.map((word, at) => markup`${at > 0 && " "}<span>${word}</span>`)}</pre>`;
      case "attachments":
        return attachments(block);
      case "contents":
        return markup`<nav aria-label="Contents"><h3>Contents</h3><ul>${[...numbers].map(
          ([one, number]) => markup`<li><a href="#section-${number}"><span>${label(one)}</span> ${one.title}</a></li>`,
        )}</ul></nav>`;
    }
  };
  return blocks.map((block) => [written(block), "\n"]);
}

/** One file with no scripts and no links to elsewhere, laid out for the screen and for paper. */
export function toHtml(document: Document): string {
  const { kind, title, subtitle, cover, definitions, blocks } = document;
  return markup`<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${footerText(document)}</title>
<style>${htmlStyle(cover.paper, footerText(document))}</style>
</head>
<body>${definitions && markup`<svg class="definitions" aria-hidden="true">${definitions}</svg>`}
<header><p class="kicker">${kind}</p><h1>${title}</h1><p>${subtitle}</p>${definitionList("cover", coverLines(cover))}</header>
<main>
${body(blocks)}
</main>
</body>
</html>
`.source;
}
