import { z } from "zod";
import { InputError } from "../../core/issues";
import type { ProblemSource } from "../../core/problem/problem";
import { type ProblemFile, problemFileSchema } from "../../core/problem/schema";
import type { Database } from "../sqlite/database";
import { dropUnusedNetworks, loadNetwork, storeNetwork } from "./networks";
import { latestRevision, revise } from "./revisions";
import { checked, freeName, idSchema, newId, now, packed, timeSchema, unpacked, validated } from "./stored-values";

const summarySchema = z.object({
  id: idSchema,
  name: z.string(),
  networkName: z.string(),
  created: timeSchema,
  updated: timeSchema,
});
const SUMMARY_COLUMNS = "id, name, network_name AS networkName, created, updated";

/** A draft is saved as it is typed, so it has the outline of a problem file but may break any of its rules. */
const draftSchema = z.looseObject({
  units: problemFileSchema.shape.units,
  catalogues: z.record(z.string(), z.array(z.looseObject({}))),
  decisions: z.array(z.looseObject({})),
  limits: z.looseObject({}),
  loadings: z.array(z.looseObject({})).optional(),
});

export type ProblemSummary = z.infer<typeof summarySchema>;
/** Its `file` is a draft: check it before a run. */
export type StoredProblem = ProblemSummary & ProblemSource;

/** The problems that are being edited. A run keeps its own copy, which later edits leave alone. */
export class Problems {
  constructor(private readonly database: Database) {}

  /** Last edited first. */
  list(): ProblemSummary[] {
    const rows = this.database.all(`SELECT ${SUMMARY_COLUMNS} FROM problems ORDER BY updated DESC, rowid DESC`);
    return rows.map((row) => validated(this.database, "a problem", summarySchema, row));
  }

  get(id: string): StoredProblem {
    const { database } = this;
    return database.read(() => {
      const row = database.first(`SELECT ${SUMMARY_COLUMNS}, network, draft FROM problems WHERE id = ?`, id);
      if (!row) throw this.missing(id);
      return {
        ...validated(database, `problem ${id}`, summarySchema, row),
        networkBytes: loadNetwork(database, String(row.network)),
        file: unpacked(database, `problem ${id}`, draftSchema, row.draft) as ProblemFile,
      };
    });
  }

  add(source: ProblemSource): StoredProblem {
    const created = now();
    const problem = { ...source, id: newId(), name: nameOf(source), created, updated: created };
    this.insert(problem);
    return problem;
  }

  /** Adds a problem under the ID that it already has. */
  insert({ id, name, networkName, networkBytes, created, updated, file }: StoredProblem): void {
    checked("The problem", summarySchema, { id, name, networkName, created, updated });
    const draft = packed("The problem", draftSchema, file);
    this.database.write(() => {
      const network = storeNetwork(this.database, networkBytes);
      this.database.insert("problems", { id, name, network_name: networkName, network, created, updated, draft });
    });
  }

  has(id: string | null): id is string {
    return this.database.first("SELECT 1 FROM problems WHERE id = ?", id) !== undefined;
  }

  /** Changes with every edit, by any program. */
  revision(id: string): string {
    return latestRevision(this.database, `problem ${id}`, () => this.get(id).file);
  }

  /** Its runs take its new name. */
  save(id: string, file: ProblemFile): void {
    const draft = packed("The problem", draftSchema, file);
    const { database } = this;
    database.write(() => {
      revise(database, `problem ${id}`, () => this.get(id).file);
      const sql = "UPDATE problems SET draft = ?, name = coalesce(?, network_name), updated = ? WHERE id = ?";
      if (!database.change(sql, draft, file.name || null, now(), id)) throw this.missing(id);
      const name = "(SELECT name FROM problems WHERE id = runs.problem)";
      database.change(`UPDATE runs SET problem_name = ${name} WHERE problem = ? AND problem_name <> ${name}`, id);
    });
  }

  /** Adds a copy of a problem under a name that no other has: "Town (copy)", "Town (copy 2)". */
  addCopy(source: ProblemSource, label: string): StoredProblem {
    const name = freeName(nameOf(source), label, this.list());
    const { networkName, networkBytes, file } = source;
    return this.add({ networkName, networkBytes, file: { ...file, name } });
  }

  /** Its runs and plans stay, since they have their own copies of it. */
  delete(id: string): void {
    this.database.write(() => {
      if (this.has(id)) revise(this.database, `problem ${id}`, () => this.get(id).file);
      this.database.change("DELETE FROM problems WHERE id = ?", id);
      dropUnusedNetworks(this.database);
    });
  }

  private missing(id: string): InputError {
    return InputError.of("unknown-problem", `The study has no problem "${id}".`, { file: this.database.file });
  }
}

export function nameOf({ file, networkName }: ProblemSource): string {
  return file.name || networkName;
}
