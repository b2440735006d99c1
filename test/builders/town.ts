import { aLoopedNetwork } from "./looped-network";
import { aProblemSource } from "./problem-builder";

export const REHABILITATION = [{ pipes: "all", actions: ["keep", "size"], catalogue: "new", noSmaller: true }];
export const FIRES = { name: "Fire", fireFlow: { hydrants: "all", flow: 30 } };
export const OUTAGES = { name: "Out", outages: { links: "all" } };

/** A street grid whose small pipes cannot carry a fire of 30 L/s at 25 m. Keys of `overrides` replace the file's. */
export const aTown = (overrides = {}, network = aLoopedNetwork({ junctions: 24, loops: 6 })) =>
  aProblemSource(network, { decisions: REHABILITATION, limits: { minPressure: 25 }, loadings: [FIRES], ...overrides });
