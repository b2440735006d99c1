import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { isDeepStrictEqual, promisify } from "node:util";
import type { OptimiseResult } from "../../src/core/optimise/result";

const MAINSMITH = resolve(import.meta.dirname, "../../bin/mainsmith.cjs");
/** A short run finds how many evaluations make a search of about `SEARCH_SECONDS` on this machine. */
const TRIAL_SECONDS = 4;
const SEARCH_SECONDS = 12;
/** In this order, so that a machine that slows or speeds up favours neither. */
const TURNS = ["local", "queue", "queue", "local"] as const;

type Timed = OptimiseResult & { wallSeconds: number };

async function optimise(problem: string, flags: string[]): Promise<Timed> {
  const folder = mkdtempSync(join(tmpdir(), "mainsmith-bench-"));
  // A small front, because EPANET's confirming of a large one would take longer than the search.
  const common = ["--seed", "1", "--workers", "2", "--front-size", "4", "--json", "--study", join(folder, "study")];
  const start = performance.now();
  try {
    const command = [MAINSMITH, "optimise", problem, ...common, ...flags];
    const env = { ...process.env, MAINSMITH_QUEUE: "" };
    const { stdout } = await promisify(execFile)(process.execPath, command, { env, maxBuffer: 2 ** 28 });
    return { ...JSON.parse(stdout), wallSeconds: (performance.now() - start) / 1000 };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** New workers for each run, so that they are as cold as local ones. */
async function optimiseOnQueue(problem: string, flags: string[], url: string): Promise<Timed> {
  const workers = [0, 1].map(() => spawn(process.execPath, [MAINSMITH, "worker", "--workers", "1", "--queue", url]));
  try {
    await Promise.all(workers.map(({ stderr }) => once(stderr, "data")));
    return await optimise(problem, [...flags, "--queue", url]);
  } finally {
    await Promise.all(workers.map((worker) => worker.kill() && once(worker, "exit")));
  }
}

/** Times the very same search on two local workers and on two queue workers. */
export async function compareSpeeds(problem: string, url: string): Promise<object> {
  const trial = await optimise(problem, ["--seconds", String(TRIAL_SECONDS)]);
  const evaluations = Math.ceil((trial.evaluations * SEARCH_SECONDS) / trial.seconds);
  const flags = ["--evaluations", String(evaluations)];
  const runs = { local: [] as Timed[], queue: [] as Timed[] };
  for (const turn of TURNS)
    runs[turn].push(await (turn === "local" ? optimise(problem, flags) : optimiseOnQueue(problem, flags, url)));

  if (![...runs.local, ...runs.queue].every(({ front }) => isDeepStrictEqual(front, runs.local[0].front)))
    throw new Error("The fronts differ.");
  const row = (key: "seconds" | "wallSeconds"): object => {
    const sum = (timed: Timed[]): number => timed.reduce((total, run) => total + run[key], 0);
    const list = (timed: Timed[]): string => timed.map((run) => run[key].toFixed(1)).join(", ");
    const speed = `${((100 * sum(runs.local)) / sum(runs.queue)).toFixed(0)}%`;
    return { evaluations, "local, s": list(runs.local), "queue, s": list(runs.queue), "queue's speed": speed };
  };
  return { search: row("seconds"), "whole command": row("wallSeconds") };
}
