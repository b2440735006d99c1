import { counted } from "../../format/wording";
import { existingDesign, largestDesign } from "../../problem/design";
import type { Design, Problem } from "../../problem/problem";
import { NotCovered } from "../kernel/coverage";
import { ACCURACIES, HEAD_AGREEMENT, stallsDiffer, trialDesigns, widestGap } from "../kernel/cross-check";
import { compareSteps, differenceOf, MOST_STEPS_COMPARED } from "../period/agreement";
import { BASE_CASE, caseAt } from "./case-engine";
import { EpanetCases } from "./epanet-cases";
import { KernelCases } from "./kernel-cases";
import { StepperCases } from "./stepper-cases";

/** Of each loading, spread through the town. Each is solved for every trial design. */
const TRIAL_CASES = { snapshot: 4, period: 2 };

export type FastCases = KernelCases | StepperCases;

/** The kernel, if it may be trusted with a loading, and the reason either way. */
export interface Verdict {
  kernel?: FastCases;
  reason: string;
}

/** How many trials both engines solved, and how they differ, if they do. */
interface Trial {
  compared: number;
  difference?: string;
}

function trialCases({ order }: FastCases, count: number): number[] {
  const spread = Array.from({ length: count }, (_, i) => order[Math.floor(((i + 0.5) * order.length) / count)]);
  return [...new Set([BASE_CASE, ...spread])];
}

/** The largest and the existing design keep all plant as it is, so a third tries some of what is on offer. */
function designsToTry(problem: Problem): Design[] {
  const hasPlant = problem.decisions.some(({ kind }) => kind === "assets");
  const designs = hasPlant ? trialDesigns(problem).slice(0, 3) : [largestDesign(problem), existingDesign(problem)];
  return [...new Map(designs.map((design) => [design.join(), design])).values()];
}

function compareSnapshots(problem: Problem, kernel: FastCases, epanet: EpanetCases): Trial {
  const gaps = designsToTry(problem).flatMap((design) => {
    kernel.apply(design);
    epanet.apply(design);
    return trialCases(kernel, TRIAL_CASES.snapshot).flatMap((place) => {
      if (!kernel.solve(place) || !epanet.solve(place)) return [];
      const [ours, theirs] = [[kernel.snapshot()], [epanet.snapshot()]];
      return stallsDiffer(kernel.poweredPumps, ours, theirs) ? [] : widestGap(problem, ours, theirs);
    });
  });
  const widest = gaps.sort((a, b) => a.gap - b.gap).at(-1);
  if (!widest || widest.gap <= HEAD_AGREEMENT) return { compared: gaps.length };
  const where = `at node ${problem.network.nodes[widest.node].id}`;
  return { compared: gaps.length, difference: `by ${Number(widest.metres.toPrecision(2))} m ${where}` };
}

function comparePeriods(problem: Problem, kernel: StepperCases, epanet: EpanetCases, metered: boolean): Trial {
  const { stepper } = kernel;
  const comparisons = designsToTry(problem).flatMap((design) => {
    kernel.apply(design);
    epanet.apply(design);
    return trialCases(kernel, TRIAL_CASES.period).flatMap(
      (place) =>
        (kernel.enter(place) && compareSteps(stepper, epanet.simulation, caseAt(stepper.model.loading, place))) || [],
    );
  });
  return { compared: comparisons.length, difference: differenceOf(comparisons, metered) };
}

/** The snapshot kernel is the faster where it serves. */
async function openKernel(problem: Problem, index: number): Promise<FastCases> {
  try {
    if (!problem.loadings[index].extended) return await KernelCases.open(problem, problem.loadings[index]);
  } catch (error) {
    if (!(error instanceof NotCovered)) throw error;
  }
  return StepperCases.open(problem, index);
}

async function tryAt(accuracy: number, problem: Problem, index: number, kernel: FastCases): Promise<Trial> {
  const { extended, simulated } = problem.loadings[index];
  const epanet = await EpanetCases.open(problem, index, accuracy, MOST_STEPS_COMPARED);
  try {
    return kernel instanceof StepperCases && (extended || simulated)
      ? comparePeriods(problem, kernel, epanet, index === problem.energy?.loading)
      : compareSnapshots(problem, kernel, epanet);
  } finally {
    epanet.close();
    kernel.reset();
  }
}

/** Opens a kernel for one loading, and checks it against EPANET on a few designs and cases. */
export async function chooseEngine(problem: Problem, index: number): Promise<Verdict> {
  try {
    const kernel = await openKernel(problem, index);
    let found: Trial = { compared: 1 };
    for (const accuracy of ACCURACIES) {
      const trial = await tryAt(accuracy, problem, index, kernel);
      // A check of fewer cases may have missed the very one on which the engines differ.
      if (trial.compared < found.compared) continue;
      if (!trial.difference) {
        return { kernel, reason: `The fast solver agrees with EPANET on ${counted(trial.compared, "trial case")}.` };
      }
      found = { compared: trial.compared, difference: found.difference ?? trial.difference };
    }
    if (!found.difference) return { reason: "The fast solver and EPANET did not both converge on any trial case." };
    return { reason: `The fast solver differs from EPANET ${found.difference} in a trial case.` };
  } catch (error) {
    if (error instanceof NotCovered) return { reason: `The fast solver does not cover ${error.message}.` };
    if (error instanceof WebAssembly.CompileError) return { reason: "This processor cannot run the fast solver." };
    throw error;
  }
}
