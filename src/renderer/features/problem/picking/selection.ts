import type { NetworkLink, NetworkOutline } from "../../../../core/network/network";
import { indexOf } from "../../../map/element-index";
import type { PickMode } from "../../../map/outline-interaction";

export function combine(selection: ReadonlySet<number>, picked: readonly number[], mode: PickMode): Set<number> {
  const combined = new Set(mode === "replace" ? [] : selection);
  for (const link of picked) {
    if (mode === "remove" || (mode === "toggle" && selection.has(link))) combined.delete(link);
    else combined.add(link);
  }
  return combined;
}

/** Both ends are included. Diameters are in metres. */
export interface PipeFilter {
  diameter: [least?: number, most?: number];
  roughness: [least?: number, most?: number];
  tag?: string;
}

export function matchesFilter(link: NetworkLink, { diameter, roughness, tag }: PipeFilter): boolean {
  const within = (value: number, [least = -Infinity, most = Infinity]: PipeFilter["diameter"]): boolean =>
    value >= least && value <= most;
  return (
    link.type === "pipe" &&
    within(link.diameter, diameter) &&
    within(link.roughness, roughness) &&
    (tag === undefined || link.tag === tag)
  );
}

/** Reads pasted IDs. An ID may itself hold spaces or commas, so a piece is split only if it names nothing whole. */
export function findIds(
  text: string,
  network: NetworkOutline,
  type: "pipe" | "junction",
): { found: number[]; unknown: string[] } {
  const kind = type === "pipe" ? "links" : "nodes";
  const byId = indexOf(network)[kind];
  const found = new Set<number>();
  const unknown = new Set<string>();
  const read = (piece: string, separators: RegExp[]): void => {
    const id = piece.trim();
    const index = byId.get(id) ?? byId.get(id.replace(/^"(.*)"$/, "$1"));
    if (index !== undefined && network[kind][index].type === type) found.add(index);
    else if (separators.length) id.split(separators[0]).forEach((part) => read(part, separators.slice(1)));
    else if (id) unknown.add(id);
  };
  read(text, [/[\r\n\t;]/, /,/, /\s/]);
  return { found: [...found], unknown: [...unknown] };
}
