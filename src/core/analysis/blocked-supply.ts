import type { HydraulicResults } from "../hydraulics/design-results";
import type { Issue } from "../issues";
import { isOneWay } from "../network/graph";
import type { NetworkLink, NetworkOutline } from "../network/network";
import { capitalised, listed } from "../format/wording";

/** Metres. EPANET forces demand through a link that should pass none, and loses more head there than any real link could. */
const IMPOSSIBLE_HEAD = 10_000;

function whyBlocked(link: NetworkLink, head: Float64Array): string {
  const { id, type, valveKind, checkValve, from, to } = link;
  const forwards = head[from] > head[to];
  if (valveKind === "PSV" && forwards) return `valve ${id}, a PSV, cannot both hold its setting and pass the demand`;
  if (valveKind === "FCV" && forwards) return `valve ${id}, an FCV, is set to less than the demand`;
  return `${checkValve ? "check valve" : type} ${id} ${isOneWay(link) && !forwards ? "points the wrong way" : "is closed"}`;
}

/** Explains pressures of minus millions by the valves and closed links that cause them. `where` names the loading. */
export function blockedSupply(
  { nodes, links }: NetworkOutline,
  { head, pressure, demand, headloss }: HydraulicResults,
  where = "",
): Issue[] {
  const isDry = (node: number): boolean => pressure[node] < -IMPOSSIBLE_HEAD;
  // An open pipe that loses so much is merely too small.
  const barriers = links.filter(
    ({ type, from, to }, link) =>
      isDry(from) !== isDry(to) &&
      Math.abs(head[from] - head[to]) > IMPOSSIBLE_HEAD &&
      (type !== "pipe" || headloss[link] === 0),
  );
  const dry = nodes.flatMap(({ id }, node) => (isDry(node) && demand[node] > 0 ? id : []));
  if (!barriers.length || !dry.length) return [];
  const causes = capitalised(listed(barriers.map((link) => whyBlocked(link, head))));
  const message = `${causes}${where}, and there is no other way to ${listed(dry)}. That demand cannot be supplied, and the pressures that EPANET gives there mean nothing.`;
  return [{ severity: "warning", code: "supply-blocked", message, nodes: dry, links: barriers.map(({ id }) => id) }];
}
