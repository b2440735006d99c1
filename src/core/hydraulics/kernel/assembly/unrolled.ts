// Routines written for one loop model by `../unrolled/routines.ts`. They exist only where `isUnrolled` is set; the loops
// that they stand in for serve circuits that are too large to write out.

import { Floats } from "./arrays";

export declare const isUnrolled: bool;
export declare function unrolledSegmentFlows(product: Floats): void;
export declare function unrolledLoopDrops(product: Floats): void;
export declare function unrolledFactorise(gradients: Floats): void;
export declare function unrolledSolve(vector: Floats): void;
export declare function unrolledHeads(heads: Floats): void;
