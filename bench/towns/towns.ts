import { copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { peakDemandTime } from "../../src/core/checks/peak-demand";
import { readNetwork } from "../../src/core/network/read-network";
import { DIAMETER_UNITS, FLOW_UNITS } from "../../src/core/units";
import { BENCHMARK_FOLDER } from "../optimiser/benchmarks";
import { withDayAndPlant } from "./plant";

export const SHARED = resolve(BENCHMARK_FOLDER, "..");

/** The problems that come with their networks: each one's file in `SHARED`, its budget, and its reference design's cost. */
export const GIVEN: Record<string, { file: string; seconds: number; reference?: number }> = {
  "ky3-master": { file: "master-plans/ky3-master/problem.json", seconds: 120, reference: 11_742_461 },
  "ky2-plant": { file: "master-plans/ky2-fire/problem-plant.json", seconds: 60 },
  "ky2-fire": { file: "master-plans/ky2-fire/problem.json", seconds: 60, reference: 6_883_190 },
  "ky4-fire": { file: "master-plans/ky4-fire/problem.json", seconds: 60, reference: 14_453_591 },
  "modena-outages": { file: "master-plans/modena-outages/problem.json", seconds: 60, reference: 3_180_584 },
  "d-town-upgrade": { file: "master-plans/d-town-upgrade/problem.json", seconds: 300, reference: 285_927 },
  modena: { file: "benchmarks/modena/problem.json", seconds: 5 },
  balerma: { file: "benchmarks/balerma/problem.json", seconds: 5 },
  exeter: { file: "benchmarks/exeter/problem.json", seconds: 15 },
};

/** Fires on other public networks, set up as the master plans are. They have no reference. */
const NETWORKS: Record<string, { network: string; mostHydrants?: number; withPlant?: boolean }> = {
  "ky10-fire": { network: "networks/ky10.inp" },
  "ky10-plant": { network: "networks/ky10.inp", mostHydrants: 150, withPlant: true },
  "kl-fire": { network: "benchmarks/kl-district/network.inp" },
  "bwsn-fire": { network: "networks/bwsn-2.inp", mostHydrants: 5000 },
};

const LEAST_MAIN = 5.9 * DIAMETER_UNITS.in;
const FIRE_FLOW = 1000 * FLOW_UNITS.GPM;

/** The path of a town's problem file, which is written into `folder` if the town is not a master plan. */
export async function townPath(name: string, folder: string): Promise<string> {
  if (name in GIVEN) return resolve(SHARED, GIVEN[name].file);
  if (!(name in NETWORKS)) throw new Error(`The towns are ${Object.keys({ ...GIVEN, ...NETWORKS }).join(", ")}.`);
  const path = join(folder, `${name}.json`);
  if (existsSync(path)) return path;
  const { network: relative, mostHydrants = Infinity, withPlant } = NETWORKS[name];
  const source = resolve(SHARED, relative);
  copyFileSync(source, join(folder, `${name}.inp`));
  const network = readNetwork(new Uint8Array(readFileSync(source)), basename(source));

  const mains = network.links.filter(({ type, diameter }) => type === "pipe" && diameter >= LEAST_MAIN);
  const onMain = new Set(mains.flatMap(({ from, to }) => [from, to]));
  const all = network.nodes.filter(
    ({ type, baseDemand }, node) => type === "junction" && baseDemand > 0 && onMain.has(node),
  );
  const count = Math.min(all.length, mostHydrants);
  const hydrants = Array.from({ length: count }, (_, i) => all[Math.floor((i * all.length) / count)].id);
  const minutes = ((await peakDemandTime(network)) ?? 0) / 60;
  const time = `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
  const model = JSON.parse(readFileSync(await townPath("ky2-fire", folder), "utf8"));
  const file = {
    ...model,
    name,
    network: `${name}.inp`,
    decisions: [{ ...model.decisions[0], pipes: "all" }],
    loadings: [
      {
        name: "Fire at peak hour",
        time,
        fireFlow: { hydrants, flow: Math.round(FIRE_FLOW / FLOW_UNITS[network.flowUnit]) },
      },
    ],
  };
  writeFileSync(path, JSON.stringify(withPlant ? await withDayAndPlant(file, network) : file));
  return path;
}
