import { Option, TimeParameter } from "epanet-js";
import type { Network } from "../../network/network";
import { fileScale } from "../../units";
import { countFromOne } from "./controls";
import type { EpanetModel } from "./model";

/** EPANET 2.3's, which epanet-js does not name. */
export const DEFAULT_PATTERN = 23 as Option;

/** What junctions ask for under a loading, in m³/s, in each pattern step from its start to its end. */
export class AskedDemands {
  private readonly steps: number[];
  private readonly known = new Map<number, number[]>();

  /** The model has the loading in place. It must have no case in place while a junction is first asked about. */
  constructor(
    private readonly model: EpanetModel,
    private readonly network: Network,
  ) {
    const [start, step, duration] = [TimeParameter.PatternStart, TimeParameter.PatternStep, TimeParameter.Duration].map(
      (parameter) => model.project.getTimeParameter(parameter),
    );
    const [first, last] = [start, start + Math.max(0, duration - 1)].map((time) => Math.floor(time / step));
    this.steps = countFromOne(last - first + 1).map((i) => first + i - 1);
  }

  /** The most that these junctions ask for at any one time. An inflow counts as nothing. */
  peakOf(junctions: readonly number[]): number {
    const flows = junctions.map((node) => this.at(node));
    return this.steps.reduce(
      (peak, _, i) =>
        Math.max(
          peak,
          flows.reduce((sum, own) => sum + own[i], 0),
        ),
      0,
    );
  }

  private at(node: number): number[] {
    if (this.known.has(node)) return this.known.get(node)!;
    const { project } = this.model;
    const scale = fileScale(this.network.flowUnit).flow * project.getOption(Option.DemandMult);
    const flows = this.steps.map(() => 0);
    for (const category of countFromOne(project.getNumberOfDemands(node + 1))) {
      const base = project.getBaseDemand(node + 1, category) * scale;
      const pattern = project.getDemandPattern(node + 1, category) || project.getOption(DEFAULT_PATTERN);
      const length = pattern && project.getPatternLength(pattern);
      this.steps.forEach(
        (step, i) => (flows[i] += base * (length ? project.getPatternValue(pattern, (step % length) + 1) : 1)),
      );
    }
    this.known.set(
      node,
      flows.map((flow) => Math.max(0, flow)),
    );
    return this.known.get(node)!;
  }
}
