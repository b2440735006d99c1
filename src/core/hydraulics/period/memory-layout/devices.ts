import { CLOSED, OPEN } from "../../kernel/assembly/layout";
import { valveCoefficients } from "../../kernel/coefficients";
import { evenUp, type Arena } from "../../kernel/memory-layout/arena";
import { layOutSparse, type Term } from "../../kernel/memory-layout/sparse-matrix";
import { NO_SETTING } from "../assembly/layout";
import type { Curve, LinkOperation } from "../operation";
import { heldNodeOf, type Element, type PeriodModel } from "../period-model";

/** Metres a second, in a link whose flow is not yet known. */
const USUAL_VELOCITY = 0.5;

/** As `assembly/curves.ts` reads it; 0 for none. */
function layOutCurve(arena: Arena, curve?: Curve | number): number {
  return typeof curve === "object" ? arena.floats([curve.x.length, ...curve.x, ...curve.y]) : 0;
}

function devicesOf({ devices, elements, operation }: PeriodModel): (Element & Partial<LinkOperation>)[] {
  return devices.map(({ element }) => ({ ...elements[element], ...operation.links[elements[element].link ?? -1] }));
}

/** A pump's numbers and efficiency are left to the design. */
export function layOutDevices(arena: Arena, model: PeriodModel): Record<string, number> {
  const { nodes, links } = model.problem.network;
  const devices = devicesOf(model);
  const seats = model.devices.map(({ element }) => model.seats[element]);
  const valves = devices.map(({ link = -1 }) => (links[link]?.type === "valve" ? links[link] : undefined));
  const lossOf = (coefficient?: number): number[] =>
    valves.map((valve) => (valve ? valveCoefficients(valve.diameter, coefficient ?? valve.minorLoss).minorLoss : 0));
  return {
    deviceCount: devices.length,
    pumpsEnd: model.pumpsEnd,
    linksEnd: model.linksEnd,
    deviceKind: arena.ints(devices.map(({ kind }) => kind!)),
    devicePlace: arena.ints(seats.map(({ place }) => place)),
    deviceSegment: arena.ints(seats.map(({ segment }) => segment)),
    deviceSign: arena.floats(seats.map(({ sign }) => sign)),
    deviceFrom: arena.ints(devices.map(({ from }) => from)),
    deviceTo: arena.ints(devices.map(({ to }) => to)),
    deviceCurve: arena.ints(devices.map(({ curve }) => layOutCurve(arena, curve))),
    deviceDatum: arena.floats(devices.map((device) => device.outflow?.datum ?? nodes[heldNodeOf(device)].elevation)),
    valveOpenLoss: arena.floats(lossOf()),
    valveUnitLoss: arena.floats(lossOf(1)),
    outflowScale: arena.floats(devices.map(({ outflow }) => outflow?.scale ?? 0)),
    outflowRange: arena.floats(devices.map(({ outflow }) => outflow?.range ?? 0)),
    outflowExponent: arena.floats(devices.map(({ outflow }) => outflow?.exponent ?? 0)),
    speedPattern: arena.ints(devices.map(({ pump }) => pump?.speedPattern ?? 0)),
    pricePattern: arena.ints(devices.map(({ pump }) => pump?.pricePattern ?? 0)),
    liftPrice: arena.floats(devices.map(({ pump }) => pump?.liftPrice ?? 0)),
    pumpEfficiency: arena.zeros(devices.length),
    efficiencyCurve: arena.ints(devices.map(({ pump }) => layOutCurve(arena, pump?.efficiency))),
  };
}

export function layOutSources(arena: Arena, model: PeriodModel): Record<string, number> {
  const { loops, paths, elements, junctionCount } = model;
  const { sources } = model.operation;
  const drives = loops.flatMap((steps, loop) =>
    steps.flatMap(({ edge, sign }): Term[] => [
      [loop, elements[edge].from, sign],
      [loop, elements[edge].to, -sign],
    ]),
  );
  return {
    sourceCount: sources.length,
    sourcePattern: arena.ints(sources.map(({ pattern }) => pattern)),
    sourceBaseHead: arena.floats(sources.map(({ baseHead }) => baseHead)),
    tankArea: arena.floats(sources.map(({ area }) => area)),
    tankMinVolume: arena.floats(sources.map(({ minVolume }) => minVolume)),
    tankMaxVolume: arena.floats(sources.map(({ maxVolume }) => maxVolume)),
    tankOverflows: arena.ints(sources.map(({ overflows }) => Number(overflows))),
    tankCurve: arena.ints(sources.map(({ curve }) => layOutCurve(arena, curve))),
    loopDrive: arena.zeros(loops.length),
    loopDriveOfHeads: layOutSparse(
      arena,
      drives.filter(([, node]) => node >= junctionCount),
    ),
    pathDrive: arena.zeros(paths.length),
    pathSource: arena.ints(paths.map(({ source }) => source)),
  };
}

/** The state of a run, and a copy of it as every run starts. */
export function layOutState(arena: Arena, model: PeriodModel): Record<string, number> {
  const { sources } = model.operation;
  const { links } = model.problem.network;
  const devices = devicesOf(model);
  const zeros = ({ length }: { length: number }): number[] => Array(length).fill(0);
  const parts = {
    clock: [0],
    loopFlow: zeros(model.loops),
    throttle: zeros(model.paths),
    wasOpen: zeros(model.paths),
    deviceStatus: devices.map(({ status = OPEN }) => status),
    deviceSetting: devices.map(({ setting = NO_SETTING }) => setting),
    // A pump starts like one that has just opened, from its usual flow.
    evaluatedStatus: devices.map(({ pump }) => (pump ? CLOSED : OPEN)),
    tangentPoint: devices.map(({ link }) =>
      link === undefined ? 1 : (USUAL_VELOCITY * Math.PI * links[link].diameter ** 2) / 4,
    ),
    tangentLoss: devices.map(({ outflow }) => outflow?.range ?? 0),
    tangentSlope: zeros(devices),
    tankVolume: sources.map(({ startVolume }) => startVolume),
    sourceInflow: zeros(sources),
  };
  // The arena pads each array to an even length, and puts the next straight after it.
  const [state, start] = [0, 1].map(() =>
    Object.fromEntries(Object.entries(parts).map(([name, values]) => [name, arena.floats(values)])),
  );
  const runStateSize = Object.values(parts).reduce((sum, { length }) => sum + evenUp(length), 0);
  return { ...state, runStateSize, startState: start.clock, criticalState: arena.zeros(runStateSize) };
}
