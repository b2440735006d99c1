import { named } from "../../format/wording";
import type { LimitsFile, LoadingFile, ProblemFile } from "../schema";
import { periodsOf } from "./energy";
import { loadingName, loadingsOf } from "./loadings";
import { setOptional } from "./names";

/** Gives an ID's new spelling, or undefined for an element that has gone. */
type Renamer = (id: string) => string | undefined;

const mapList = (ids: string[], rename: Renamer): string[] => ids.flatMap((id) => rename(id) ?? []);

function mapKeys(values: Record<string, number> = {}, rename: Renamer): Record<string, number> {
  return Object.fromEntries(
    Object.entries(values).flatMap(([id, value]) => mapList([id], rename).map((key) => [key, value])),
  );
}

/** A list that becomes empty stays, because in a loading it still replaces the problem's. */
function mapLimits(limits: LimitsFile | undefined, node: Renamer): void {
  if (limits?.exempt) limits.exempt = mapList(limits.exempt, node);
  if (limits?.minPressureAt) limits.minPressureAt = mapKeys(limits.minPressureAt, node);
  if (limits?.maxPressureAt) limits.maxPressureAt = mapKeys(limits.maxPressureAt, node);
}

function hasEvent({ fireFlow, outages, extraDemandAt = {}, closedLinks = [] }: LoadingFile): boolean {
  return Boolean(fireFlow ?? outages) || Object.keys(extraDemandAt).length + closedLinks.length > 0;
}

function mapLoading(loading: LoadingFile, node: Renamer, link: Renamer): void {
  const { fireFlow, outages, tankLevels } = loading;
  mapLimits(loading.limits, node);
  for (const key of ["demandAt", "extraDemandAt"] as const) setOptional(loading, key, mapKeys(loading[key], node));
  setOptional(loading, "closedLinks", mapList(loading.closedLinks ?? [], link));
  if (typeof tankLevels === "object") setOptional(loading, "tankLevels", mapKeys(tankLevels, node));
  if (fireFlow) {
    if (fireFlow.hydrants !== "all") fireFlow.hydrants = mapList(fireFlow.hydrants, node);
    setOptional(fireFlow, "flowAt", mapKeys(fireFlow.flowAt, node));
    if (!fireFlow.hydrants.length) delete loading.fireFlow;
  }
  if (outages && outages.links !== "all") {
    outages.links = outages.links
      .map((entry) => (Array.isArray(entry) ? mapList(entry, link) : (link(entry) ?? [])))
      .filter((entry) => entry.length);
    if (!outages.links.length) delete loading.outages;
  }
}

/**
 * Renames or drops the nodes and links that the limits and loadings name. A loading goes with its last fire or closure,
 * since it would otherwise check ordinary service against an emergency's limits. Gives the names of those that went.
 */
export function mapIds(
  file: ProblemFile,
  { node = (id) => id, link = (id) => id }: { node?: Renamer; link?: Renamer },
): string[] {
  const { loadings = [] } = file;
  const events = loadings.filter(hasEvent);
  mapLimits(file.limits, node);
  for (const loading of loadings) mapLoading(loading, node, link);
  const emptied = events.filter((loading) => !hasEvent(loading) && loading.name !== (file.energy?.loading ?? null));
  setOptional(
    file,
    "loadings",
    loadings.filter((loading) => !emptied.includes(loading)),
  );
  return emptied.map((loading) => loadingName(loading, loadings.indexOf(loading)));
}

function forgetDeletedRoutes(before: ProblemFile, after: ProblemFile): string[] {
  const [nodes, links] = (["newNodes", "newPipes"] as const).map((key) =>
    (before[key] ?? []).map(({ id }) => id).filter((id) => !after[key]?.some((other) => other.id === id)),
  );
  if (!nodes.length && !links.length) return [];
  const wereNamed = new Set<string>();
  const unless = (gone: string[]): Renamer => {
    return (id) => (gone.includes(id) ? void wereNamed.add(id) : id);
  };
  const emptied = mapIds(after, { node: unless(nodes), link: unless(links) }).map((name) => `“${name}”`);
  if (!wereNamed.size) return [];
  const also = emptied.length ? `, and with that went the ${named("loading", emptied)}` : "";
  return [`The limits and loadings no longer name ${[...wereNamed].join(" or ")}${also}.`];
}

/** Energy names its loading, and an unnamed loading is known by its place in the list. */
function followEnergyLoading(before: ProblemFile, after: ProblemFile): string[] {
  const { energy } = after;
  if (!energy || energy.loading !== before.energy?.loading) return [];
  const [old, now] = [before, after].map(loadingsOf);
  const place = old.findIndex((loading, i) => loadingName(loading, i) === energy.loading);
  if (place < 0) return [];
  const index =
    old.length === now.length ? place : now.findIndex((one) => JSON.stringify(one) === JSON.stringify(old[place]));
  const name = index < 0 ? old[place].name : loadingName(now[index], index);
  const periods = periodsOf(after);
  energy.loading = periods.find((period) => period === name) ?? periods[0];
  if (!periods.length) delete after.energy;
  else if (energy.loading === name) return [];
  return [
    periods.length
      ? `Energy is now counted as in “${energy.loading}”.`
      : "Energy is no longer counted, since no loading runs through a day.",
  ];
}

/** Carries a change through to whatever names what it renamed or deleted. Gives sentences on what else has changed. */
export function followChange(before: ProblemFile, after: ProblemFile): string[] {
  return [...forgetDeletedRoutes(before, after), ...followEnergyLoading(before, after)];
}
