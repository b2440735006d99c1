import type { AssetChange, PumpType } from "../../problem/decisions/assets/schema";
import type { Design } from "../../problem/problem";
import { FLOW_UNITS } from "../../units";
import { ACTIVE, CLOSED, CONSTANT_POWER_PUMP, CURVE_PUMP, OPEN } from "../kernel/assembly/layout";
import type { Arena } from "../kernel/memory-layout/arena";
import type { MemoryLayout } from "../kernel/memory-layout/lay-out";
import { pumpOfCurve, type Pump } from "../kernel/pump-curves";
import { startingLevel } from "../lead-in";
import { ELAPSED_TIME, JUNCTION_BELOW, NOT_BUILT, TANK_BELOW, TIME_OF_DAY } from "./assembly/layout";
import { settingUnit } from "./file-units";
import { controlsOf } from "./memory-layout/controls";
import type { PeriodModel } from "./period-model";
import { triggerHead } from "./read-controls";

/** A number for a cell of the memory, by its index among the floats or the whole numbers. */
interface Write {
  cell: number;
  value: number;
  isWhole?: boolean;
  /** Several options may each add to one tank. */
  adds?: boolean;
}

/** A flow at which the pump runs well, for Newton's method to start from. */
function usualFlow({ kind, numbers }: Pump): number {
  if (kind === CONSTANT_POWER_PUMP) return FLOW_UNITS.CFS;
  if (kind === CURVE_PUMP) return (numbers[2] + numbers.at(-2)!) / 2;
  const [shutOff, fall, exponent] = numbers;
  return (shutOff / 4 / fall) ** (1 / exponent);
}

/** Writes a design's tanks, pumps, settings and control levels into one loading's memory. */
export class AssetWriter {
  /** What each pump is before any change. */
  private readonly pumps: Write[];
  /** By decision on an asset: what each option writes. */
  private readonly options: [decision: number, writes: Write[][]][];
  /** Puts back what the last design changed. */
  private readonly undo: Write[] = [];
  private floats = new Float64Array();
  private ints = new Int32Array();

  constructor(
    private readonly arena: Arena,
    private readonly model: PeriodModel,
    private readonly layout: MemoryLayout,
  ) {
    const { operation, problem, addedPumpOf, deviceOf } = model;
    this.pumps = [
      ...operation.links.flatMap(({ pump }, link) => {
        if (!pump) return [];
        const efficiency = typeof pump.efficiency === "number" ? pump.efficiency : 0;
        return [
          ...this.curveWrites(deviceOf[link], pump.curve),
          this.float("pumpEfficiency", deviceOf[link], efficiency),
        ];
      }),
      ...[...addedPumpOf.values()].map((pump) => this.atStart("deviceStatus", deviceOf[pump], NOT_BUILT)),
    ];
    this.options = problem.decisions.flatMap(({ kind, options }, decision): typeof this.options => {
      if (kind !== "assets") return [];
      const changes = options.map((option) => ("changes" in option ? option.changes : []));
      return [[decision, changes.map((own) => own.flatMap((change) => this.writesOf(change, decision)))]];
    });
  }

  /** Called once, when the memory has stopped growing. */
  prepare(): void {
    this.floats = new Float64Array(this.arena.memory.buffer);
    this.ints = new Int32Array(this.arena.memory.buffer);
    for (const write of this.pumps) this.put(write);
  }

  write(design: Design): void {
    while (this.undo.length) this.put(this.undo.pop()!);
    for (const [decision, writes] of this.options) {
      for (const write of writes[design[decision]]) {
        const { cell, isWhole } = write;
        this.undo.push({ cell, isWhole, value: (isWhole ? this.ints : this.floats)[cell] });
        this.put(write);
      }
    }
  }

  private put({ cell, value, isWhole, adds }: Write): void {
    if (isWhole) this.ints[cell] = value;
    else this.floats[cell] = adds ? this.floats[cell] + value : value;
  }

  private float(name: string, index: number, value: number): Write {
    return { cell: this.layout[name] / 8 + index, value };
  }

  private whole(name: string, index: number, value: number): Write {
    return { cell: this.layout[name] / 4 + index, value, isWhole: true };
  }

  private atStart(name: string, index: number, value: number): Write {
    return this.float(name, index + (this.layout.startState - this.layout.clock) / 8, value);
  }

  private writesOf(change: AssetChange, decision: number): Write[] {
    const { problem, operation, deviceOf, addedPumpOf } = this.model;
    const { network } = problem;
    if (change.action === "addVolume") return this.tankWrites(change.node, change.volume * operation.units.length ** 3);
    const { link } = change;
    switch (change.action) {
      case "setting": {
        const setting = change.setting * settingUnit(network.links[link], operation.units);
        return [
          this.atStart("deviceStatus", deviceOf[link], ACTIVE),
          this.atStart("deviceSetting", deviceOf[link], setting),
        ];
      }
      case "levels":
        return controlsOf(this.model).flatMap(({ kind, node, link: controlled }, control) => {
          if (controlled !== link || kind === ELAPSED_TIME || kind === TIME_OF_DAY) return [];
          const level = kind === TANK_BELOW || kind === JUNCTION_BELOW ? change.low : change.high;
          return this.float("controlTrigger", control, triggerHead(network, operation.units, node, level));
        });
      case "replacePump":
        return this.typeWrites(deviceOf[link], change.pump);
      case "addPump": {
        const device = deviceOf[addedPumpOf.get(decision)!];
        const { closed } = network.links[link];
        return [
          ...this.typeWrites(device, change.pump),
          this.atStart("deviceStatus", device, closed ? CLOSED : OPEN),
          this.atStart("deviceSetting", device, closed ? 0 : 1),
        ];
      }
    }
  }

  private tankWrites(node: number, volume: number): Write[] {
    const { problem, loading } = this.model;
    const { minLevel, maxLevel } = problem.network.nodes[node].tank!;
    const tank = node - this.model.junctionCount;
    const area = volume / maxLevel;
    return [
      this.float("tankArea", tank, area),
      this.float("tankMaxVolume", tank, area * (maxLevel - minLevel)),
      this.atStart("tankVolume", tank, area * (startingLevel(problem.network, loading, node) - minLevel)),
    ].map((write) => ({ ...write, adds: true }));
  }

  private curveWrites(device: number, pump: Pump): Write[] {
    return [
      this.whole("deviceKind", device, pump.kind),
      this.whole("deviceCurve", device, this.arena.floats(pump.numbers)),
      this.atStart("tangentPoint", device, usualFlow(pump)),
    ];
  }

  private typeWrites(device: number, { curve, efficiency }: PumpType): Write[] {
    const { flow, length } = this.model.operation.units;
    const pump = pumpOfCurve(
      curve.map(([x]) => x * flow),
      curve.map(([, y]) => y * length),
    );
    return [
      ...this.curveWrites(device, pump),
      this.whole("efficiencyCurve", device, this.arena.floats([1, 0, efficiency])),
    ];
  }
}
