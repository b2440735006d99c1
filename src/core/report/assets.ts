import type { Point } from "../network/network";
import type { Design, Problem } from "../problem/problem";

/** An asset with work. */
export interface AssetPlace {
  name: string;
  type: "tank" | "pump" | "valve";
  /** Of the tank, pump or valve. */
  id: string;
  option: string;
  cost: number;
  position: Point;
  /** The link that it is, or one that meets it. */
  anchor: number;
}

export function assetPlaces({ decisions, file, network: { nodes, links } }: Problem, design: Design): AssetPlace[] {
  return decisions.flatMap(({ kind, group, anchor, options }, d): AssetPlace | [] => {
    const { action, choice, cost } = options[design[d]];
    if (kind !== "assets" || action === "keep") return [];
    const { name, tank, pump, valve } = file.assets![group];
    const work = { name, option: choice as string, cost, anchor };
    if (tank !== undefined) {
      return { ...work, type: "tank", id: tank, position: nodes.find(({ id }) => id === tank)!.position };
    }
    const [a, b] = [nodes[links[anchor].from].position, nodes[links[anchor].to].position];
    const position: Point = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    return { ...work, type: pump === undefined ? "valve" : "pump", id: (pump ?? valve)!, position };
  });
}
