import { z } from "zod";
import type { DesignRecord } from "../../core/problem/problem";
import { designSchema } from "../runs/result-schemas";
import type { Database } from "../sqlite/database";
import { pack } from "../sqlite/packing";
import { revise } from "./revisions";
import { checked, idSchema, newId, now, timeSchema, unpacked, validated } from "./stored-values";

const rowSchema = z.object({ id: idSchema, run: idSchema, name: z.string(), created: timeSchema });
const contentSchema = designSchema.omit({ id: true });

/** Its ID starts with a letter, so it is never that of a design on the front. */
export type NamedDesign = DesignRecord & z.infer<typeof rowSchema>;

/** Designs that the user edited by hand and named. Each belongs to a run, whose problem it solves. */
export class Designs {
  constructor(private readonly database: Database) {}

  /** Oldest first. */
  list(run: string): NamedDesign[] {
    const what = `a named design of run ${run}`;
    return this.database.all("SELECT * FROM designs WHERE run = ? ORDER BY created, rowid", run).map((row) => ({
      ...unpacked(this.database, what, contentSchema, row.design),
      ...validated(this.database, what, rowSchema, row),
    }));
  }

  add(run: string, name: string, design: Omit<DesignRecord, "id">): NamedDesign {
    const named = { ...design, id: newId(), run, name, created: now() };
    this.insert(named);
    return named;
  }

  /** Adds a design under the ID that it already has. Returns false if the study has it. */
  insert({ id, run, name, created, ...content }: NamedDesign): boolean {
    const row = checked("The design", rowSchema, { id, run, name, created });
    const design = pack(contentSchema.parse(checked("The design", contentSchema, content)));
    return this.database.insert("designs", { ...row, design }, "ON CONFLICT DO NOTHING") > 0;
  }

  delete(id: string): void {
    this.database.write(() => {
      revise(this.database, `design ${id}`, () => id);
      this.database.change("DELETE FROM designs WHERE id = ?", id);
    });
  }
}
