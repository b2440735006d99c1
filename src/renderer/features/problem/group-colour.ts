import type { DecisionGroup } from "../../../core/problem/schema";
import { CATEGORIES, type Colour } from "../../map/palette";

/** Too many groups to tell apart by colour all take the first. */
export function groupColour(groups: DecisionGroup[], index: number): Colour {
  return CATEGORIES[groups.length <= CATEGORIES.length ? index : 0];
}
