import { z } from "zod";
import type { Database } from "../sqlite/database";
import { revise } from "./revisions";
import { checked, idSchema, now, timeSchema, validated } from "./stored-values";

const operatorSchema = z.object({
  name: z.string().min(1),
  code: z.string(),
  note: z.string(),
  /** The run that evolved it; null for one written by hand. */
  run: idSchema.nullable(),
  updated: timeSchema,
});

export type StoredOperator = z.infer<typeof operatorSchema>;

/** The study's library of operators, as text. The built-ins are not stored. */
export class Operators {
  constructor(private readonly database: Database) {}

  list(): StoredOperator[] {
    const rows = this.database.all("SELECT * FROM operators ORDER BY name");
    return rows.map((row) => validated(this.database, "an operator", operatorSchema, row));
  }

  find(name: string): StoredOperator | undefined {
    const row = this.database.first("SELECT * FROM operators WHERE name = ?", name);
    return row && validated(this.database, `operator ${name}`, operatorSchema, row);
  }

  /** Replaces any operator of the same name. */
  save(operator: Pick<StoredOperator, "name" | "code"> & Partial<StoredOperator>): StoredOperator {
    const { name, code, note = "", run = null, updated = now() } = operator;
    const row = checked("The operator", operatorSchema, { name, code, note, run, updated });
    this.database.write(() => {
      this.delete(name);
      this.database.insert("operators", row);
    });
    return row;
  }

  /** Returns false if there was none. */
  delete(name: string): boolean {
    return this.database.write(() => {
      revise(this.database, `operator ${name}`, () => writingOf(this.find(name)));
      return this.database.change("DELETE FROM operators WHERE name = ?", name) > 0;
    });
  }
}

/** The part of an operator that its author writes. */
export function writingOf(operator?: StoredOperator): Pick<StoredOperator, "code" | "note"> | undefined {
  return operator && { code: operator.code, note: operator.note };
}
