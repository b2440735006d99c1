import { blockedSupply } from "../../core/analysis/blocked-supply";
import { counted, formatNumber, listed } from "../../core/format/wording";
import { solveNetwork } from "../../core/hydraulics/epanet/solve-network";
import type { Issue } from "../../core/issues";
import type { Network } from "../../core/network/network";
import { readNetwork } from "../../core/network/read-network";
import { readUserFile } from "../../study/files";
import { issueLines, type Outcome } from "../output";
import { paragraphs } from "../views/table";

const TYPES = ["junction", "reservoir", "tank", "pipe", "pump", "valve"] as const;
const NOT_BALANCED: Issue = {
  severity: "warning",
  code: "not-balanced",
  message: "EPANET cannot balance the network as it stands, so its heads cannot be trusted.",
};

/** As the file has them, with those that are left out of the model. */
function countOf({ nodes, links, leftOut }: Network, type: (typeof TYPES)[number]): number {
  const count = [...nodes, ...links, ...leftOut.links].filter((part) => part.type === type).length;
  return type === "junction" ? count + leftOut.nodes.length : count;
}

export async function inspect(path: string, { encoding }: { encoding?: string }): Promise<Outcome> {
  const network = readNetwork(readUserFile(path), path, encoding);
  const results = await solveNetwork(network);
  const { head, pressure, converged } = results;
  const blocked = blockedSupply(network, results);
  const { title, flowUnit, headloss, links, leftOut } = network;
  const issues = [...blocked, ...(converged ? [] : [NOT_BALANCED]), ...network.issues];
  const nodes = network.nodes.map(({ id, type, elevation }, i) => ({
    id,
    type,
    head: head[i],
    elevation,
    pressure: pressure[i],
  }));
  const counts = TYPES.map((type) => [type, countOf(network, type)] as const);

  const junctions = nodes.filter(({ type }) => type === "junction").sort((a, b) => a.pressure - b.pressure);
  const ends = [junctions[0], junctions.at(-1)].map(
    (node) =>
      node && `${blocked.length && node.pressure < 0 ? "none" : `${formatNumber(node.pressure, 1)} m`} at ${node.id}`,
  );
  const summary = [
    [path, title.split("\n")[0]].filter(Boolean).join(": "),
    `${listed(
      counts.flatMap(([type, count]) => (count ? [counted(count, type)] : [])),
      TYPES.length,
    )}.`,
    `Flows in ${flowUnit}, head loss by ${headloss}.`,
    ...(junctions.length ? [`At the start, pressures run from ${ends.join(" to ")}.`] : []),
  ];
  return {
    json: {
      title,
      flowUnit,
      headloss,
      counts: {
        nodes: nodes.length + leftOut.nodes.length,
        links: links.length + leftOut.links.length,
        ...Object.fromEntries(counts.map(([type, n]) => [`${type}s`, n])),
      },
      issues,
      nodes,
      leftOut: { nodes: leftOut.nodes, links: leftOut.links.map(({ id }) => id) },
    },
    text: paragraphs(summary.join("\n"), issueLines(issues).join("\n") || "Nothing was repaired or assumed."),
  };
}
