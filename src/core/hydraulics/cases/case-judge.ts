import type { Step } from "../../limits/limit";
import { LIMITS, limitsIn, limitsPipes, type LimitName } from "../../limits/limits";
import type { Case, Design, Loading, Problem } from "../../problem/problem";
import { Pipework } from "../epanet/pipework";
import type { CaseEngine } from "./case-engine";

/** Where a check is made. `index` is into the network's links for a limit on pipes, and else into its nodes. */
export interface CheckPlace {
  limit: LimitName;
  index: number;
}

const NONE: readonly number[] = [];
const [ALWAYS, HERE] = [1, 2];

/**
 * Measures the case last solved against its loading's limits; over a period, at its worst step for each. A check is one limit at one node or pipe. Minimum
 * pressures have their junctions' own numbers, and the other limits follow if the loading has them.
 */
export class CaseJudge {
  /** By check: how far within its limit the case is, in metres or in the limit's `scale`. Infinity where none is made. */
  readonly slacks: Float64Array;
  /** The check that the last `slack` came from. */
  worst = -1;
  private readonly others: { limit: LimitName; start: number; values: Float64Array }[] = [];
  private readonly lowest: Float64Array;
  /** The junctions whose pressure counts in a snapshot of the loading, and in the case in hand. */
  private readonly counted: Uint8Array;
  private readonly checked: Uint8Array;
  private readonly pipework: Pipework;
  private readonly limited: Uint8Array;
  private readonly limitsPipes: boolean;
  private readonly waived: Uint8Array;
  private waivedAlways = NONE;

  /** `demand` is what each node asks for with no fire. `demandOf` gives the most that some junctions ask for together. */
  constructor(
    private readonly problem: Problem,
    private readonly loading: Loading,
    demand: Float64Array,
    readonly demandOf: (junctions: readonly number[]) => number,
  ) {
    const { nodes } = problem.network;
    this.counted = loading.checked.map((checked, node) =>
      loading.demandNodesOnly && !(demand[node] > 0) ? 0 : checked,
    );
    this.checked = this.counted.slice();
    this.lowest = Float64Array.from(nodes, ({ elevation }, node) => {
      if (!loading.checked[node]) return -Infinity;
      return elevation + (this.counted[node] ? loading.minPressure[node] : loading.minPressureElsewhere);
    });
    this.pipework = new Pipework(problem);
    this.limited = Uint8Array.from(this.pipework.diameter, (_, pipe) => this.isLimited(pipe));
    this.limitsPipes = limitsPipes(loading) && !loading.extended;

    const hasOutages = loading.cases?.some(({ closedLinks }) => closedLinks.length);
    const limits = limitsIn(loading).filter((name) => {
      if (name === "mostCutOff") return hasOutages;
      return name !== "minPressure" && (loading.extended || !LIMITS[name].atEnd);
    });
    const sizes = limits.map((name) => (LIMITS[name].element === "pipe" ? this.limited.length : nodes.length));
    this.slacks = new Float64Array(sizes.reduce((sum, size) => sum + size, nodes.length));
    this.waived = new Uint8Array(this.slacks.length);
    let start = nodes.length;
    limits.forEach((limit, i) =>
      this.others.push({ limit, start, values: this.slacks.subarray(start, (start += sizes[i])) }),
    );
  }

  apply(design: Design): void {
    if (!this.limitsPipes && !this.pipework.joints.length) return;
    for (const pipe of this.pipework.apply(design)) this.limited[pipe] = this.isLimited(pipe);
  }

  measure(engine: CaseEngine, one: Case): void {
    const { period } = engine;
    if (period) {
      this.slacks.fill(Infinity, 0, this.lowest.length).set(period.margin);
    } else this.measurePressures(engine, one);
    if (this.others.length) this.measureOthers(engine, one);
  }

  /** The least slack, but for the checks that are waived in all cases and in this one. */
  slack(always = NONE, here?: readonly number[] | null): number {
    const { slacks, waived } = this;
    if (always !== this.waivedAlways) {
      waived.fill(0);
      for (const check of (this.waivedAlways = always)) waived[check] = ALWAYS;
    }
    if (here) for (const check of here) waived[check] |= HERE;
    let least = Infinity;
    let worst = -1;
    for (let check = 0; check < slacks.length; check++) {
      if (slacks[check] < least && !waived[check]) least = slacks[(worst = check)];
    }
    if (here) for (const check of here) waived[check] &= ALWAYS;
    this.worst = worst;
    return least;
  }

  /** The checks with less slack than `safety`. */
  violations(safety = 0): number[] {
    const found: number[] = [];
    for (let check = 0; check < this.slacks.length; check++) if (this.slacks[check] < safety) found.push(check);
    return found;
  }

  /** A duplicate's checks are placed at the pipe beside it. */
  placeOf(check: number): CheckPlace | undefined {
    const { nodes, links } = this.problem.network;
    if (check >= 0 && check < nodes.length) return { limit: "minPressure", index: check };
    const other = this.others.find(({ start, values }) => check >= start && check < start + values.length);
    if (!other) return undefined;
    const index = check - other.start;
    const isDuplicate = LIMITS[other.limit].element === "pipe" && index >= links.length;
    return { limit: other.limit, index: isDuplicate ? this.pipework.duplicated[index - links.length] : index };
  }

  private isLimited(pipe: number): number {
    return this.loading.newPipesOnly ? this.pipework.laid[pipe] : Number(this.pipework.diameter[pipe] > 0);
  }

  private measurePressures({ head, cutOff }: CaseEngine, { hydrant }: Case): void {
    const { slacks, lowest } = this;
    for (let node = 0; node < lowest.length; node++) slacks[node] = head[node] - lowest[node];
    const { absent } = this.pipework;
    for (let i = 0; i < absent.length; i++) slacks[absent[i]] = Infinity;
    if (hydrant) {
      slacks[hydrant.node] =
        head[hydrant.node] - this.problem.network.nodes[hydrant.node].elevation - hydrant.minPressure;
    }
    for (let i = 0; i < cutOff.length; i++) slacks[cutOff[i]] = Infinity;
  }

  private stepOf(engine: CaseEngine, { hydrant }: Case): Step {
    const { checked, counted, slacks } = this;
    for (let node = 0; node < checked.length; node++) checked[node] = slacks[node] < Infinity ? counted[node] : 0;
    if (hydrant) checked[hydrant.node] = 1;
    const { head } = engine;
    return {
      ...{ network: this.problem.network, head, startHead: head, checked, limited: this.limited },
      velocities: () => engine.velocities(),
      gradients: () => engine.gradients(),
    };
  }

  private measureOthers(engine: CaseEngine, one: Case): void {
    const { loading } = this;
    const { period, stoppedEarly, cutOff } = engine;
    const step = period ? undefined : this.stepOf(engine, one);
    for (const { limit, values } of this.others) {
      const { atEnd, scale } = LIMITS[limit];
      values.fill(-Infinity);
      if (limit === "mostCutOff") {
        // An outage that cuts nobody off is as far within this limit as it can be, even where the limit is 0.
        const lost = cutOff.length ? this.demandOf(cutOff) : 0;
        if (lost > 0) values[one.closedLinks[0]] = lost - loading.mostCutOff;
      } else if (step) LIMITS[limit].judge(loading, step, values);
      else if (!atEnd || !stoppedEarly) period!.violations(limit, values);
      for (let i = 0; i < values.length; i++) values[i] /= -scale;
    }
  }
}
