import { flowUnitText, formatNumber } from "../../format/wording";
import { describeIssue, type Issue } from "../../issues";
import { markup, type Content, type Markup } from "../markup";
import type { Sheet, SheetColumn, Value } from "../sheets";

const MOST_ISSUES = 200;
/** Text longer than this may break anywhere, so that it cannot push a table off the page. */
const LONG_TEXT = 14;

function cell(value: Value, { decimals }: SheetColumn): Markup {
  if (typeof value === "number") {
    const text = typeof decimals === "number" ? formatNumber(value, decimals, decimals) : formatNumber(value, 4);
    return markup`<td class="n">${text}</td>`;
  }
  if (decimals !== undefined) return markup`<td class="n">${value}</td>`;
  return (value?.length ?? 0) > LONG_TEXT
    ? markup`<td class="long">${unbroken(value!)}</td>`
    : markup`<td>${value}</td>`;
}

export function table({ name, columns, rows, total }: Sheet, classOf?: (row: number) => string | false): Markup {
  const line = (row: Value[], className?: string | false): Markup =>
    markup`<tr${className && markup` class="${className}"`}>${row.map((value, at) => cell(value, columns[at]))}</tr>\n`;
  const head = columns.map(
    ({ heading, unit, decimals }) =>
      markup`<th scope="col"${decimals !== undefined && markup` class="n"`}>${heading}${unit && markup` <small>${flowUnitText(unit)}</small>`}</th>`,
  );
  const body = rows.map((row, at) => line(row, classOf?.(at)));
  return markup`<table aria-label="${name}"><thead><tr>${head}</tr></thead><tbody>${body}${total && line(total, "total")}</tbody></table>`;
}

/** Text in which an ID such as J-219 is not broken across lines at its hyphen. */
export function unbroken(text: string): Content {
  return text
    .split(/([^\s-]{1,30}-\S{1,30})/)
    .map((part, at) => (at % 2 ? markup`<span class="id">${part}</span>` : part));
}

/** Labels and their values. One without a value is left out. */
export function facts(entries: [label: string, value: Content][]): Markup {
  const given = entries.filter(([, value]) => value || value === 0);
  return markup`<dl class="facts">${given.map(([label, value]) => markup`<dt>${label}</dt><dd>${value}</dd>`)}</dl>`;
}

export function bullets(items: Content[]): Markup {
  return markup`<ul>${items.filter(Boolean).map((item) => markup`<li>${item}</li>`)}</ul>`;
}

export function issueList(issues: Issue[]): Markup {
  const items = issues
    .slice(0, MOST_ISSUES)
    .map((issue) => [issue.severity !== "notice" && markup`<b>Warning:</b> `, describeIssue(issue)]);
  return bullets([...items, issues.length > MOST_ISSUES && `And ${formatNumber(issues.length - MOST_ISSUES)} more.`]);
}

export type Figure = (picture: Markup, caption: string) => Markup;

/** Numbers the figures in the order in which they are made. */
export function figureMaker(): Figure {
  let count = 0;
  return (picture, caption) =>
    markup`<figure>${picture}<figcaption><b>Figure ${++count}.</b> ${caption}</figcaption></figure>`;
}

export function clockText(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
}
