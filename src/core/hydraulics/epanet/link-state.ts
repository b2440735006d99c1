// The codes behind EPANET's "pump state", which it gives for any link. Unlike the status, they tell a link that
// is set closed from one that this particular solution closed, and a valve that throttles from one that would.

export const CANNOT_DELIVER = 0;
export const CLOSED_FOR_NOW = 1;
export const SET_CLOSED = 2;
export const ACTIVE = 4;
/** The codes above this are of a valve that is wide open, because it cannot reach its setting. */
export const BEYOND_CURVE = 5;

/** Metres. A junction under this may be cut off, and fed only by what EPANET lets closed links leak. */
export const CUT_OFF_PRESSURE = -1e4;
