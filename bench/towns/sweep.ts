import { NodeProperty } from "epanet-js";
import type { TownSolver } from "../../src/core/hydraulics/cases/town-solver";
import { addFixedDemand, openLoading } from "../../src/core/hydraulics/epanet/open-loading";
import { Workbench } from "../../src/core/jobs/workbench";
import { existingDesign } from "../../src/core/problem/design";
import type { Design } from "../../src/core/problem/problem";
import { Random } from "../../src/core/random";
import { fileScale } from "../../src/core/units";
import { readProblemSource } from "../../src/study/problem-source";
import { median, spreadOf } from "../solver/measuring";

const KERNEL_SWEEPS = 10;

function processorSeconds(work: () => void): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

/**
 * The tuned epanet-js sweep of the existing network. The model stays open, and is called beneath the wrappers. Each fire
 * starts from the flows of its neighbour, in the kernel's own order. It keeps the lowest heads.
 */
async function openRival({
  problem: { network },
  loadings: [{ loading, order }],
}: TownSolver): Promise<{ sweep(): Float64Array; close(): void }> {
  const model = await openLoading(network, loading);
  const head = new Float64Array(network.nodes.length);
  model.restart();
  const sweep = (): Float64Array => {
    const lowest = head.map(() => Infinity);
    for (const index of order) {
      const { node, flow } = loading.cases![index].hydrant!;
      const undo = addFixedDemand(model, network, node, flow);
      model.solveStep();
      model.readNodes(NodeProperty.Head, fileScale(network.flowUnit).length, head);
      for (let i = 0; i < head.length; i++) if (head[i] < lowest[i]) lowest[i] = head[i];
      undo();
    }
    return lowest;
  };
  return { sweep, close: () => model.close() };
}

/** A row of the table: one design's sweep of all hydrants, on the kernel and on epanet-js, by processor time. */
export async function measureSweep(name: string, path: string, repeats: number): Promise<string> {
  const workbench = new Workbench();
  const town = (await workbench.town(readProblemSource(path)))!;
  const rival = await openRival(town);
  const { problem } = town;
  const existing = existingDesign(problem);
  const random = Random.seeded(1);
  // Each has one pipe a size up, and so differs from the one before in two.
  const nextDesign = (): Design => {
    const design = existing.slice();
    const d = random.below(design.length);
    design[d] = Math.min(design[d] + 1, problem.decisions[d].options.length - 1);
    return design;
  };
  const each = (work: () => void): number =>
    processorSeconds(() => Array.from({ length: KERNEL_SWEEPS }, work)) / KERNEL_SWEEPS;
  const measure = (): { theirs: number; first: number; later: number } => ({
    theirs: processorSeconds(rival.sweep),
    first: each(() => (town.reset(), town.score(existing))),
    later: each(() => town.score(nextDesign())),
  });
  // The compilers are warm after two rounds.
  const rounds = Array.from({ length: repeats + 2 }, measure).slice(2);
  rival.close();
  workbench.close();
  const milliseconds = (key: "theirs" | "first" | "later"): string =>
    (1000 * median(rounds.map((round) => round[key]))).toFixed(1);
  const ratio = (key: "first" | "later"): string =>
    `${milliseconds(key)} ms, ${spreadOf(
      rounds.map((round) => round.theirs / round[key]),
      1,
    )}`;
  return `| ${name} | ${town.cases.length} | ${milliseconds("theirs")} ms | ${ratio("first")} | ${ratio("later")} |`;
}
