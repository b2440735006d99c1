import type { ProblemIndex } from "../evaluation/sensitivity/problem-index";
import type { Condition, Measure, Move, RuleAction, Tree } from "../operators/language";
import type { Design } from "../problem/problem";
import type { Random } from "../random";

/** The share of draws that fall on any pipe. The rest fall on those that cost more than they must. */
const ANY_PIPE = 0.2;
/** A move takes from this share of its rule's width up to all of it, each doubling as likely as the next. */
const LEAST_WIDTH = 1 / 8;
const MOST_WALKS = 24;

/** Where to perturb a design, how, and how widely. */
export interface Choice {
  move: Move;
  centre: number;
  width: number;
}

type Measures = Partial<Record<Measure, (decision: number) => number>>;

/** Puts an amount on a scale from 0 to 1, where 0.5 is `typical`. */
function relative(amount: number, typical: number): number {
  return amount > 0 ? amount / (amount + typical) : 0;
}

const neighboursOf = new WeakMap<ProblemIndex, number[][]>();

/** By decision: the others whose pipes touch its own. */
function adjoining(problemIndex: ProblemIndex): number[][] {
  const { problem, graph, losses } = problemIndex;
  if (!neighboursOf.has(problemIndex)) {
    const lists = problem.decisions.map(({ links }, d) => {
      const touching = links.flatMap((link) => [...graph.linksAt(graph.from[link]), ...graph.linksAt(graph.to[link])]);
      return [...new Set(touching.map((link) => losses.decisionOf[link]))].filter((other) => other >= 0 && other !== d);
    });
    neighboursOf.set(problemIndex, lists);
  }
  return neighboursOf.get(problemIndex)!;
}

/** Applies an operator's rules to one design. A search adds the amounts that only it can measure. */
export class RuleReader {
  private readonly measures: Measures;
  private readonly works: number[] = [];

  /** `tries` counts the perturbations that each decision has been the centre of; `choose` adds to it. */
  constructor(
    private readonly problemIndex: ProblemIndex,
    private readonly design: Design,
    private readonly random: Random,
    private readonly tries: Uint16Array,
    amounts: Measures,
  ) {
    const { problem, costs, cheapest } = problemIndex;
    const { works } = this;
    const spend = (d: number): number => costs[d][design[d]] - costs[d][cheapest[d]];
    const length = (d: number): number => problem.network.links[problem.decisions[d].anchor].length;
    for (let d = 0; d < design.length; d++) if (spend(d) > 0) works.push(d);
    const neighbours = adjoining(problemIndex);
    const shareAround = (d: number, counts: (other: number) => boolean): number =>
      neighbours[d].filter(counts).length / (neighbours[d].length || 1);
    this.measures = {
      spend: this.againstWorks(spend),
      length: this.againstWorks(length),
      tried: this.againstWorks((d) => tries[d]),
      position: (d) => design[d] / Math.max(1, costs[d].length - 1),
      crowding: (d) => shareAround(d, (other) => spend(other) > 0),
      bottleneck: (d) => shareAround(d, (other) => design[other] > design[d]),
      ...Object.fromEntries(Object.entries(amounts).map(([name, amount]) => [name, this.againstWorks(amount)])),
    };
    problemIndex.work += 4 * design.length;
  }

  /** Walks a rule to perturb, from pipes drawn at random, until it ends in a move that is wanted; undefined if it does not. */
  choose(rule: Tree, isWanted: (move: Move) => boolean = () => true): Choice | undefined {
    for (let walks = 0; walks < MOST_WALKS; walks++) {
      const { action, decision } = this.walk(rule, this.draw());
      if (action.kind !== "move" || !isWanted(action.move)) continue;
      this.tries[decision]++;
      const least = Math.ceil(action.width * LEAST_WIDTH);
      const width = Math.floor(least * ((action.width + 1) / least) ** this.random.next());
      return { move: action.move, centre: decision, width };
    }
    return undefined;
  }

  /** The weights of a rule to repair or trim, for a design that was perturbed into `perturbed`. Each is found once. */
  weights(rule: Tree | undefined, perturbed: Design): (decision: number) => number {
    if (!rule) return () => 1;
    this.measures.changed = (d) => Number(perturbed[d] !== this.design[d]);
    const known = new Float32Array(perturbed.length);
    return (d) => (known[d] ||= (this.walk(rule, d).action as { by: number }).by);
  }

  /** An amount, relative to its mean over the works. */
  private againstWorks(amount: (decision: number) => number): (decision: number) => number {
    let mean: number | undefined;
    return (d) =>
      relative(amount(d), (mean ??= this.works.reduce((sum, w) => sum + amount(w), 0) / (this.works.length || 1)));
  }

  private draw(): number {
    const { works, random } = this;
    return works.length && !random.chance(ANY_PIPE) ? random.pick(works) : random.below(this.design.length);
  }

  private walk(rule: Tree, start: number): { action: RuleAction; decision: number } {
    let [node, decision] = [rule, start];
    while (node.kind === "if" || node.kind === "pick") {
      this.problemIndex.work += 20;
      if (node.kind === "if") node = node.conditions.every((test) => this.holds(test, decision)) ? node.yes : node.no;
      else {
        const measure = this.measures[node.feature as Measure]!;
        const sign = node.end === "highest" ? 1 : -1;
        for (let drawn = 1; drawn < node.among; drawn++) {
          const rival = this.draw();
          if (sign * measure(rival) > sign * measure(decision)) decision = rival;
        }
        node = node.next;
      }
    }
    return { action: node as RuleAction, decision };
  }

  private holds(condition: Condition, decision: number): boolean {
    if (condition.kind !== "threshold") return false;
    const { feature, relation, value } = condition;
    const read = feature === "rand" ? this.random.next() : this.measures[feature as Measure]!(decision);
    return relation === "<" ? read < value : read > value;
  }
}
