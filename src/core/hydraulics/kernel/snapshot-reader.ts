import type { Design } from "../../problem/problem";
import { LINK_ACTIVE, LINK_CLOSED, LINK_OPEN, type Snapshot } from "../solver";
import { ACTIVE, CLOSED, FLOW, OUT_OF_SERVICE } from "./assembly/layout";
import type { LoopModel } from "./loop-model";
import { isClosed, type Element } from "./elements";
import type { MemoryLayout } from "./memory-layout/lay-out";

/** Turns the solution that one loading has in memory into a snapshot in the network's order. */
export class SnapshotReader {
  private readonly linkCount: number;
  private readonly demand: Float64Array;
  // By element.
  private readonly flowCell: Int32Array;
  private readonly sign: Float64Array;
  private readonly link: Int32Array;
  private readonly openStatus: Uint8Array;
  private readonly status: Uint8Array;
  /** The elements whose status depends on the design, and those whose status depends on the solution. */
  private readonly optional: { element: number; decision: number; closed: boolean[] }[];
  private readonly devices: number[];
  private readonly feeds: { element: number; source: number; sign: number }[];

  constructor(
    { problem, conditions, elements, seats, devices }: LoopModel,
    private readonly memoryLayout: MemoryLayout,
  ) {
    const { nodes, links } = problem.network;
    const isSource = (node: number): boolean => nodes[node].type !== "junction";
    const statusOf = ({ link, variants }: Element): number => {
      if (variants.every(isClosed)) return LINK_CLOSED;
      return conditions.links[link].throttles ? LINK_ACTIVE : LINK_OPEN;
    };
    this.linkCount = links.length;
    this.demand = conditions.demand.map((demand, node) => (isSource(node) ? 0 : demand));
    this.flowCell = Int32Array.from(seats, ({ place }) => (memoryLayout.rows + place + FLOW) / 8);
    this.sign = Float64Array.from(seats, ({ sign }) => sign);
    this.link = Int32Array.from(elements, ({ link }) => link);
    this.openStatus = Uint8Array.from(elements, statusOf);
    this.status = this.openStatus.slice();
    this.optional = elements.flatMap(({ decision, variants }, element) =>
      decision !== undefined && variants.some(isClosed) ? { element, decision, closed: variants.map(isClosed) } : [],
    );
    this.devices = devices.map(({ element }) => element);
    this.feeds = elements
      .flatMap(({ from, to }, element) => [
        { element, source: from, sign: -1 },
        { element, source: to, sign: 1 },
      ])
      .filter(({ source }) => isSource(source));
  }

  read(memory: Float64Array, design: Design): Snapshot {
    const { linkCount, flowCell, sign, link } = this;
    const nodeCount = this.demand.length;
    // One buffer, because allocating it costs more than filling it.
    const buffer = new ArrayBuffer(16 * nodeCount + 9 * linkCount);
    const head = new Float64Array(buffer, 0, nodeCount);
    const demand = new Float64Array(buffer, 8 * nodeCount, nodeCount);
    const flow = new Float64Array(buffer, 16 * nodeCount, linkCount);
    const status = new Uint8Array(buffer, 16 * nodeCount + 8 * linkCount);

    const firstHead = this.memoryLayout.head / 8;
    for (let node = 0; node < nodeCount; node++) head[node] = memory[firstHead + node];
    const statuses = this.statuses(memory, design);
    for (let element = 0; element < link.length; element++) {
      if (statuses[element] === LINK_CLOSED) continue;
      flow[link[element]] += sign[element] * memory[flowCell[element]];
      status[link[element]] = statuses[element];
    }
    demand.set(this.demand);
    for (const { element, source, sign: inwards } of this.feeds) {
      if (statuses[element] !== LINK_CLOSED) demand[source] += inwards * sign[element] * memory[flowCell[element]];
    }
    return { time: 0, head, demand, flow, status };
  }

  private statuses(memory: Float64Array, design: Design): Uint8Array {
    const { status, devices } = this;
    status.set(this.openStatus);
    for (let device = 0; device < devices.length; device++) {
      const state = memory[this.memoryLayout.deviceStatus / 8 + device];
      if (state === CLOSED || state === OUT_OF_SERVICE) status[devices[device]] = LINK_CLOSED;
      else if (state === ACTIVE) status[devices[device]] = LINK_ACTIVE;
    }
    for (const { element, decision, closed } of this.optional)
      if (closed[design[decision]]) status[element] = LINK_CLOSED;
    return status;
  }
}
