// Plain constants that both the WebAssembly and the TypeScript which fills its memory read.
// The kinds and statuses of devices carry on from those in `kernel/assembly/layout.ts`.

/** A pipe that a control or a tank may close. */
export const PIPE = 10;
export const CHECK_VALVE = 11;
export const PRV = 12;
export const PSV = 13;
export const PBV = 14;
export const TCV = 15;
export const GPV = 16;
export const PCV = 17;
// Outflows that depend on the pressure.
export const PRESSURE_DRIVEN_DEMAND = 18;
export const ONE_WAY_OUTFLOW = 19;
export const TWO_WAY_OUTFLOW = 20;

/** Closed by the solution: a pump that cannot lift, or a link that would fill a full tank or drain an empty one. */
export const CLOSED_FOR_NOW = -1;
/** A duplicate or an added pump that the design does not build. It does not even leak. */
export const NOT_BUILT = -2;
/** Closed by the loading or by an outage. Like one that is not built, it heeds no control, rule or pattern. */
export const HELD_CLOSED = -4;
/** The loss for a unit flow in what is not built: a million times a closed link's. */
export const NOT_BUILT_LOSS = 1.0e15;
/** The setting of a pipe, or of a valve that is fixed open or closed. */
export const NO_SETTING = -1e10;

/** m³. A tank's volume, worked out from its head, may miss the level that it stands at by rounding. */
export const SAME_VOLUME = 1e-7;

// A block of demand terms sums three patterns into pairs of flows. Its heading gives the patterns, and the address
// where it ends. Each of its terms gives the address of a pair, and a pair of weights for each pattern.
export const PATTERNS_IN_BLOCK = 3;
export const BLOCK_END = 12;
export const BLOCK_BYTES = 16;
export const DEMAND_TARGET = 48;
export const DEMAND_BYTES = 52;

// What a simple control follows.
export const TANK_BELOW = 0;
export const TANK_ABOVE = 1;
export const ELAPSED_TIME = 2;
export const TIME_OF_DAY = 3;
export const JUNCTION_BELOW = 4;
export const JUNCTION_ABOVE = 5;

// What a rule's premise tests, besides the two kinds of time.
export const NODE_HEAD = 6;
export const JUNCTION_DEMAND = 7;
export const SOURCE_INFLOW = 8;
export const SYSTEM_DEMAND = 9;
export const FILL_TIME = 10;
export const DRAIN_TIME = 11;
export const LINK_FLOW = 12;
export const LINK_STATUS = 13;
export const LINK_SETTING = 14;
export const NEVER = 15;

// Comparisons, with EPANET's codes.
export const EQUAL = 0;
export const UNEQUAL = 1;
export const AT_MOST = 2;
export const AT_LEAST = 3;
export const LESS = 4;

/** In place of a status, in an action that gives a setting. */
export const KEEPS_STATUS = -3;

// Where a run leaves its figures.
export const DEFICIT = 0;
export const RESILIENCE = 1;
export const EXCESS = 2;
export const MARGIN = 3;
export const ENERGY_BILL = 4;
// These count on from one run to the next.
export const STEPS = 5;
export const ITERATIONS = 6;
export const FACTORISATIONS = 7;
export const FIGURE_COUNT = 8;

// How a run ends.
export const FAILED = 0;
export const SOLVED = 1;
export const STOPPED_EARLY = 2;
