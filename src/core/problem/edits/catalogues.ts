import type { NetworkOutline } from "../../network/network";
import type { CatalogueSize, ProblemFile } from "../schema";
import { STARTER_CATALOGUES, starterSizes } from "../starter-catalogues";
import { isUsCustomary } from "../../units";
import { freeName, withEntry } from "./names";

/** A starter's name carries its warning, so that the warning reaches reports and exported problems too. */
const EXAMPLE_MARK = "(example prices)";

export function hasExamplePrices(name: string): boolean {
  return name.includes(EXAMPLE_MARK);
}

function setSizes(file: ProblemFile, name: string, sizes: CatalogueSize[]): void {
  file.catalogues = withEntry(
    file.catalogues,
    name,
    [...sizes].sort((a, b) => a.diameter - b.diameter),
  );
}

/** Gives the name that the catalogue took. */
export function addCatalogue(file: ProblemFile, wanted: string, sizes: CatalogueSize[]): string {
  const name = freeName(wanted, Object.keys(file.catalogues));
  setSizes(file, name, sizes);
  return name;
}

export function addStarter(file: ProblemFile, network: NetworkOutline, id: string): string {
  const { name } = STARTER_CATALOGUES.find((starter) => starter.id === id)!;
  return addCatalogue(file, name, starterSizes(id, file.units, network.headloss, network.flowUnit));
}

function lastUsed({ decisions, catalogues }: ProblemFile): string | undefined {
  return decisions.flatMap((group) => group.catalogue ?? []).at(-1) ?? Object.keys(catalogues).at(-1);
}

/** The catalogue that a new group would take, alone. */
export function usedCatalogue(file: ProblemFile): ProblemFile["catalogues"] {
  const name = lastUsed(file);
  return name === undefined ? {} : { [name]: file.catalogues[name] };
}

/** The catalogue for a new group: the one last used, or a starter if there is none. */
export function ensureCatalogue(file: ProblemFile, network: NetworkOutline): string {
  const starter = file.units.diameter === "in" ? "ductile-iron-us" : "ductile-iron-metric";
  return lastUsed(file) ?? addStarter(file, network, starter);
}

export function renameCatalogue(file: ProblemFile, from: string, wanted: string): string {
  const to = freeName(
    wanted,
    Object.keys(file.catalogues).filter((name) => name !== from),
  );
  const entries = Object.entries(file.catalogues).map(([name, sizes]) => [name === from ? to : name, sizes]);
  file.catalogues = Object.fromEntries(entries);
  for (const group of file.decisions) if (group.catalogue === from) group.catalogue = to;
  return to;
}

/** Groups that used it take another catalogue, or an empty one if it was the last. */
export function deleteCatalogue(file: ProblemFile, name: string): void {
  file.catalogues = withEntry(file.catalogues, name, undefined);
  for (const group of file.decisions) {
    if (group.catalogue === name)
      group.catalogue = Object.keys(file.catalogues)[0] ?? addCatalogue(file, "Price list", []);
  }
}

/** A size with no roughness takes that of the catalogue's nearest size, or a new pipe would be as rough as the old. */
export function withRoughnessOf(catalogue: CatalogueSize[], sizes: CatalogueSize[]): CatalogueSize[] {
  const known = catalogue.filter(({ roughness }) => roughness !== undefined);
  return sizes.map((size) => {
    if (size.roughness !== undefined || !known.length) return size;
    const gap = ({ diameter }: CatalogueSize): number => Math.abs(diameter - size.diameter);
    return { ...size, roughness: known.reduce((best, next) => (gap(next) < gap(best) ? next : best)).roughness };
  });
}

/** The roughness of new ductile iron, in the network's unit. */
export function newPipeRoughness({ units }: ProblemFile, { headloss, flowUnit }: NetworkOutline): number {
  return starterSizes("ductile-iron-metric", units, headloss, flowUnit)[0].roughness!;
}

/** Puts the user's prices in the place of a catalogue's, or in a new one. Gives the catalogue's name. */
export function importPrices(
  file: ProblemFile,
  into: string | undefined,
  name: string,
  sizes: CatalogueSize[],
): string {
  if (into === undefined) return addCatalogue(file, name, sizes);
  setSizes(file, into, withRoughnessOf(file.catalogues[into], sizes));
  return hasExamplePrices(into) ? renameCatalogue(file, into, name) : into;
}

export function priceUnit({ currency, units }: ProblemFile): string {
  return currency ? `${currency}/${units.length}` : `per ${units.length}`;
}

export function roughnessUnit({ headloss, flowUnit }: NetworkOutline): string {
  return { "H-W": "C", "C-M": "n", "D-W": isUsCustomary(flowUnit) ? "0.001 ft" : "mm" }[headloss];
}
