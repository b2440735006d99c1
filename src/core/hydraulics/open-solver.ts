import { counted } from "../advice/wording";
import { Pricing } from "../problem/cost";
import type { Problem } from "../problem/problem";
import { CachedSolver } from "./cached-solver";
import { hasCases } from "./cases/case-engine";
import { openTownSolver } from "./cases/open-town-solver";
import type { TownSolver } from "./cases/town-solver";
import { EpanetSolver } from "./epanet/epanet-solver";
import { NotCovered } from "./kernel/coverage";
import { crossCheck, HEAD_AGREEMENT } from "./kernel/cross-check";
import { Kernel } from "./kernel/kernel";
import { KernelSolver } from "./kernel/kernel-solver";
import type { EngineChoice, EngineSettings, Solver } from "./solver";

export interface OpenSolver {
  solver: Solver;
  choice: EngineChoice;
  /** Of a problem with fires or outages: the solver behind the cache, which also solves case by case. */
  town?: TownSolver;
}

/** The kernel, if it may be trusted with the problem, and the reason either way. */
interface Verdict {
  kernel?: Kernel;
  reason: string;
}

async function judgeKernel(problem: Problem, kernel: Kernel): Promise<Verdict> {
  const check = await crossCheck(problem, kernel);
  if (!check) return { reason: "The fast solver and EPANET did not both converge on any trial design." };
  const { compared, gap, metres, node } = check;
  if (gap <= HEAD_AGREEMENT) {
    return { kernel, reason: `The fast solver agrees with EPANET on ${counted(compared, "trial design")}.` };
  }
  const where = `at node ${problem.network.nodes[node].id} in a trial design`;
  return { reason: `The fast solver differs from EPANET by ${Number(metres.toPrecision(2))} m ${where}.` };
}

async function tryKernel(problem: Problem): Promise<Verdict> {
  try {
    return await judgeKernel(problem, await Kernel.open(problem));
  } catch (error) {
    if (error instanceof NotCovered) return { reason: `The fast solver does not cover ${error.message}.` };
    if (error instanceof WebAssembly.CompileError) return { reason: "This processor cannot run the fast solver." };
    throw error;
  }
}

/** The fastest solver that gets this problem right, and why it was chosen. The caller closes it. */
export async function openSolver(problem: Problem, settings: EngineSettings): Promise<OpenSolver> {
  if (hasCases(problem)) {
    const { town, choice } = await openTownSolver(problem, settings, openSolver);
    return { solver: settings.cache ? new CachedSolver(town, problem.decisions.length) : town, choice, town };
  }
  const { kernel, reason }: Verdict =
    settings.engine === "epanet" ? { reason: "EPANET was asked for." } : await tryKernel(problem);
  const epanet = await EpanetSolver.open(problem);
  const engine = kernel ? new KernelSolver(kernel, epanet, Pricing.of(problem)) : epanet;
  const solver = settings.cache ? new CachedSolver(engine, problem.decisions.length) : engine;
  return { solver, choice: { engine: engine.engine, reason } };
}
