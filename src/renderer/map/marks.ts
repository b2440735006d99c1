import type { DesignResults } from "../../core/hydraulics/design-results";
import type { NetworkOutline } from "../../core/network/network";
import type { DecisionGroup } from "../../core/problem/schema";
import { UNCLASSED } from "./colouring";
import type { Elements } from "./element-index";
import { CATEGORIES, INK, type Colour } from "./palette";

export interface MarkKind {
  label: string;
  colour: Colour;
  line: "solid" | "double" | "dashed";
}

/** Singles out links, whatever the map is coloured by. */
export interface Marks {
  kinds: MarkKind[];
  /** An index into `kinds` for each link, or `UNCLASSED`. */
  kindOf: Uint8Array;
  /** Tanks, pumps and valves, whose symbols are filled in. */
  plant?: Elements & { label: string };
}

const SAME_DIAMETER = 1e-5;
const CHANGES = {
  resized: { label: "Resized", colour: CATEGORIES[0], line: "solid" },
  duplicated: { label: "Duplicated", colour: CATEGORIES[1], line: "double" },
  relined: { label: "Relined", colour: CATEGORIES[3], line: "solid" },
  route: { label: "New route", colour: CATEGORIES[4], line: "solid" },
  omitted: { label: "Not built", colour: INK.node, line: "dashed" },
} satisfies Record<string, MarkKind>;

/** Marks the pipes that a design changes. */
export function marksOf(network: NetworkOutline, results: DesignResults, groups: DecisionGroup[]): Marks {
  const { choices } = results.design;
  // Where a pipe could have been kept, a new one of the same size is work too.
  const keepable = groups.filter(({ actions }) => actions.includes("keep"));
  const listed = new Set(keepable.flatMap(({ pipes }) => (pipes === "all" ? [] : pipes)));
  const allKeepable = keepable.some(({ pipes }) => pipes === "all");
  const kinds: MarkKind[] = Object.values(CHANGES);
  const kindOf = Uint8Array.from(network.links, ({ id, diameter, candidate }, link) => {
    if (candidate) return results.diameter[link] ? kinds.indexOf(CHANGES.route) : UNCLASSED;
    const choice = Object.hasOwn(choices, id) ? choices[id] : "keep";
    if (choice === "omit") return kinds.indexOf(CHANGES.omitted);
    if (choice === "reline") return kinds.indexOf(CHANGES.relined);
    if (typeof choice === "object") return kinds.indexOf(CHANGES.duplicated);
    const renewed = choice !== "keep" && (allKeepable || listed.has(id));
    return renewed || Math.abs(results.diameter[link] - diameter) > SAME_DIAMETER
      ? kinds.indexOf(CHANGES.resized)
      : UNCLASSED;
  });
  return { kinds, kindOf };
}
