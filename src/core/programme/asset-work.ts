import { flowUnitText, formatNumber, listed } from "../format/wording";
import type { AssetFile } from "../problem/decisions/assets/schema";
import type { Network, NetworkLink } from "../network/network";
import { isUsCustomary } from "../units";

/** One thing that is done to a tank, pump or valve. */
export interface AssetWork {
  /** "pump PU1". */
  what: string;
  verb: "Enlarge" | "Replace" | "Supplement" | "Adjust";
  sentence: string;
}

function settingText({ flowUnit, pressureUnit }: Network, { valveKind }: NetworkLink, setting: number): string {
  if (valveKind === "FCV") return `${setting} ${flowUnitText(flowUnit)}`;
  return ["PRV", "PSV", "PBV"].includes(valveKind!) ? `${setting} ${pressureUnit}` : `${setting}`;
}

function levelsText(network: Network, { levelControls = [] }: NetworkLink, low: number, high: number): string {
  const followed = network.nodes.filter(({ id }) => levelControls.some(({ node }) => node === id));
  const unit = followed[0].tank ? (isUsCustomary(network.flowUnit) ? "ft" : "m") : network.pressureUnit;
  return `${listed(followed.map(({ type, id }) => `${type} ${id}`))} falls to ${low} ${unit} or rises to ${high} ${unit}`;
}

/** An asset's option, in words that need no look at the problem file. */
export function assetWork(
  { tank, pump, valve }: AssetFile,
  option: AssetFile["options"][number],
  network: Network,
): AssetWork[] {
  const what = tank !== undefined ? `tank ${tank}` : pump !== undefined ? `pump ${pump}` : `valve ${valve}`;
  const link = (): NetworkLink => network.links.find(({ id }) => id === (pump ?? valve))!;
  const { addVolume, replace, add, setting, levels } = option;
  const volume = isUsCustomary(network.flowUnit) ? "ft³" : "m³";
  const sentences: [AssetWork["verb"], string | false][] = [
    ["Enlarge", addVolume !== undefined && `Add ${formatNumber(addVolume, 1)} ${volume} to ${what}.`],
    ["Replace", replace !== undefined && `Replace ${what} with a pump of type ${replace}.`],
    ["Supplement", add !== undefined && `Add a pump of type ${add} beside ${what}.`],
    ["Adjust", setting !== undefined && `Set ${what} to ${settingText(network, link(), setting)}.`],
    ["Adjust", levels !== undefined && `Switch ${what} when ${levelsText(network, link(), levels.low, levels.high)}.`],
  ];
  return sentences.flatMap(([verb, sentence]) => (sentence ? { what, verb, sentence } : []));
}
