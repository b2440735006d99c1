import { withoutWorks } from "../../core/analysis/as-it-stands";
import type { BeforeAndAfter } from "../../core/analysis/follow-loading";
import { gradeProfile, type GradeProfile, type Moment } from "../../core/analysis/grade-profile";
import { timeSeries, type TimeSeries } from "../../core/analysis/time-series";
import type { Backdrop, NamedBytes } from "../../core/backdrop/backdrop";
import { namedBackdrop } from "../../core/backdrop/picture";
import { readBackdrop } from "../../core/backdrop/read-backdrop";
import { townResults } from "../../core/hydraulics/cases/town-results";
import { InputError } from "../../core/issues";
import type { Workbench } from "../../core/jobs/workbench";
import type { ProblemSource } from "../../core/problem/problem";
import type { JobTable } from "../messages";
import { withEdits, type EditedDesign } from "./edited-design";

const asItStands = (source: ProblemSource): ProblemSource => ({ ...source, file: withoutWorks(source.file) });

async function variantsOf(input: EditedDesign, workbench: Workbench): Promise<BeforeAndAfter> {
  return {
    before: { solver: await workbench.epanet(asItStands(input.source)), design: new Uint8Array() },
    after: { solver: await workbench.epanet(input.source), design: withEdits(workbench.problem(input.source), input) },
  };
}

function checkIndex(elements: unknown[], index = 0): void {
  if (index >= elements.length) throw InputError.of("unknown-element", "The network has no such node or link.");
}

/** What the graphs and the table under a run's map show, and what lies behind any map. */
export const pictureJobs = {
  /** Without a loading it runs the network's own period, under the problem's limits. */
  async timeSeries(
    input: EditedDesign & { loading?: number; element: { kind: "node" | "link"; index: number } },
    workbench: Workbench,
  ): Promise<TimeSeries> {
    const { loading, element, source: given } = input;
    const ownPeriod: ProblemSource["file"] = { ...given.file, energy: undefined, loadings: [{ period: "extended" }] };
    const source = loading === undefined ? { ...given, file: ownPeriod } : given;
    const problem = workbench.problem(source);
    checkIndex(element.kind === "node" ? problem.network.nodes : problem.network.links, element.index);
    return timeSeries(problem, await variantsOf({ ...input, source }, workbench), loading ?? 0, element);
  },

  async gradeProfile(
    input: EditedDesign & Moment & { from?: number; to: number },
    workbench: Workbench,
  ): Promise<GradeProfile> {
    const problem = workbench.problem(input.source);
    for (const node of [input.from, input.to]) checkIndex(problem.network.nodes, node);
    return gradeProfile(problem, await variantsOf(input, workbench), input, input);
  },

  /** By loading: each node's lowest pressure in the network as it stands, over all steps or cases. */
  async lowestBefore({ source }: { source: ProblemSource }, workbench: Workbench): Promise<Float64Array[]> {
    const [existing, design] = [asItStands(source), new Uint8Array()];
    const town = await workbench.town(existing);
    const results = town ? await townResults(town, design) : (await workbench.epanet(existing)).results(design);
    return results.loadings.map(({ lowestPressure }) => lowestPressure);
  },

  namedBackdrop({ networkBytes }: { networkBytes: Uint8Array }, workbench: Workbench): string | undefined {
    return namedBackdrop(workbench.network(networkBytes, "the model"));
  },

  readBackdrop(
    { networkBytes, file, worldFile }: { networkBytes: Uint8Array; file: NamedBytes; worldFile?: NamedBytes },
    workbench: Workbench,
  ): Backdrop {
    return readBackdrop(file, worldFile, workbench.network(networkBytes, "the model"));
  },
} satisfies JobTable;
