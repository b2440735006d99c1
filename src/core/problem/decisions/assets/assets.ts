import type { Network } from "../../../network/network";
import type { AssetOption, Decision } from "../../problem";
import type { Path, Resolver } from "../../resolver";
import type { ProblemFile } from "../../schema";
import { fileScale } from "../../../units";
import type { DecisionKind } from "../kind";
import type { AssetChange, AssetFile, PumpType } from "./schema";

const TYPES = ["tank", "pump", "valve"] as const;
type AssetType = (typeof TYPES)[number];
type OptionFile = AssetFile["options"][number];

const EFFECTS = { tank: ["addVolume"], pump: ["levels", "replace", "add"], valve: ["levels", "setting"] } as const;
const ALL_EFFECTS = [...new Set(Object.values(EFFECTS).flat())];

function optionOf(choice: string, cost: number, changes: AssetChange[]): AssetOption {
  return { action: changes.length ? "modify" : "keep", choice, cost, changes, diameter: 0, equivalentDiameter: 0 };
}

/** Why EPANET could not use a pump curve, if it could not. */
function curveFault({ curve }: PumpType): string | undefined {
  if (curve.length === 1) return Math.min(...curve[0]) > 0 ? undefined : "its flow and head must be above zero";
  const wrong = curve.findIndex(([flow, head], i) => i > 0 && (flow <= curve[i - 1][0] || head >= curve[i - 1][1]));
  if (wrong >= 0) return `its head must fall as flow rises, and does not at point ${wrong + 1}`;
  if (curve.length !== 3 || curve[0][0] > 0) return undefined;
  // EPANET fits h = a − b·qⁿ to three such points, and refuses an exponent above 20.
  const [[, shutOff], [q1, h1], [q2, h2]] = curve;
  return Math.log((shutOff - h2) / (shutOff - h1)) / Math.log(q2 / q1) > 20 ? "it falls too abruptly" : undefined;
}

/** Why these levels cannot be given to a link's controls, if they cannot. */
function levelsFault(network: Network, link: number, { low, high }: { low: number; high: number }): string | undefined {
  const { id, type, levelControls } = network.links[link];
  if (!levelControls) return `The ${type} ${id} has no BELOW or ABOVE control, so there are no levels to change.`;
  if (low >= high) return `The low level, ${low}, must be under the high one, ${high}.`;
  const scale = fileScale(network.flowUnit).length;
  for (const { node, side } of levelControls) {
    const tank = network.nodes.find((candidate) => candidate.id === node)?.tank;
    const level = side === "BELOW" ? low : high;
    if (tank && (level * scale < tank.minLevel - 1e-9 || level * scale > tank.maxLevel + 1e-9)) {
      return `Tank ${node} never reaches level ${level}, so this control would never act.`;
    }
  }
  return undefined;
}

function changesOf(
  option: OptionFile,
  { type, index }: { type: AssetType; index: number },
  { pumpTypes = {} }: ProblemFile,
  path: Path,
  resolver: Resolver,
): AssetChange[] {
  const { network } = resolver;
  const given = ALL_EFFECTS.filter((key) => option[key] !== undefined);
  const offer = `An option of a ${type} takes ${EFFECTS[type].map((key) => `"${key}"`).join(" or ")}.`;
  if (!given.length) resolver.refuse("option-empty", path, `Option "${option.name}" changes nothing. ${offer}`);
  return given.flatMap((key): AssetChange | [] => {
    const refuse = (code: string, message: string): [] => resolver.refuse(code, [...path, key], message) ?? [];
    if (!(EFFECTS[type] as readonly string[]).includes(key)) return refuse("option-not-allowed", offer);
    if (key === "addVolume") {
      const { id, tank } = network.nodes[index];
      if (!tank!.hasVolumeCurve) return { action: key, node: index, volume: option.addVolume! };
      return refuse("tank-has-curve", `Tank ${id} has a volume curve, so a wider diameter would not add volume.`);
    }
    if (key === "setting") {
      const { id, valveKind } = network.links[index];
      if (valveKind !== "GPV") return { action: key, link: index, setting: option.setting! };
      return refuse("option-not-allowed", `Valve ${id} is a GPV, so it takes no setting.`);
    }
    if (key === "levels") {
      const fault = levelsFault(network, index, option.levels!);
      return fault ? refuse("bad-levels", fault) : { action: key, link: index, ...option.levels! };
    }
    const name = option[key]!;
    if (!Object.hasOwn(pumpTypes, name)) return refuse("unknown-pump-type", `pumpTypes has no "${name}".`);
    return { action: key === "add" ? "addPump" : "replacePump", link: index, pump: pumpTypes[name] };
  });
}

function locate(asset: AssetFile, path: Path, resolver: Resolver): { type: AssetType; index: number } | undefined {
  const [type, ...others] = TYPES.filter((key) => asset[key] !== undefined);
  if (!type || others.length) {
    return resolver.refuse("asset-unclear", path, `Asset "${asset.name}" must name one "tank", "pump" or "valve".`);
  }
  const index = resolver.ofType(type, asset[type]!, [...path, type]);
  return index === undefined ? undefined : { type, index };
}

function refuseRepeats(names: string[], what: string, path: Path, resolver: Resolver): void {
  names.forEach((name, i) => {
    if (names.indexOf(name) < i)
      resolver.refuse("name-repeated", [...path, i, "name"], `Two ${what} are called "${name}".`);
  });
}

/** Tanks, pumps and valves. Each asset is one decision: to keep it, or one of its options. */
export const assets: DecisionKind = {
  key: "assets",
  noun: "asset",

  compile(file, _units, resolver) {
    for (const [name, type] of Object.entries(file.pumpTypes ?? {})) {
      const fault = curveFault(type);
      if (fault) resolver.refuse("bad-pump-curve", ["pumpTypes", name, "curve"], `Pump type "${name}": ${fault}.`);
    }
    const all = file.assets ?? [];
    refuseRepeats(
      all.map(({ name }) => name),
      "assets",
      ["assets"],
      resolver,
    );
    return all.flatMap((asset, group): Decision | [] => {
      const path = ["assets", group, "options"];
      const target = locate(asset, ["assets", group], resolver);
      if (!target) return [];
      refuseRepeats(
        asset.options.map(({ name }) => name),
        "options",
        path,
        resolver,
      );
      const options = asset.options.map((option, i) => {
        if (option.name === "keep") {
          resolver.refuse("name-reserved", [...path, i, "name"], 'Every asset already has "keep". Rename this option.');
        }
        return optionOf(option.name, option.cost, changesOf(option, target, file, [...path, i], resolver));
      });
      const { type, index } = target;
      const anchor =
        type === "tank" ? resolver.network.links.findIndex((l) => l.from === index || l.to === index) : index;
      const keep = optionOf("keep", 0, []);
      return {
        kind: "assets",
        links: [],
        anchor: Math.max(anchor, 0),
        options: [keep, ...options],
        group,
        sizeOpens: false,
      };
    });
  },

  names: ({ file }, { group }) => [file.assets![group].name],
  changes: (_problem, _decision, option) => (option as AssetOption).changes,
  // An asset's options have no order of capacity.
  nearest: () => 0,
  largest: () => 0,
};
