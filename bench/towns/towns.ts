import { copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { peakDemandTime } from "../../src/core/checks/peak-demand";
import { readNetwork } from "../../src/core/network/read-network";
import { DIAMETER_UNITS, FLOW_UNITS } from "../../src/core/units";
import { BENCHMARK_FOLDER } from "../optimiser/benchmarks";

export const SHARED = resolve(BENCHMARK_FOLDER, "..");

/** The master plans, and the costs of their reference designs. */
export const REFERENCES: Record<string, number> = {
  "ky2-fire": 6_883_190,
  "ky4-fire": 14_453_591,
  "modena-outages": 3_180_584,
};

/** Fires on other public networks, set up as the master plans are. They have no reference. */
const NETWORKS: Record<string, { network: string; mostHydrants?: number }> = {
  "ky10-fire": { network: "networks/ky10.inp" },
  "kl-fire": { network: "benchmarks/kl-district/network.inp" },
  "bwsn-fire": { network: "networks/bwsn-2.inp", mostHydrants: 5000 },
};

const LEAST_MAIN = 5.9 * DIAMETER_UNITS.in;
const FIRE_FLOW = 1000 * FLOW_UNITS.GPM;

/** The path of a town's problem file, which is written into `folder` if the town is not a master plan. */
export async function townPath(name: string, folder: string): Promise<string> {
  if (name in REFERENCES) return resolve(SHARED, "master-plans", name, "problem.json");
  if (!(name in NETWORKS)) throw new Error(`The towns are ${Object.keys({ ...REFERENCES, ...NETWORKS }).join(", ")}.`);
  const path = join(folder, `${name}.json`);
  if (existsSync(path)) return path;
  const { network: relative, mostHydrants = Infinity } = NETWORKS[name];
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
  writeFileSync(path, JSON.stringify(file));
  return path;
}
