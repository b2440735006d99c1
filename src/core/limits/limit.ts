import type { z } from "zod";
import type { NetworkOutline } from "../network/network";
import type { ProblemUnits } from "../units";

/** One solved moment of a loading, in SI. Pipes are the network's links, then the possible duplicates. */
export interface Step {
  network: NetworkOutline;
  head: Float64Array;
  /** The heads at the first step of the period. */
  startHead: Float64Array;
  /** 1 for the junctions whose pressure counts at this moment. */
  checked: Uint8Array;
  /** 1 for the pipes in which limits on pipes hold. */
  limited: Uint8Array;
  /** Of an outage: the first link that it closes, and what the junctions that it cuts off ask for, in m³/s. */
  outage?: { link: number; lostDemand: number };
  velocities(): Float64Array;
  /** Head lost for each unit of length; 0 in a closed pipe. */
  gradients(): Float64Array;
}

/** A pipe as one option leaves it. */
export interface Bore {
  /** Metres. */
  diameter: number;
  /** The flow at which it loses this much head for each unit of length. */
  flowAtGradient(gradient: number): number;
}

/** What a limit needs to turn its keys into SI. */
export interface LimitContext {
  units: ProblemUnits;
  /** A value for each node: that of the map under `key`, or else `elsewhere`. */
  byJunction(key: string, elsewhere: number): Float64Array;
}

/** One limit: its keys in the problem file, how a solution is judged against it, and how it is put in words. */
export interface Limit<Keys extends z.ZodRawShape, Bounds> {
  keys: Keys;
  resolve(file: z.infer<z.ZodObject<Keys>>, context: LimitContext): Bounds;
  applies(bounds: Bounds): boolean;

  /** Raises each element's entry of `worst` to its violation at this step. */
  judge(bounds: Bounds, step: Step, worst: Float64Array): void;
  /** It is judged only at the last step of a period. */
  atEnd?: boolean;
  /** The violation, in SI, that counts as 1 in a score's `excess`. It lets unlike limits be added. */
  scale: number;
  /** For a limit on pipes: the most flow that keeps it. The fast solver and the search then respect it too. */
  mostFlow?(bounds: Bounds, bore: Bore): number;

  label: string;
  element: "node" | "pipe" | "tank";
  /** The code of a fault. */
  code: string;
  /** Follows "is" and an amount: "above the maximum velocity". */
  phrase: string;
  /** The unit that users see, and its size in SI. */
  unit(units: ProblemUnits): { name: string; size: number };
  /** The limit as a problem file sets it, such as "2 m/s"; undefined where it is not set. */
  stated(file: z.infer<z.ZodObject<Keys>>, units: ProblemUnits): string | undefined;
}

export function defineLimit<Keys extends z.ZodRawShape, Bounds>(limit: Limit<Keys, Bounds>): Limit<Keys, Bounds> {
  return limit;
}

/** For limits that set one maximum on a quantity of every limited pipe. */
export function judgePipes(values: Float64Array, maximum: number, { limited }: Step, worst: Float64Array): void {
  for (let pipe = 0; pipe < worst.length; pipe++) {
    if (limited[pipe] && values[pipe] - maximum > worst[pipe]) worst[pipe] = values[pipe] - maximum;
  }
}
