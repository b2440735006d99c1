import { resolve } from "node:path";
import { InitHydOption, NodeProperty } from "epanet-js";
import { openTownSolver } from "../../src/core/hydraulics/cases/open-town-solver";
import { EpanetSolver } from "../../src/core/hydraulics/epanet/epanet-solver";
import { addFixedDemand } from "../../src/core/hydraulics/epanet/open-loading";
import { readNetwork } from "../../src/core/network/read-network";
import { compileProblem } from "../../src/core/problem/compile";
import { existingDesign } from "../../src/core/problem/design";
import type { Design, Problem } from "../../src/core/problem/problem";
import { Random } from "../../src/core/random";
import { fileScale } from "../../src/core/units";
import { readProblemSource } from "../../src/study/problem-source";
import { BENCHMARK_FOLDER } from "../optimiser/benchmarks";
import { median, spreadOf, type Finding, type Plan } from "./measuring";

const TOWN = "ky2-fire";
const KERNEL_SWEEPS = 8;
/** The compilers are warm after this many rounds. */
const WARM_UP_ROUNDS = 2;

function processorSeconds(work: () => void): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

/** The town's fires, each lasting two hours from the state that the day has reached by their time. */
function withLastingFires(): Problem {
  const source = readProblemSource(resolve(BENCHMARK_FOLDER, "../master-plans", TOWN, "problem.json"));
  const loadings = source.file.loadings!.map((one) => ({ ...one, period: "extended" as const, duration: "2:00" }));
  return compileProblem({ ...source.file, loadings }, readNetwork(source.networkBytes, source.networkName));
}

/**
 * The tuned epanet-js sweep of the existing network, which returns each node's lowest head. The model stays open, and is
 * called beneath the wrappers. Each fire starts from its neighbour's flows, in the kernel's own order. The run up to the
 * fires' time is made once, and is not timed.
 */
function rivalSweep(epanet: EpanetSolver, problem: Problem, order: number[]): () => Float64Array {
  const [simulation] = epanet.load(existingDesign(problem));
  const { model, loading, network } = simulation;
  simulation.runCases([loading.cases![order[0]]]);
  const head = new Float64Array(network.nodes.length);
  return () => {
    const lowest = head.map(() => Infinity);
    for (const index of order) {
      const { node, flow } = loading.cases![index].hydrant!;
      const undo = addFixedDemand(model, network, node, flow);
      model.project.initH(InitHydOption.NoSave);
      do {
        model.solveStep();
        model.readNodes(NodeProperty.Head, fileScale(network.flowUnit).length, head);
        for (let i = 0; i < head.length; i++) if (head[i] < lowest[i]) lowest[i] = head[i];
      } while (model.advance() > 0);
      undo();
    }
    return lowest;
  };
}

/** A sweep of two-hour fires on the time-stepper, over the same on epanet-js, by processor time. */
export async function* measureLastingFires({ repeats }: Pick<Plan, "repeats">): AsyncGenerator<Finding> {
  const problem = withLastingFires();
  const { town, choice } = await openTownSolver(problem, { engine: "auto" });
  if (choice.engine !== "kernel") throw new Error(choice.reason);
  const epanet = await EpanetSolver.open(problem);
  const rival = rivalSweep(epanet, problem, town.loadings[0].order);
  const existing = existingDesign(problem);
  const random = Random.seeded(1);
  const withOnePipeLarger = (): Design => {
    const d = random.below(existing.length);
    return existing.slice().fill(Math.min(existing[d] + 1, problem.decisions[d].options.length - 1), d, d + 1);
  };
  const each = (work: () => void): number =>
    processorSeconds(() => Array.from({ length: KERNEL_SWEEPS }, work)) / KERNEL_SWEEPS;
  const rounds = Array.from({ length: repeats + WARM_UP_ROUNDS }, () => ({
    theirs: processorSeconds(rival),
    first: each(() => (town.reset(), town.score(existing))),
    later: each(() => town.score(withOnePipeLarger())),
  })).slice(WARM_UP_ROUNDS);

  const lowest = rival();
  town.apply(existing);
  const [cases] = town.loadings;
  const worst = lowest.map(() => Infinity);
  for (const index of cases.order) {
    cases.solve(index);
    worst.forEach((least, node) => (worst[node] = Math.min(least, cases.judge.slacks[node])));
  }
  const gaps = problem.network.nodes.map(({ elevation, baseDemand }, node) =>
    baseDemand > 0 ? Math.abs(lowest[node] - elevation - cases.loading.minPressure[node] - worst[node]) : 0,
  );
  town.close();
  epanet.close();

  const what = `${town.cases.length} two-hour fires on ${TOWN}`;
  const milliseconds = (key: "theirs" | "first" | "later"): string =>
    `${(1000 * median(rounds.map((round) => round[key]))).toFixed(0)} ms`;
  for (const key of ["first", "later"] as const) {
    const ratios = rounds.map((round) => round.theirs / round[key]);
    yield {
      what: `${what}, ${key === "first" ? "a first sweep" : "a sweep of the next design"}, over epanet-js`,
      measured: `${spreadOf(ratios, 1)}: ${milliseconds(key)} against ${milliseconds("theirs")}`,
    };
  }
  yield { what: `${what}, widest gap in a junction's lowest pressure`, measured: `${Math.max(...gaps).toFixed(3)} m` };
}
