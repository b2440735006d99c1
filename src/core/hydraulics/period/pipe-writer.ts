import { LIMITS } from "../../limits/limits";
import type { Pipework } from "../epanet/pipework";
import { CLOSED, HAZEN_WILLIAMS_POWER, OPEN } from "../kernel/assembly/layout";
import { CLOSED_LINK, NO_LOSS, pipeCoefficients, type Coefficients } from "../kernel/coefficients";
import { FIELDS } from "../kernel/memory-layout/pipes";
import { CHECK_VALVE, NOT_BUILT, NOT_BUILT_LOSS, PIPE } from "./assembly/layout";
import { pipeLimits } from "./memory-layout/limits";
import type { MemoryView } from "./memory-layout/view";
import type { PeriodModel } from "./period-model";

const NOT_LAID: Coefficients = { ...NO_LOSS, linearLoss: NOT_BUILT_LOSS };

/** Writes a design's pipes into one loading's memory. */
export class PipeWriter {
  /** By link and possible duplicate: its velocity at a unit flow in its element; 0 if it is closed. */
  readonly velocityPerFlow: Float64Array;
  private readonly rows: Float64Array;
  private readonly startStatus: Float64Array;
  private readonly deviceKind: Int32Array;
  private readonly uniformity: Float64Array;
  private readonly limitFactor: Float64Array;
  private readonly limits: ReturnType<typeof pipeLimits>;
  private readonly closedByLoading: Set<number>;
  private outOfService: readonly number[] = [];

  constructor(
    private readonly model: PeriodModel,
    view: MemoryView,
    private readonly pipework: Pipework,
  ) {
    this.rows = view.floats("rows");
    this.startStatus = view.atStart("deviceStatus");
    this.deviceKind = view.ints("deviceKind");
    this.uniformity = view.floats("uniformity");
    this.limitFactor = view.floats("limitFactor");
    this.velocityPerFlow = new Float64Array(pipework.open.length);
    model.problem.network.links.forEach(({ type, diameter }, link) => {
      if (type === "valve") this.velocityPerFlow[link] = 4 / (Math.PI * diameter ** 2);
    });
    this.limits = pipeLimits(model);
    this.closedByLoading = new Set(model.loading.closedLinks);
    this.uniformity.set(pipework.uniformity);
    this.write(model.problem.network.links.flatMap(({ type }, link) => (type === "pipe" ? link : [])));
  }

  /** `pipes` are as `Pipework.apply` returns them. Each link brings its duplicate with it. */
  write(pipes: number[]): void {
    const { model, pipework } = this;
    const { links } = model.problem.network;
    for (const link of pipes) {
      if (link >= links.length) continue;
      const duplicate = pipework.duplicateOf[link];
      const element = model.duplicateOf.get(link);
      if (element === link) this.writePair(link, duplicate);
      else {
        this.writePipe(link, link, link);
        if (element !== undefined) this.writePipe(link, duplicate, element);
      }
      for (const node of [links[link].from, links[link].to]) this.uniformity[node] = pipework.uniformity[node];
    }
  }

  /** Takes these links out of service, and puts back those that were. Pumps and valves are left to the caller. */
  takeOutOfService(links: readonly number[]): void {
    if (!links.length && !this.outOfService.length) return;
    const changed = [...this.outOfService, ...links];
    this.outOfService = links;
    this.write(changed.filter((link) => this.model.problem.network.links[link].type === "pipe"));
  }

  /** Whether an element is a pipe that the design or the loading closes, and that nothing can open. */
  isClosed(element: number): boolean {
    const { link } = this.model.elements[element];
    if (this.model.deviceOf[element] >= 0 || link === undefined) return false;
    const duplicate = this.pipework.duplicateOf[link];
    if (element !== link) return !this.isOpen(duplicate);
    return !this.isOpen(link) && !(this.model.duplicateOf.get(link) === link && this.isOpen(duplicate));
  }

  private isOpen(pipe: number): boolean {
    return this.pipework.open[pipe] === 1 && !this.closedByLoading.has(pipe) && !this.outOfService.includes(pipe);
  }

  /** As if it were open. A control that opens an omitted pipe finds it at its old size. */
  private coefficientsOf(link: number, pipe: number): Coefficients {
    const { network } = this.model.problem;
    const { length, minorLoss, diameter } = network.links[link];
    const state = {
      diameter: this.pipework.diameter[pipe] || diameter,
      roughness: this.pipework.roughness[pipe],
      open: true,
    };
    const shape = { length, minorLoss: pipe === link ? minorLoss : 0 };
    return pipeCoefficients(network, shape, state, this.model.operation.viscosity);
  }

  private writePipe(link: number, pipe: number, element: number): void {
    const open = this.isOpen(pipe);
    const device = this.model.deviceOf[element];
    const own = this.coefficientsOf(link, pipe);
    if (device >= 0) {
      this.startStatus[device] = open ? OPEN : pipe === link ? CLOSED : NOT_BUILT;
      const { checkValve } = this.model.problem.network.links[link];
      this.deviceKind[device] = checkValve && open && pipe === link ? CHECK_VALVE : PIPE;
    }
    const written = open || device >= 0 ? own : pipe === link ? CLOSED_LINK : NOT_LAID;
    this.writeRow(element, written);
    this.writeLimits(link, pipe, written.inverseArea);
  }

  /** Under one loss, each pipe carries a flow in proportion to its resistance to the power −1/n. */
  private writePair(link: number, duplicate: number): void {
    const pipes = [link, duplicate];
    const power = this.model.problem.network.headloss === "H-W" ? 1 + HAZEN_WILLIAMS_POWER : 2;
    const own = pipes.map((pipe) => (this.isOpen(pipe) ? this.coefficientsOf(link, pipe) : CLOSED_LINK));
    const shares = own.map(({ resistance }) => (resistance ? resistance ** (-1 / power) : 0));
    const total = shares[0] + shares[1];
    const device = this.model.deviceOf[link];
    if (device >= 0) this.startStatus[device] = total ? OPEN : CLOSED;
    this.writeRow(link, total ? { ...NO_LOSS, resistance: total ** -power } : device >= 0 ? NO_LOSS : CLOSED_LINK);
    pipes.forEach((pipe, i) => this.writeLimits(link, pipe, total && (own[i].inverseArea * shares[i]) / total));
  }

  private writeRow(element: number, coefficients: Coefficients): void {
    const { place } = this.model.seats[element];
    for (const [name, offset] of FIELDS) this.rows[(place + offset) / 8] = coefficients[name];
  }

  /** `velocity` is the pipe's at a unit flow in its element; 0 if it is closed. */
  private writeLimits(link: number, pipe: number, velocity: number): void {
    const { pipework, model } = this;
    this.velocityPerFlow[pipe] = velocity;
    const limited = velocity > 0 && (model.loading.newPipesOnly ? pipework.laid[pipe] : pipework.diameter[pipe]) > 0;
    this.limits.forEach((name, i) => {
      const factor = name === "maxVelocity" ? velocity : 1 / model.problem.network.links[link].length;
      this.limitFactor[i * pipework.open.length + pipe] = limited ? factor / LIMITS[name].scale : 0;
    });
  }
}
