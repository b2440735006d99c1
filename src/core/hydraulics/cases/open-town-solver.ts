import { counted } from "../../format/wording";
import { existingDesign, largestDesign } from "../../problem/design";
import type { Problem } from "../../problem/problem";
import { EpanetSolver } from "../epanet/epanet-solver";
import { NotCovered } from "../kernel/coverage";
import { ACCURACIES, HEAD_AGREEMENT, stallsDiffer, widestGap } from "../kernel/cross-check";
import type { EngineChoice, EngineSettings, Solver } from "../solver";
import { BASE_CASE, type CaseEngine } from "./case-engine";
import { CaseJudge } from "./case-judge";
import { EpanetCases } from "./epanet-cases";
import { KernelCases } from "./kernel-cases";
import { LoadingCases } from "./loading-cases";
import { PeriodCase } from "./period-case";
import { TownSolver } from "./town-solver";

/** Of each loading, spread through the town. Each is solved for two designs. */
const TRIAL_CASES = 4;

interface Verdict {
  kernel?: KernelCases;
  reason: string;
}

/** The gaps between the engines' heads in the trials that both solve, widest last. */
async function trialGaps(
  problem: Problem,
  index: number,
  kernel: KernelCases,
  accuracy: number,
): Promise<ReturnType<typeof widestGap>[]> {
  const { order } = kernel;
  const spread = Array.from(
    { length: TRIAL_CASES },
    (_, i) => order[Math.floor(((i + 0.5) * order.length) / TRIAL_CASES)],
  );
  const epanet = await EpanetCases.open(problem, index, accuracy);
  try {
    const gaps = [largestDesign(problem), existingDesign(problem)].flatMap((design) => {
      kernel.apply(design);
      epanet.apply(design);
      return [...new Set([BASE_CASE, ...spread])].flatMap((place) => {
        if (!kernel.solve(place) || !epanet.solve(place)) return [];
        const [ours, theirs] = [[kernel.snapshot()], [epanet.snapshot()]];
        return stallsDiffer(kernel.poweredPumps, ours, theirs) ? [] : widestGap(problem, ours, theirs);
      });
    });
    return gaps.sort((a, b) => a.gap - b.gap);
  } finally {
    epanet.close();
    kernel.reset();
  }
}

async function tryKernel(problem: Problem, index: number): Promise<Verdict> {
  try {
    const kernel = await KernelCases.open(problem, problem.loadings[index]);
    let widest: ReturnType<typeof widestGap> | undefined;
    let compared = 1;
    for (const accuracy of ACCURACIES) {
      const gaps = await trialGaps(problem, index, kernel, accuracy);
      // A check of fewer cases may have missed the very one on which the engines differ.
      if (gaps.length < compared) continue;
      [widest, compared] = [gaps.at(-1)!, gaps.length];
      if (widest.gap <= HEAD_AGREEMENT) {
        return { kernel, reason: `The fast solver agrees with EPANET on ${counted(compared, "trial case")}.` };
      }
    }
    if (!widest) return { reason: "The fast solver and EPANET did not both converge on any trial case." };
    const where = `at node ${problem.network.nodes[widest.node].id} in a trial case`;
    return { reason: `The fast solver differs from EPANET by ${Number(widest.metres.toPrecision(2))} m ${where}.` };
  } catch (error) {
    if (error instanceof NotCovered) return { reason: `The fast solver does not cover ${error.message}.` };
    if (error instanceof WebAssembly.CompileError) return { reason: "This processor cannot run the fast solver." };
    throw error;
  }
}

/**
 * A fire can restart a constant-power pump that EPANET otherwise stalls. The kernel keeps it off, and would size pipes to
 * make up for it, so such cases go to EPANET. Those that pass without the pump need not.
 */
function findRestarts(problem: Problem, cases: LoadingCases, pumps: number[], epanet: EpanetCases): void {
  if (!pumps.length) return;
  cases.apply(existingDesign(problem));
  for (const index of cases.order) {
    if (cases.solve(index) && cases.judge.slack() >= 0) continue;
    const ours = cases.solved.snapshot();
    if (epanet.solve(index) && stallsDiffer(pumps, [ours], [epanet.snapshot()])) cases.needEpanet.add(index);
  }
  cases.reset();
}

function withOnly(problem: Problem, index: number): Problem {
  const energy = problem.energy?.loading === index ? { ...problem.energy, loading: 0 } : undefined;
  return { ...problem, loadings: [problem.loadings[index]], energy };
}

/** For a problem with fires or outages. `openWhole` opens a solver that scores a problem of one plain loading. */
export async function openTownSolver(
  problem: Problem,
  settings: EngineSettings,
  openWhole: (problem: Problem, settings: EngineSettings) => Promise<{ solver: Solver }>,
): Promise<{ town: TownSolver; choice: EngineChoice }> {
  const loadings: LoadingCases[] = [];
  const whole: (Solver | undefined)[] = [];
  const opened: { close(): void }[] = [];
  const verdicts: Verdict[] = [];
  for (const [index, loading] of problem.loadings.entries()) {
    const verdict: Verdict =
      settings.engine === "epanet" || loading.extended
        ? { reason: "EPANET was asked for." }
        : await tryKernel(problem, index);
    const { kernel } = verdict;
    if (loading.cases) verdicts.push(verdict);
    const alone = withOnly(problem, index);
    if (!loading.cases) opened.push((whole[index] = (await openWhole(alone, { ...settings, cache: false })).solver));
    else if (!kernel) opened.push((whole[index] = await EpanetSolver.open(alone)));
    const order = kernel?.order ?? (loading.cases ? [...loading.cases.keys()] : [BASE_CASE]);
    const add = (demand: Float64Array | undefined, first: CaseEngine, second?: CaseEngine): number =>
      loadings.push(
        new LoadingCases(index, loading, new CaseJudge(problem, loading, demand), order, demand, first, second),
      );
    if (loading.extended) add(undefined, new PeriodCase(whole[index]!));
    else {
      const epanet = await EpanetCases.open(problem, index);
      opened.push(epanet);
      epanet.apply(largestDesign(problem));
      epanet.solve(BASE_CASE);
      add(epanet.demandsAskedFor(), kernel ?? epanet, epanet);
      findRestarts(problem, loadings[index], kernel?.stalledPumps ?? [], epanet);
    }
  }
  const engine = verdicts.some(({ kernel }) => kernel) ? "kernel" : "epanet";
  const pumpsStall = verdicts.some(({ kernel }) => kernel?.pumpsStall);
  const town = new TownSolver(problem, {
    engine,
    pumpsStall,
    loadings,
    whole,
    close: () => opened.forEach((one) => one.close()),
  });
  return { town, choice: { engine, reason: (verdicts.find(({ kernel }) => !kernel) ?? verdicts[0]).reason } };
}
