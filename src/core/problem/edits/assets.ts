import type { AssetFile } from "../decisions/assets/schema";
import type { NetworkLink, NetworkOutline, Tank } from "../../network/network";
import type { ProblemFile } from "../schema";
import { fileScale, isUsCustomary } from "../../units";
import { indexOf } from "../../network/element-index";
import { formatNumber } from "../../format/wording";
import { freeName, setOptional, withEntry } from "./names";

/** A tank, a pump or a valve. Several of a problem's assets may name one. */
export interface Plant {
  type: "tank" | "pump" | "valve";
  id: string;
}

export type Effect = "addVolume" | "levels" | "replace" | "add" | "setting";
type Option = AssetFile["options"][number];

/** Evenly spaced values, in the network file's units. */
export interface Range {
  from: number;
  to: number;
  count: number;
}

/** What the user says of a set of options. `head` and `efficiency` are a pump's. */
export interface Offer extends Range {
  effect: Effect;
  /** Of each option, and for each unit of its volume or flow. */
  cost?: number;
  unitCost?: number;
  head?: number;
  efficiency?: number;
}

/** The options of one asset exclude one another, so replacing a pump and adding one share an asset. */
const ASSET_NAMES: Record<Effect, string> = {
  addVolume: "storage",
  levels: "levels",
  replace: "plant",
  add: "plant",
  setting: "setting",
};
const USUAL_EFFICIENCY = 75;

const nice = (value: number, digits = 2): number => Number(value.toPrecision(digits));

function linkOf(network: NetworkOutline, { id }: Plant): NetworkLink {
  return network.links[indexOf(network).links.get(id)!];
}

/** The tank itself, or the one whose level switches a pump or a valve. */
function tankOf(network: NetworkOutline, plant: Plant): Tank | undefined {
  const [id, other] =
    plant.type === "tank" ? [plant.id] : new Set(linkOf(network, plant).levelControls?.map(({ node }) => node));
  return other === undefined ? network.nodes[indexOf(network).nodes.get(id) ?? -1]?.tank : undefined;
}

export function effectsOf(network: NetworkOutline, plant: Plant): Effect[] {
  const tank = tankOf(network, plant);
  if (plant.type === "tank") return tank!.hasVolumeCurve ? [] : ["addVolume"];
  const levels: Effect[] = tank ? ["levels"] : [];
  if (plant.type === "pump") return [...levels, "replace", "add"];
  return linkOf(network, plant).valveKind === "GPV" ? levels : ["setting", ...levels];
}

/** The unit of an effect's range: the network file's. */
export function unitOf(network: NetworkOutline, plant: Plant, effect: Effect): string {
  const { flowUnit } = network;
  const length = isUsCustomary(flowUnit) ? "ft" : "m";
  if (effect !== "setting")
    return { addVolume: `${length}³`, levels: length, replace: flowUnit, add: flowUnit }[effect];
  const pressure = isUsCustomary(flowUnit) ? "psi" : "m";
  return { PRV: pressure, PSV: pressure, PBV: pressure, FCV: flowUnit, PCV: "%", TCV: "", GPV: "" }[
    linkOf(network, plant).valveKind!
  ];
}

/** The figure that a range is about, as the network has it now, in the file's units. */
export function presentValues(network: NetworkOutline, plant: Plant, effect: Effect): number[] {
  if (effect === "addVolume") {
    const { diameter, maxLevel } = tankOf(network, plant)!;
    return [nice((Math.PI * diameter ** 2 * maxLevel) / 4 / fileScale(network.flowUnit).length ** 3, 3)];
  }
  const { levelControls = [], setting, duty } = linkOf(network, plant);
  if (effect === "levels") return levelControls.map(({ level }) => level).sort((a, b) => a - b);
  return effect === "setting" ? [setting ?? 0] : (duty?.slice(0, 1) ?? []);
}

/** A sensible range around what is there now. Prices of works are the user's to give. */
export function usualOffer(network: NetworkOutline, plant: Plant, effect: Effect): Offer {
  const [now = 0] = presentValues(network, plant, effect);
  if (effect === "addVolume") {
    const step = nice(now / 4, 1);
    return { effect, from: step, to: 6 * step, count: 6 };
  }
  if (effect === "levels") {
    const { minLevel, maxLevel } = tankOf(network, plant)!;
    const at = (share: number): number =>
      Number(((minLevel + share * (maxLevel - minLevel)) / fileScale(network.flowUnit).length).toFixed(2));
    return { effect, from: at(0.15), to: at(0.95), count: 5, cost: 0 };
  }
  if (effect === "setting") {
    const step = nice(now / 10 || 1, 1);
    const to = Math.min(now + 3 * step, linkOf(network, plant).valveKind === "PCV" ? 100 : Infinity);
    return { effect, from: nice(Math.max(0, now - 3 * step), 4), to: nice(to, 4), count: 7, cost: 0 };
  }
  const [from, to] = (effect === "add" ? [0.5, 1] : [1, 1.5]).map((share) => nice(share * now, 3));
  return { effect, from, to, count: 3, head: linkOf(network, plant).duty?.[1], efficiency: USUAL_EFFICIENCY };
}

/** The ends are as typed. The values between are rounded, but by far less than a step. */
function valuesOf({ from, to, count }: Range): number[] {
  if (count === 1 || from >= to) return [from];
  const step = (to - from) / (count - 1);
  const digits = Math.min(15, Math.max(4, 2 + Math.ceil(Math.log10(to / step))));
  return [from, ...Array.from({ length: count - 2 }, (_, i) => nice(from + (i + 1) * step, digits)), to];
}

/** Why an offer gives no options, if it does not. */
export function offerFault(network: NetworkOutline, plant: Plant, offer: Offer): string | undefined {
  const { effect, from, to } = offer;
  if (from > to) return "The range must rise.";
  if (effect === "levels") {
    const { minLevel, maxLevel } = tankOf(network, plant)!;
    const [lowest, highest] = [minLevel, maxLevel].map((level) => nice(level / fileScale(network.flowUnit).length, 9));
    if (from < lowest || to > highest) return `The tank’s level stays between ${lowest} and ${highest}.`;
    if (valuesOf(offer).length < 2) return "Switching takes two levels or more.";
  } else if (effect === "setting") {
    if (valuesOf(offer).join() === presentValues(network, plant, effect).join()) return "That is its setting now.";
  } else if (from <= 0) return `Give ${effect === "addVolume" ? "a volume" : "a flow"} above 0.`;
  else if (effect !== "addVolume" && !offer.head) return "Give the head at that flow.";
  return offer.cost === undefined && offer.unitCost === undefined ? "Give a price." : undefined;
}

const pumpTypeName = (flow: number, { head, efficiency }: Offer, { flowUnit }: NetworkOutline): string =>
  `${flow} ${flowUnit} at ${head} ${isUsCustomary(flowUnit) ? "ft" : "m"}, ${efficiency}%`;

export function optionsOf(network: NetworkOutline, plant: Plant, offer: Offer): Option[] {
  const { effect, cost = 0, unitCost = 0 } = offer;
  const [values, unit] = [valuesOf(offer), unitOf(network, plant, effect)];
  if (effect === "levels") {
    return values.flatMap((low, i) =>
      values.slice(i + 1).map((high) => ({ name: `${low} to ${high} ${unit}`, cost, levels: { low, high } })),
    );
  }
  if (effect === "setting") {
    const others = values.filter((value) => value !== presentValues(network, plant, effect)[0]);
    return others.map((setting) => ({ name: `${setting} ${unit}`.trim(), cost, setting }));
  }
  return values.map((value) => {
    const priced = { cost: nice(cost + unitCost * value, 12) };
    if (effect === "addVolume") {
      return { name: `+${formatNumber(value, 9)} ${unit}`, ...priced, addVolume: value };
    }
    const type = pumpTypeName(value, offer, network);
    return { name: `${effect === "add" ? "Add" : "Replace with"} ${type}`, ...priced, [effect]: type };
  });
}

/** Options of the same name are replaced, so offering a range again reprices it. */
export function addOptions(file: ProblemFile, network: NetworkOutline, plant: Plant, offer: Offer): void {
  const { effect } = offer;
  const options = optionsOf(network, plant, offer);
  const assets = (file.assets ??= []);
  const isAlike = (option: Option): boolean =>
    (Object.keys(ASSET_NAMES) as Effect[]).some((key) => key in option && ASSET_NAMES[key] === ASSET_NAMES[effect]);
  const asset = assets.find((one) => one[plant.type] === plant.id && one.options.some(isAlike));
  if (asset)
    asset.options = [...asset.options.filter((old) => !options.some(({ name }) => name === old.name)), ...options];
  else {
    const taken = assets.map(({ name }) => name);
    assets.push({ name: freeName(`${plant.id} ${ASSET_NAMES[effect]}`, taken), [plant.type]: plant.id, options });
  }
  addPumpTypes(file, network, offer);
}

function addPumpTypes(file: ProblemFile, network: NetworkOutline, offer: Offer): void {
  const { effect } = offer;
  for (const flow of effect === "add" || effect === "replace" ? valuesOf(offer) : []) {
    const type = { curve: [[flow, offer.head!] as [number, number]], efficiency: offer.efficiency! };
    file.pumpTypes = withEntry(file.pumpTypes, pumpTypeName(flow, offer, network), type);
  }
}

/** The offer that gives just this option; none for a pump whose curve has several points. */
export function offerOf({ pumpTypes = {} }: ProblemFile, option: Option): Offer | undefined {
  const { cost, addVolume, setting, levels, add, replace } = option;
  const one = (effect: Effect, value: number): Offer => ({ effect, from: value, to: value, count: 1, cost });
  if ([addVolume, setting, levels, add, replace].filter((effect) => effect !== undefined).length !== 1)
    return undefined;
  if (levels) return { effect: "levels", from: levels.low, to: levels.high, count: 2, cost };
  if (addVolume !== undefined) return one("addVolume", addVolume);
  if (setting !== undefined) return one("setting", setting);
  const { curve, efficiency } = pumpTypes[(add ?? replace)!];
  return curve.length === 1
    ? { ...one(add ? "add" : "replace", curve[0][0]), head: curve[0][1], efficiency }
    : undefined;
}

/** Gives an option other figures. It is named anew, since a name such as "+0.25 MG" would no longer be true. */
export function reviseOption(
  file: ProblemFile,
  network: NetworkOutline,
  plant: Plant,
  old: Option,
  offer: Offer,
): void {
  const { options } = file.assets!.find((asset) => asset.options.includes(old))!;
  const [revised] = optionsOf(network, plant, offer);
  const replaced = options.filter((option) => option === old || option.name === revised.name);
  options.splice(options.indexOf(old), 0, revised);
  addPumpTypes(file, network, offer);
  deleteOptions(file, replaced);
}

/** An asset that is left with no option goes, and so do the pump types that only these options used. */
export function deleteOptions(file: ProblemFile, doomed: Option[]): void {
  for (const asset of file.assets!) asset.options = asset.options.filter((option) => !doomed.includes(option));
  const assets = file.assets!.filter(({ options }) => options.length);
  const typesOf = (options: Option[]): string[] =>
    options.flatMap(({ add, replace }) => [add ?? [], replace ?? []].flat());
  const used = typesOf(assets.flatMap(({ options }) => options));
  for (const type of typesOf(doomed).filter((name) => !used.includes(name))) {
    setOptional(file, "pumpTypes", withEntry(file.pumpTypes, type, undefined));
  }
  setOptional(file, "assets", assets);
}
