import { createHash } from "node:crypto";
import { z } from "zod";
import type { DesignRecord } from "../../core/problem/problem";
import type { Selection } from "../../core/problem/schema";
import { programmeSchema, type Programme } from "../../core/programme/programme";
import type { Run } from "../runs/run";
import type { Database } from "../sqlite/database";
import { PROJECT_NAMES, withBothChanges } from "./both-changes";
import type { Designs } from "./designs";
import { revise } from "./revisions";
import type { Runs } from "./runs";
import { derivedId, now, packed, unpacked, validated } from "./stored-values";

const PREFIX = "programme ";
/** More than any programme costs. */
const AMPLE_BUDGET = 1e15;

/** By what the design chooses, because the IDs on a front change when its run is resumed. */
export function programmeKey({ choices, assets = {} }: Selection): string {
  const entries = [choices, assets].map((chosen) => Object.entries(chosen).sort(([a], [b]) => (a < b ? -1 : 1)));
  return PREFIX + createHash("sha256").update(JSON.stringify(entries)).digest("hex");
}

const overflowedSchema = z.looseObject({
  settings: z.looseObject({}),
  stages: z
    .array(z.looseObject({ budget: z.number(), cost: z.number(), carried: z.unknown() }))
    .refine((stages) => stages.some(({ carried }) => carried === Infinity)),
});

/** Format 2 saved budgets whose sum overflows, and then could not read them. Ample ones give the same stages. */
function withFiniteBudgets(stored: unknown): unknown {
  const { data } = overflowedSchema.safeParse(stored);
  if (!data) return stored;
  let carried = 0;
  const stages = data.stages.map((stage) => {
    const budget = Math.min(stage.budget, AMPLE_BUDGET);
    return { ...stage, budget, carried: (carried += budget - stage.cost) };
  });
  return { ...data, settings: { ...data.settings, budgets: stages.map(({ budget }) => budget) }, stages };
}

/** At most one for each design of a run. */
export class Programmes {
  constructor(
    private readonly database: Database,
    private readonly runs: Runs,
    private readonly designs: Designs,
  ) {}

  keys(run: string): string[] {
    return this.database
      .all("SELECT part FROM run_parts WHERE run = ? AND part LIKE ?", run, `${PREFIX}%`)
      .map(({ part }) => String(part));
  }

  find(run: string, design: Selection): Programme | undefined {
    return this.get(run, programmeKey(design));
  }

  get(run: string, key: string): Programme | undefined {
    const { database } = this;
    const row = database.first("SELECT content FROM run_parts WHERE run = ? AND part = ?", run, key);
    if (!row) return undefined;
    const what = `a programme of run ${run}`;
    const programme = withFiniteBudgets(unpacked(database, what, z.unknown(), row.content));
    validated(database, what, programmeSchema, programme);
    return programme as Programme;
  }

  /** `base` is the programme that this one was made from. Gives what was saved, with any other program's changes. */
  save(run: string, design: DesignRecord, programme: Programme, base?: Programme): Programme {
    return this.database.write(() => {
      const { status } = this.runs.summary(run);
      const versions = { base, ours: programme, stored: this.find(run, design) };
      const both = withBothChanges("this programme", versions, PROJECT_NAMES);
      this.put(run, programmeKey(design), both);
      // Only a stopped or finished run has a front that stays as it is until the user resumes it.
      if (status !== "stopped" && status !== "finished") this.keepDesigns(run, [design]);
      return both;
    });
  }

  put(run: string, key: string, programme: Programme): void {
    const content = packed("The programme", programmeSchema, programme);
    this.database.write(() => {
      this.delete(run, key);
      this.database.insert("run_parts", { run, part: key, content });
    });
  }

  /** Deletes a named design, and its programme too unless the run has the same design under another name or number. */
  deleteWithDesign(id: string): void {
    this.database.write(() => {
      const run = String(this.database.first("SELECT run FROM designs WHERE id = ?", id)?.run);
      const design = this.designs.list(run).find((named) => named.id === id);
      this.designs.delete(id);
      if (!design || !this.find(run, design)) return;
      const others = [...this.designs.list(run), ...(this.runs.get(run, "optimise").result?.front ?? [])];
      const key = programmeKey(design);
      if (!others.some((other) => programmeKey(other) === key)) this.delete(run, key);
    });
  }

  /** Before a run's front is replaced: its designs that have programmes become named designs. */
  keepDesignsOf(run: Run): void {
    if (run.kind === "optimise") this.keepDesigns(run.id, run.result?.front ?? []);
  }

  keepDesigns(run: string, candidates: DesignRecord[]): void {
    const wanted = new Set(this.keys(run));
    for (const named of this.designs.list(run)) wanted.delete(programmeKey(named));
    for (const design of candidates) {
      const key = wanted.size ? programmeKey(design) : "";
      if (!wanted.delete(key)) continue;
      const name = `Design ${design.id}, as planned`;
      const namesakes = this.designs.list(run).filter((other) => other.name.startsWith(name)).length;
      const named = { id: derivedId(run, key), run, name: namesakes ? `${name} (${namesakes + 1})` : name };
      this.designs.insert({ ...design, ...named, created: now() });
    }
  }

  private delete(run: string, key: string): void {
    revise(this.database, `${key} ${run}`, () => this.get(run, key));
    this.database.change("DELETE FROM run_parts WHERE run = ? AND part = ?", run, key);
  }
}
