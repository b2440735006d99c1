import { evenUp, startsOf, type Arena } from "./arena";
import { layOutSparse, type Term } from "./sparse-matrix";
import { ACTIVE, OPEN } from "../assembly/layout";
import { sourceDrive, type LoopModel, type Loops } from "../loop-model";
import { heldNodeOf, isPrv } from "../elements";
import type { Crossing } from "../segments";

/** Metres. The second keeps the error of a deficit, which is a sum over all nodes, within bounds too. */
const HEAD_TOLERANCE = 1e-5;
const DEFICIT_TOLERANCE = 1e-3;

/** For each walk: minus the sum of its segments' losses. */
function dropTerms(crossings: Crossing[][]): Term[] {
  return crossings.flatMap((all, segment) => all.map(({ walk, sign }): Term => [walk, segment, -sign]));
}

/** Segments' flows from loops', loops' drops from segments' losses, and the Jacobian from their gradients. */
export function loopTerms({ loopCrossings, elimination }: Loops): Record<"flows" | "drops" | "jacobian", Term[]> {
  const drops = dropTerms(loopCrossings);
  const jacobian = loopCrossings.flatMap((all, segment) =>
    all.flatMap((a, i) =>
      all.slice(i).map((b): Term => [elimination.cellAt(a.walk, b.walk), segment, a.sign * b.sign]),
    ),
  );
  return { flows: drops.map(([loop, segment, weight]) => [segment, loop, -weight]), drops, jacobian };
}

/** The heads that drive a snapshot's loops and paths, and how closely they are to be balanced. */
export function layOutDrives(arena: Arena, loopModel: LoopModel): Record<string, number> {
  const { loops, paths, devices, elements, conditions, problem } = loopModel;
  const pressureValves = devices.slice(0, paths.length);
  const drives = loops.map((loop) =>
    loop.reduce((sum, { edge, sign }) => sum + sign * sourceDrive(loopModel, edge), 0),
  );
  return {
    loopDrive: arena.floats(drives),
    regulatedNode: arena.ints(pressureValves.map(({ element }) => heldNodeOf(elements[element]))),
    pathDrive: arena.floats(pressureValves.map(({ numbers }, i) => conditions.head[paths[i].source] - numbers[0])),
    tolerance: Math.min(HEAD_TOLERANCE, DEFICIT_TOLERANCE / problem.network.nodes.length),
  };
}

export function layOutLoops(arena: Arena, loopModel: Loops): Record<string, number> {
  const { loops, loopCrossings, elimination } = loopModel;
  const segmentCount = loopCrossings.length;
  const { flows, drops, jacobian } = loopTerms(loopModel);
  return {
    segmentCount,
    segmentFlow: arena.zeros(segmentCount),
    evaluatedFlow: arena.zeros(segmentCount),
    segmentLoss: arena.zeros(segmentCount),
    segmentGradient: arena.zeros(segmentCount),
    segmentCurvature: arena.zeros(segmentCount),
    factoredGradient: arena.zeros(segmentCount),
    loopCount: loops.length,
    loopStep: arena.zeros(loops.length),
    segmentFlowOfLoops: layOutSparse(arena, flows),
    loopDropOfSegments: layOutSparse(arena, drops),
    jacobianOfSegments: layOutSparse(arena, jacobian, elimination.entryRow.length),
    factors: arena.zeros(elimination.entryRow.length),
    columnStarts: arena.ints(elimination.columnStarts),
    entryRow: arena.ints(elimination.entryRow),
    entryColumn: arena.ints(elimination.entryColumn),
    updateTargets: arena.ints(elimination.updateTargets),
  };
}

export function layOutDevices(arena: Arena, { devices, seats }: LoopModel): Record<string, number> {
  return {
    deviceCount: devices.length,
    deviceKind: arena.ints(devices.map(({ kind }) => kind)),
    devicePlace: arena.ints(devices.map(({ element }) => seats[element].place)),
    deviceSegment: arena.ints(devices.map(({ element }) => seats[element].segment)),
    deviceSign: arena.floats(devices.map(({ element, direction }) => direction * seats[element].sign)),
    deviceNumberStarts: arena.ints(startsOf(devices.map(({ numbers }) => numbers.length))),
    deviceNumbers: arena.floats(devices.flatMap(({ numbers }) => numbers)),
  };
}

/** The PRVs and PSVs are the first of the `devices`. */
export function layOutPressureValves(
  arena: Arena,
  loopModel: Loops & { devices: { element: number }[] },
): Record<string, number> {
  const { paths, loopCrossings, pathCrossings, seats } = loopModel;
  const count = paths.length;
  const pressureValves = loopModel.devices.slice(0, count);
  const loopStride = evenUp(loopModel.loops.length);
  const loopThrottling = new Float64Array(count * loopStride);
  const pathThrottling = new Float64Array(count * count);
  pressureValves.forEach(({ element }, valve) => {
    const seat = seats[element];
    for (const { walk, sign } of loopCrossings[seat.segment])
      loopThrottling[valve * loopStride + walk] = sign * seat.sign;
    for (const { walk, sign } of pathCrossings[seat.segment]) pathThrottling[walk * count + valve] = sign * seat.sign;
  });
  const slopes = pathCrossings.flatMap((all, segment) =>
    all.flatMap((path) =>
      loopCrossings[segment].map((loop): Term => [path.walk * loopStride + loop.walk, segment, path.sign * loop.sign]),
    ),
  );
  const met = paths.map((): number[] => []);
  for (const cell of new Set(slopes.map(([row]) => row))) met[Math.floor(cell / loopStride)].push(cell % loopStride);
  return {
    pressureValveCount: count,
    pathLoopStarts: arena.ints(startsOf(met.map(({ length }) => length))),
    pathLoops: arena.ints(met.flat()),
    pathDropOfSegments: layOutSparse(arena, dropTerms(pathCrossings)),
    pathSlopesOfSegments: layOutSparse(arena, slopes),
    pathThrottling: arena.floats(pathThrottling),
    pathResponse: arena.zeros(count * count),
    isOnLoop: arena.ints(pressureValves.map(({ element }) => loopCrossings[seats[element].segment].length)),
    loopThrottling: arena.floats(loopThrottling),
    throttleResponse: arena.zeros(count * loopStride),
    pathSlopes: arena.zeros(count * loopStride),
    loopStride,
    pressureValveSystem: arena.zeros(count * count),
    throttleStep: arena.zeros(count),
  };
}

/** For all loadings together. */
const START_BYTES = 24_000_000;
const MOST_PARENTS = 8192;
const PARENTS_PER_RECENT = 8;

export function layOutStates(arena: Arena, { loops, paths, devices, problem }: LoopModel): Record<string, number> {
  const [throttleAt, statusAt, stateSize] = startsOf([loops, paths, devices].map(({ length }) => evenUp(length))).slice(
    1,
  );
  const first = new Float64Array(stateSize);
  // Only a reducing valve usually throttles. A sustaining one that began so would shut off a dead end behind it.
  devices.forEach((device, i) => (first[statusAt + i] = isPrv(device) ? ACTIVE : OPEN));
  const state = arena.zeros(stateSize);
  const affordable = START_BYTES / problem.loadings.length / (8 * stateSize);
  const parentCount = 2 ** Math.floor(Math.log2(Math.max(64, Math.min(MOST_PARENTS, affordable))));
  const recentCount = Math.max(64, parentCount / PARENTS_PER_RECENT);
  return {
    stateSize,
    loopFlow: state,
    throttle: state + 8 * throttleAt,
    deviceStatus: state + 8 * statusAt,
    firstState: arena.floats(first),
    parentCount,
    recentCount,
    startKeys: arena.zeros(parentCount + recentCount),
    startStates: arena.zeros((parentCount + recentCount) * stateSize),
  };
}
