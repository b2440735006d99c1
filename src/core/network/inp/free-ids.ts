import { LONGEST_EPANET_ID } from "../limits";
import type { Row } from "./inp-text";

/** Why EPANET could not take an ID, if it could not. */
export function idFault(id: string): string | undefined {
  if (/^$|[\s;"\p{Cc}]|^\[/u.test(id)) return 'An ID has no space, semicolon or quote, and does not start with "[".';
  const { length } = new TextEncoder().encode(id);
  const unit = length === id.length ? "characters" : "bytes";
  return length > LONGEST_EPANET_ID ? `It has ${length} ${unit}, and EPANET allows ${LONGEST_EPANET_ID}.` : undefined;
}

/** Makes IDs for new parts that none of these rows has. IDs are the file's own bytes, one character for each. */
export class FreeIds {
  private readonly taken = new Set<string>();
  private spareNumber = 0;

  constructor(rows: Iterable<Row>) {
    for (const { tokens } of rows) this.taken.add(tokens[0].toUpperCase());
  }

  reserve(id: string): void {
    this.taken.add(id.toUpperCase());
  }

  /** `P1_dup`, then `P1_dup2`; `dup1` where that would be too long or need quotes. */
  take(original: string, suffix: string, decoded = original): string {
    const room = LONGEST_EPANET_ID - Math.max(original.length, new TextEncoder().encode(decoded).length);
    for (let attempt = 1; ; attempt++) {
      const ending = attempt === 1 ? suffix : `${suffix}${attempt}`;
      const fits = ending.length <= room && !/[\s"]|^\[/.test(decoded);
      const id = fits ? original + ending : `${suffix.slice(1)}${++this.spareNumber}`;
      if (this.taken.has(id.toUpperCase())) continue;
      this.taken.add(id.toUpperCase());
      return id;
    }
  }
}
