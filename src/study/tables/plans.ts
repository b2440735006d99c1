import { z } from "zod";
import { InputError } from "../../core/issues";
import { latestOf, planStepSchema, withLatest, type Plan, type PlanVersion } from "../../core/plan/plan";
import { problemFileSchema } from "../../core/problem/schema";
import { programmeSchema } from "../../core/programme/programme";
import { designSchema } from "../runs/result-schemas";
import type { Database } from "../sqlite/database";
import { damagedStudy } from "../storage-errors";
import { PROJECT_NAMES, withBothChanges, type Naming } from "./both-changes";
import { dropUnusedNetworks, loadNetwork, storeNetwork } from "./networks";
import { revise } from "./revisions";
import { checked, freeName, idSchema, newId, now, packed, timeSchema, unpacked, validated } from "./stored-values";

const summarySchema = z.object({
  id: idSchema,
  name: z.string().min(1),
  problem: idSchema.nullable(),
  updated: timeSchema,
});

const contentSchema = z.object({
  file: problemFileSchema,
  design: designSchema.omit({ id: true }),
  programme: programmeSchema,
  budgeted: z.boolean(),
  step: planStepSchema,
});

export type PlanSummary = z.infer<typeof summarySchema>;

/** No project has an empty ID. */
const OWN_NAME = "";

const PLAN_NAMES: Naming<Plan> = {
  names: (plan) => PROJECT_NAMES.names(latestOf(plan).programme).set(OWN_NAME, plan.name),
  renamed: (plan, names) => ({
    ...withLatest(plan, { programme: PROJECT_NAMES.renamed(latestOf(plan).programme, names) }),
    name: names.get(OWN_NAME) ?? plan.name,
  }),
};

/** The adopted plans. Each version has its own copy of its problem and model, so a plan outlives runs and problems. */
export class Plans {
  constructor(private readonly database: Database) {}

  /** Last changed first. */
  list(): PlanSummary[] {
    const rows = this.database.all("SELECT * FROM plans ORDER BY updated DESC, rowid DESC");
    return rows.map((row) => validated(this.database, "a plan", summarySchema, row));
  }

  find(id: string): Plan | undefined {
    const { database } = this;
    return database.read(() => {
      const row = database.first("SELECT * FROM plans WHERE id = ?", id);
      if (!row) return undefined;
      const { name, problem } = validated(database, "a plan", summarySchema, row);
      const rows = database.all("SELECT * FROM plan_versions WHERE plan = ? ORDER BY position", id);
      if (!rows.length) throw damagedStudy(database.file, `plan ${id} has no version`);
      const versions = rows.map(({ content, network, network_name: networkName }): PlanVersion => {
        const { file, ...rest } = unpacked(database, `plan ${id}`, contentSchema, content);
        const networkBytes = loadNetwork(database, String(network));
        return { ...rest, source: { networkName: String(networkName), networkBytes, file } };
      });
      return { name, problem, versions };
    });
  }

  get(id: string): Plan {
    const plan = this.find(id);
    if (!plan) throw InputError.of("unknown-plan", `The study has no plan "${id}".`, { file: this.database.file });
    return plan;
  }

  /** A name for a new plan of a problem, which no other plan has. */
  freeName(problemName: string): string {
    const [wanted, others] = [problemName.replace(/\.inp$/i, ""), this.list()];
    return others.some(({ name }) => name === wanted) ? freeName(wanted, "another plan", others) : wanted;
  }

  /** Gives its ID. */
  add(plan: Plan): string {
    const id = newId();
    this.put(id, plan);
    return id;
  }

  /** `base` is the plan that this one was made from. Gives what was saved, with any other program's changes. */
  save(id: string, plan: Plan, base: Plan): Plan {
    return this.database.write(() => {
      const both = withBothChanges("this plan", { base, ours: plan, stored: this.get(id) }, PLAN_NAMES);
      this.put(id, both);
      return both;
    });
  }

  put(id: string, { name, problem, versions }: Plan): void {
    const { database } = this;
    const row = checked("The plan", summarySchema, { id, name, problem, updated: now() });
    database.write(() => {
      this.deleteRows(id);
      database.insert("plans", row);
      versions.forEach(({ source: { networkName, networkBytes, file }, ...rest }, position) => {
        const content = packed("The plan", contentSchema, { ...rest, file });
        const network = storeNetwork(database, networkBytes);
        database.insert("plan_versions", { plan: id, position, network_name: networkName, network, content });
      });
    });
  }

  delete(id: string): void {
    this.database.write(() => {
      this.deleteRows(id);
      dropUnusedNetworks(this.database);
    });
  }

  private deleteRows(id: string): void {
    revise(this.database, `plan ${id}`, () => this.find(id));
    this.database.change("DELETE FROM plans WHERE id = ?", id);
  }
}
