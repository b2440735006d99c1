// Writes a study of killed runs with a release's own command line, and what that release shows of each, as a fixture.
// Usage: tsx scripts/write-released-study.ts <a built checkout of the release>
import { spawnSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { format } from "prettier";

const FIXTURES = resolve(import.meta.dirname, "../test/study/fixtures");
const CLI = resolve(process.argv[2], "bin/mainsmith.cjs");
const SEARCH = "--evaluations 2000 --workers 2";
const RUNS = {
  auto: `optimise hanoi ${SEARCH}`,
  es: `optimise two-loop ${SEARCH} --algorithm es`,
  nsga2: `optimise two-loop ${SEARCH} --algorithm nsga2 --population 20 --objective resilience`,
  evolve:
    "evolve two-loop --workers 1 --generations 8 --population 4 --samples 3 --sample-runs 1 --sample-generations 20 " +
    "--searches 1 --search-generations 2",
  compare: "compare two-loop --workers 1 --operators GP1,step --trials 8 --generations 10",
};

const version = spawnSync(process.execPath, [CLI, "--version"], { encoding: "utf8" }).stdout.trim();
const stem = join(FIXTURES, `killed-${version}`);
rmSync(`${stem}.mainsmith`, { force: true });

function mainsmith(line: string, env = {}): string {
  const args = [CLI, ...line.split(" "), "--json", "--study", `${stem}.mainsmith`];
  return spawnSync(process.execPath, args, { encoding: "utf8", env: { ...process.env, ...env } }).stdout;
}

const shown = Object.entries(RUNS).map(([name, line]) => {
  mainsmith(`${line} --seed 1 --name ${name}`, { NODE_OPTIONS: `--require "${join(FIXTURES, "kill-midway.cjs")}"` });
  const { run, status, front, operators, results } = JSON.parse(mainsmith(`show ${name}`));
  if (status !== "interrupted") throw new Error(`The run ${name} is ${status}, not interrupted.`);
  type Design = Record<"cost" | "deficit" | "resilience", number>;
  type Series = { hypervolume: { trials: number[] } };
  return {
    name,
    run,
    front: front?.map(({ cost, deficit, resilience }: Design) => [cost, deficit, resilience]),
    operators: operators?.map(({ code }: { code: string }) => code),
    trials: results?.map(({ hypervolume }: Series) => hypervolume.trials),
  };
});
writeFileSync(`${stem}.json`, await format(JSON.stringify(shown), { parser: "json", printWidth: 120 }));
