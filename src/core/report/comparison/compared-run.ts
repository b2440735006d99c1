import type { Backdrop } from "../../backdrop/backdrop";
import { faultsAndWarnings } from "../../checks/verdict-warnings";
import { costsCompare, LETTERS } from "../../compare/cautions";
import { costGap, type PricedDesign } from "../../compare/cost-gap";
import type { StatedProblem } from "../../compare/problem-settings";
import type { StatedSearch } from "../../compare/search-settings";
import { wholeGap, type WholeGap } from "../../compare/whole-gap";
import type { DesignResults } from "../../hydraulics/design-results";
import type { Issue } from "../../issues";
import type { Workbench } from "../../jobs/workbench";
import type { Network } from "../../network/network";
import { designFromChoices } from "../../problem/design";
import type { DesignRecord, Problem, ProblemSource, ProblemUnits } from "../../problem/problem";
import type { ExportedRun } from "../subject";

/** A design of a saved run, as a study holds it. */
export interface SavedDesign {
  source: ProblemSource;
  record: DesignRecord;
}

export interface SavedSide extends SavedDesign {
  run: ExportedRun;
  designName: string;
  /** The hash of the network file. */
  networkKey: string;
  backdrop?: Backdrop;
}

/** One run of a comparison, with its design solved. */
export interface ComparedRun extends SavedSide, StatedProblem, StatedSearch {
  /** As its file has it, without the routes of the problem. */
  network: Network;
  letter: string;
  /** For wording only: its `units` are those of the comparison, and its file's are its own. */
  problem: Problem;
  design: PricedDesign["design"];
  results: DesignResults;
  /** The limits that it breaks, and its warnings. */
  faults: Issue[];
}

/** Why each design costs more or less than the first. None where their costs cannot be taken from one another. */
export function gapsOf(sides: SavedDesign[], workbench: Workbench): WholeGap[] {
  const priced = sides.map(({ source, record }): PricedDesign => {
    const problem = workbench.problem(source);
    return { problem, design: designFromChoices(problem, record), energyCost: record.energyCost };
  });
  const stated = priced.map(({ problem: { file, network } }) => ({ file, network: network.asRead ?? network }));
  return costsCompare(stated) ? priced.slice(1).map((other) => wholeGap(costGap(priced[0], other))) : [];
}

/** One at a time, because a workbench may close a solver when it is asked for others. */
export async function solveSides(
  sides: SavedSide[],
  units: ProblemUnits,
  workbench: Workbench,
): Promise<ComparedRun[]> {
  const solved: ComparedRun[] = [];
  for (const [place, side] of sides.entries()) {
    const { source, record, run } = side;
    const problem = workbench.problem(source);
    const design = designFromChoices(problem, record);
    const results = (await workbench.epanet(source)).results(design);
    solved.push({
      ...side,
      ...{ letter: LETTERS[place], problem: { ...problem, units }, design },
      ...{ file: source.file, network: problem.network.asRead ?? problem.network, networkName: source.networkName },
      ...{ settings: run.settings, startingDesigns: run.settings.startFrom.length },
      results,
      faults: await faultsAndWarnings({ ...problem, units }, results),
    });
  }
  return solved;
}
