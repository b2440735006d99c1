import { execFileSync } from "node:child_process";
import { launch } from "../durability/command";
import { median, problemPath, type Finding, type Plan } from "./measuring";

const SAMPLE_MILLISECONDS = 500;

/** The resident size of a process's largest child, or 0 while it has none. */
export function childMegabytes(parent: number): number {
  const rows = execFileSync("ps", ["-A", "-o", "ppid=,rss="], { encoding: "utf8" }).trim().split("\n");
  const sizes = rows.map((row) => row.trim().split(/\s+/).map(Number)).filter(([ppid]) => ppid === parent);
  return (Math.max(0, ...sizes.map(([, kibibytes]) => kibibytes)) * 1024) / 1e6;
}

/** The default optimiser, with the cache on: what a user's long run does. */
export async function* measureMemory({ study, memorySeconds }: Plan): AsyncGenerator<Finding> {
  const flags = `--objective resilience --workers 1 --seed 1 --seconds ${memorySeconds} --front-size 100`.split(" ");
  const { child, ended } = launch(["optimise", problemPath("exeter"), ...flags], study);
  const samples: number[] = [];
  const timer = setInterval(() => samples.push(childMegabytes(child.pid!)), SAMPLE_MILLISECONDS);
  const { status, output } = await ended;
  clearInterval(timer);
  const sizes = samples.filter((size) => size > 0);
  if (status !== 0 || sizes.length < 4) throw new Error(`The run on exeter gave no measure of memory. ${output}`);

  const peak = Math.max(...sizes);
  yield {
    what: `A worker's peak memory, exeter, ${memorySeconds} s`,
    measured: `${peak.toFixed(0)} MB`,
  };
  // In the first quarter the tables of fixed size are still filling.
  const [early, late] = [1, 3].map((quarter) =>
    median(sizes.slice((quarter * sizes.length) / 4, ((quarter + 1) * sizes.length) / 4)),
  );
  yield {
    what: "Its second quarter, then its last",
    measured: `${early.toFixed(0)} MB, then ${late.toFixed(0)} MB`,
  };
}
