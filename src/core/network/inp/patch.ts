import type { InpText, Row } from "./inp-text";

/** New tokens by column. Columns beyond the row's last are appended. */
type Edits = Map<number, string>;

/** Twelve digits hide the rounding of unit conversions: 304.8, not 304.79999999999995. */
export const written = (value: number): string => String(Number(value.toPrecision(12)));

/** Changes to an .inp file's text that leave the rest of it alone. */
export class Patch {
  private readonly splices: { start: number; end: number; text: string }[] = [];
  private readonly usualLineEnd: string;

  constructor(private readonly inp: InpText) {
    this.usualLineEnd = /\r?\r?\n|\r/.exec(inp.text)?.[0] ?? "\n";
  }

  edit(row: Row, edits: Edits): void {
    if (edits.size) this.splices.push({ start: row.start, ...this.rewrite(row, edits) });
  }

  /** A row's values with edits, in the row's own layout and without its comment. */
  copy(row: Row, edits: Edits): string {
    return this.rewrite(row, edits).text.replaceAll("\0", "");
  }

  /** Lines added after one row come in the order of the calls. */
  addLine(after: Row, text: string): void {
    const lineEnd = this.inp.text.slice(after.end, this.inp.nextLine(after.end)) || this.usualLineEnd;
    this.splices.push({ start: after.end, end: after.end, text: lineEnd + text });
  }

  text(): string {
    const pieces: string[] = [];
    let done = 0;
    for (const { start, end, text } of [...this.splices].sort((a, b) => a.start - b.start)) {
      pieces.push(this.inp.text.slice(done, start), text);
      done = end;
    }
    return pieces.join("") + this.inp.text.slice(done);
  }

  /** The row up to the end of its last value. */
  private rewrite(row: Row, edits: Edits): { end: number; text: string } {
    const source = this.inp.text;
    const spans = this.inp.spans(row);
    let text = source.slice(row.start, spans[0][0]);
    let gap = " ";
    spans.forEach(([start, end], column) => {
      const token = edits.get(column) ?? source.slice(start, end);
      text += token;
      if (column + 1 === spans.length) return;
      gap = source.slice(end, spans[column + 1][0]);
      text += alignedGap(gap, token.length - (end - start));
    });
    const separator = gap.includes("\t") ? "\t" : gap.length > 1 ? "  " : " ";
    for (let column = spans.length; edits.has(column); column++) text += separator + edits.get(column);
    return { end: spans.at(-1)![1], text };
  }
}

/** Padding shrinks as a token grows, so that columns stay in line. Plain separators stay as they are. */
function alignedGap(gap: string, growth: number): string {
  const padding = /^ */.exec(gap)![0].length;
  if (padding <= 2) return gap || " ";
  return " ".repeat(Math.max(1, padding - growth)) + gap.slice(padding);
}
