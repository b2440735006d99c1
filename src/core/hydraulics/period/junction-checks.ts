import type { Case } from "../../problem/problem";
import type { MemoryView } from "./memory-layout/view";
import type { PeriodModel } from "./period-model";

/** Tells the time-stepper which junctions to check, as a design and a case leave them. */
export class JunctionChecks {
  private readonly checkedAbove: Float64Array;
  private readonly requiredHead: Float64Array;
  private readonly floorHead: Float64Array;
  private readonly demand: Float64Array;
  /** Those three as the loading alone sets them, and the junctions at which they now differ. */
  private readonly usual: Float64Array[];
  private readonly changed: number[] = [];

  constructor(
    private readonly model: PeriodModel,
    view: MemoryView,
  ) {
    const arrays = ["checkedAbove", "requiredHead", "floorHead"].map((name) => view.floats(name));
    [this.checkedAbove, this.requiredHead, this.floorHead] = arrays;
    this.demand = view.floats("demand");
    this.usual = arrays.map((values) => values.slice(0, model.junctionCount));
  }

  /** `absent` are the new nodes that the design does not build. A burning hydrant is checked even if it is exempt. */
  write(absent: readonly number[], cutOff: readonly number[], hydrant: Case["hydrant"]): void {
    const { checkedAbove, requiredHead, floorHead, usual, changed } = this;
    while (changed.length) {
      const node = changed.pop()!;
      checkedAbove[node] = usual[0][node];
      requiredHead[node] = usual[1][node];
      floorHead[node] = usual[2][node];
    }
    for (const node of cutOff.length ? [...absent, ...cutOff] : absent) {
      checkedAbove[node] = Infinity;
      floorHead[node] = -Infinity;
      changed.push(node);
    }
    if (!hydrant) return;
    checkedAbove[hydrant.node] = -Infinity;
    requiredHead[hydrant.node] = this.model.problem.network.nodes[hydrant.node].elevation + hydrant.minPressure;
    changed.push(hydrant.node);
  }

  /** By node, at the step that was solved last; −Infinity where none is required. */
  requiredHeads(): Float64Array {
    const { demand, checkedAbove, requiredHead, floorHead, model } = this;
    const heads = new Float64Array(model.problem.network.nodes.length).fill(-Infinity);
    for (let node = 0; node < model.junctionCount; node++) {
      heads[node] = demand[node] > checkedAbove[node] ? requiredHead[node] : floorHead[node];
    }
    return heads;
  }
}
