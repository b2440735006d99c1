import { hasRoutes, outlineWithRoutes } from "../decisions/routes/outline";
import type { NewPipe } from "../decisions/routes/schema";
import { lengthAlong, mapScaleOf } from "../../network/map-scale";
import type { NetworkOutline, Point } from "../../network/network";
import type { DecisionGroup, ProblemFile } from "../schema";
import { heightUnit, LENGTH_UNITS } from "../../units";
import { indexOf } from "../../network/element-index";
import { ensureCatalogue } from "./catalogues";
import { freeName, setOptional } from "./names";
import { mapIds } from "./references";

/** Metres: the length of a route on a schematic, until the user gives the true one. */
const GUESSED_LENGTH = 100;

const rounded = (value: number): number => Number(value.toPrecision(4));

function freeId(stem: string, isTaken: (id: string) => boolean): string {
  let number = 1;
  while (isTaken(`${stem}-${number}`)) number++;
  return `${stem}-${number}`;
}

export function isRouteGroup({ newPipes = [] }: ProblemFile, { pipes }: DecisionGroup): boolean {
  return pipes !== "all" && pipes.every((pipe) => newPipes.some(({ id }) => id === pipe));
}

export function groupOfRoute({ decisions }: ProblemFile, id: string): DecisionGroup | undefined {
  return decisions.find(({ pipes }) => pipes !== "all" && pipes.includes(id));
}

/** All of a problem that its map depends on, so that other edits leave the map alone. */
export function routesKey(file: ProblemFile): string {
  return hasRoutes(file) ? JSON.stringify([file.newNodes, file.newPipes, file.units]) : "";
}

/** In the problem's unit. `network` has no routes. */
function drawnLength(file: ProblemFile, network: NetworkOutline, route: Omit<NewPipe, "length">): number {
  const { nodes } = outlineWithRoutes(network, file);
  const [from, to] = [route.from, route.to].map((end) => nodes.find(({ id }) => id === end)!.position);
  const scale = mapScaleOf(network);
  const metres = scale && lengthAlong([from, ...(route.via ?? []), to], scale.metres);
  return (metres || GUESSED_LENGTH) / LENGTH_UNITS[file.units.length];
}

function leaveGroups(file: ProblemFile, id: string): void {
  for (const group of file.decisions)
    if (group.pipes !== "all") group.pipes = group.pipes.filter((pipe) => pipe !== id);
  file.decisions = file.decisions.filter(({ pipes }) => pipes.length);
}

/** Puts a route in the group of routes that have this catalogue, and that may or may not be left unbuilt. */
export function decideRoute(file: ProblemFile, id: string, catalogue: string, optional = true): void {
  leaveGroups(file, id);
  const suits = (group: DecisionGroup): boolean =>
    isRouteGroup(file, group) &&
    !group.together &&
    group.catalogue === catalogue &&
    group.actions.includes("omit") === optional;
  const group = file.decisions.find(suits);
  if (group) group.pipes = [...group.pipes, id];
  else {
    const taken = file.decisions.flatMap(({ name }) => name ?? []);
    const actions: DecisionGroup["actions"] = optional ? ["size", "omit"] : ["size"];
    file.decisions.push({ name: freeName("New routes", taken), pipes: [id], actions, catalogue });
  }
}

/** Gives the route's ID. Without a length, it takes that of the drawing. */
export function addRoute(
  file: ProblemFile,
  network: NetworkOutline,
  { from, to, via, length }: Omit<NewPipe, "id" | "length"> & { length?: number },
): string {
  const others = file.newPipes ?? [];
  const id = freeId("Route", (name) => indexOf(network).links.has(name) || others.some((one) => one.id === name));
  const route = { id, from, to, ...(via?.length && { via }) };
  file.newPipes = [...others, { ...route, length: length ?? rounded(drawnLength(file, network, route)) }];
  decideRoute(file, id, ensureCatalogue(file, network));
  return id;
}

/** Gives the junction's ID. It starts at the elevation of the nearest one. */
export function addJunction(file: ProblemFile, network: NetworkOutline, at: Point): string {
  const others = file.newNodes ?? [];
  const id = freeId("Node", (name) => indexOf(network).nodes.has(name) || others.some((one) => one.id === name));
  const gap = ({ position: [x, y] }: { position: Point }): number => Math.hypot(x - at[0], y - at[1]);
  const nearest = network.nodes.filter(({ type }) => type === "junction").reduce((a, b) => (gap(b) < gap(a) ? b : a));
  file.newNodes = [...others, { id, elevation: rounded(nearest.elevation / LENGTH_UNITS[heightUnit(file.units)]), at }];
  return id;
}

function dropLoneJunctions(file: ProblemFile): void {
  const ends = new Set(file.newPipes?.flatMap(({ from, to }) => [from, to]));
  setOptional(
    file,
    "newNodes",
    file.newNodes?.filter(({ id }) => ends.has(id)),
  );
}

/** On a map to scale the length follows the drawing, and keeps any allowance that the user has typed. */
export function reshapeRoute(
  file: ProblemFile,
  network: NetworkOutline,
  id: string,
  { via, ...ends }: Partial<Pick<NewPipe, "from" | "to">> & { via: Point[] },
): void {
  const route = file.newPipes!.find((one) => one.id === id)!;
  const allowance = route.length / rounded(drawnLength(file, network, route));
  setOptional(Object.assign(route, ends), "via", via);
  if (mapScaleOf(network)?.known) route.length = rounded(allowance * drawnLength(file, network, route));
  dropLoneJunctions(file);
}

export function renameRoute(file: ProblemFile, from: string, to: string): void {
  file.newPipes!.find(({ id }) => id === from)!.id = to;
  const group = groupOfRoute(file, from);
  const link = (id: string): string => (id === from ? to : id);
  if (group) group.pipes = [...group.pipes].map(link);
  mapIds(file, { link });
}

export function renameJunction(file: ProblemFile, from: string, to: string): void {
  const node = (id: string): string => (id === from ? to : id);
  for (const junction of file.newNodes!) junction.id = node(junction.id);
  for (const route of file.newPipes!) Object.assign(route, { from: node(route.from), to: node(route.to) });
  mapIds(file, { node });
}

export function deleteRoute(file: ProblemFile, id: string): void {
  leaveGroups(file, id);
  setOptional(
    file,
    "newPipes",
    file.newPipes!.filter((one) => one.id !== id),
  );
  dropLoneJunctions(file);
}
