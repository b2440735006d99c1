import type { DesignResults } from "../../core/hydraulics/design-results";
import type { NetworkOutline } from "../../core/network/network";
import { WORK_MARKS, workMarkOf } from "../../core/report/work-marks";
import { UNCLASSED } from "./colouring";
import type { Elements } from "./element-index";
import type { Colour } from "./palette";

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

/** Marks the pipes that a design pays for, and those that it takes out of service. */
export function marksOf(network: NetworkOutline, { design: { choices } }: Pick<DesignResults, "design">): Marks {
  const names = Object.keys(WORK_MARKS);
  const kindOf = Uint8Array.from(network.links, (link) => {
    const mark = Object.hasOwn(choices, link.id) && workMarkOf(link, choices[link.id]);
    return mark ? names.indexOf(mark) : UNCLASSED;
  });
  return { kinds: Object.values(WORK_MARKS), kindOf };
}
