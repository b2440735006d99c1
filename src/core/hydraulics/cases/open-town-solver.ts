import { withoutUnbuildable } from "../../problem/decisions/routes/joints";
import { existingDesign, largestDesign } from "../../problem/design";
import type { Problem } from "../../problem/problem";
import { stallsDiffer } from "../kernel/cross-check";
import type { EngineChoice, EngineSettings } from "../solver";
import { BASE_CASE } from "./case-engine";
import { CaseJudge } from "./case-judge";
import { chooseEngine, type Verdict } from "./choose-engine";
import { EpanetCases } from "./epanet-cases";
import { LoadingCases } from "./loading-cases";
import { TownSolver } from "./town-solver";

/**
 * A fire can restart a constant-power pump that EPANET otherwise stalls. The kernel keeps it off, and would size pipes to
 * make up for it, so such cases go to EPANET. Those that pass without the pump need not.
 */
function findRestarts(problem: Problem, cases: LoadingCases, pumps: number[], epanet: EpanetCases): void {
  if (!pumps.length || !cases.loading.cases) return;
  cases.apply(existingDesign(problem));
  for (const index of cases.order) {
    if (cases.solve(index) && cases.judge.slack() >= 0) continue;
    const ours = cases.solved.snapshot();
    if (epanet.solve(index) && stallsDiffer(pumps, [ours], [epanet.snapshot()])) cases.needEpanet.add(index);
  }
  cases.reset();
}

/** For any problem. Each loading has the fastest engine that gets it right. The caller closes it. */
export async function openTownSolver(
  given: Problem,
  settings: Pick<EngineSettings, "engine">,
): Promise<{ town: TownSolver; choice: EngineChoice }> {
  const problem = withoutUnbuildable(given);
  const loadings: LoadingCases[] = [];
  const opened: EpanetCases[] = [];
  const verdicts: Verdict[] = [];
  for (const [index, loading] of problem.loadings.entries()) {
    verdicts.push(
      settings.engine === "epanet" ? { reason: "EPANET was asked for." } : await chooseEngine(problem, index),
    );
    const { kernel } = verdicts[index];
    const epanet = await EpanetCases.open(problem, index);
    opened.push(epanet);
    epanet.apply(largestDesign(problem));
    const demand = epanet.demandsAskedFor();
    const judge = new CaseJudge(problem, loading, demand, (junctions) => epanet.demandOf(junctions));
    const order = kernel?.order ?? (loading.cases ? [...loading.cases.keys()] : [BASE_CASE]);
    loadings.push(new LoadingCases(index, loading, judge, order, demand, kernel ?? epanet, epanet));
    findRestarts(problem, loadings[index], kernel?.stalledPumps ?? [], epanet);
  }
  const engine = verdicts.some(({ kernel }) => kernel) ? "kernel" : "epanet";
  const pumpsStall = verdicts.some(({ kernel }, index) => kernel?.pumpsStall && problem.loadings[index].cases);
  const close = (): void => opened.forEach((one) => one.close());
  const town = new TownSolver(problem, { engine, pumpsStall, loadings, close });
  const refused = verdicts.findIndex(({ kernel }) => !kernel);
  const { reason } = verdicts[refused] ?? verdicts.find((_, index) => problem.loadings[index].cases) ?? verdicts[0];
  const exception =
    engine === "kernel" && refused >= 0 ? `EPANET solves loading "${problem.loadings[refused].name}". ` : "";
  return { town, choice: { engine, reason: exception + reason } };
}
