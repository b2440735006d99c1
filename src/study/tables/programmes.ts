import { createHash } from "node:crypto";
import type { Selection } from "../../core/problem/schema";
import { programmeSchema, type Programme } from "../../core/programme/programme";
import type { Database } from "../sqlite/database";
import { pack } from "../sqlite/packing";
import { unpacked } from "./stored-values";

const PREFIX = "programme ";

/** By what the design chooses, because the IDs on a front change when its run is resumed. */
function partOf({ choices, assets = {} }: Selection): string {
  const entries = [choices, assets].map((chosen) => Object.entries(chosen).sort(([a], [b]) => (a < b ? -1 : 1)));
  return PREFIX + createHash("sha256").update(JSON.stringify(entries)).digest("hex");
}

/** At most one for each design of a run. They are parts of the run, which older releases pass over. */
export class Programmes {
  constructor(private readonly database: Database) {}

  find(run: string, design: Selection): Programme | undefined {
    const row = this.database.first("SELECT content FROM run_parts WHERE run = ? AND part = ?", run, partOf(design));
    return row && this.read(run, row.content);
  }

  save(run: string, design: Selection, programme: Programme): void {
    this.database.write(() => {
      this.delete(run, design);
      this.insert(run, [[partOf(design), programme]]);
    });
  }

  delete(run: string, design: Selection): void {
    this.database.change("DELETE FROM run_parts WHERE run = ? AND part = ?", run, partOf(design));
  }

  /** A run's programmes under their keys, for `insert`. */
  entries(run: string): [key: string, programme: Programme][] {
    return this.database
      .all("SELECT part, content FROM run_parts WHERE run = ? AND part LIKE ?", run, `${PREFIX}%`)
      .map(({ part, content }) => [String(part), this.read(run, content)]);
  }

  /** Adds those that the run lacks, and returns how many. */
  insert(run: string, entries: [key: string, programme: Programme][]): number {
    return entries.filter(([part, programme]) =>
      this.database.insert("run_parts", { run, part, content: pack(programme) }, "ON CONFLICT DO NOTHING"),
    ).length;
  }

  private read(run: string, content: unknown): Programme {
    return unpacked(this.database, `a programme of run ${run}`, programmeSchema, content);
  }
}
