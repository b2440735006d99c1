import { join } from "node:path";
import { optimiseSettingsSchema } from "../../src/core/optimise/settings";
import { Database } from "../../src/study/sqlite/database";
import { Study } from "../../src/study/study";
import { newId } from "../../src/study/tables/stored-values";
import { sampleSource } from "../builders";
import { scratchFolder } from "../scratch";

export const newStudyPath = () => join(scratchFolder(), "study.mainsmith");
export const newStudy = () => Study.open(newStudyPath());

export const A_DESIGN = { cost: 1000, deficit: 0, resilience: 0.25, feasible: true, choices: { 1: 18, 2: "keep" } };

/** A run as the store sees it. Nothing here was solved. */
export function aRun(overrides = {}) {
  const when = "2026-01-02T03:04:05.000Z";
  return {
    ...{ id: newId(), kind: "optimise", status: "finished", name: "A run", note: "", starred: false, problem: null },
    ...{ problemName: "Two-loop", seed: 1, workers: 1, version: "0.1.0", created: when, updated: when, error: null },
    figures: { fraction: 1, evaluations: 10, seconds: 1 },
    sources: [sampleSource("two-loop")],
    settings: optimiseSettingsSchema.parse({ seed: 1, workers: 1 }),
    result: {
      ...{ seed: 1, objective: "deficit", engine: "epanet", engineReason: "", evaluations: 10, seconds: 1 },
      ...{ hypervolume: 0.5, corner: { cost: 1, second: 1 }, history: [], shares: [], faults: [] },
      front: [{ id: "1", ...A_DESIGN }],
    },
    ...overrides,
  };
}

/** The path of a closed study that holds `runs`. */
export function studyWith(...runs) {
  const study = newStudy();
  study.transaction(() => runs.forEach((run) => study.runs.insert(run)));
  study.close();
  return study.path;
}

/** Works on a study's file as another program would. */
export function withSql(path, work) {
  const database = new Database(path, path);
  try {
    return work(database);
  } finally {
    database.close();
  }
}

/** The code of the first issue of the error that `action` throws. */
export function refusalOf(action) {
  try {
    action();
  } catch (error) {
    return error.issues?.[0].code ?? error;
  }
  return "nothing was refused";
}

/** A programme as the store sees it: one project, in one stage. */
export function aProgramme({ name = "High Street", budget = 2000 } = {}) {
  const condition = { deficit: 0, failing: 0, worstShortfall: 0, failingCases: null, energyCost: 0, warnings: [] };
  const before = { ...condition, feasible: true, supplied: true };
  const works = { description: "", reason: "", pipes: ["1"], assets: [], needs: [], required: false, worksCost: 1000 };
  return {
    settings: { budgets: [budget] },
    projects: [{ id: "1", name, ...works, contingency: 0, fees: 0, cost: 1000, stage: 1 }],
    before,
    stages: [
      { ...before, budget, growth: 1, cost: 1000, carried: budget - 1000, choices: A_DESIGN.choices, assets: {} },
    ],
    left: [],
  };
}

export function aPlan(programme = aProgramme()) {
  const step = { title: "Adopted", made: "2026-01-02T03:04:05.000Z", changes: [] };
  const version = { source: sampleSource("two-loop"), design: A_DESIGN, programme, budgeted: true, step };
  return { name: "The plan", problem: null, versions: [version] };
}
