import type { Bounds } from "../limits/limits";
import { FLOW_UNITS, PRESSURE_UNITS } from "../units";
import type { Case, ProblemUnits } from "./problem";
import type { Path, Resolver } from "./resolver";
import type { LoadingFile } from "./schema";

/** In one loading. EPANET confirms every one of them for each design that is reported. */
const MOST_CASES = 100_000;

function refuseRepeats(ids: string[], noun: string, path: Path, resolver: Resolver): void {
  const seen = new Set<string>();
  ids.forEach((id, i) => {
    if (seen.has(id)) resolver.refuse("case-repeated", [...path, i], `${noun} ${id} is listed twice.`);
    seen.add(id);
  });
}

function fires(
  { hydrants, flow, flowAt = {}, residual }: NonNullable<LoadingFile["fireFlow"]>,
  { minPressure, pressureMargin }: Bounds,
  path: Path,
  units: ProblemUnits,
  resolver: Resolver,
): Case[] {
  const { nodes } = resolver.network;
  if (hydrants !== "all") refuseRepeats(hydrants, "Hydrant", [...path, "hydrants"], resolver);
  const burning =
    hydrants === "all"
      ? // A fire at a new node with no demand would force its route to be built.
        nodes.flatMap(({ type, candidate, baseDemand }, node) =>
          type === "junction" && (!candidate || baseDemand) ? node : [],
        )
      : hydrants.flatMap((id, i) => resolver.suppliedJunction(id, [...path, "hydrants", i]) ?? []);
  const listed = new Set(burning);
  for (const id of Object.keys(flowAt)) {
    const node = resolver.suppliedJunction(id, [...path, "flowAt", id]);
    if (node === undefined || listed.has(node)) continue;
    const message = `Junction ${id} has a fire flow, but is not among the hydrants.`;
    resolver.refuse("not-a-hydrant", [...path, "flowAt", id], message, { nodes: [id] });
  }
  return burning.map((node) => {
    const { id } = nodes[node];
    const hydrant = {
      node,
      flow: (Object.hasOwn(flowAt, id) ? flowAt[id] : flow) * FLOW_UNITS[units.flow],
      minPressure:
        residual === undefined ? minPressure[node] : residual * PRESSURE_UNITS[units.pressure] + pressureMargin,
    };
    return { name: `fire at ${id}`, hydrant, closedLinks: [] };
  });
}

function outages({ links }: NonNullable<LoadingFile["outages"]>, path: Path, resolver: Resolver): Case[] {
  const all = resolver.network.links;
  const closures =
    links === "all"
      ? all.flatMap(({ type }, link) => (type === "pipe" ? [[link]] : []))
      : links.map((entry, i) => [entry].flat().flatMap((id) => resolver.link(id, [...path, "links", i]) ?? []));
  return closures
    .filter((closed) => closed.length)
    .map((closed) => ({
      name: `${closed.map((link) => all[link].id).join(" + ")} out`,
      closedLinks: [...new Set(closed)],
    }));
}

/** The fires or outages that a loading stands for; undefined for a plain loading. */
export function compileCases(
  loading: LoadingFile,
  bounds: Bounds,
  path: Path,
  units: ProblemUnits,
  resolver: Resolver,
): Case[] | undefined {
  if (!loading.fireFlow && !loading.outages) return undefined;
  const place = [...path, loading.fireFlow ? "fireFlow" : "outages"];
  if (loading.fireFlow && loading.outages) {
    return resolver.refuse(
      "cases-mixed",
      path,
      'A loading takes "fireFlow" or "outages", not both. Make two loadings.',
    );
  }
  const faults = resolver.issues.length;
  const cases = loading.fireFlow
    ? fires(loading.fireFlow, bounds, place, units, resolver)
    : outages(loading.outages!, place, resolver);
  if (cases.length > MOST_CASES) {
    resolver.refuse("too-many-cases", place, `A loading may have ${MOST_CASES} cases, and this has ${cases.length}.`);
  }
  if (!cases.length && resolver.issues.length === faults) {
    resolver.refuse("no-cases", place, "None of these has a path to a source, so there is nothing to check.");
  }
  return cases;
}
