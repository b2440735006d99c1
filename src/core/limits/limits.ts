import { z } from "zod";
import { mostCutOff } from "./cut-off";
import { maxHeadloss } from "./headloss";
import type { Bore, Limit, LimitContext } from "./limit";
import { maxPressure, minPressure } from "./pressure";
import { tankReserve, tanksRecover } from "./tanks";
import { maxVelocity } from "./velocity";

/** The schema, the solvers, the checks and the report all read this table. A new limit needs only its entry here. */
const DEFINITIONS = { minPressure, maxPressure, maxVelocity, maxHeadloss, tankReserve, tanksRecover, mostCutOff };

export type LimitName = keyof typeof DEFINITIONS;
type Definition = (typeof DEFINITIONS)[LimitName];
type Merged<Union> = (Union extends unknown ? (all: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;
type Keys = Merged<Definition["keys"]>;

/** Every limit of a loading, in SI. Arrays run over `Network.nodes`. A maximum that is not set is Infinity. */
export type Bounds = Merged<ReturnType<Definition["resolve"]>>;

export const LIMITS = DEFINITIONS as unknown as Record<LimitName, Limit<Keys, Bounds>>;
export const LIMIT_NAMES = Object.keys(LIMITS) as LimitName[];

export const limitsSchema = z.strictObject({
  ...(Object.assign({}, ...LIMIT_NAMES.map((name) => LIMITS[name].keys)) as Keys),
  nodes: z.enum(["junctions", "demand"]).optional().describe("Check all junctions, or those that ask for water"),
  exempt: z.array(z.string().min(1)).optional(),
  pipes: z.enum(["all", "new"]).optional().describe("Where the limits on velocity and head loss hold"),
});

export function resolveBounds(file: z.infer<typeof limitsSchema>, context: LimitContext): Bounds {
  return Object.assign({}, ...LIMIT_NAMES.map((name) => LIMITS[name].resolve(file, context)));
}

export function limitsIn(bounds: Bounds): LimitName[] {
  return LIMIT_NAMES.filter((name) => LIMITS[name].applies(bounds));
}

export function limitsPipes(bounds: Bounds): boolean {
  // This is asked for every size of every pipe, and whether a limit on nodes applies takes a pass over them all.
  return LIMIT_NAMES.some((name) => LIMITS[name].mostFlow && LIMITS[name].applies(bounds));
}

/** The most that a pipe may carry with every limit kept. */
export function mostFlow(bounds: Bounds, bore: Bore): number {
  let most = Infinity;
  for (const name of LIMIT_NAMES) {
    const limit = LIMITS[name];
    if (limit.mostFlow && limit.applies(bounds)) most = Math.min(most, limit.mostFlow(bounds, bore));
  }
  return most;
}
