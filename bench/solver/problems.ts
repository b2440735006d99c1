import { readFileSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { readNetwork } from "../../src/core/network/read-network";
import { compileProblem } from "../../src/core/problem/compile";
import type { Problem } from "../../src/core/problem/problem";
import { parseProblemFile } from "../../src/core/problem/read-problem";
import { BENCHMARK_FOLDER } from "../optimiser/benchmarks";

export const SNAPSHOTS = [
  "hanoi",
  "fossolo",
  "modena",
  "balerma",
  "kl-district",
  "l-town-district",
  "anytown",
  "exeter",
];

/** Millimetres. */
const SIZES = [100, 150, 200, 250, 300, 400];
/** Metres. Trunk mains stay as they are, so that every design is one that a network could have. */
const WIDEST_SIZED = 0.31;
const MOST_SIZED = 100;

/** Writes a problem that sizes pipes from all over a public model, and returns its path. */
function writeProblem(model: string, duration: string, folder: string): string {
  const network = resolve(BENCHMARK_FOLDER, "../networks", `${model}.inp`);
  const { links } = readNetwork(readFileSync(network), model);
  const narrow = links.filter(({ type, diameter }) => type === "pipe" && diameter < WIDEST_SIZED);
  const pipes = narrow.filter((_, i) => i % Math.ceil(narrow.length / MOST_SIZED) === 0).map(({ id }) => id);
  const file = {
    format: 1,
    network,
    units: { diameter: "mm", length: "m", pressure: "m" },
    catalogues: { new: SIZES.map((diameter) => ({ diameter, cost: diameter })) },
    decisions: [{ pipes, actions: ["size"], catalogue: "new" }],
    limits: { minPressure: 20, nodes: "demand" },
    loadings: [{ name: "Period", period: "extended", duration }],
  };
  const path = resolve(folder, `${model}.json`);
  writeFileSync(path, JSON.stringify(file));
  return path;
}

/** Each gives the path of its problem file, which it may write in the folder. */
export const PERIODS: Record<string, (folder: string) => string> = {
  "net3-day": (folder) => writeProblem("net3", "24:00", folder),
  "l-town-day": () => resolve(BENCHMARK_FOLDER, "l-town-district/problem-day.json"),
  "d-town-week": (folder) => writeProblem("d-town", "168:00", folder),
  "bwsn-2-two-days": (folder) => writeProblem("bwsn-2", "48:00", folder),
};

export function readProblem(path: string): Problem {
  const file = parseProblemFile(readFileSync(path), path);
  return compileProblem(file, readNetwork(readFileSync(resolve(dirname(path), file.network)), file.network));
}
