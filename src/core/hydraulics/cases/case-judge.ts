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
 * Measures the case last solved against its loading's limits. A check is one limit at one node or pipe. Minimum
 * pressures have their junctions' own numbers, and the other limits follow if the loading has them.
 */
export class CaseJudge {
  /** By check: how far within its limit the case is, in metres or in the limit's `scale`. Infinity where none is made. */
  readonly slacks: Float64Array;
  /** The check that the last `slack` came from. */
  worst = -1;
  private readonly others: { limit: LimitName; start: number; values: Float64Array }[] = [];
  private readonly lowest: Float64Array;
  private readonly checked: Uint8Array;
  private readonly pipework: Pipework;
  private readonly limited: Uint8Array;
  private readonly limitsPipes: boolean;
  private readonly waived: Uint8Array;
  private waivedAlways = NONE;

  /** `demand` is what each node asks for with no fire. */
  constructor(
    private readonly problem: Problem,
    private readonly loading: Loading,
    demand?: Float64Array,
  ) {
    const { nodes } = problem.network;
    this.checked = loading.checked.map((checked, node) =>
      loading.demandNodesOnly && demand && !(demand[node] > 0) ? 0 : checked,
    );
    this.lowest = Float64Array.from(nodes, ({ elevation }, node) =>
      this.checked[node] ? elevation + loading.minPressure[node] : -Infinity,
    );
    this.pipework = new Pipework(problem);
    this.limited = Uint8Array.from(this.pipework.diameter, (_, pipe) => this.isLimited(pipe));
    this.limitsPipes = limitsPipes(loading) && !loading.extended;

    const limits = loading.extended
      ? []
      : limitsIn(loading).filter((name) => name !== "minPressure" && !LIMITS[name].atEnd);
    const sizes = limits.map((name) => (LIMITS[name].element === "pipe" ? this.limited.length : nodes.length));
    this.slacks = new Float64Array(sizes.reduce((sum, size) => sum + size, nodes.length + Number(loading.extended)));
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

  measure(engine: CaseEngine, { hydrant }: Case): void {
    const { slacks } = this;
    const { head, cutOff, excess } = engine;
    const lowest = (excess !== undefined && engine.snapshot().requiredHead) || this.lowest;
    for (let node = 0; node < lowest.length; node++) slacks[node] = head[node] - lowest[node];
    const { absent } = this.pipework;
    for (let i = 0; i < absent.length; i++) slacks[absent[i]] = Infinity;
    if (hydrant) {
      slacks[hydrant.node] =
        head[hydrant.node] - this.problem.network.nodes[hydrant.node].elevation - hydrant.minPressure;
    }
    for (let i = 0; i < cutOff.length; i++) slacks[cutOff[i]] = Infinity;
    if (excess !== undefined) slacks[lowest.length] = excess > 0 ? -excess : Infinity;
    if (this.others.length) this.measureOthers(engine);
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

  /** A duplicate's checks are placed at the pipe beside it. A period's `excess` has no place. */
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

  private measureOthers(engine: CaseEngine): void {
    const { checked, slacks } = this;
    for (let node = 0; node < checked.length; node++) checked[node] = Number(slacks[node] < Infinity);
    const step: Step = {
      ...{ network: this.problem.network, head: engine.head, checked, limited: this.limited },
      velocities: () => engine.velocities(),
      gradients: () => engine.gradients(),
    };
    for (const { limit, values } of this.others) {
      const factor = -1 / LIMITS[limit].scale;
      LIMITS[limit].judge(this.loading, step, values.fill(-Infinity));
      for (let i = 0; i < values.length; i++) values[i] *= factor;
    }
  }
}
