import { z } from "zod";
import { InputError } from "../../core/issues";
import type { ProblemSource } from "../../core/problem/problem";
import { problemFileSchema } from "../../core/problem/schema";
import { isOwnerAlive, THIS_OWNER } from "../runs/owner";
import { isActive, type Run, type RunAnnotation, type RunKind, type RunSummary, runSummarySchema } from "../runs/run";
import { kindOf } from "../runs/run-kinds";
import type { Database, Row } from "../sqlite/database";
import { pack } from "../sqlite/packing";
import { damagedStudy, StorageError } from "../storage-errors";
import { dropUnusedNetworks, loadNetwork, storeNetwork } from "./networks";
import { revise } from "./revisions";
import { checked, now, packed, unpacked, validated } from "./stored-values";

type Part = "settings" | "result" | "progress" | "checkpoint";

/** A part that is left out stays as it is; null removes it. */
export interface RunUpdate extends Partial<Pick<RunSummary, "status" | "figures" | "error">> {
  parts?: Partial<Record<Part, Uint8Array | null>>;
}

/** Each is revised by itself, so that one colleague's note and another's star do not clash. */
const ANNOTATIONS = ["note", "name", "starred"] as const;

export const progressSchema = z.object({
  phase: z.string(),
  fraction: z.number(),
  evaluations: z.number(),
  seconds: z.number(),
  detail: z.looseObject({}),
});

/** The runs of a study. Only the process that owns a run, through its scheduler, records its progress. */
export class Runs {
  constructor(private readonly database: Database) {}

  /** Newest first. */
  list(): RunSummary[] {
    return this.database.all("SELECT * FROM runs ORDER BY created DESC, rowid DESC").map((row) => this.toSummary(row));
  }

  find(id: string): RunSummary | undefined {
    const row = this.database.first("SELECT * FROM runs WHERE id = ?", id);
    return row && this.toSummary(row);
  }

  summary(id: string): RunSummary {
    const run = this.find(id);
    if (!run) throw this.refusal("unknown-run", `The study has no run "${id}".`);
    return run;
  }

  /** With `kind`, refuses a run of another kind. */
  get<Kind extends RunKind = RunKind>(id: string, kind?: Kind): Run<Kind> {
    return this.database.read(() => {
      const summary = this.summary(id);
      if (kind && summary.kind !== kind) {
        throw this.refusal("wrong-kind", `Run ${id} was made by ${summary.kind}; this needs one made by ${kind}.`);
      }
      const { settingsSchema, resultSchema } = kindOf(summary.kind);
      const settings = this.part(id, "settings", settingsSchema);
      // Parsing fills in the defaults of settings that are newer than the run.
      const defaults = validated(this.database, `the settings of run ${id}`, settingsSchema, settings);
      return {
        ...summary,
        sources: this.sources(id),
        settings: { ...defaults, ...settings },
        result: this.part(id, "result", resultSchema),
        progress: this.part(id, "progress", progressSchema),
      } as Run<Kind>;
    });
  }

  /** The run's problems alone, which is much quicker than `get`. */
  sources(id: string): ProblemSource[] {
    const { database } = this;
    return database.read(() => {
      this.summary(id);
      const rows = database.all("SELECT * FROM run_problems WHERE run = ? ORDER BY position", id);
      if (!rows.length) throw damagedStudy(database.file, `run ${id} has no problem`);
      return rows.map((row) => ({
        networkName: String(row.network_name),
        networkBytes: loadNetwork(database, String(row.network)),
        file: unpacked(database, `the problem of run ${id}`, problemFileSchema, row.file),
      }));
    });
  }

  checkpoint(id: string): unknown {
    return this.part(id, "checkpoint", z.unknown());
  }

  annotate(id: string, annotation: RunAnnotation): RunSummary {
    return this.database.write(() => {
      const old = this.summary(id);
      const { name = old.name, note = old.note, starred = old.starred } = annotation;
      const run = checked("The run", runSummarySchema, { ...old, name, note, starred });
      for (const key of ANNOTATIONS) if (run[key] !== old[key]) revise(this.database, `${key} ${id}`, () => old[key]);
      this.database.change("UPDATE runs SET name = ?, note = ?, starred = ? WHERE id = ?", name, note, +starred, id);
      return this.summary(id);
    });
  }

  /** Its named designs and programmes go with it. Refuses a run that is queued or running. */
  delete(id: string): void {
    this.database.write(() => {
      if (isActive(this.summary(id))) throw this.refusal("run-active", `Run ${id} is under way. Stop it first.`);
      revise(this.database, `run ${id}`, () => id);
      this.database.change("DELETE FROM runs WHERE id = ?", id);
      this.database.change("UPDATE operators SET run = NULL WHERE run = ?", id);
      dropUnusedNetworks(this.database);
    });
  }

  /** Adds a whole run under the ID that it already has. One that is queued belongs to this process. */
  insert(run: Run, checkpoint?: unknown): void {
    const { database } = this;
    const { problemName, starred, figures, ...columns } = runSummarySchema.parse(
      checked("The run", runSummarySchema, run),
    );
    database.write(() => {
      database.insert("runs", {
        ...columns,
        problem_name: problemName,
        starred: +starred,
        figures: JSON.stringify(figures),
        owner: isActive(run) ? THIS_OWNER : null,
      });
      run.sources.forEach(({ networkName, networkBytes, file }, position) => {
        const network = storeNetwork(database, networkBytes);
        const row = { run: run.id, position, network_name: networkName, network };
        database.insert("run_problems", { ...row, file: packed("The run's problem", problemFileSchema, file) });
      });
      this.putPart(run.id, "settings", packed("The run's settings", kindOf(run.kind).settingsSchema, run.settings));
      this.putWork(run, checkpoint);
    });
  }

  /** Gives a run that nobody is working on the outcome of a copy of it. All that users have added to it stays. */
  takeOutcome(copy: Run): void {
    const { id, status, figures, error, workers, updated } = copy;
    this.database.write(() => {
      const sql = "UPDATE runs SET status = ?, figures = ?, error = ?, workers = ?, updated = ?, owner = NULL";
      this.database.change(`${sql} WHERE id = ?`, status, JSON.stringify(figures), error, workers, updated, id);
      this.putWork(copy, undefined);
    });
  }

  /** Takes over a run that nobody is working on, and marks it as queued. */
  claim(id: string, workers?: number): RunSummary {
    return this.database.write(() => {
      const run = this.summary(id);
      if (isActive(run)) throw this.refusal("run-active", `Run ${id} is already ${run.status}.`);
      if (run.status === "finished") throw this.refusal("run-finished", `Run ${id} has finished.`);
      const sql = "UPDATE runs SET status = 'queued', error = NULL, owner = ?, workers = ?, updated = ? WHERE id = ?";
      this.database.change(sql, THIS_OWNER, workers ?? run.workers, now(), id);
      return this.summary(id);
    });
  }

  /** Changes a run that this process owns, all at once. Any status but queued and running gives the run up. */
  update(id: string, { parts = {}, ...changes }: RunUpdate): RunSummary {
    const { database } = this;
    return database.write(() => {
      const run = { ...this.summary(id), ...changes, updated: now() };
      checked("The run", runSummarySchema, run);
      const changed = database.change(
        "UPDATE runs SET status = ?, figures = ?, error = ?, updated = ?, owner = ? WHERE id = ? AND owner = ?",
        ...[run.status, JSON.stringify(run.figures), run.error, run.updated, isActive(run) ? THIS_OWNER : null],
        ...[id, THIS_OWNER],
      );
      if (!changed) throw new StorageError("run-taken", database.file, `Another program has taken over run ${id}.`);
      for (const [part, content] of Object.entries(parts)) if (content !== undefined) this.putPart(id, part, content);
      return run;
    });
  }

  private putWork({ id, kind, result, progress }: Run, checkpoint: unknown): void {
    this.putPart(id, "result", result ? packed("The run's result", kindOf(kind).resultSchema, result) : null);
    this.putPart(id, "progress", progress ? packed("The run's progress", progressSchema, progress) : null);
    this.putPart(id, "checkpoint", checkpoint === undefined ? null : pack(checkpoint));
  }

  private putPart(run: string, part: string, content: Uint8Array | null): void {
    this.database.change("DELETE FROM run_parts WHERE run = ? AND part = ?", run, part);
    if (content) this.database.insert("run_parts", { run, part, content });
  }

  private part<T>(id: string, part: Part, schema: z.ZodType<T>): T | undefined {
    const row = this.database.first("SELECT content FROM run_parts WHERE run = ? AND part = ?", id, part);
    return row && unpacked(this.database, `the ${part} of run ${id}`, schema, row.content);
  }

  private toSummary(row: Row): RunSummary {
    const fields = { ...row, problemName: row.problem_name, starred: Boolean(row.starred), figures: json(row.figures) };
    const run = validated(this.database, "a run", runSummarySchema, fields);
    // A program that is killed cannot say so, so this is worked out by whoever reads.
    return isActive(run) && !isOwnerAlive(String(row.owner), run.updated) ? { ...run, status: "interrupted" } : run;
  }

  private refusal(code: string, message: string): InputError {
    return InputError.of(code, message, { file: this.database.file });
  }
}

function json(text: unknown): unknown {
  try {
    return JSON.parse(String(text));
  } catch {
    return undefined;
  }
}
