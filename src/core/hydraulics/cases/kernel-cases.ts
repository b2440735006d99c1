import { largestDesign, sameDesign } from "../../problem/design";
import type { Case, Design, Loading, Problem } from "../../problem/problem";
import { CutOffs } from "../cut-offs";
import { Pipework } from "../epanet/pipework";
import { FLOW, ITERATIONS, OUT_OF_SERVICE, RESILIENCE } from "../kernel/assembly/layout";
import { poweredPumpsOf, readConditions } from "../kernel/conditions";
import { checkProblemCovered } from "../kernel/coverage";
import { instantiate, type KernelInstance } from "../kernel/instance";
import { buildLoopModel, type LoopModel } from "../kernel/loop-model";
import { Arena } from "../kernel/memory-layout/arena";
import { layOut, type MemoryLayout } from "../kernel/memory-layout/lay-out";
import { SnapshotReader } from "../kernel/snapshot-reader";
import { MOST_UNROLLED, unroll, unrolledSize } from "../kernel/unrolled/routines";
import { LINK_CLOSED, type Snapshot } from "../solver";
import { BASE_CASE, caseAt, type CaseEngine } from "./case-engine";
import { CaseRows } from "./case-rows";
import { tourOf } from "./tour";

/** Metres. It bounds the sum of all pipes' errors, so any one head is far closer. */
const CASE_TOLERANCE = 2e-3;
/** For the solutions that are kept as starts. Cases beyond it start from the case before. */
const MOST_START_BYTES = 128_000_000;
const NO_SLOT = -1;
const NONE: readonly number[] = [];
/** m/s. A pipe that is slower is closed, or loses no head. */
const STILL = 1e-3;

/** The cases of one loading on one prepared kernel. Each starts from its own last solution, or from its neighbour's. */
export class KernelCases implements CaseEngine {
  readonly head: Float64Array;
  cutOff = NONE;
  readonly energyBill = 0;
  /** The cases in the order that solves them soonest. */
  readonly order: number[];

  private readonly rows: CaseRows;
  private readonly reader: SnapshotReader;
  private readonly cutOffs: CutOffs;
  /** It holds the design only while `hasSupply`, since only outages need it. */
  private readonly pipework: Pipework;
  private hasSupply = false;
  private readonly design: Uint8Array;
  private readonly velocity: Float64Array;
  private readonly deviceOf: Map<number, number>;
  private readonly state: Float64Array;
  private readonly firstState: Float64Array;
  /** By case. Fires of one flow in one dead end look the same to the loops, and share a slot. The base case has 0. */
  private readonly slotOf: Int32Array;
  private readonly starts: (Float32Array | undefined)[] = [];
  private readonly started: Uint8Array;
  /** The case in the rows, its flow, and the slot whose solution the loops hold for this design. */
  private current: Case;
  private flow = 0;
  private solvedSlot = NO_SLOT;
  /** The factors in memory are of the case in the rows. */
  private isFactored = false;

  private constructor(
    private readonly model: LoopModel,
    private readonly layout: MemoryLayout,
    private readonly memory: Float64Array,
    private readonly instance: KernelInstance,
  ) {
    const { problem, loading, devices, elements } = model;
    const view = (address: number, count: number): Float64Array => memory.subarray(address / 8, address / 8 + count);
    const { cases = [] } = loading;
    this.current = caseAt(loading, BASE_CASE);
    this.head = view(layout.head, problem.network.nodes.length);
    this.state = view(layout.loopFlow, layout.stateSize);
    this.firstState = view(layout.firstState, layout.stateSize);
    this.design = new Uint8Array(memory.buffer, layout.design, problem.decisions.length);
    this.velocity = new Float64Array(elements.length);
    this.rows = new CaseRows(model, layout, memory, instance);
    this.reader = new SnapshotReader(model, layout);
    this.pipework = new Pipework(problem);
    this.cutOffs = new CutOffs(problem.network, loading, this.pipework);
    this.deviceOf = new Map(devices.map(({ element }, device) => [element, device]));

    const slots = new Map<string, number>([["base", 0]]);
    this.slotOf = Int32Array.from(cases, ({ hydrant, closedLinks }, index) => {
      const key = hydrant && !closedLinks.length ? `${this.rows.rootOf(hydrant.node)} ${hydrant.flow}` : `${index}`;
      return slots.get(key) ?? slots.set(key, slots.size).size - 1;
    });
    this.started = new Uint8Array(Math.min(slots.size, Math.floor(MOST_START_BYTES / (4 * layout.stateSize))));
    const roots = cases.map(({ hydrant }) => (hydrant ? this.rows.rootOf(hydrant.node) : 0));
    this.order = cases.length ? tourOf(problem.network, roots) : [BASE_CASE];

    this.design.set(largestDesign(problem));
    instance.prepare();
    this.reset();
  }

  /** Throws `NotCovered` for a loading that needs EPANET. */
  static async open(problem: Problem, loading: Loading): Promise<KernelCases> {
    const base = { ...loading, cases: undefined };
    checkProblemCovered({ ...problem, loadings: [base], energy: undefined });
    const model = buildLoopModel(problem, loading, await readConditions(problem, base));
    const arena = new Arena();
    const layout = { ...layOut(arena, model), ...(loading.cases && { tolerance: CASE_TOLERANCE }) };
    const routines = unrolledSize(model) <= MOST_UNROLLED ? unroll(arena, model, layout) : undefined;
    const instance = await instantiate(arena.memory, layout, routines);
    return new KernelCases(model, layout, new Float64Array(arena.memory.buffer), instance);
  }

  get poweredPumps(): number[] {
    return poweredPumpsOf(this.model.conditions);
  }

  /** The constant-power pumps that are kept off, because EPANET stalls them with no fire or outage. */
  get stalledPumps(): number[] {
    return this.model.conditions.links.flatMap(({ stalled }, link) => (stalled ? link : []));
  }

  get pumpsStall(): boolean {
    return this.model.conditions.pumpsStall;
  }

  /** Newton's steps so far. */
  get iterations(): number {
    return this.memory[this.layout.figures / 8 + ITERATIONS];
  }

  apply(design: Design): void {
    if (sameDesign(this.design, design)) return;
    this.rows.restore();
    this.design.set(design);
    this.instance.applyChoices();
    this.hasSupply = false;
    this.solvedSlot = NO_SLOT;
  }

  solve(index: number, flow?: number): boolean {
    const one = caseAt(this.model.loading, index);
    const slot = index === BASE_CASE ? 0 : this.slotOf[index];
    if (one.closedLinks.length && !this.started[slot] && !this.started[0]) this.solve(BASE_CASE);
    const [before, flowBefore] = [this.current, this.flow];
    this.enter(one, flow);
    if (slot === this.solvedSlot && flow === undefined) {
      this.instance.findHeads();
      return true;
    }
    if (this.started[slot] && (flow === undefined || one !== before)) this.state.set(this.starts[slot]!);
    else if (one.closedLinks.length && this.started[0]) this.state.set(this.starts[0]!);
    else if (before.closedLinks.length) this.state.set(this.firstState);
    else if (this.isFactored && one.hydrant && before.hydrant) {
      this.rows.predict([
        [before.hydrant.node, -flowBefore],
        [one.hydrant.node, this.flow],
      ]);
    }
    this.solvedSlot = NO_SLOT;
    this.isFactored = this.balance() || this.balance();
    if (!this.isFactored) return false;
    if (flow === undefined) this.remember(slot);
    return true;
  }

  resilience(): number {
    this.instance.findFigures();
    return this.memory[this.layout.figures / 8 + RESILIENCE];
  }

  velocities(): Float64Array {
    const { velocity, memory, design } = this;
    const { seats, elements } = this.model;
    const { rows } = this.layout;
    for (let element = 0; element < velocity.length; element++) {
      const { decision, variants } = elements[element];
      const { diameter } = variants[decision === undefined ? 0 : design[decision]];
      const flow = Math.abs(memory[(rows + seats[element].place + FLOW) >> 3]);
      velocity[element] = diameter > 0 ? flow / ((Math.PI / 4) * diameter * diameter) : 0;
    }
    for (const link of this.current.closedLinks) velocity[link] = 0;
    return velocity;
  }

  gradients(): Float64Array {
    const { head } = this;
    const { elements, problem } = this.model;
    const values = this.velocities();
    for (let element = 0; element < values.length; element++) {
      const { from, to, link } = elements[element];
      values[element] =
        values[element] < STILL ? 0 : Math.abs(head[from] - head[to]) / problem.network.links[link].length;
    }
    return values;
  }

  snapshot(): Snapshot {
    const { hydrant, closedLinks } = this.current;
    const snapshot = this.reader.read(this.memory, this.design);
    if (hydrant) snapshot.demand[hydrant.node] += this.flow;
    for (const node of this.cutOff) snapshot.demand[node] = 0;
    const { open, duplicateOf } = this.pipework;
    for (const link of closedLinks) if (!open[duplicateOf[link]]) snapshot.status[link] = LINK_CLOSED;
    return snapshot;
  }

  reset(): void {
    this.rows.restore();
    this.started.fill(0);
    this.isFactored = false;
    this.state.set(this.firstState);
    this.current = caseAt(this.model.loading, BASE_CASE);
    this.solvedSlot = NO_SLOT;
  }

  private enter(one: Case, flow?: number): void {
    const { rows } = this;
    const { hydrant, closedLinks } = (this.current = one);
    rows.restore();
    if (hydrant) rows.draw(hydrant.node, (this.flow = flow ?? hydrant.flow));
    for (const link of closedLinks) rows.close(link);
    this.cutOff = closedLinks.length ? this.cutOffBy(closedLinks) : NONE;
    for (const node of this.cutOff) rows.draw(node, -this.model.conditions.demand[node]);
    rows.evaluate();
  }

  private cutOffBy(closedLinks: number[]): number[] {
    if (!this.hasSupply) {
      this.pipework.apply(this.design);
      this.cutOffs.update(this.model.conditions.supply);
      this.hasSupply = true;
    }
    return this.cutOffs.of(closedLinks);
  }

  /** Leaves a sound state behind even when it fails. */
  private balance(): boolean {
    for (const link of this.current.closedLinks) {
      const device = this.deviceOf.get(link);
      if (device !== undefined) this.memory[this.layout.deviceStatus / 8 + device] = OUT_OF_SERVICE;
    }
    if (this.instance.solveCase()) return true;
    this.state.set(this.firstState);
    return false;
  }

  private remember(slot: number): void {
    this.solvedSlot = slot;
    if (slot >= this.started.length) return;
    (this.starts[slot] ??= new Float32Array(this.state.length)).set(this.state);
    this.started[slot] = 1;
  }
}
