// A solver keeps one model open for every design, with room for all that might be built. Its sums are therefore taken in
// another order than those of the exported file. Over a period such rounding can stall a pump, or switch it a step sooner.

import { InputError } from "../../issues";
import { LIMITS, type LimitName } from "../../limits/limits";
import type { Network } from "../../network/network";
import { readNetwork } from "../../network/read-network";
import { changesOf } from "../../problem/design";
import type { Change, Design, Loading, Problem } from "../../problem/problem";
import { WARNINGS, type WarningCode } from "../../problem/warnings";
import { writeDesign } from "../../problem/write-design";
import type { LoadingResults } from "../design-results";
import type { LoadingSimulation } from "./loading-simulation";
import { Pipework } from "./pipework";

function readExport(network: Network, changes: Change[]): Network | undefined {
  try {
    return readNetwork(writeDesign(network, changes), network.name, network.codePage?.name);
  } catch (error) {
    // A design can leave a demand with no pipe to it, and the reader refuses such a file.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

const indexById = (parts: { id: string }[]): Map<string, number> => new Map(parts.map(({ id }, i) => [id, i]));

/** A design as EPANET reads it from the exported file, with the way back to the problem's own nodes and links. */
export class ExportedDesign {
  /** By node of the export: the problem's. */
  readonly nodeOf: number[];
  /** By link of the export: the problem's link that it is, or that it runs beside. */
  private readonly linkOf: number[];
  /** By node and link of the problem: the export's; −1 for what is not built. */
  private readonly nodeAt: number[];
  private readonly linkAt: number[];
  private readonly pipework: Pipework;

  private constructor(
    private readonly problem: Problem,
    readonly network: Network,
    changes: Change[],
    built: Pipework,
  ) {
    const { nodes, links } = problem.network;
    const [ownNodes, ownLinks, theirNodes, theirLinks] = [nodes, links, network.nodes, network.links].map(indexById);
    this.nodeAt = nodes.map(({ id }) => theirNodes.get(id) ?? -1);
    this.linkAt = links.map(({ id }) => theirLinks.get(id) ?? -1);
    this.nodeOf = network.nodes.map(({ id }) => ownNodes.get(id)!);
    const beside = changes.flatMap((change) =>
      change.action === "duplicate" || change.action === "addPump" ? change.link : [],
    );
    this.linkOf = network.links.map(({ id, type, from, to }) => {
      const isAlongside = (link: number): boolean =>
        links[link].type === type && links[link].from === this.nodeOf[from] && links[link].to === this.nodeOf[to];
      return ownLinks.get(id) ?? beside.splice(beside.findIndex(isAlongside), 1)[0];
    });
    this.pipework = new Pipework({ ...problem, network, decisions: [] });
    this.pipework.laid.set(this.linkOf.map((own, link) => (this.linkAt[own] === link ? built.laid[own] : 1)));
    this.pipework.uniformity.set(this.nodeOf.map((node) => built.uniformity[node]));
  }

  /** `built` holds the design. Undefined where the export lacks a junction that the problem judges. */
  static of(problem: Problem, design: Design, built: Pipework): ExportedDesign | undefined {
    const changes = changesOf(problem, design);
    const network = readExport(problem.network, changes);
    if (!network) return undefined;
    const ids = new Set(network.nodes.map(({ id }) => id));
    const burning = new Set(problem.loadings.flatMap(({ cases = [] }) => cases.map(({ hydrant }) => hydrant?.node)));
    const isLost = ({ id }: { id: string }, node: number): boolean =>
      !ids.has(id) && (!built.absent.includes(node) || burning.has(node));
    return problem.network.nodes.some(isLost) ? undefined : new ExportedDesign(problem, network, changes, built);
  }

  /** The loading that `like` runs, in the exported file. The caller closes it. */
  simulate(like: LoadingSimulation): LoadingSimulation {
    return like.inAnother(this.network, this.loadingOf(like.loading), this.pipework);
  }

  /** Results of a simulation of the export, by the problem's nodes and links. */
  translate(results: LoadingResults): LoadingResults {
    const { at, cases } = results;
    const { nodes } = this.problem.network;
    const byNode = (values: ArrayLike<number>, unbuilt = NaN): Float64Array =>
      Float64Array.from(this.nodeAt, (node) => (node < 0 ? unbuilt : values[node]));
    const pressure = byNode(at.pressure, 0);
    const violations = Object.entries(results.violations).map(([name, values]) => [
      name,
      LIMITS[name as LimitName].element === "pipe" ? this.byLink(values) : byNode(values, 0),
    ]);
    const warnings = Object.entries(results.warnings).map(([code, elements]) => {
      const own = WARNINGS[code as WarningCode].about === "links" ? this.linkOf : this.nodeOf;
      return [code, [...new Set(elements.map((element) => own[element]))]];
    });
    return {
      ...results,
      at: {
        time: at.time,
        head: byNode(at.head).map((head, node) => (this.nodeAt[node] < 0 ? nodes[node].elevation : head)),
        pressure,
        demand: byNode(at.demand, 0),
        deficit: byNode(at.deficit),
        flow: this.byLink(at.flow, (a, b) => a + b),
        velocity: this.byLink(at.velocity),
        headloss: this.byLink(at.headloss),
      },
      lowestPressure: byNode(results.lowestPressure),
      highestPressure: byNode(results.highestPressure),
      highestVelocity: this.byLink(results.highestVelocity),
      margin: byNode(results.margin),
      violations: Object.fromEntries(violations),
      warnings: Object.fromEntries(warnings),
      ...(cases && {
        cases: {
          ...cases,
          governsNode: Int32Array.from(byNode(cases.governsNode, -1)),
          governsLink: Int32Array.from(this.linkAt, (link) => (link < 0 ? -1 : cases.governsLink[link])),
        },
      }),
    };
  }

  private byLink(values: Float64Array, combine: (a: number, b: number) => number = Math.max): Float64Array {
    const folded = new Float64Array(this.linkAt.length);
    this.linkOf.forEach((own, link) => (folded[own] = combine(folded[own], values[link])));
    return folded;
  }

  private loadingOf(loading: Loading): Loading {
    const { nodeAt, linkAt, nodeOf } = this;
    const moved = <Item extends { node: number }>(item: Item): Item => ({ ...item, node: nodeAt[item.node] });
    const built = (links: number[]): number[] => links.map((link) => linkAt[link]).filter((link) => link >= 0);
    return {
      ...loading,
      minPressure: Float64Array.from(nodeOf, (node) => loading.minPressure[node]),
      maxPressure: Float64Array.from(nodeOf, (node) => loading.maxPressure[node]),
      checked: Uint8Array.from(nodeOf, (node) => loading.checked[node]),
      tankLevels: loading.tankLevels.map(moved),
      fixedDemands: loading.fixedDemands.map(moved).filter(({ node }) => node >= 0),
      closedLinks: built(loading.closedLinks),
      cases: loading.cases?.map(({ name, hydrant, closedLinks }) => ({
        name,
        hydrant: hydrant && moved(hydrant),
        closedLinks: built(closedLinks),
      })),
    };
  }
}
