import { InputError, type Issue } from "../issues";
import { readingNotice, type RoleReading, type TableReading } from "./reading";

const MOST_OF_ONE_KIND = 20;

/** Collects what a reader has to say, so that all of a table's errors come at once. */
export class Findings {
  private readonly issues: Issue[] = [];
  private readonly counts = new Map<string, { severity: Issue["severity"]; count: number }>();
  /** Set once the table has been looked for. */
  reading?: TableReading;

  constructor(readonly file: string) {}

  /** Notes what a role was read from. A role that few tables have, such as the wall, joins the reading here. */
  took({ name, units = [] }: { name: string; units?: string[] }, taken: Partial<RoleReading> = {}): void {
    const roles = this.reading?.roles ?? [];
    const known = roles.find(({ role }) => role === name);
    if (known) Object.assign(known, taken);
    else roles.push({ role: name, optional: true, units, ...taken });
  }

  add(severity: Issue["severity"], code: string, message: string, place?: string): void {
    const count = (this.counts.get(code)?.count ?? 0) + 1;
    this.counts.set(code, { severity, count });
    if (count <= MOST_OF_ONE_KIND) this.issues.push({ severity, code, message, ...(place && { place }) });
  }

  /** The notices and warnings. Throws if there was an error. */
  conclude(): Issue[] {
    const issues = [...this.issues];
    for (const [code, { severity, count }] of this.counts) {
      const more = count - MOST_OF_ONE_KIND;
      if (more > 0) issues.push({ severity, code, message: `And ${more} more like it (${code}).` });
    }
    const reading = this.reading ? [readingNotice(this.reading)] : [];
    if (issues.some((issue) => issue.severity === "error")) throw new InputError([...issues, ...reading], this.file);
    return [...reading, ...issues];
  }
}
