import { counted } from "../format/wording";
import { Pricing } from "../problem/cost";
import { withoutUnbuildable } from "../problem/decisions/routes/joints";
import type { Problem } from "../problem/problem";
import { CachedSolver } from "./cached-solver";
import { hasCases } from "./cases/case-engine";
import { openTownSolver } from "./cases/open-town-solver";
import type { TownSolver } from "./cases/town-solver";
import { EpanetSolver } from "./epanet/epanet-solver";
import { NotCovered } from "./kernel/coverage";
import { crossCheck, HEAD_AGREEMENT } from "./kernel/cross-check";
import { Kernel } from "./kernel/kernel";
import { KernelSolver, type FastSolver } from "./kernel/kernel-solver";
import { checkAgreement, type Agreement } from "./period/agreement";
import { PeriodKernel } from "./period/period-kernel";
import type { EngineChoice, EngineSettings, Solver } from "./solver";

export interface OpenSolver {
  solver: Solver;
  choice: EngineChoice;
  /** Of a problem with fires or outages: the solver behind the cache, which also solves case by case. */
  town?: TownSolver;
}

/** The kernel, if it may be trusted with the problem, and the reason either way. */
interface Verdict {
  kernel?: FastSolver;
  reason: string;
}

function verdictOn(kernel: FastSolver, agreement?: Agreement): Verdict {
  if (!agreement) return { reason: "The fast solver and EPANET did not both converge on any trial design." };
  const { compared, difference } = agreement;
  if (difference) return { reason: `The fast solver differs from EPANET ${difference} in a trial design.` };
  return { kernel, reason: `The fast solver agrees with EPANET on ${counted(compared, "trial design")}.` };
}

async function judgeKernel(problem: Problem, kernel: Kernel): Promise<Verdict> {
  const check = await crossCheck(problem, kernel);
  if (!check || check.gap <= HEAD_AGREEMENT) return verdictOn(kernel, check);
  const difference = `by ${Number(check.metres.toPrecision(2))} m at node ${problem.network.nodes[check.node].id}`;
  return verdictOn(kernel, { ...check, difference });
}

/** The snapshot kernel is the faster where it serves. The time-stepper takes all else, a problem's snapshots included. */
async function judgeEither(problem: Problem): Promise<Verdict> {
  try {
    return await judgeKernel(problem, await Kernel.open(problem));
  } catch (error) {
    if (!(error instanceof NotCovered)) throw error;
  }
  const kernel = await PeriodKernel.open(problem);
  return verdictOn(kernel, await checkAgreement(problem, kernel));
}

async function tryKernel(problem: Problem): Promise<Verdict> {
  try {
    return await judgeEither(problem);
  } catch (error) {
    if (error instanceof NotCovered) return { reason: `The fast solver does not cover ${error.message}.` };
    if (error instanceof WebAssembly.CompileError) return { reason: "This processor cannot run the fast solver." };
    throw error;
  }
}

/** The fastest solver that gets this problem right, and why it was chosen. The caller closes it. */
export async function openSolver(given: Problem, settings: EngineSettings): Promise<OpenSolver> {
  const problem = withoutUnbuildable(given);
  if (hasCases(problem) || settings.byScenario) {
    const { town, choice } = await openTownSolver(problem, settings);
    return { solver: settings.cache ? new CachedSolver(town, problem.decisions.length) : town, choice, town };
  }
  const { kernel, reason }: Verdict =
    settings.engine === "epanet" ? { reason: "EPANET was asked for." } : await tryKernel(problem);
  const epanet = await EpanetSolver.open(problem);
  const engine = kernel ? new KernelSolver(kernel, epanet, Pricing.of(problem)) : epanet;
  const solver = settings.cache ? new CachedSolver(engine, problem.decisions.length) : engine;
  return { solver, choice: { engine: engine.engine, reason } };
}
