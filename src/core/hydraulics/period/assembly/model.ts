// What the time-stepper finds in memory, besides the loops and rows that `kernel/assembly/model.ts` declares. In SI.

import { Floats, Ints, SparseMatrix } from "../../kernel/assembly/arrays";

// Times, in seconds.
export declare const duration: i32;
/** The last step is cut short at `duration`. */
export declare const endsOnTime: bool;
export declare const hydraulicStep: i32;
export declare const patternStep: i32;
export declare const patternStart: i32;
export declare const reportStep: i32;
export declare const ruleStep: i32;
export declare const startOfDay: i32;

// Patterns. Pattern 0 is constant.
export declare const patternCount: i32;
export declare const patternStarts: Ints;
export declare const patternValues: Floats;
/** By pattern: its value now. */
export declare const multiplier: Floats;
/** By pattern: the sums of the positive and of the negative base demands that follow it. */
export declare const baseDraw: Floats;
export declare const baseInflow: Floats;
/** Blocks of terms that give `demand` and the rows' base flows. Those after the first add to them. */
export declare const demandBlocks: usize;
export declare const demandBlocksEnd: usize;

// The state of a run is one block, which starts at `clock`, and holds the arrays marked "State".
/** Its one number is the seconds into the period. */
export declare const clock: Floats;
export declare const runStateSize: i32;
export declare const criticalState: Floats;

// Junctions, which are the first nodes. Arrays are padded to an even length.
export declare const junctionCount: i32;
/** What is asked for. */
export declare const demand: Floats;
/** What leaves, with emitters and leaks. It is the same array as `demand` unless there are outflows. */
export declare const delivered: Floats;
export declare const uniformity: Floats;
/** A junction is checked while its demand is above this. */
export declare const checkedAbove: Floats;
/** The least head of a junction while it is not checked; −Infinity where there is none. */
export declare const floorHead: Floats;
/** By node: the branch of the forest that leads to it, or −1 for a source. */
export declare const branchAbove: Ints;
/** The junctions that an outage cuts off, and those whose demand a case has changed. */
export declare const cutOffNode: Ints;
export declare const changedNode: Floats;

// Sources: tanks, and reservoirs, whose area is 0. They are the nodes after the junctions.
export declare const sourceCount: i32;
export declare const sourcePattern: Ints;
/** A reservoir's head, before its pattern, or a tank's when it is empty. */
export declare const sourceBaseHead: Floats;
export declare const tankArea: Floats;
export declare const tankMinVolume: Floats;
export declare const tankMaxVolume: Floats;
export declare const tankOverflows: Ints;
/** The address of a curve of volume against head, or 0. */
export declare const tankCurve: Ints;
/** State. */
export declare const tankVolume: Floats;
export declare const sourceInflow: Floats;
export declare const loopDriveOfHeads: SparseMatrix;
export declare const pathSource: Ints;

// Devices: the PRVs and PSVs, the pumps, the other links, then the outflows.
export declare const pumpsEnd: i32;
export declare const linksEnd: i32;
export declare const deviceFrom: Ints;
export declare const deviceTo: Ints;
/** The address of a pump's numbers, or of a GPV's or a PCV's curve. */
export declare const deviceCurve: Ints;
/** The head to which a PRV's or PSV's setting, or an outflow's pressure, is added. */
export declare const deviceDatum: Floats;
/** Of a valve: the loss at a unit flow when it is wide open, and for each unit of a TCV's setting. */
export declare const valveOpenLoss: Floats;
export declare const valveUnitLoss: Floats;
/** State. A pump's speed, or a valve's setting. */
export declare const deviceSetting: Floats;
/** State. The status that a device was last evaluated with, and the tangent that it was last given while open. */
export declare const evaluatedStatus: Floats;
export declare const tangentPoint: Floats;
export declare const tangentLoss: Floats;
export declare const tangentSlope: Floats;
/** State. By PRV and PSV: 1 if it was wide open before it last became active. */
export declare const wasOpen: Floats;

// An outflow q needs the pressure range·(q/scale)^exponent. A pressure-driven demand's scale is the demand.
export declare const outflowScale: Floats;
export declare const outflowRange: Floats;
export declare const outflowExponent: Floats;

// Pumps, by device.
export declare const speedPattern: Ints;
export declare const pricePattern: Ints;
/** Of lifting 1 m³/s by 1 m for a second, with no losses. */
export declare const liftPrice: Floats;
/** In per cent, or the address of a curve of it against flow, where that is not 0. */
export declare const pumpEfficiency: Floats;
export declare const efficiencyCurve: Ints;

// Simple controls.
export declare const controlCount: i32;
export declare const controlKind: Ints;
export declare const controlDevice: Ints;
export declare const controlNode: Ints;
/** A head, or a time. */
export declare const controlTrigger: Floats;
/** What the tank holds at that head. */
export declare const controlVolume: Floats;
export declare const controlStatus: Floats;
export declare const controlSetting: Floats;

// Rules. Each has two lists of actions: THEN, and ELSE.
export declare const ruleCount: i32;
export declare const rulePriority: Floats;
export declare const premiseStarts: Ints;
export declare const premiseIsOr: Ints;
export declare const premiseKind: Ints;
/** A node or a device. */
export declare const premiseSubject: Ints;
export declare const premiseComparison: Ints;
export declare const premiseValue: Floats;
export declare const premiseTolerance: Floats;
export declare const actionStarts: Ints;
export declare const actionDevice: Ints;
export declare const actionStatus: Floats;
export declare const actionSetting: Floats;
export declare const actionTolerance: Floats;
/** By device: 1 more than the action that the rules call for, or 0, and its rule's priority. */
export declare const chosenAction: Floats;
export declare const chosenPriority: Floats;

// The extremes of a run.
export declare const lowestClearance: Floats;
export declare const limitsHeads: bool;
export declare const peakHead: Floats;
export declare const lowestSourceHead: Floats;
export declare const firstSourceHead: Floats;
/** How far each has fallen since the first step. */
export declare const sourceFall: Floats;
export declare const limitsPipes: bool;
/** By row, a pair of each; then by device, whose closures must not count. */
export declare const peakFlow: Floats;
export declare const peakLoss: Floats;
export declare const devicePeaks: i32;

// Limits other than the minimum pressures. Each is exceeded by its factor times the number at its address, less its bound.
export declare const limitCount: i32;
/** Those after this many hold only at the end of the period. */
export declare const runningLimitCount: i32;
export declare const limitAddress: Ints;
export declare const limitFactor: Floats;
export declare const limitBound: Floats;
