import type { Step } from "../../limits/limit";
import { LIMITS, limitsIn, type LimitName } from "../../limits/limits";
import type { Network } from "../../network/network";
import type { Case, Loading } from "../../problem/problem";
import type { Performance } from "../../problem/score";
import { UNSUPPLIED } from "../../problem/warnings";
import type { Pipework } from "./pipework";
import type { Readings } from "./readings";

/** Judges a loading step by step, or case by case, against its limits, and keeps the worst of each node and pipe. */
export class Tally {
  converged = true;
  /** Lowest pressure above the minimum; Infinity for a node that was never checked. */
  readonly margin: Float64Array;
  /** For each limit but the minimum pressure: the worst violation of each node or pipe, negative where it is kept. */
  readonly violations = new Map<LimitName, Float64Array>();
  lowestMargin = Infinity;
  /** The last step, and its margins: Infinity where none was checked. */
  readonly step: Step;
  readonly demand: Float64Array;
  readonly stepMargin: Float64Array;
  /** The lowest over the steps; Infinity where the loading has cases. */
  resilience = Infinity;
  private steps = 0;
  private isFirstStep = true;
  /** Some checked junction has been under zero pressure. */
  unsupplied = false;

  private readonly elevation: Float64Array;
  private readonly junctions: number;
  private readonly pumps: number[];
  private readonly wanted: Float64Array;
  /** 1 for the junctions that are not exempt, cut off or unbuilt, whether or not they ask for water. */
  private readonly supplied: Uint8Array;

  constructor(
    private readonly network: Network,
    private readonly loading: Loading,
    private readonly pipework: Pipework,
    private readonly readings: Readings,
  ) {
    const { nodes, links } = network;
    const pipes = pipework.diameter.length;
    this.elevation = Float64Array.from(nodes, (node) => node.elevation);
    this.junctions = nodes.filter((node) => node.type === "junction").length;
    this.pumps = links.flatMap((link, i) => (link.type === "pump" ? i : []));
    this.margin = new Float64Array(nodes.length);
    this.stepMargin = new Float64Array(nodes.length).fill(Infinity);
    this.demand = new Float64Array(nodes.length);
    this.supplied = new Uint8Array(nodes.length);
    this.wanted = new Float64Array(nodes.length);
    const [head, byPipe] = [new Float64Array(nodes.length), new Float64Array(pipes)];
    this.step = {
      ...{
        network,
        head,
        startHead: head.slice(),
        checked: new Uint8Array(nodes.length),
        limited: new Uint8Array(pipes),
      },
      velocities: () => readings.velocities(byPipe),
      gradients: () => readings.gradients(head, byPipe),
    };
    for (const name of limitsIn(loading).filter((name) => name !== "minPressure")) {
      this.violations.set(name, new Float64Array(LIMITS[name].element === "pipe" ? pipes : nodes.length));
    }
  }

  reset(): void {
    const { diameter, laid } = this.pipework;
    const { limited } = this.step;
    this.converged = true;
    this.margin.fill(Infinity);
    for (const worst of this.violations.values()) worst.fill(-Infinity);
    for (let pipe = 0; this.violations.size && pipe < limited.length; pipe++) {
      limited[pipe] = this.loading.newPipesOnly ? laid[pipe] : Number(diameter[pipe] > 0);
    }
    this.resilience = this.lowestMargin = Infinity;
    this.steps = 0;
    this.isFirstStep = true;
    this.unsupplied = false;
  }

  /** Returns whether this step has the lowest margin so far. */
  addStep(hydrant?: Case["hydrant"], cutOff: readonly number[] = []): boolean {
    const { elevation, margin, stepMargin, loading, supplied } = this;
    const { head, checked } = this.step;
    this.readings.heads(head);
    this.readings.demands(this.demand);
    if (this.isFirstStep) this.step.startHead.set(head);
    this.isFirstStep = false;
    this.markChecked(hydrant, cutOff);
    let lowest = Infinity;
    for (let node = 0; node < this.junctions; node++) {
      if (!Number.isFinite(head[node])) [this.converged, checked[node], supplied[node]] = [false, 0, 0];
      const own = node === hydrant?.node ? hydrant.minPressure : loading.minPressure[node];
      const required = checked[node] ? own : loading.minPressureElsewhere;
      const clearance = (stepMargin[node] = supplied[node] ? head[node] - elevation[node] - required : Infinity);
      if (clearance < margin[node]) margin[node] = clearance;
      if (clearance < lowest) lowest = clearance;
      if (clearance < -required) this.unsupplied = true;
    }
    this.judge(false);
    const resilience = loading.cases ? NaN : this.stepResilience();
    if (Number.isFinite(resilience)) this.resilience = Math.min(this.resilience, resilience);
    const critical = this.steps++ === 0 || lowest < this.lowestMargin;
    if (critical) this.lowestMargin = lowest;
    return critical;
  }

  /** Ends a period or a case. The next step is the first of another. */
  endPeriod(): void {
    this.judge(true);
    this.isFirstStep = true;
  }

  /** `failing` marks the junctions that fall short, and is shared by the loadings. `nodeOf` gives its own index of each. */
  addTo(total: Performance, failing: Uint8Array, nodeOf?: readonly number[]): void {
    for (let node = 0; node < this.junctions; node++) {
      if (this.margin[node] >= 0) continue;
      total.deficit -= this.margin[node];
      const own = nodeOf?.[node] ?? node;
      total.failing += 1 - failing[own];
      failing[own] = 1;
    }
    for (const [name, worst] of this.violations) {
      for (let i = 0; i < worst.length; i++) if (worst[i] > 0) total.excess += worst[i] / LIMITS[name].scale;
    }
    total.resilience = Math.min(total.resilience, this.resilience);
    total.margin = Math.min(total.margin, this.lowestMargin);
    if (this.unsupplied) total.warnings |= UNSUPPLIED;
    total.converged &&= this.converged;
  }

  private markChecked(hydrant: Case["hydrant"], cutOff: readonly number[]): void {
    const { supplied, step } = this;
    supplied.set(this.loading.checked);
    for (const node of cutOff) supplied[node] = 0;
    for (const node of this.pipework.absent) supplied[node] = 0;
    step.checked.set(supplied);
    if (this.loading.demandNodesOnly) {
      // Not by what is delivered: a junction that runs dry still has customers, and a leak is no customer.
      const wanted = this.readings.demandsAskedFor(this.wanted);
      for (let node = 0; node < this.junctions; node++) if (!(wanted[node] > 0)) step.checked[node] = 0;
    }
    if (hydrant) step.checked[hydrant.node] = supplied[hydrant.node] = 1;
  }

  private judge(atEnd: boolean): void {
    for (const [name, worst] of this.violations) {
      if ((LIMITS[name].atEnd ?? false) === atEnd) LIMITS[name].judge(this.loading, this.step, worst);
    }
  }

  /** Prasad and Park (2004): the surplus power that reaches users, weighted by uniformity, over the most there could be. */
  private stepResilience(): number {
    const { demand, elevation } = this;
    const { head } = this.step;
    let surplus = 0;
    let available = 0;
    for (let node = 0; node < head.length; node++) {
      if (node >= this.junctions || demand[node] < 0) available -= demand[node] * head[node];
      else if (demand[node] > 0) {
        const required = elevation[node] + this.loading.minPressure[node];
        surplus += this.pipework.uniformity[node] * demand[node] * (head[node] - required);
        available -= demand[node] * required;
      }
    }
    for (const pump of this.pumps) {
      const { from, to } = this.network.links[pump];
      available += this.readings.flow(pump) * (head[to] - head[from]);
    }
    return surplus / available;
  }
}
