import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command, Option } from "commander";
import { measureFireflow, measureRuns } from "./runs";
import { measureSweep } from "./sweep";
import { GIVEN, SHARED, townPath } from "./towns";

const PART_NAMES = ["costs", "sweep", "fireflow", "large"] as const;

const command = new Command("npm run bench:towns --")
  .description("Measures the search on whole studies, and the solver for fires. In full it takes about 75 minutes.")
  .addOption(new Option("--parts <names...>", "what to measure").choices(PART_NAMES).default(PART_NAMES, "all"))
  .option("--towns <names...>", "in place of each part's own")
  .option("--seeds <n>", "runs of each town", Number, 5)
  .option("--seconds <n>", "in place of each problem's own budget", Number)
  .option("--against <folder>", "another built checkout, to run side by side")
  .option("--workers <n>", "of each run", Number, 2)
  .option("--repeats <n>", "measurements of each sweep", Number, 7)
  .option("--checked <n>", "of those runs, how many the independent checker solves again", Number, 1)
  .parse();
const { parts, towns, repeats, ...options } = command.opts<{
  parts: (typeof PART_NAMES)[number][];
  towns?: string[];
  seeds: number;
  seconds?: number;
  against?: string;
  workers: number;
  repeats: number;
  checked: number;
}>();
if (!existsSync(join(SHARED, "master-plans"))) command.error(`The master plans are not in ${SHARED}.`);

const folder = mkdtempSync(join(tmpdir(), "mainsmith-bench-"));
const RUN_HEADINGS = [
  "Town",
  "Cost: median (range)",
  "Feasible",
  "Other checkout",
  "Reference",
  "Front",
  "Longest command",
  "Largest worker",
  "Checker agrees",
];
const PARTS = {
  costs: {
    towns: [...Object.keys(GIVEN), "ky10-plant"],
    headings: RUN_HEADINGS,
    measure: (name: string, path: string) => measureRuns(name, path, { ...options, folder }),
  },
  sweep: {
    towns: ["ky2-fire", "ky4-fire", "ky10-fire", "kl-fire"],
    headings: ["Town", "Hydrants", "epanet-js", "Kernel, first design", "Kernel, later designs"],
    measure: (name: string, path: string) => measureSweep(name, path, repeats),
  },
  fireflow: {
    towns: ["ky4-fire"],
    headings: ["Town", "Hydrants", "fireflow", "On EPANET", "Widest gap in flow", "Verdicts that differ"],
    measure: (name: string, path: string) => measureFireflow(name, path, folder),
  },
  // The checker would take minutes for each design.
  large: {
    towns: ["bwsn-fire"],
    headings: RUN_HEADINGS,
    measure: (name: string, path: string) => measureRuns(name, path, { ...options, folder, seeds: 1, checked: 0 }),
  },
};

try {
  for (const { headings, measure, towns: own } of parts.map((part) => PARTS[part])) {
    console.log(`\n| ${headings.join(" | ")} |\n|${" --- |".repeat(headings.length)}`);
    for (const name of towns ?? own) console.log(await measure(name, await townPath(name, folder)));
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
