import { capitalised, listed } from "../../core/format/wording";
import { WARNINGS, type WarningCode } from "../../core/problem/warnings";
import type { NetworkOutline } from "../../core/network/network";
import { forReaders } from "../../core/report/for-readers";
import type { Inspection } from "../../worker/jobs/result-jobs";
import type { Format } from "../format";
import { elementsOf, type Elements } from "../map/element-index";
import { formatCount } from "../quantities";

/** Something that must be said beside "Feasible". */
export interface Caveat {
  text: string;
  elements: Elements;
}

/** A design's warnings and exempt junctions. `stored` has the warnings of every case, which an inspection may lack. */
export function caveatsOf(
  { warnings, exempt }: Pick<Inspection, "warnings" | "exempt">,
  stored: WarningCode[] = [],
  network: NetworkOutline,
  format: Format,
): Caveat[] {
  const unseen = stored.filter((code) => !warnings.some((warning) => warning.code === code));
  const pressures = exempt.map(({ node, pressure }) => {
    const shown = pressure < 0 ? "cannot be supplied" : format.text("pressure", pressure);
    return `${network.nodes[node].id} (${shown})`;
  });
  const unchecked = {
    text: `${formatCount(exempt.length, "exempt junction")}: ${listed(pressures, 50)}.`,
    elements: { nodes: exempt.map(({ node }) => node) },
  };
  return [
    ...(exempt.length ? [unchecked] : []),
    ...warnings.map((warning) => ({ text: forReaders(warning).message, elements: elementsOf(network, warning) })),
    ...unseen.map((code) => ({ text: `${capitalised(WARNINGS[code].text)}, in some case.`, elements: {} })),
  ];
}
