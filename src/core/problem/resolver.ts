import type { Issue } from "../issues";
import { encodingHint } from "../network/encoding-hint";
import type { Network } from "../network/network";
import { placeOf } from "./read-problem";

export type Path = (string | number)[];

/** Turns a problem file's IDs into indices, and collects what is wrong on the way. */
export class Resolver {
  readonly issues: Issue[] = [];
  private readonly reported = new Set<string>();
  private readonly nodes: Map<string, number>;
  private readonly links: Map<string, number>;
  private readonly leftOutNodes: Set<string>;
  private readonly leftOutLinks: Set<string>;

  constructor(readonly network: Network) {
    this.nodes = new Map(network.nodes.map(({ id }, index) => [id, index]));
    this.links = new Map(network.links.map(({ id }, index) => [id, index]));
    this.leftOutNodes = new Set(network.leftOut.nodes);
    this.leftOutLinks = new Set(network.leftOut.links.map(({ id }) => id));
  }

  refuse(code: string, path: Path, message: string, about: Pick<Issue, "nodes" | "links"> = {}): undefined {
    const place = placeOf(path);
    // The problem's limits are resolved once for each loading.
    if (this.reported.has(place + message)) return;
    this.reported.add(place + message);
    this.issues.push({ severity: "error", code, place, message, ...about });
  }

  /** A node that is left out of the model has no index, but is no fault: it has no pressure to limit. */
  node(id: string, path: Path): number | undefined {
    if (this.leftOutNodes.has(id)) return undefined;
    return this.nodes.get(id) ?? this.refuse("unknown-node", path, this.absence("node", id, this.nodes));
  }

  junction(id: string, path: Path): number | undefined {
    const index = this.node(id, path);
    if (index === undefined) return undefined;
    const { type } = this.network.nodes[index];
    if (type === "junction") return index;
    return this.refuse("not-a-junction", path, `${id} is a ${type}; only junctions belong here.`, { nodes: [id] });
  }

  suppliedJunction(id: string, path: Path): number | undefined {
    if (!this.leftOutNodes.has(id)) return this.junction(id, path);
    return this.refuse("cut-off", path, `Junction ${id} has no path to a source, so it can have no demand.`);
  }

  link(id: string, path: Path): number | undefined {
    if (this.leftOutLinks.has(id)) return undefined;
    return this.links.get(id) ?? this.refuse("unknown-link", path, this.absence("link", id, this.links));
  }

  pipe(id: string, path: Path): number | undefined {
    if (this.leftOutLinks.has(id)) {
      return this.refuse("cut-off", path, `Link ${id} has no path to a source, so there is nothing to decide for it.`);
    }
    const index = this.links.get(id);
    if (index === undefined) return this.refuse("unknown-pipe", path, this.absence("pipe", id, this.links));
    const { type } = this.network.links[index];
    if (type === "pipe") return index;
    return this.refuse("not-a-pipe", path, `${id} is a ${type}; only pipes can be decided.`, { links: [id] });
  }

  ofType(type: "tank" | "pump" | "valve", id: string, path: Path): number | undefined {
    const [known, parts] = type === "tank" ? [this.nodes, this.network.nodes] : [this.links, this.network.links];
    const index = known.get(id);
    if (index === undefined) return this.refuse(`unknown-${type}`, path, this.absence(type, id, known));
    if (parts[index].type === type) return index;
    return this.refuse(`not-a-${type}`, path, `${id} is a ${parts[index].type}, not a ${type}.`);
  }

  private absence(kind: string, id: string, known: Map<string, number>): string {
    const trimmed = id.trim();
    const near = [trimmed, trimmed.toUpperCase(), trimmed.toLowerCase()].find((spelling) => known.has(spelling));
    return `${this.network.name} has no ${kind} "${id}".${near ? ` Did you mean "${near}"?` : encodingHint(this.network, id)}`;
  }
}
