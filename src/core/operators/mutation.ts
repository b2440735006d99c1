import type { Solver } from "../hydraulics/solver";
import type { Design, Problem } from "../problem/problem";
import type { Random } from "../random";
import { Features } from "./features";
import { Topology } from "./flow-field";
import { featuresIn, type Condition, type Feature, type Operator, type PickNode } from "./language";
import type { PickFeature, PipeCount, Terminal, Tree } from "./language";
import { parseOperator } from "./parse";
import { simplify } from "./simplify";

/** Returns a new design and leaves the parent's alone. */
export type Mutation = (parent: Design, random: Random) => Design;

/** Metres. */
const SAME_DIAMETER = 1e-6;

const topologies = new WeakMap<Problem, Topology>();

/** Gives each design's features, and remembers them for as long as the design lives. */
function featureReader(problem: Problem, solver: Pick<Solver, "observe">): (design: Design) => Features {
  const known = new WeakMap<Design, Features>();
  return (design) => {
    let features = known.get(design);
    if (!features) {
      if (!topologies.has(problem)) topologies.set(problem, new Topology(problem));
      known.set(design, (features = new Features(topologies.get(problem)!, solver, design)));
    }
    return features;
  };
}

/** A range favours its low end: each doubling of the count is equally likely. */
function drawCount({ least, most, percent }: PipeCount, decisions: number, random: Random): number {
  const top = Math.min(decisions, percent ? Math.max(least, Math.ceil((most * decisions) / 100)) : most);
  return least >= top ? top : Math.floor(least * ((top + 1) / least) ** random.next());
}

/** Walks an operator's tree, once for each pipe that a mutation changes. */
class Mutator {
  private readonly count: PipeCount;
  private readonly tree: Tree;
  private readonly sharesDraw: boolean;
  /** A decision is taken while its entry equals `turn`, which saves clearing the array for each mutation. */
  private readonly takenIn: Float64Array;
  private turn = 0;
  private sharedDraw = 0;

  constructor(
    operator: Operator,
    private readonly problem: Problem,
    private readonly featuresOf: (design: Design) => Features,
    pipesPerMutation: number,
    private readonly onStep?: (sizes: number) => void,
  ) {
    // Simplifying first spares needless solves, and gives an operator and its simplified form the same random draws.
    this.tree = simplify(operator).tree;
    this.count = operator.count ?? { least: pipesPerMutation, most: pipesPerMutation, percent: false };
    this.takenIn = new Float64Array(problem.decisions.length);
    this.sharesDraw = featuresIn(this.tree).includes("shared_rand");
  }

  readonly mutate: Mutation = (parent, random) => {
    const child = new Uint8Array(parent);
    this.turn++;
    if (this.sharesDraw) this.sharedDraw = random.next();
    for (let left = drawCount(this.count, parent.length, random); left > 0; left--) {
      let decision = this.drawDecision(random);
      let node = this.tree;
      while (node.kind === "if" || node.kind === "pick") {
        if (node.kind === "pick") {
          decision = this.pick(node, decision, parent, random);
          node = node.next;
        } else node = this.allHold(node.conditions, decision, parent, random) ? node.yes : node.no;
      }
      this.takenIn[decision] = this.turn;
      child[decision] = moved(
        node as Terminal,
        parent[decision],
        this.problem.decisions[decision].options.length,
        random,
      );
      this.onStep?.(child[decision] - parent[decision]);
    }
    return child;
  };

  private drawDecision(random: Random): number {
    for (;;) {
      const decision = random.below(this.takenIn.length);
      if (this.takenIn[decision] !== this.turn) return decision;
    }
  }

  private pick({ end, feature, among }: PickNode, current: number, parent: Design, random: Random): number {
    const measure = this.featuresOf(parent).measureOf(feature as PickFeature);
    const sign = end === "highest" ? 1 : -1;
    let best = current;
    let record = sign * measure(current);
    for (let drawn = 1; drawn < among; drawn++) {
      const rival = this.drawDecision(random);
      const value = sign * measure(rival);
      if (value <= record) continue;
      best = rival;
      record = value;
    }
    return best;
  }

  private allHold(conditions: Condition[], decision: number, parent: Design, random: Random): boolean {
    for (const condition of conditions) {
      if (condition.kind === "diameter") {
        const widening = this.featuresOf(parent).widening(decision, condition.side);
        const relation = Math.abs(widening) < SAME_DIAMETER ? "=" : widening > 0 ? ">" : "<";
        if (relation !== condition.relation) return false;
      } else {
        const value = this.read(condition.feature, decision, parent, random);
        if (!(condition.relation === "<" ? value < condition.value : value > condition.value)) return false;
      }
    }
    return true;
  }

  private read(feature: Feature, decision: number, parent: Design, random: Random): number {
    if (feature === "rand") return random.next();
    if (feature === "shared_rand") return this.sharedDraw;
    const features = this.featuresOf(parent);
    switch (feature) {
      case "upstream_head":
        return features.head(decision, "upstream");
      case "downstream_head":
        return features.head(decision, "downstream");
      case "short":
        return features.short;
      case "margin":
      case "position":
        return features.measureOf(feature)(decision);
      default:
        return features.rank(feature as PickFeature, decision);
    }
  }
}

function moved(terminal: Terminal, option: number, options: number, random: Random): number {
  if (terminal.kind === "random") return random.below(options);
  const draw = terminal.kind === "step" ? terminal.by : random.normal() * terminal.spread;
  const sizes = draw < 0 ? Math.floor(draw) : Math.ceil(draw);
  return Math.max(0, Math.min(options - 1, option + sizes));
}

/**
 * `pipesPerMutation` holds unless the operator has a `change` line of its own.
 * `onStep` hears how many sizes each pipe that the tree was walked for has moved.
 */
export function createMutation(
  code: string,
  problem: Problem,
  solver: Pick<Solver, "observe">,
  pipesPerMutation: number,
  onStep?: (sizes: number) => void,
): Mutation {
  return new Mutator(parseOperator(code), problem, featureReader(problem, solver), pipesPerMutation, onStep).mutate;
}
