import { layOut } from "../../../network/layout/lay-out";
import type { NetworkLink, NetworkNode, NetworkOutline } from "../../../network/network";
import type { ProblemFile } from "../../schema";
import { DIAMETER_UNITS, FLOW_UNITS, heightUnit, LENGTH_UNITS } from "../../../units";

/** Any size will do for a closed pipe. */
const STAND_IN = { diameter: 0.1, roughness: { "H-W": 130, "D-W": 0.1, "C-M": 0.011 } };

export function hasRoutes({ newNodes, newPipes }: ProblemFile): boolean {
  return Boolean(newNodes?.length || newPipes?.length);
}

/** Sizes are compared by the roughness of the pipe that they replace, so a route starts as one of its own sizes. */
function standIn(file: ProblemFile, id: string, { headloss }: NetworkOutline): { diameter: number; roughness: number } {
  const group =
    file.decisions.find(({ pipes }) => pipes !== "all" && pipes.includes(id)) ??
    file.decisions.find(({ pipes }) => pipes === "all");
  const size = file.catalogues[group?.catalogue ?? ""]?.[0];
  return {
    diameter: size ? size.diameter * DIAMETER_UNITS[file.units.diameter] : STAND_IN.diameter,
    roughness: size?.roughness ?? STAND_IN.roughness[headloss],
  };
}

/**
 * A network with a problem's new nodes and pipes in it as candidates. The nodes follow its junctions, and the pipes,
 * which are closed, follow its links. A pipe with an unknown end is skipped.
 */
export function outlineWithRoutes<Outline extends NetworkOutline>(outline: Outline, file: ProblemFile): Outline {
  if (!hasRoutes(file)) return outline;
  const { units, newNodes = [], newPipes = [] } = file;
  const added = newNodes.map(({ id, elevation, demand = 0, pattern, at }): NetworkNode => ({
    ...{ id, type: "junction", candidate: true, line: 0, pattern },
    elevation: elevation * LENGTH_UNITS[heightUnit(units)],
    baseDemand: demand * FLOW_UNITS[units.flow ?? outline.flowUnit],
    position: at ? [at[0], at[1]] : [NaN, NaN],
  }));
  const junctions = outline.nodes.filter(({ type }) => type === "junction");
  const nodes = [...junctions, ...added, ...outline.nodes.slice(junctions.length)];
  const moved = (node: number): number => (node < junctions.length ? node : node + added.length);
  const links = outline.links.map((link) =>
    Math.max(link.from, link.to) < junctions.length ? link : { ...link, from: moved(link.from), to: moved(link.to) },
  );
  const indexOf = new Map(nodes.map(({ id }, index) => [id, index]));
  for (const { id, length, via = [], ...ends } of newPipes) {
    const [from, to] = [indexOf.get(ends.from), indexOf.get(ends.to)];
    if (from === undefined || to === undefined) continue;
    links.push({
      ...{ id, type: "pipe", candidate: true, line: 0, from, to, ...standIn(file, id, outline) },
      ...{ minorLoss: 0, checkValve: false, closed: true, controlled: false },
      length: length * LENGTH_UNITS[units.length],
      vertices: via.map(([x, y]) => [x, y]),
    } satisfies NetworkLink);
  }
  if (newNodes.some(({ at }) => !at)) {
    const placed = nodes.map((node) => ({ ...node }));
    layOut(placed, links);
    added.forEach((node, i) => (node.position = placed[junctions.length + i].position));
  }
  return { ...outline, nodes, links };
}
