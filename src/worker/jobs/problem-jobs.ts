import { solveAsItStands } from "../../core/analysis/as-it-stands";
import { checkProblem } from "../../core/checks/checks";
import { peakDemandTime } from "../../core/checks/peak-demand";
import { suggestPipes } from "../../core/analysis/suggest";
import { suggestLinks } from "../../core/analysis/suggest-links";
import type { HydraulicResults, LoadingResults } from "../../core/hydraulics/design-results";
import { InputError, type Issue } from "../../core/issues";
import type { Workbench } from "../../core/jobs/workbench";
import type { Network, NetworkOutline } from "../../core/network/network";
import { finishDraft } from "../../core/problem/draft";
import type { ProblemSource } from "../../core/problem/problem";
import { readHydrants } from "../../core/tables/hydrants";
import { junctionIdsOf, readNodeLimits } from "../../core/tables/node-limits";
import { readPriceLists } from "../../core/tables/price-lists";
import type { TableInput, TableOptions } from "../../core/tables/table";
import type { JobTable } from "../messages";
import { summariesOf, type LoadingSummary } from "./loading-summary";

/** The existing network under one loading. */
interface ExistingLoading {
  summary: LoadingSummary;
  steps: number;
  results: HydraulicResults;
}

interface TableJob {
  source: ProblemSource;
  table: TableInput;
  options: TableOptions;
}

function networkOf({ networkBytes, networkName, file }: ProblemSource, workbench: Workbench): Network {
  return workbench.network(networkBytes, networkName, file.encoding);
}

/** Over a period, each junction's worst deficit and pressure and each link's highest velocity. */
function worstOf({ at, margin, lowestPressure, highestVelocity }: LoadingResults): HydraulicResults {
  const deficit = margin.map((metres) => Math.max(0, -metres));
  return { ...at, deficit, pressure: lowestPressure, velocity: highestVelocity };
}

/** Reading networks, and setting up and checking problems. */
export const problemJobs = {
  /** As JSON text, which crosses between processes several times faster than so many small objects do. */
  outlineText(source: ProblemSource, workbench: Workbench): string {
    const { name, title, flowUnit, headloss, duration, hasEnergyPrice, nodes, links, issues } = networkOf(
      source,
      workbench,
    );
    const outline: NetworkOutline = { name, title, flowUnit, headloss, duration, hasEnergyPrice, nodes, links, issues };
    return JSON.stringify(outline);
  },

  async solveExisting(source: ProblemSource, workbench: Workbench): Promise<ExistingLoading[]> {
    const { problem, results } = await solveAsItStands(source.file, networkOf(source, workbench));
    const summaries = summariesOf(problem, results);
    return results.loadings.map((loading, index) => ({
      summary: summaries[index],
      steps: loading.times.length,
      results: worstOf(loading),
    }));
  },

  async checkDraft(draft: ProblemSource, workbench: Workbench): Promise<Issue[]> {
    try {
      const source = { ...draft, file: finishDraft(draft.file) };
      return await checkProblem(
        workbench.problem(source),
        await workbench.epanet(source),
        await workbench.town(source),
      );
    } catch (error) {
      if (error instanceof InputError) return error.issues;
      throw error;
    }
  },

  /** Throws unless the problem fits its network. */
  verifyProblem(source: ProblemSource, workbench: Workbench): void {
    workbench.problem(source);
  },

  suggestPipes: (source: ProblemSource, workbench: Workbench) =>
    suggestPipes(source.file, networkOf(source, workbench)),

  suggestLinks: (source: ProblemSource, workbench: Workbench) =>
    suggestLinks(source.file, networkOf(source, workbench)),

  peakTime: (source: ProblemSource, workbench: Workbench) => peakDemandTime(networkOf(source, workbench)),

  readPrices: ({ source, table, options }: TableJob) => readPriceLists(table, source.file.units, options),

  readLimits({ source, table, options }: TableJob, workbench: Workbench): ReturnType<typeof readNodeLimits> {
    const nodeIds = junctionIdsOf(networkOf(source, workbench));
    return readNodeLimits(table, { pressure: source.file.units.pressure, nodeIds }, options);
  },

  readHydrants({ source, table, options }: TableJob, workbench: Workbench): ReturnType<typeof readHydrants> {
    const network = networkOf(source, workbench);
    return readHydrants(
      table,
      { flow: source.file.units.flow ?? network.flowUnit, nodeIds: junctionIdsOf(network) },
      options,
    );
  },
} satisfies JobTable;
