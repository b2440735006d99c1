// One loading of one problem, as the TypeScript side lays it out in memory. All in SI.
// A list named `…Starts` has one more entry than it has owners: owner i has the items from [i] up to [i + 1].

import { Floats, Ints, SparseMatrix } from "./arrays";

// Friction.
export declare const formula: i32;
export declare const powerTable: usize;
export declare const logarithmTable: usize;

// Pipes. The rows of the segments come first, a bundle of two segments at a time; then those whose flow is fixed.
export declare const rows: usize;
export declare const rowBytes: i32;
export declare const segmentCount: i32;
export declare const bundleStarts: Ints;

// Segments: pipes that lie on the same loops, so that their flows move as one.
export declare const segmentFlow: Floats;
export declare const evaluatedFlow: Floats;
export declare const segmentLoss: Floats;
export declare const segmentGradient: Floats;
export declare const segmentCurvature: Floats;
export declare const factoredGradient: Floats;

// Loops, in the order of their elimination.
export declare const loopCount: i32;
/** The head by which sources drive each loop. */
export declare const loopDrive: Floats;
export declare const loopStep: Floats;
export declare const segmentFlowOfLoops: SparseMatrix;
export declare const loopDropOfSegments: SparseMatrix;
export declare const jacobianOfSegments: SparseMatrix;
/** Metres: the most by which a solution's heads may be out. */
export declare const tolerance: f64;

// The Jacobian and then its factors: the diagonal first, then the columns below it.
export declare const factors: Floats;
export declare const columnStarts: Ints;
export declare const entryRow: Ints;
export declare const entryColumn: Ints;
export declare const updateTargets: Ints;

// Devices, the PRVs and PSVs first.
export declare const deviceCount: i32;
export declare const deviceKind: Ints;
export declare const devicePlace: Ints;
export declare const deviceSegment: Ints;
/** 1 where the device lets water pass in its segment's direction, else −1. */
export declare const deviceSign: Floats;
export declare const deviceNumberStarts: Ints;
export declare const deviceNumbers: Floats;

// PRVs and PSVs. Each has a path from a source to the node whose head it holds.
export declare const pressureValveCount: i32;
export declare const regulatedNode: Ints;
/** The head that must be lost along each path. */
export declare const pathDrive: Floats;
export declare const pathDropOfSegments: SparseMatrix;
/** The loops that meet each path. */
export declare const pathLoopStarts: Ints;
export declare const pathLoops: Ints;
export declare const pathSlopesOfSegments: SparseMatrix;
/** By path and PRV or PSV: the head lost along the path for each metre of throttling. */
export declare const pathThrottling: Floats;
/** Likewise, once the loops' flows have answered the throttling. */
export declare const pathResponse: Floats;
/** By valve: 0 for one that feeds a dead end, whose throttling moves no flow. */
export declare const isOnLoop: Ints;
/** By PRV or PSV and loop, likewise. These three have `loopStride` numbers for each PRV or PSV. */
export declare const loopThrottling: Floats;
export declare const throttleResponse: Floats;
export declare const pathSlopes: Floats;
export declare const loopStride: i32;
export declare const pressureValveSystem: Floats;
export declare const throttleStep: Floats;

// The state of a solve: three arrays in a row.
export declare const stateSize: i32;
export declare const loopFlow: Floats;
export declare const throttle: Floats;
export declare const deviceStatus: Floats;

// States to start from.
export declare const firstState: Floats;
export declare const recentCount: i32;
export declare const parentCount: i32;
export declare const startKeys: usize;
export declare const startStates: Floats;

// Nodes, in the network's order.
export declare const nodeCount: i32;
export declare const head: Floats;
/** −∞ and ∞ where there is no limit. */
export declare const lowestHead: Floats;
export declare const highestHead: Floats;
export declare const requiredHead: Floats;
/** Of junctions: the positive demands, and the negative ones negated. */
export declare const draw: Floats;
export declare const inflow: Floats;
/** The sum of draw times required head. */
export declare const requiredPower: f64;
/** Draw times the uniformity of the node's pipes; 0 for a varied node. */
export declare const surplusWeight: Floats;
export declare const maxVelocity: f64;

// Varied nodes: those that draw water, and whose uniformity depends on the design. The count is even.
export declare const variedCount: i32;
export declare const variedNode: Ints;
export declare const variedDraw: Floats;
export declare const variedRequiredHead: Floats;
/** By pair of varied nodes: the diameters that meet there, a lane for each node, padded with zeros. */
export declare const diameterStarts: Ints;
export declare const diameters: Floats;

// The spanning tree, parents first.
export declare const branchCount: i32;
export declare const branchNode: Ints;
export declare const branchParent: Ints;
export declare const branchPlace: Ints;
export declare const branchSign: Floats;

// Pipes that touch a source, and the head with which it drives them.
export declare const feedCount: i32;
export declare const feedPlace: Ints;
export declare const feedHead: Floats;

// Decisions. Designs are padded with zeros to a multiple of 16 bytes.
export declare const decisionCount: i32;
export declare const design: usize;
export declare const parent: usize;
export declare const appliedDesign: usize;
export declare const optionStarts: Ints;
/** The first change of each decision, then the others. */
export declare const changes: usize;

export declare const figures: Floats;
