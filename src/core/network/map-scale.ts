import type { NetworkOutline, Point } from "./network";

export interface MapScale {
  /** Metres in one unit of x and of y. They differ where coordinates are longitudes and latitudes. */
  metres: Point;
  /** Most pipes are as long as they are drawn. Otherwise the scale is only typical. */
  known: boolean;
}

const METRES_IN_A_DEGREE = 111_200;
/** The scale is known if this share of the pipes are within this factor of their drawn length. */
const AGREEMENT = { share: 0.7, within: 1.15 };

export function lengthAlong(path: Point[], [east, north]: Point): number {
  return path
    .slice(1)
    .reduce((sum, [x, y], i) => sum + Math.hypot(east * (x - path[i][0]), north * (y - path[i][1])), 0);
}

function fitted({ nodes, links }: NetworkOutline, aspect: number): MapScale | undefined {
  const ratios = Float64Array.from(links, ({ type, candidate, from, to, vertices, length }) =>
    type === "pipe" && !candidate
      ? length / lengthAlong([nodes[from].position, ...vertices, nodes[to].position], [aspect, 1])
      : NaN,
  )
    .filter(Number.isFinite)
    .sort();
  if (!ratios.length) return undefined;
  const median = ratios[ratios.length >> 1];
  const agreeing = ratios.filter((ratio) => Math.max(ratio / median, median / ratio) < AGREEMENT.within);
  return { metres: [median * aspect, median], known: agreeing.length >= AGREEMENT.share * ratios.length };
}

export function isSchematic({ issues }: NetworkOutline): boolean {
  return issues.some(({ code }) => code === "no-coordinates");
}

/** An .inp file does not say what its coordinates are in, so its pipes' lengths tell. Undefined for a schematic. */
export function mapScaleOf(network: NetworkOutline): MapScale | undefined {
  if (isSchematic(network)) return undefined;
  const latitude = network.nodes[0].position[1];
  const inDegrees = Math.abs(latitude) < 90 ? fitted(network, Math.cos((latitude * Math.PI) / 180)) : undefined;
  return inDegrees && Math.abs(inDegrees.metres[1] / METRES_IN_A_DEGREE - 1) < 0.2 ? inDegrees : fitted(network, 1);
}
