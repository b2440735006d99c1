import { solveAsItStands } from "../../core/analysis/as-it-stands";
import { brokenLimits } from "../../core/analysis/faults";
import { whyThisOption, whyThisSize } from "../../core/analysis/why-this-size";
import { verdictWarnings } from "../../core/checks/verdict-warnings";
import { townResults } from "../../core/hydraulics/cases/town-results";
import type { DesignResults } from "../../core/hydraulics/design-results";
import { InputError, type Issue } from "../../core/issues";
import type { Workbench } from "../../core/jobs/workbench";
import { sitesOf } from "../../core/problem/cost";
import { designFromChoices, sameDesign } from "../../core/problem/design";
import type { Decision, Design, PipeOption, Problem, ProblemSource, ProblemUnits } from "../../core/problem/problem";
import type { Choice } from "../../core/problem/schema";
import { exportDesign, type ExportedFile } from "../../core/report/export-design";
import type { ExportFormat } from "../../core/report/formats";
import { DIAMETER_UNITS } from "../../core/units";
import { withoutCases } from "../../shared/sweep";
import type { JobTable } from "../messages";
import { decisionFor, pipesOf, withEdits, type EditedDesign } from "./edited-design";
import { exemptOf, summariesOf, type LoadingSummary } from "./loading-summary";

export interface Inspection {
  results: DesignResults;
  /** The limits that it breaks. */
  faults: Issue[];
  warnings: Issue[];
  exempt: ReturnType<typeof exemptOf>;
  summaries: LoadingSummary[];
  /** By loading: the names of its cases, if it has any. */
  caseNames: (string[] | undefined)[];
  /** By link; NaN for one that the problem does not decide. */
  costs: Float64Array;
  /** How many sets of pipes with work touch one another. */
  sites: number;
  /** The links that the edits leave different from the design that they began with. */
  edited: number[];
  /** Whether they leave anything different, be it only an asset. */
  isEdited: boolean;
}

/** The units that messages are to use, where they are not the problem's own. */
type Wording = { wording?: Partial<ProblemUnits> };
type ExportDetails = Omit<Parameters<typeof exportDesign>[1], "problem" | "solver" | "design">;

/** The problem for writing messages: its hydraulics are in SI, so only its units and the names of its sizes change. */
function worded(problem: Problem, { wording }: Wording, decision?: Decision<PipeOption>): Problem {
  const units = { ...problem.units, ...wording };
  if (!decision || units.diameter === problem.units.diameter) return { ...problem, units };
  const options = decision.options.map((option) => {
    const size = Math.round((100 * option.diameter) / DIAMETER_UNITS[units.diameter]) / 100;
    if (typeof option.choice === "string") return option;
    return { ...option, choice: option.action === "size" ? size : { duplicate: size } };
  });
  const decisions = problem.decisions.map((other) => (other === decision ? { ...decision, options } : other));
  return { ...problem, units, decisions };
}

function costsByLink({ decisions, network }: Problem, design: Design): Float64Array {
  const costs = new Float64Array(network.links.length).fill(NaN);
  decisions.forEach(({ links, options }, d) => {
    const length = links.reduce((sum, link) => sum + network.links[link].length, 0);
    for (const link of links) costs[link] = options[design[d]].cost * (network.links[link].length / length);
  });
  return costs;
}

/** Looking into a run's designs, and exporting them. */
export const resultJobs = {
  async solveBefore(
    { source, time }: { source: ProblemSource; time?: number },
    workbench: Workbench,
  ): Promise<DesignResults> {
    return (await solveAsItStands(withoutCases(source.file), workbench.problem(source).network, time)).results;
  },

  async previewDesign(
    { source, options, time }: { source: ProblemSource; options: number[]; time?: number },
    workbench: Workbench,
  ): Promise<DesignResults> {
    const { decisions } = workbench.problem(source);
    if (options.length !== decisions.length || options.some((option, d) => option >= decisions[d].options.length)) {
      throw InputError.of("choice-not-allowed", "This design does not fit the run's problem.");
    }
    // The search needs the processor, so a preview leaves the cases unsolved.
    const solver = await workbench.epanet({ ...source, file: withoutCases(source.file) });
    return solver.results(Uint8Array.from(options), time);
  },

  async inspectDesign(input: EditedDesign & Wording & { time?: number }, workbench: Workbench): Promise<Inspection> {
    const problem = workbench.problem(input.source);
    const design = withEdits(problem, input);
    const original = input.edits.length ? designFromChoices(problem, input) : design;
    const town = await workbench.town(input.source);
    const results = town
      ? await townResults(town, design, input.time)
      : (await workbench.epanet(input.source)).results(design, input.time);
    const inWords = worded(problem, input);
    return {
      results,
      faults: brokenLimits(inWords, results),
      warnings: await verdictWarnings(inWords, design, { results }),
      exempt: exemptOf(problem, results),
      summaries: summariesOf(inWords, results),
      caseNames: problem.loadings.map(({ cases }) => cases?.map(({ name }) => name)),
      costs: costsByLink(problem, design),
      sites: sitesOf(problem, design).length,
      isEdited: !sameDesign(design, original),
      edited: problem.decisions.flatMap(({ links }, d) => (design[d] === original[d] ? [] : links)),
    };
  },

  /** What a pipe may be, least capacity first, and the pipes that share the choice. */
  pipeOptions(
    { source, pipe }: { source: ProblemSource; pipe: string },
    workbench: Workbench,
  ): { pipes: string[]; options: { choice: Choice; cost: number }[] } {
    const problem = workbench.problem(source);
    const decision = decisionFor(problem, pipe);
    return {
      pipes: pipesOf(problem, decision),
      options: decision.options.map(({ choice, cost }) => ({ choice, cost })),
    };
  },

  /** What one size smaller would do, in words, and the nodes and pipes that would suffer. */
  async explainSize(
    input: EditedDesign & Wording & { pipe: string },
    workbench: Workbench,
  ): Promise<{ message: string; nodes: string[]; links: string[] }> {
    const problem = workbench.problem(input.source);
    const { message, smaller, failing, faults } = whyThisSize(
      worded(problem, input, decisionFor(problem, input.pipe)),
      await workbench.epanet(input.source),
      withEdits(problem, input),
      input.pipe,
    );
    const links = smaller === null ? [] : faults.flatMap((fault) => fault.links ?? []);
    return { message, nodes: failing.map(({ id }) => id), links };
  },

  async explainAsset(input: EditedDesign & Wording & { asset: string }, workbench: Workbench): Promise<string> {
    const problem = workbench.problem(input.source);
    const solver = await workbench.epanet(input.source);
    return whyThisOption(worded(problem, input), solver, withEdits(problem, input), input.asset);
  },

  async exportDesign(
    input: EditedDesign & { format: ExportFormat; details: ExportDetails },
    workbench: Workbench,
  ): Promise<ExportedFile> {
    const { format, details } = input;
    const problem = workbench.problem(input.source);
    const solver = await workbench.epanet(input.source);
    return exportDesign(format, { ...details, problem, solver, design: withEdits(problem, input) });
  },
} satisfies JobTable;
