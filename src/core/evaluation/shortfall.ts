import type { Snapshot } from "../hydraulics/solver";
import type { Design } from "../problem/problem";
import { SAFETY, type Evaluator } from "./evaluator";
import { remedyFor, type Remedy } from "./remedy";
import { Linearisation } from "./sensitivity/linearisation";
import type { ProblemIndex } from "./sensitivity/problem-index";

/** A pipe whose value for money could not reach this share of the likeliest pipe's is passed over. */
const LEAST_SHARE = 0.01;
/** For a tank that ends too low, so many mains are tried a size larger. */
const MAINS_TRIED = 6;

/** What one failing scenario lacks, and what each option would make up of it. */
export class Shortfall {
  scenario = -1;
  /** By place in the list of all options: the share of the shortfall that the option makes up. */
  readonly shares: Float64Array;
  /** By decision: the metres of head by which all of that may be out, since flows would shift. 0 on a dead end. */
  readonly doubt: Float64Array;
  /** The decisions that have shares. */
  readonly decisions: number[] = [];
  private readonly isListed: Uint8Array;

  constructor(private readonly index: ProblemIndex) {
    this.shares = new Float64Array(index.prices.length);
    this.doubt = new Float64Array(index.cheapest.length);
    this.isListed = new Uint8Array(index.cheapest.length);
  }

  clear(scenario: number): void {
    const { start } = this.index;
    this.scenario = scenario;
    for (const decision of this.decisions.splice(0)) {
      for (let at = start[decision]; at < start[decision + 1]; at++) this.shares[at] = 0;
      this.doubt[decision] = this.isListed[decision] = 0;
    }
  }

  add(decision: number, option: number, share: number, doubt: number): void {
    if (!this.isListed[decision]) this.decisions.push(decision);
    this.isListed[decision] = 1;
    this.shares[this.index.start[decision] + option] += share;
    this.doubt[decision] = Math.max(this.doubt[decision], doubt);
  }
}

/** The power that friction takes in a decision's pipes, for what their next size would cost. */
export function frictionForPrice(index: ProblemIndex, { head, flow }: Snapshot, design: Design, d: number): number {
  const { graph, problem } = index;
  let power = 0;
  for (const link of problem.decisions[d].links) {
    power += Math.abs(flow[link] * (head[graph.from[link]] - head[graph.to[link]]));
  }
  return power / index.stepPrice(d, design[d]);
}

/** Finds what each option would do for a failing scenario: by sensitivities where they exist, and else by solving. */
export class ShortfallSensitivity {
  private readonly linearisations: Linearisation[] = [];
  // Room to work in.
  private readonly response: Float64Array;
  private readonly promising: Int32Array;
  private readonly promise: Float64Array;

  constructor(private readonly evaluator: Evaluator) {
    const { graph } = evaluator.index;
    this.response = new Float64Array(graph.nodeCount);
    this.promising = new Int32Array(graph.from.length);
    this.promise = new Float64Array(graph.from.length);
  }

  /** The scenario has just been solved, and its worst limit is `lack` short. `mayChange` says which plant is tried. */
  measure(shortfall: Shortfall, design: Design, lack: number, mayChange?: (asset: number) => boolean): void {
    const { evaluator } = this;
    const { index } = evaluator;
    const { problem, losses, zones, larger } = index;
    const { scenario } = shortfall;
    const loading = evaluator.loadingOf(scenario);
    const { judge, current } = loading;
    const check = judge.worst;
    const remedy = remedyFor(problem.network, loading, lack);
    const own = remedy.link < 0 ? -1 : losses.decisionOf[remedy.link];
    const zone = zones[remedy.node];
    const wholeLack = (): number => evaluator.failedChecks(scenario).reduce((sum, one) => sum - judge.slacks[one], 0);
    const before = mayChange || !remedy.metres ? wholeLack() : 0;
    let mains: number[] = [];
    if (remedy.metres > 0) this.estimate(shortfall, design, remedy, own);
    else {
      // No one step shows what a main does for a tank over a day, so the mains that lose most power are solved.
      const snapshot = loading.snapshot();
      const worth = zone.pipes.map((d) => ({ d, worth: frictionForPrice(index, snapshot, design, d) }));
      mains = worth.sort((a, b) => b.worth - a.worth).flatMap(({ d, worth }) => (worth > 0 ? d : []));
    }

    /** Returns whether the option removes the whole shortfall. Only a pipe's own limit is judged apart from the rest. */
    const solve = (decision: number, option: number, isLocal: boolean): boolean => {
      evaluator.use(design.with(decision, option));
      const slack = evaluator.slack(scenario);
      if (slack === -Infinity) return false;
      const left = isLocal ? Math.max(0, SAFETY - judge.slacks[check]) / lack : wholeLack() / (before || lack);
      const share = slack >= 0 ? 1 : isLocal || before ? 1 - left : 0;
      shortfall.add(decision, option, share, Infinity);
      return share === 1;
    };
    // The linearisation cannot see a pipe's own limits, nor a duplicate beside a closed pipe.
    for (const d of new Set([own, ...current.closedLinks.map((link) => losses.decisionOf[link])])) {
      problem.decisions[d]?.options.some(
        ({ action }, option) =>
          (d === own ? option > design[d] : action === "duplicate" && option !== design[d]) && solve(d, option, true),
      );
    }
    for (const d of mains.slice(0, MAINS_TRIED)) solve(d, larger[d][design[d]], false);
    for (const d of mayChange ? zone.supply.filter(mayChange) : []) {
      index.costs[d].forEach((_, option) => option !== design[d] && solve(d, option, false));
    }
    evaluator.use(design);
  }

  /** By reciprocity, one solve of the linearised network gives every pipe's effect on the head between two nodes. */
  private estimate(shortfall: Shortfall, design: Design, { raise, lower, metres }: Remedy, except: number): void {
    const { response, evaluator, promising, promise } = this;
    const { index } = evaluator;
    const { graph, costs } = index;
    const { decisionOf } = index.losses;
    const loading = evaluator.loadingOf(shortfall.scenario);
    const linearisation = (this.linearisations[loading.index] ??= new Linearisation(index, loading.loading));
    const snapshot = loading.snapshot();
    const { head } = snapshot;
    const { laplacian, conductance } = linearisation;
    linearisation.lineariseAt(design, snapshot);
    index.work += 150 * decisionOf.length;
    response.fill(0);
    if (raise >= 0) response[raise] = 1;
    if (lower >= 0) response[lower] = -1;
    laplacian.solve(response);

    let [count, greatest] = [0, 0];
    for (let link = 0; link < decisionOf.length; link++) {
      const decision = decisionOf[link];
      if (decision < 0 || decision === except) continue;
      const from = graph.from[link];
      const to = graph.to[link];
      // What the pipe would give if it had no resistance at all. Where that is a loss, only a smaller pipe could help.
      const most = ((response[to] - response[from]) * (head[from] - head[to])) / laplacian.resistanceAcross(link);
      if (!(Math.abs(most) > 1e-6) || (lower < 0 && most < 0)) continue;
      const value = lower >= 0 ? Infinity : Math.min(most, metres) / index.stepPrice(decision, design[decision]);
      if (!value) continue;
      promise[count] = value;
      promising[count++] = link;
      if (value < Infinity && value > greatest) greatest = value;
    }

    for (let i = 0; i < count; i++) {
      if (promise[i] < LEAST_SHARE * greatest) continue;
      const link = promising[i];
      const decision = decisionOf[link];
      const now = design[decision];
      const transfer = (response[graph.from[link]] - response[graph.to[link]]) / metres;
      // The share of a flow between the pipe's ends that would go round it.
      const doubt = metres * Math.max(0, 1 - conductance[link] * laplacian.resistanceAcross(link));
      linearisation.focus(link, now);
      for (let option = lower >= 0 ? Math.max(0, now - 1) : now; option < costs[decision].length; option++) {
        if (option !== now) shortfall.add(decision, option, transfer * linearisation.tryOption(option), doubt);
      }
    }
  }
}
