import { sectionsNamed, type SectionName } from "./section-names";

/** A line that holds data. Offsets are into the whole text. */
export interface Row {
  section: SectionName;
  line: number;
  start: number;
  /** Where the line's own text ends, before its line end. */
  end: number;
  tokens: string[];
}

/** A heading and what follows it. Text before the first heading has an empty one. */
export interface Section {
  heading: string;
  /** Undefined where the heading is unknown or ambiguous. */
  name?: SectionName;
  /** What follows the heading on its own line, up to a comment. */
  trailing?: string;
  line: number;
  /** Where the line after the heading starts. */
  start: number;
  rowCount: number;
  firstRowLine?: number;
}

const [LF, CR, SPACE, QUOTE, SEMICOLON, BRACKET] = [...'\n\r ";['].map((character) => character.charCodeAt(0));
const LONGEST_HEADING = 80;
/** No line of a network has this many values; the bound keeps a file of one endless line cheap. */
export const MOST_TOKENS = 100_000;
export const MOST_SECTIONS = 100_000;

/** Splits an .inp file's text into sections and rows. Rows are made on demand, so a large file is held only once. */
export class InpText {
  readonly sections: Section[] = [];
  /** The first line of data after [END]. */
  readonly lineAfterEnd?: number;

  constructor(readonly text: string) {
    let section: Section = { heading: "", line: 0, start: 0, rowCount: 0 };
    this.sections.push(section);
    for (let start = 0, line = 1; start < text.length && this.sections.length <= MOST_SECTIONS; line++) {
      const end = this.lineEnd(start);
      const first = this.firstDatum(start, end);
      start = this.nextLine(end);
      if (first === end) continue;
      if (section.name === "END") {
        this.lineAfterEnd = line;
        break;
      }
      if (text.charCodeAt(first) === BRACKET) {
        const heading = /^[^\];]*\]?/.exec(text.slice(first, Math.min(end, first + LONGEST_HEADING)))![0].trim();
        const names = sectionsNamed(heading);
        section = { heading, name: names.length === 1 ? names[0] : undefined, line, start, rowCount: 0 };
        const after = this.firstDatum(first + heading.length, end);
        if (after < end) section.trailing = text.slice(after, end).split(";", 1)[0].trim();
        this.sections.push(section);
      } else {
        section.rowCount++;
        section.firstRowLine ??= line;
      }
    }
  }

  named(...names: SectionName[]): Section[] {
    return this.sections.filter(({ name }) => name && names.includes(name));
  }

  count(...names: SectionName[]): number {
    return this.named(...names).reduce((sum, section) => sum + section.rowCount, 0);
  }

  /** The rows of the named sections, in the file's order. */
  *rows(...names: SectionName[]): Generator<Row> {
    for (const section of this.named(...names)) {
      for (let { start } = section, line = section.line + 1, left = section.rowCount; left > 0; line++) {
        const end = this.lineEnd(start);
        if (this.firstDatum(start, end) < end) {
          left--;
          const tokens: string[] = [];
          this.eachToken(start, end, (from, to) => tokens.push(this.unquoted(from, to)));
          yield { section: section.name!, line, start, end, tokens };
        }
        start = this.nextLine(end);
      }
    }
  }

  /** Where each of a row's tokens stands, quotes included. */
  spans(row: Row): [start: number, end: number][] {
    const spans: [number, number][] = [];
    this.eachToken(row.start, row.end, (from, to) => spans.push([from, to]));
    return spans;
  }

  /** The number of the line that holds an offset. */
  lineAt(offset: number): number {
    let line = 1;
    for (let end = this.lineEnd(0); end < offset; end = this.lineEnd(this.nextLine(end))) line++;
    return line;
  }

  /** Steps over LF, CR LF, a lone CR, or the CR CR LF that a second conversion leaves. */
  nextLine(end: number): number {
    const { text } = this;
    if (text.charCodeAt(end) !== CR) return end + 1;
    if (text.charCodeAt(end + 1) === LF) return end + 2;
    return text.charCodeAt(end + 1) === CR && text.charCodeAt(end + 2) === LF ? end + 3 : end + 1;
  }

  private lineEnd(start: number): number {
    const { text } = this;
    let end = start;
    while (end < text.length && text.charCodeAt(end) !== LF && text.charCodeAt(end) !== CR) end++;
    return end;
  }

  /** The next character of data, or `end`. NUL, Ctrl-Z and other control characters count as blanks. */
  private firstDatum(start: number, end: number): number {
    let at = start;
    while (at < end && this.text.charCodeAt(at) <= SPACE) at++;
    return this.text.charCodeAt(at) === SEMICOLON ? end : at;
  }

  private eachToken(start: number, end: number, visit: (from: number, to: number) => void): void {
    const { text } = this;
    for (let from = this.firstDatum(start, end), count = 0; from < end && count < MOST_TOKENS; count++) {
      const quoted = text.charCodeAt(from) === QUOTE;
      let to = from + 1;
      while (to < end) {
        const code = text.charCodeAt(to);
        if (code === SEMICOLON || (!quoted && code <= SPACE)) break;
        to++;
        if (quoted && code === QUOTE) break;
      }
      visit(from, to);
      from = this.firstDatum(to, end);
    }
  }

  private unquoted(from: number, to: number): string {
    if (this.text.charCodeAt(from) !== QUOTE) return this.text.slice(from, to);
    return this.text.slice(from + 1, this.text.charCodeAt(to - 1) === QUOTE ? to - 1 : to);
  }
}

/** The first keyword that the token begins with, in any case: how EPANET matches words. */
export function keywordOf<Keyword extends string>(
  token: string | undefined,
  keywords: readonly Keyword[],
): Keyword | undefined {
  const upper = token?.toUpperCase();
  return keywords.find((keyword) => upper?.startsWith(keyword));
}
