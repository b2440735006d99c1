import type { Row } from "./inp-text";
import type { SectionName } from "./section-names";

/** How to rewrite a file so that EPANET 2.3.5 reads in it what was read here. The readers note these as they go. */
export class Repairs {
  /** By line: what replaces a run of its values. */
  readonly replaced = new Map<number, { from: string[]; to: string }[]>();
  /** Lines that become comments. */
  readonly disabled = new Set<number>();
  /** By line: the columns that start a new line. */
  readonly breaks = new Map<number, number[]>();
  readonly added: { section: SectionName; text: string }[] = [];
  /** Some line names a node or link that is defined further down. */
  outOfOrder = false;

  replace(line: number, from: string[], to: string): void {
    if (!this.replaced.get(line)?.push({ from, to })) this.replaced.set(line, [{ from, to }]);
  }

  disable({ line }: Pick<Row, "line">): void {
    this.disabled.add(line);
  }

  add(section: SectionName, text: string): void {
    this.added.push({ section, text });
  }
}
