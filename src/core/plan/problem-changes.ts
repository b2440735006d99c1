import { NOT_SET, problemDifferences } from "../compare/settings";
import type { NetworkOutline } from "../network/network";
import type { ProblemFile } from "../problem/schema";
import { unitsOf } from "../units";

/** How a problem has been edited, a sentence each. Both files must be for this network. */
export function problemChanges(older: ProblemFile, newer: ProblemFile, network: NetworkOutline): string[] {
  const stated = [older, newer].map((file) => ({ file, network, networkName: network.name, networkKey: "" }));
  return problemDifferences(stated, unitsOf(newer, network)).map(({ label, texts }) => {
    const [was, now] = texts.map((text) => (text === NOT_SET ? "none" : text));
    return `${label}: ${was === now ? now : `from ${was} to ${now}`}.`;
  });
}
