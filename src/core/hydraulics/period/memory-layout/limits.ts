import { LIMIT_NAMES, LIMITS, limitsIn, limitsPipes, type LimitName } from "../../../limits/limits";
import { reserveLevel } from "../../../limits/tanks";
import { ROW_BYTES } from "../../kernel/assembly/layout";
import { NotCovered } from "../../kernel/coverage";
import { evenUp, type Arena } from "../../kernel/memory-layout/arena";
import type { PeriodModel } from "../period-model";

/** A limit at one node or pipe. It is exceeded by `factor` times the number at `address`, less `bound`. */
interface Entry {
  /** The node, or the link or possible duplicate. */
  place: number;
  address: number;
  factor: number;
  bound: number;
}

/** Metres. A tank that has not moved can seem lower by rounding. */
const ROUNDING = 1e-9;

/**
 * The limits on pipes come first, in the order of `pipeLimits`, with an entry for each link and then each possible
 * duplicate. Their factors are left to the design.
 */
export function pipeLimits({ loading }: PeriodModel): LimitName[] {
  return limitsIn(loading).filter((name) => LIMITS[name].mostFlow);
}

export function layOutLimits(arena: Arena, model: PeriodModel): Record<string, number> {
  const { problem, loading, junctionCount, seats, deviceOf } = model;
  const { nodes, links } = problem.network;
  const overJunctions = (elsewhere: number, valueAt: (node: number) => number): number =>
    arena.floats(Array.from({ length: evenUp(junctionCount) }, (_, i) => (i < junctionCount ? valueAt(i) : elsewhere)));
  const devicePeaks = (2 * model.rowBytes) / ROW_BYTES;
  const [peakFlow, peakLoss] = [0, 1].map(() => arena.zeros(devicePeaks + model.linksEnd));
  const peakHead = arena.zeros(junctionCount);
  const [lowestSourceHead, firstSourceHead, sourceFall] = [0, 1, 2].map(() =>
    arena.zeros(nodes.length - junctionCount),
  );

  const inPipes = (peaks: number, bound: number): Entry[] =>
    [...links.keys(), ...model.duplicateOf.values()].map((element, pipe) => {
      const { place } = seats[element];
      const inRow = 2 * Math.floor(place / ROW_BYTES) + (place % ROW_BYTES) / 8;
      return {
        place: pipe,
        address: peaks + 8 * (deviceOf[element] < 0 ? inRow : devicePeaks + deviceOf[element]),
        factor: 0,
        bound,
      };
    });
  const inTanks = (values: number, factor: number, boundAt: (node: number) => number): Entry[] =>
    nodes.flatMap(({ tank }, node) =>
      tank
        ? { place: node, address: values + 8 * (node - junctionCount), factor, bound: ROUNDING + boundAt(node) }
        : [],
    );
  const entriesOf: Partial<Record<LimitName, () => Entry[]>> = {
    minPressure: () => [],
    maxPressure: () =>
      nodes.slice(0, junctionCount).flatMap(({ elevation }, node) => {
        const bound = elevation + loading.maxPressure[node];
        return bound < Infinity ? { place: node, address: peakHead + 8 * node, factor: 1, bound } : [];
      }),
    maxVelocity: () => inPipes(peakFlow, loading.maxVelocity),
    maxHeadloss: () => inPipes(peakLoss, loading.maxHeadloss),
    tankReserve: () =>
      inTanks(
        lowestSourceHead,
        -1,
        (node) => -nodes[node].elevation - reserveLevel(nodes[node].tank!, loading.tankReserve),
      ),
    tanksRecover: () => inTanks(sourceFall, 1, () => 0),
  };
  const scaled = (name: LimitName): (Entry & { name: LimitName })[] => {
    const { scale, label } = LIMITS[name];
    if (!entriesOf[name]) throw new NotCovered(`the limit "${label}"`);
    return entriesOf[name]().map((entry) => ({
      ...entry,
      name,
      factor: entry.factor / scale,
      bound: entry.bound / scale,
    }));
  };
  const others = limitsIn(loading).filter((name) => LIMITS[name].element !== "pipe");
  const running = [...pipeLimits(model), ...others.filter((name) => !LIMITS[name].atEnd)].flatMap(scaled);
  const entries = [...running, ...others.filter((name) => LIMITS[name].atEnd).flatMap(scaled)];
  const leastDemand = loading.demandNodesOnly ? 0 : -Infinity;
  return {
    junctionCount,
    requiredHead: overJunctions(0, (node) => nodes[node].elevation + loading.minPressure[node]),
    checkedAbove: overJunctions(Infinity, (node) => (loading.checked[node] ? leastDemand : Infinity)),
    floorHead: overJunctions(-Infinity, (node) =>
      loading.checked[node] ? nodes[node].elevation + loading.minPressureElsewhere : -Infinity,
    ),
    uniformity: arena.zeros(nodes.length),
    lowestClearance: arena.zeros(junctionCount),
    limitsHeads: Number(others.includes("maxPressure")),
    limitsPipes: Number(limitsPipes(loading)),
    ...{ peakHead, lowestSourceHead, firstSourceHead, sourceFall, peakFlow, peakLoss, devicePeaks },
    limitCount: entries.length,
    runningLimitCount: running.length,
    limitName: arena.ints(entries.map(({ name }) => LIMIT_NAMES.indexOf(name))),
    limitPlace: arena.ints(entries.map(({ place }) => place)),
    limitAddress: arena.ints(entries.map(({ address }) => address)),
    limitFactor: arena.floats(entries.map(({ factor }) => factor)),
    limitBound: arena.floats(entries.map(({ bound }) => bound)),
  };
}
