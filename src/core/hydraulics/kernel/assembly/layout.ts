// Plain constants that both the WebAssembly and the TypeScript which fills its memory read.

// A row holds two pipes side by side, one in each SIMD lane. A pipe's place is its row's offset plus 8 for lane 1.
// The head lost at flow q is (RESISTANCE·friction(q) + MINOR_LOSS·|q| + LINEAR_LOSS)·q.
export const BASE_FLOW = 0;
export const RESISTANCE = 16;
export const MINOR_LOSS = 32;
export const LINEAR_LOSS = 48;
/** The Reynolds number of a unit flow. */
export const REYNOLDS = 64;
/** Roughness over 3.7 diameters. */
export const ROUGHNESS = 80;
export const LOSS = 96;
export const GRADIENT = 112;
export const FLOW = 128;
export const INVERSE_AREA = 144;
export const ROW_BYTES = 160;

// What one option makes of one pipe.
export const OPTION_RESISTANCE = 0;
export const OPTION_MINOR_LOSS = 8;
export const OPTION_LINEAR_LOSS = 16;
export const OPTION_REYNOLDS = 24;
export const OPTION_ROUGHNESS = 32;
export const OPTION_INVERSE_AREA = 40;
export const OPTION_DIAMETER = 48;
export const OPTION_BYTES = 56;

// A change is one pipe of one decision. Its fields are addresses.
export const CHANGE_PIPE = 0;
export const CHANGE_OPTIONS = 4;
/** Of the pipe's loss at its base flow, under each option. */
export const CHANGE_LOSSES = 8;
/** Of its cells in `diameters`. */
export const CHANGE_FROM = 12;
export const CHANGE_TO = 16;
/** Of the decision's next change, or 0. */
export const CHANGE_NEXT = 20;
export const CHANGE_BYTES = 24;

// A sparse matrix is a list of strips, each of two rows. A strip's heading gives the byte offsets of both rows in the
// product, and the address where its terms end. A term gives the offsets of two columns, and their weights.
export const STRIP_TARGETS = 0;
export const STRIP_END = 8;
export const STRIP_BYTES = 16;
export const TERM_SOURCES = 0;
export const TERM_WEIGHTS = 8;
export const TERM_BYTES = 24;

export const HAZEN_WILLIAMS = 0;
export const DARCY_WEISBACH = 1;
export const CHEZY_MANNING = 2;

// Devices: links whose status or head loss is more than a pipe's.
/** A check valve, or a link that may not fill a full tank or drain an empty one. */
export const GATE = 0;
/** A flow-control valve. Its number is the most that it passes. */
export const FCV = 1;
/** Its numbers are the head that it holds, and its sense: 1 to reduce its outlet's, −1 to sustain its inlet's. */
export const PRESSURE_VALVE = 2;
/** Gains a − b·qⁿ. Its numbers are the shut-off head a, then b and n. */
export const POWER_LAW_PUMP = 3;
/** Its numbers are its highest head, the number of points, then each point's flow and head. */
export const CURVE_PUMP = 4;
/** Its number is flow times head. */
export const CONSTANT_POWER_PUMP = 5;

export const CLOSED = 0;
export const OPEN = 1;
export const ACTIVE = 2;
/** Closed by an outage, whatever the heads are. Its row holds the loss of a closed link. */
export const OUT_OF_SERVICE = 3;

/** EPANET lets a closed link leak: 10⁸ ft of head drives 1 ft³/s through it. */
export const CLOSED_LOSS = 1e8 / (0.3048 * 0.3048);

/** Keeps a pivot that rounding has wiped out from dividing by zero. */
export const LEAST_PIVOT = 1e-14;

// The tables behind powers and logarithms have 64 bins in each octave from 2⁻³² to 2³².
export const TABLE_OCTAVES = 64;
export const BINS_PER_OCTAVE = 64;
export const HAZEN_WILLIAMS_POWER = 0.852;
export const SWAMEE_JAIN_POWER = -0.9;

// Where a solve leaves its figures.
export const DEFICIT = 0;
export const RESILIENCE = 1;
export const EXCESS = 2;
export const MARGIN = 3;
/** Counts on from one solve to the next. */
export const ITERATIONS = 4;
export const FAILING = 5;
export const FIGURE_COUNT = 6;
