import type { NetworkOutline } from "../../network/network";
import type { ProblemUnits } from "../problem";
import type { LoadingFile, ProblemFile } from "../schema";
import { DIAMETER_UNITS, isUsCustomary } from "../../units";
import { indexOf } from "../../network/element-index";
import { allPipes } from "./groups";
import { fireFlow, fireMinimum } from "./loadings";

type FireFlow = NonNullable<LoadingFile["fireFlow"]>;
type Outages = NonNullable<LoadingFile["outages"]>;

/** Lets a main drawn as 150 mm count as one of 6 in. */
const NOMINAL = 0.98;

export function allJunctions({ nodes }: NetworkOutline): number[] {
  return [...nodes.keys()].filter((node) => nodes[node].type === "junction");
}

/** The junctions of these pipes, but for those that a model has only to join up a pump or a valve. */
export function hydrantsOn({ nodes, links }: NetworkOutline, pipes: readonly number[]): number[] {
  const ends = new Set(pipes.flatMap((pipe) => [links[pipe].from, links[pipe].to]));
  const atPlant = new Set(links.flatMap(({ type, from, to }) => (type === "pipe" ? [] : [from, to])));
  return [...ends]
    .filter((node) => nodes[node].type === "junction" && (nodes[node].baseDemand > 0 || !atPlant.has(node)))
    .sort((a, b) => a - b);
}

/** The pipes of this diameter and up, in the problem's unit. */
export function mainsFrom(network: NetworkOutline, diameter: number, units: ProblemUnits): number[] {
  const least = NOMINAL * diameter * DIAMETER_UNITS[units.diameter];
  return allPipes(network).filter((pipe) => network.links[pipe].diameter >= least);
}

/** The smallest main that usually feeds a hydrant, 6 in or 150 mm, in the problem's unit. */
export function usualMain({ flow, diameter }: ProblemUnits): number {
  const metres = isUsCustomary(flow) ? 6 * DIAMETER_UNITS.in : 0.15;
  return Number((metres / DIAMETER_UNITS[diameter]).toPrecision(diameter === "in" ? 1 : 2));
}

export function hydrantsOf({ hydrants }: FireFlow, network: NetworkOutline): readonly number[] {
  return hydrants === "all" ? allJunctions(network) : hydrants.flatMap((id) => indexOf(network).nodes.get(id) ?? []);
}

/** The same fire at other hydrants. A flow of its own goes with a hydrant that goes. */
export function withHydrants(fire: FireFlow, network: NetworkOutline, nodes: Iterable<number>): FireFlow {
  const ids = [...nodes].sort((a, b) => a - b).map((node) => network.nodes[node].id);
  const { flowAt = {}, ...rest } = fire;
  const listed = new Set(ids);
  const kept = Object.entries(flowAt).filter(([id]) => listed.has(id));
  const hydrants = ids.length === allJunctions(network).length ? "all" : ids;
  return { ...rest, hydrants, ...(kept.length > 0 && { flowAt: Object.fromEntries(kept) }) };
}

/** The usual mains, or every pipe in a network that has none so large. */
function usualMains(network: NetworkOutline, units: ProblemUnits): number[] {
  const mains = mainsFrom(network, usualMain(units), units);
  return mains.length ? mains : allPipes(network);
}

export function fireAtEveryHydrant(file: ProblemFile, network: NetworkOutline, units: ProblemUnits): LoadingFile {
  const hydrants = hydrantsOn(network, usualMains(network, units));
  return {
    name: "Fire flow",
    fireFlow: withHydrants({ hydrants: "all", flow: fireFlow(units) }, network, hydrants),
    limits: { minPressure: fireMinimum(file, units) },
  };
}

export function outagesOf(network: NetworkOutline, pipes: Iterable<number>): Outages {
  const ids = [...pipes].sort((a, b) => a - b).map((pipe) => network.links[pipe].id);
  return { links: ids.length === allPipes(network).length ? "all" : ids };
}

export function anyOneMainOut(file: ProblemFile, network: NetworkOutline, units: ProblemUnits): LoadingFile {
  const outages = outagesOf(network, usualMains(network, units));
  return { name: "Any one main out", outages, limits: { minPressure: fireMinimum(file, units) } };
}

/** Each pump in turn, for long enough to show whether the tanks carry the town. */
export function anyOnePumpOut(file: ProblemFile, network: NetworkOutline, units: ProblemUnits): LoadingFile {
  const links = network.links.flatMap(({ id, type }) => (type === "pump" ? id : []));
  return { name: "Any one pump out", outages: { links }, limits: { minPressure: fireMinimum(file, units) } };
}

export function outageEntries({ links }: Outages, network: NetworkOutline): (string | string[])[] {
  return links === "all" ? allPipes(network).map((pipe) => network.links[pipe].id) : links;
}

/** Cases times links. Beyond this, much of a quick run would go on its first repair. */
const LARGE_STUDY = 200_000;

export function isLargeStudy({ loadings = [] }: ProblemFile, network: NetworkOutline): boolean {
  const casesOf = ({ fireFlow: fire, outages }: LoadingFile): number =>
    fire ? hydrantsOf(fire, network).length : outages ? outageEntries(outages, network).length : 0;
  return loadings.reduce((sum, loading) => sum + casesOf(loading), 0) * network.links.length > LARGE_STUDY;
}
