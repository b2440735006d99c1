import { LinkProperty, NodeProperty } from "epanet-js";
import type { Network } from "../../network/network";
import { fileScale, type FileScale } from "../../units";
import type { HydraulicResults } from "../design-results";
import { LINK_ACTIVE, LINK_CLOSED, LINK_OPEN, type Snapshot } from "../solver";
import { ACTIVE } from "./link-state";
import type { EpanetModel } from "./model";

/** EPANET 2.3's demand before any shortfall, emitter or leak, which epanet-js does not name. */
const FULL_DEMAND = 32 as NodeProperty;

const add = (a: number, b: number): number => a + b;

/** Reads a model's last solved step in SI, and folds each duplicate or added pump into the link beside it. */
export class Readings {
  private readonly scale: FileScale;

  constructor(
    private readonly model: EpanetModel,
    private readonly network: Network,
    private readonly duplicated: number[] = [],
    /** The pump that each added one runs beside. In the model they come between the links and the duplicates. */
    readonly addedPumps: number[] = [],
  ) {
    this.scale = fileScale(network.flowUnit);
  }

  /** The model's index of a link or duplicate. */
  inModel(pipe: number): number {
    return pipe < this.network.links.length ? pipe : pipe + this.addedPumps.length;
  }

  /** The link that a pipe is, or that a duplicate runs beside. */
  linkOf(pipe: number): number {
    const count = this.network.links.length;
    return pipe < count ? pipe : this.duplicated[pipe - count];
  }

  heads(values: Float64Array = new Float64Array(this.network.nodes.length)): Float64Array {
    return this.model.readNodes(NodeProperty.Head, this.scale.length, values);
  }

  demands(values: Float64Array = new Float64Array(this.network.nodes.length)): Float64Array {
    return this.model.readNodes(NodeProperty.Demand, this.scale.flow, values);
  }

  demandsAskedFor(values: Float64Array): Float64Array {
    return this.model.readNodes(FULL_DEMAND, this.scale.flow, values);
  }

  /** Of the links, then of the duplicates. */
  velocities(values?: Float64Array): Float64Array {
    return this.read(LinkProperty.Velocity, this.scale.length, Math.max, values);
  }

  /** Likewise: the head lost for each unit of length in the open pipes. */
  gradients(head: Float64Array, values: Float64Array): Float64Array {
    const { links } = this.network;
    this.read(LinkProperty.Status, 1, Math.max, values);
    for (let pipe = 0; pipe < values.length; pipe++) {
      const { from, to, length } = links[this.linkOf(pipe)];
      values[pipe] = values[pipe] !== LINK_CLOSED && length ? Math.abs(head[from] - head[to]) / length : 0;
    }
    return values;
  }

  /** Of a pump and those added beside it. */
  flow(pump: number): number {
    let flow = this.model.linkValue(pump, LinkProperty.Flow);
    this.addedPumps.forEach((beside, i) => {
      if (beside === pump) flow += this.model.linkValue(this.network.links.length + i, LinkProperty.Flow);
    });
    return flow * this.scale.flow;
  }

  fold(values: Float64Array, combine: (pipe: number, duplicate: number) => number): Float64Array {
    const count = this.network.links.length;
    this.duplicated.forEach((link, i) => (values[link] = combine(values[link], values[count + i])));
    return this.duplicated.length ? values.slice(0, count) : values;
  }

  snapshot(): Snapshot {
    const flows = this.read(LinkProperty.Flow, this.scale.flow, add);
    const statuses = this.read(LinkProperty.Status, 1, Math.max);
    // EPANET's status also calls a valve active that is wide open.
    for (let link = statuses.indexOf(LINK_ACTIVE); link >= 0; link = statuses.indexOf(LINK_ACTIVE, link + 1)) {
      if (this.model.linkValue(link, LinkProperty.PumpState) > ACTIVE) statuses[link] = LINK_OPEN;
    }
    return {
      time: this.model.time,
      head: this.heads(),
      demand: this.demands(),
      flow: this.fold(flows, add),
      status: new Uint8Array(this.fold(statuses, Math.max)),
    };
  }

  /** `margin` is each node's pressure above its minimum, or Infinity where none is checked. */
  results(margin?: Float64Array): HydraulicResults {
    const { nodes, links } = this.network;
    const { time, head, demand, flow, status } = this.snapshot();
    const pressure = head.map((value, node) => value - nodes[node].elevation);
    return {
      time,
      head,
      pressure,
      demand,
      deficit: pressure.map((_, node) => (margin && margin[node] < Infinity ? Math.max(0, -margin[node]) : NaN)),
      flow,
      velocity: this.fold(this.velocities(), Math.max),
      headloss: Float64Array.from(links, ({ type, from, to }, link) =>
        type === "pump" || status[link] === LINK_CLOSED ? 0 : Math.abs(head[from] - head[to]),
      ),
    };
  }

  private read(
    property: LinkProperty,
    scale: number,
    combine: (pump: number, added: number) => number,
    values: Float64Array = new Float64Array(this.network.links.length + this.duplicated.length),
  ): Float64Array {
    const { addedPumps } = this;
    if (!addedPumps.length) return this.model.readLinks(property, scale, values);
    const count = this.network.links.length;
    const all = this.model.readLinks(property, scale, new Float64Array(values.length + addedPumps.length));
    addedPumps.forEach((pump, i) => (all[pump] = combine(all[pump], all[count + i])));
    values.set(all.copyWithin(count, count + addedPumps.length).subarray(0, values.length));
    return values;
  }
}
