import type { Design } from "../../problem/problem";
import { Linearisation } from "../sensitivity/linearisation";
import { remedyFor } from "./remedy";
import type { TownIndex } from "./town-index";
import type { Trials } from "./trials";

/** A linearisation takes about as long as this many solves. */
const LINEARISATION_WORK = 6;
/** A pipe whose value for money could not reach this share of the likeliest pipe's is passed over. */
const LEAST_SHARE = 0.01;

/** What one failing case lacks at its worst limit, and what each option would make up of it. */
export class Shortfall {
  /** The case. */
  index = -1;
  /** By place in the list of all options: the share of the shortfall that the option makes up. */
  readonly shares: Float64Array;
  /** By decision: the metres of head by which all of that may be out, since flows would shift. 0 on a dead end. */
  readonly doubt: Float64Array;
  /** The decisions that have shares. */
  readonly decisions: number[] = [];
  private readonly isListed: Uint8Array;

  constructor(private readonly town: TownIndex) {
    this.shares = new Float64Array(town.stepPrice.length);
    this.doubt = new Float64Array(town.cheaper.length);
    this.isListed = new Uint8Array(town.cheaper.length);
  }

  clear(index: number): void {
    const { start } = this.town;
    this.index = index;
    for (const decision of this.decisions.splice(0)) {
      for (let at = start[decision]; at < start[decision + 1]; at++) this.shares[at] = 0;
      this.doubt[decision] = this.isListed[decision] = 0;
    }
  }

  add(decision: number, option: number, share: number, doubt: number): void {
    if (!this.isListed[decision]) this.decisions.push(decision);
    this.isListed[decision] = 1;
    this.shares[this.town.start[decision] + option] += share;
    this.doubt[decision] = Math.max(this.doubt[decision], doubt);
  }
}

/** Finds what each option would do for a failing case. */
export class ShortfallSensitivity {
  private readonly linearisations: Linearisation[];
  // Room to work in.
  private readonly response: Float64Array;
  private readonly promising: Int32Array;
  private readonly promise: Float64Array;

  constructor(
    private readonly town: TownIndex,
    private readonly trials: Trials,
  ) {
    const { problemIndex, graph, problem } = town;
    this.linearisations = problem.loadings.map((loading) => new Linearisation(problemIndex, loading));
    this.response = new Float64Array(graph.nodeCount);
    this.promising = new Int32Array(graph.from.length);
    this.promise = new Float64Array(graph.from.length);
  }

  /** The shortfall's case has just been solved, and its worst limit is `lack` short. */
  measure(shortfall: Shortfall, design: Design, lack: number): void {
    const { town, trials } = this;
    const loading = trials.loadingOf(shortfall.index);
    const { judge, current } = loading;
    const check = judge.worst;
    const { raise, lower, metres, link } = remedyFor(town.problem.network, loading, lack);
    const own = link < 0 ? -1 : town.decisionOf[link];
    if (metres > 0) this.estimate(shortfall, design, { raise, lower, metres, except: own });

    // The linearisation cannot see a pipe's own limits, a duplicate beside a closed pipe, or an asset. Those are solved.
    const closed = current.closedLinks.map((closedLink) => town.decisionOf[closedLink]);
    for (const decision of new Set([own, ...closed, ...town.assets])) {
      if (decision < 0) continue;
      const { options, links } = town.problem.decisions[decision];
      const now = design[decision];
      for (let option = 0; option < options.length; option++) {
        const promising = !links.length || (decision === own ? option > now : options[option].action === "duplicate");
        if (option === now || !promising) continue;
        const trial = design.slice();
        trial[decision] = option;
        trials.use(trial);
        if (trials.slack(shortfall.index) === -Infinity) continue;
        const share = Math.min(1, 1 + (judge.slacks[check] - trials.safety) / lack);
        shortfall.add(decision, option, share, Infinity);
        if (share === 1 && links.length) break;
      }
    }
    trials.use(design);
  }

  /** By reciprocity, one solve of the linearised network gives every pipe's effect on the head between two nodes. */
  private estimate(
    shortfall: Shortfall,
    design: Design,
    { raise, lower, metres, except }: { raise: number; lower: number; metres: number; except: number },
  ): void {
    const { response, trials, promising, promise } = this;
    const { graph, decisionOf, start, stepPrice } = this.town;
    const loading = trials.loadingOf(shortfall.index);
    const linearisation = this.linearisations[loading.index];
    const snapshot = loading.snapshot();
    const { head } = snapshot;
    const { laplacian, conductance } = linearisation;
    linearisation.lineariseAt(design, snapshot);
    trials.work += LINEARISATION_WORK;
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
      const value = lower >= 0 ? Infinity : Math.min(most, metres) / stepPrice[start[decision] + design[decision]];
      if (!(value > 0 && Math.abs(most) > 1e-6)) continue;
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
      for (
        let option = lower >= 0 ? Math.max(0, now - 1) : now;
        option < start[decision + 1] - start[decision];
        option++
      ) {
        if (option !== now) shortfall.add(decision, option, transfer * linearisation.tryOption(option), doubt);
      }
    }
  }
}
