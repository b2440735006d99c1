import { LINK_ACTIVE, LINK_CLOSED, type Snapshot } from "../hydraulics/solver";
import { Graph } from "../network/graph";
import type { Problem } from "../problem/problem";
import { heightUnit, LENGTH_UNITS } from "../units";
import type { LoadingCases } from "../hydraulics/cases/loading-cases";
import { LIMITS } from "../limits/limits";
import { lowestPressure, neededPressure } from "./case-pressures";
import { formatNumber, supplyText } from "../format/wording";

/** m³/s. Less is the solver's noise. */
const STAGNANT = 1e-7;
/** Metres. */
const NOTABLE_LOSS = 1;

/** Says why a junction falls short with the largest pipes, from the solution in which it does. */
export class Causes {
  private readonly graph: Graph;
  private readonly decided: Set<number>;

  constructor(private readonly problem: Problem) {
    this.graph = new Graph(problem.network);
    this.decided = new Set(problem.decisions.flatMap(({ links }) => links));
  }

  /** A clause on why a check fails in the case last solved. */
  ofCheck(cases: LoadingCases, check: number): string {
    const place = cases.judge.placeOf(check)!;
    if (place.limit !== "minPressure") return this.asItIs(cases, check);
    const { id } = this.problem.network.nodes[check];
    const subject = check === cases.current.hydrant?.node ? "it" : `node ${id}`;
    return `${subject} ${this.of(check, neededPressure(cases, check), cases.snapshot())}`;
  }

  /** A clause on how a check fails in the case last solved, with its cause only where no pipe is to blame. */
  asItIs(cases: LoadingCases, check: number): string {
    const { network, units } = this.problem;
    const place = cases.judge.placeOf(check)!;
    const { element, phrase } = LIMITS[place.limit];
    const name = `${element} ${(element === "pipe" ? network.links : network.nodes)[place.index].id}`;
    if (place.limit !== "minPressure") return `${name} is ${phrase}`;
    const has = supplyText(lowestPressure(network, cases, check), units).replace(/^(?=\d)/, "has ");
    return `${name} ${this.tooHigh(check, neededPressure(cases, check), cases.snapshot()) ?? has}`;
  }

  /** A clause that follows the junction's name: "is 43 ft below tank T1, and needs 81 ft". `needed` is a pressure. */
  private of(node: number, needed: number, snapshot: Snapshot): string {
    const { elevation } = this.problem.network.nodes[node];
    const top = this.highestSupply(node, snapshot);
    if (!top) return "has no open path to a source";
    const rise = top.head - elevation;
    if (rise >= needed) return this.bottleneck(node, snapshot);
    if (top.starved) return `depends on ${top.name}, which cannot deliver that flow at the head needed`;
    return this.beneath(top.name, rise, needed);
  }

  /** That clause, only for a junction that stands too high for a head that no pipe changes. */
  tooHigh(node: number, needed: number, snapshot: Snapshot): string | undefined {
    const top = this.highestSupply(node, snapshot);
    if (!top || top.starved) return undefined;
    const rise = top.head - this.problem.network.nodes[node].elevation;
    return rise >= needed ? undefined : this.beneath(top.name, rise, needed);
  }

  private beneath(supply: string, rise: number, needed: number): string {
    const place = rise >= 0 ? `${this.height(rise)} below` : `${this.height(-rise)} above`;
    return `is ${place} ${supply}, and needs ${this.height(needed)}${rise >= 0 ? "" : " of head"}`;
  }

  private height(metres: number): string {
    const unit = heightUnit(this.problem.units);
    return `${formatNumber(metres / LENGTH_UNITS[unit], unit === "m" ? 1 : 0)} ${unit}`;
  }

  /** The highest head that feeds the junction's pressure zone. No pipe can raise the junction's above it. */
  private highestSupply(
    node: number,
    { head, status }: Snapshot,
  ): { name: string; head: number; starved: boolean } | undefined {
    const { nodes, links } = this.problem.network;
    const supplies: { name: string; head: number; starved: boolean }[] = [];
    const zone = this.graph.reach([node], (link, from) => {
      const { id, type, to, valveKind } = links[link];
      if (status[link] === LINK_CLOSED || nodes[from].type !== "junction") return false;
      if (type !== "pump" && (status[link] !== LINK_ACTIVE || valveKind === "TCV")) return true;
      const name = valveKind === "PRV" ? `the head that valve ${id} holds` : `${type} ${id}`;
      if (to === from) supplies.push({ name, head: head[to], starved: valveKind !== "PRV" });
      return false;
    });
    for (const source of zone.filter((one) => nodes[one].type !== "junction")) {
      supplies.push({
        name: `the water in ${nodes[source].type} ${nodes[source].id}`,
        head: head[source],
        starved: false,
      });
    }
    return supplies.sort((a, b) => b.head - a.head)[0];
  }

  /** Follows the greatest inflow upstream, and names the link that loses most on the way. */
  private bottleneck(start: number, { head, flow }: Snapshot): string {
    const { graph } = this;
    const { links } = this.problem.network;
    const inflow = (link: number, node: number): number => (graph.to[link] === node ? flow[link] : -flow[link]);
    const way: number[] = [];
    // A junction on a still dead end shares the head of the nearest one with flow.
    let node =
      graph.reach([start]).find((one) => graph.linksAt(one).some((link) => inflow(link, one) > STAGNANT)) ?? start;
    while (!graph.isSource[node]) {
      const at = node;
      const link = graph.linksAt(at).reduce((a, b) => (inflow(b, at) > inflow(a, at) ? b : a));
      if (inflow(link, at) <= STAGNANT || links[link].type === "pump" || way.includes(link)) break;
      way.push(link);
      node = graph.across(link, at);
    }
    const loss = (link: number): number => Math.abs(head[graph.from[link]] - head[graph.to[link]]);
    const lossIn = (some: number[]): number => some.reduce((sum, link) => sum + loss(link), 0);
    const fixed = way.filter((link) => !this.decided.has(link) && links[link].valveKind !== "PRV");
    const sized = way.filter((link) => this.decided.has(link));
    if (lossIn(fixed) <= lossIn(sized)) {
      const besides =
        lossIn(fixed) >= NOTABLE_LOSS ? `, and ${this.height(lossIn(fixed))} in links that may not change` : "";
      return `loses ${this.height(lossIn(sized))} on the way even in the largest sizes${besides}`;
    }
    const worst = fixed.reduce((a, b) => (loss(b) > loss(a) ? b : a));
    const { type, id } = links[worst];
    return `loses ${this.height(lossIn(fixed))} in links that may not change, most of it in ${type} ${id}`;
  }
}
