import type { AssetFile } from "../../core/problem/decisions/assets/schema";
import type { DesignResults } from "../../core/hydraulics/design-results";
import type { NetworkOutline } from "../../core/network/network";
import type { Plant } from "../../core/problem/edits/assets";
import type { ProblemFile, Selection } from "../../core/problem/schema";
import type { Fact } from "../map/describe-element";
import { elementsOf, type Elements, type MapElement } from "../map/element-index";
import { marksOf, type Marks } from "../map/marks";

export type { Plant };

export function plantOf({ tank, pump, valve = "" }: AssetFile): Plant {
  if (tank !== undefined) return { type: "tank", id: tank };
  return pump === undefined ? { type: "valve", id: valve } : { type: "pump", id: pump };
}

export function plantAt(network: NetworkOutline, { kind, index }: MapElement): Plant | undefined {
  const { type, id } = (kind === "node" ? network.nodes : network.links)[index];
  return type === "tank" || type === "pump" || type === "valve" ? { type, id } : undefined;
}

export function assetsAt(assets: AssetFile[] = [], plant?: Plant): AssetFile[] {
  return assets.filter((asset) => plant && asset[plant.type] === plant.id);
}

export function elementsOfPlants(network: NetworkOutline, plants: Plant[]): Elements {
  const ids = (tanks: boolean): string[] => [
    ...new Set(plants.flatMap(({ type, id }) => ((type === "tank") === tanks ? id : []))),
  ];
  return elementsOf(network, { nodes: ids(true), links: ids(false) });
}

/** Undefined where a design keeps the asset. */
export function optionOf(
  asset: AssetFile,
  design?: Pick<Selection, "assets">,
): AssetFile["options"][number] | undefined {
  return asset.options.find(({ name }) => name === design?.assets?.[asset.name]);
}

export function changedAssets({ assets = [] }: ProblemFile, design?: Pick<Selection, "assets">): AssetFile[] {
  return assets.filter((asset) => optionOf(asset, design));
}

/** What a design does to a tank, a pump or a valve, for its tooltip. */
export function plantFacts(file: ProblemFile, design?: Pick<Selection, "assets">, plant?: Plant): Fact[] {
  return assetsAt(changedAssets(file, design), plant).map((asset) => [asset.name, optionOf(asset, design)!.name]);
}

/** Marks all that a design changes. */
export function worksMarks(network: NetworkOutline, file: ProblemFile, results: DesignResults): Marks {
  const changed = elementsOfPlants(network, changedAssets(file, results.design).map(plantOf));
  return { ...marksOf(network, results), plant: { label: "Changed", ...changed } };
}
