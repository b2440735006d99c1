// Writes a small study that holds every kind of record, as the test fixture of the current format.
// Run it once for each new format, after `npm run build:node`. A released format's fixture is never written again.
import { rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { format } from "prettier";
import { Workbench } from "../src/core/jobs/workbench";
import { builtInOperator } from "../src/core/operators/built-ins";
import { adopt, revise } from "../src/core/plan/versions";
import { evaluate, loadProblem, programme } from "../src/index";
import type { NewRun } from "../src/study/runs/run";
import { Scheduler } from "../src/study/runs/scheduler";
import { MIGRATIONS } from "../src/study/sqlite/migrations";
import { Study } from "../src/study/study";
import { hashOf } from "../src/study/tables/networks";
import { WorkerPool } from "../src/study/workers/pool";
import { spawnChildProcess } from "../src/study/workers/spawn";
import { contentsOf } from "../test/study/fixtures/contents";

const STEM = resolve(import.meta.dirname, `../test/study/fixtures/format-${MIGRATIONS.length}`);
const JOBS_BEFORE_HALT = 5;

rmSync(`${STEM}.mainsmith`, { force: true });
const study = Study.open(`${STEM}.mainsmith`);
let onJob = (): void => {};
const pool = new WorkerPool({
  spawn(events) {
    const worker = spawnChildProcess(events);
    return { ...worker, send: (job) => (onJob(), worker.send(job)) };
  },
});
const scheduler = new Scheduler(study, pool);

async function run(request: NewRun, halt?: "pause" | "stop"): Promise<string> {
  const { id } = scheduler.start(request);
  let jobs = 0;
  onJob = () => void (halt && ++jobs === JOBS_BEFORE_HALT && scheduler[halt](id));
  console.log(request.kind, (await scheduler.settled(id)).status);
  return id;
}

const source = loadProblem("two-loop");
const sources = [source];
const problem = study.problems.add(source).id;
study.problems.add({ ...source, file: { ...source.file, name: "A draft", decisions: [] } });
const street = { points: Float64Array.of(0, 0, 1000, 1000), lengths: Uint32Array.of(2) };
study.backdrops.save(hashOf(source.networkBytes), { kind: "drawing", name: "streets.geojson", ...street });

const search = { seed: 1, workers: 1, evaluations: 2000, frontSize: 8 };
const first = await run({ kind: "optimise", sources, settings: search, problem });
study.runs.annotate(first, { name: "Château <b>", note: "Two\nlines", starred: true });
const choices = { 1: 18, 2: 10, 3: 16, 4: 4, 5: 16, 6: 10, 7: 10, 8: 1 };
const best = study.designs.add(first, "Best known", await evaluate(source, choices));
const staged = study.programmes.save(first, best, await programme(source, choices, { budgets: [5e5], fees: 8 }));

const workbench = new Workbench();
const adopted = await adopt(workbench, { source, selection: best, programme: staged, title: "Adopted" });
const dearer = { ...source, file: { ...source.file, fixedCost: 1000 } };
const repriced = await revise(workbench, { latest: adopted, lastNumber: 1, source: dearer, title: "Priced again" });
study.plans.add({ name: "The plan", problem, versions: [adopted, repriced] });
workbench.close();
await run({ kind: "optimise", sources, settings: search }, "stop");
for (const algorithm of ["es", "nsga2", "spea2"] as const) {
  const settings = { ...search, algorithm, population: 10, objective: "resilience" } as const;
  await run({ kind: "optimise", sources, settings }, "pause");
}
const unknownPipe = { ...source.file, decisions: [{ ...source.file.decisions[0], pipes: ["unknown"] }] };
await run({ kind: "optimise", sources: [{ ...source, file: unknownPipe }], settings: search });

const sampling = { samples: 3, sampleRuns: 1, sampleGenerations: 20, searches: 1, searchGenerations: 2 };
const breeding: NewRun = {
  kind: "evolve",
  sources,
  settings: { seed: 1, generations: 12, population: 4, archive: 3, ...sampling },
};
const bred = await run(breeding);
await run(breeding, "pause");
study.operators.save({ name: "bred", code: study.runs.get(bred, "evolve").result!.operators[0].code, run: bred });
study.operators.save({ name: "written", code: "increase diameter by 1\n", note: "Always up" });

const operators = ["GP1", "step"].map(builtInOperator).map(({ name, code }) => ({ name, code }));
const testing: NewRun = { kind: "compare", sources, settings: { seed: 1, operators, trials: 8, generations: 10 } };
await run(testing);
await run(testing, "pause");

await scheduler.close();
pool.close();
writeFileSync(`${STEM}.json`, await format(JSON.stringify(contentsOf(study)), { parser: "json", printWidth: 120 }));
study.close();
