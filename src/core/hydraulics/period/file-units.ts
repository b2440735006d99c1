import type { Network, NetworkLink } from "../../network/network";
import { fileScale, type FileScale } from "../../units";
import type { EpanetModel } from "../epanet/model";
import { pressureScale } from "../kernel/conditions";

/** What one unit of the network file is worth in SI. */
export interface FileUnits extends FileScale {
  pressure: number;
}

/** The model must have solved a step. */
export function readUnits(network: Network, model: EpanetModel): FileUnits {
  return { ...fileScale(network.flowUnit), pressure: pressureScale(network, model) };
}

/** Of a link's setting. A speed, a loss coefficient and a percentage have no unit. */
export function settingUnit({ valveKind }: NetworkLink, units: FileUnits): number {
  if (valveKind === "PRV" || valveKind === "PSV" || valveKind === "PBV") return units.pressure;
  return valveKind === "FCV" ? units.flow : 1;
}
