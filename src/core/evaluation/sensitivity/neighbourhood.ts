import type { Snapshot } from "../../hydraulics/solver";
import { isWork } from "../../problem/cost";
import type { Design } from "../../problem/problem";
import { Linearisation } from "./linearisation";
import type { ProblemIndex } from "./problem-index";

const REACH = 2;

/** One loading's response, and for each term the injection that stands for it and the flow it leaves in its pipe. */
export interface LoadingTerms {
  linearisation: Linearisation;
  injection: Float64Array;
  flow: Float64Array;
}

/**
 * The changes of one decision that lie near a solved design, and what each would do. A change has one term for each of
 * its decision's pipes. Every decision also has the change that leaves it as it is. `centreOn` reuses the arrays.
 */
export class Neighbourhood {
  design!: Design;
  count = 0;
  /** Decision d has changes `first[d]` up to `first[d + 1]`. */
  readonly first: Int32Array;
  readonly stay: Int32Array;
  readonly decision: Int32Array;
  readonly option: Uint8Array;
  readonly cost: Float64Array;
  /** 1 where the changed pipe itself would come to run too fast. */
  readonly tooFast: Uint8Array;
  readonly loadings: LoadingTerms[];

  /** Link l has terms `firstTerm[l]` up to `endTerm[l]`. */
  readonly firstTerm: Int32Array;
  readonly endTerm: Int32Array;
  readonly changeOfTerm: Int32Array;
  private readonly decidedLinks: Int32Array;

  /** Scratch space for the sensitivities, valid until the next one. */
  readonly byNode: Float64Array;
  readonly byLink: Float64Array;
  private readonly rows: Float64Array[] = [];

  constructor(
    readonly problemIndex: ProblemIndex,
    loadings = problemIndex.problem.loadings,
  ) {
    const { decisions, network } = problemIndex.problem;
    const changes = decisions.reduce((sum, { options }) => sum + options.length, 0);
    const terms = decisions.reduce((sum, { options, links }) => sum + options.length * links.length, 0);
    this.first = new Int32Array(decisions.length + 1);
    this.stay = new Int32Array(decisions.length);
    this.decision = new Int32Array(changes);
    this.option = new Uint8Array(changes);
    this.cost = new Float64Array(changes);
    this.tooFast = new Uint8Array(changes);
    this.firstTerm = new Int32Array(network.links.length);
    this.endTerm = new Int32Array(network.links.length);
    this.changeOfTerm = new Int32Array(terms);
    this.decidedLinks = Int32Array.from(decisions.flatMap(({ links }) => links));
    this.byNode = new Float64Array(network.nodes.length);
    this.byLink = new Float64Array(network.links.length);
    this.loadings = loadings.map((loading) => ({
      linearisation: new Linearisation(problemIndex, loading),
      injection: new Float64Array(terms),
      flow: new Float64Array(terms),
    }));
  }

  /** `leap` is one more option for every decision, however far. */
  centreOn(design: Design, snapshots: Snapshot[], leap = -1): this {
    this.design = design;
    const terms = this.listChanges(leap);
    this.tooFast.fill(0, 0, this.count);
    this.loadings.forEach((loading, i) => {
      loading.linearisation.lineariseAt(design, snapshots[i]);
      this.estimate(loading);
    });
    this.problemIndex.work += 25 * terms * this.loadings.length;
    return this;
  }

  /** Adds to `effects` what each change does to a weighted sum of heads, given the adjoint of those weights. */
  addEffects({ injection }: LoadingTerms, adjoint: Float64Array, effects: Float64Array): Float64Array {
    const { decidedLinks, firstTerm, endTerm, changeOfTerm } = this;
    const { from, to } = this.problemIndex.graph;
    for (let i = 0; i < decidedLinks.length; i++) {
      const link = decidedLinks[i];
      const leverage = adjoint[from[link]] - adjoint[to[link]];
      if (leverage === 0) continue;
      for (let t = firstTerm[link], end = endTerm[link]; t < end; t++)
        effects[changeOfTerm[t]] += leverage * injection[t];
    }
    this.problemIndex.work += 2 * this.count + 4 * (adjoint.length + this.problemIndex.pattern.rows.length);
    return effects;
  }

  /** Scratch space with a value for each change. */
  row(index: number): Float64Array {
    return (this.rows[index] ??= new Float64Array(this.cost.length));
  }

  termOf(link: number, change: number): number {
    return this.firstTerm[link] + change - this.first[this.decision[change]];
  }

  designWith(changes: Iterable<number>): Design {
    const design = this.design.slice();
    for (const change of changes) design[this.decision[change]] = this.option[change];
    return design;
  }

  private listChanges(leap: number): number {
    const { design, stay, decision, option: optionOf, cost, first, changeOfTerm } = this;
    const { problem, costs, nothing } = this.problemIndex;
    const siteCosts = this.siteCosts();
    let count = 0;
    let terms = 0;
    for (let d = 0; d < design.length; d++) {
      const { links } = problem.decisions[d];
      const prices = costs[d];
      const current = design[d];
      for (let option = 0; option < prices.length; option++) {
        // To or from doing nothing saves or spends a whole pipe at one stroke, whatever its size. From nothing every
        // other size is near enough, since the next step can choose between its neighbours.
        const far = (option > current + REACH || option < current - REACH) && option !== leap && option !== nothing[d];
        if (far && (current !== nothing[d] || (option - current) & 1)) continue;
        // An asset has no sensitivities, so only the change that leaves it as it is gets listed.
        if (option === current) stay[d] = count;
        else if (!links.length) continue;
        decision[count] = d;
        optionOf[count] = option;
        cost[count++] = prices[option] - prices[current] + (siteCosts ? siteCosts(d, option) : 0);
      }
      first[d + 1] = count;
      for (let i = 0; i < links.length; i++) {
        this.firstTerm[links[i]] = terms;
        for (let change = first[d]; change < count; change++) changeOfTerm[terms++] = change;
        this.endTerm[links[i]] = terms;
      }
    }
    this.count = count;
    return terms;
  }

  /** What starting or ending work on a pipe does to the cost of sites, by the work that its two ends touch. */
  private siteCosts(): ((d: number, option: number) => number) | undefined {
    const { problem, graph, losses } = this.problemIndex;
    if (!problem.siteCost) return undefined;
    const works = (d: number, option = this.design[d]): number =>
      Number(d >= 0 && isWork(problem.decisions[d].options[option]));
    return (d, option) => {
      const started = works(d, option) - works(d);
      const ends = problem.decisions[d].links.flatMap((link) => [graph.from[link], graph.to[link]]);
      const touches = (node: number): boolean =>
        graph.linksAt(node).some((link) => losses.decisionOf[link] !== d && works(losses.decisionOf[link]));
      return started && started * problem.siteCost * (1 - Math.min(2, ends.filter(touches).length));
    };
  }

  private estimate({ linearisation, injection, flow }: LoadingTerms): void {
    const { losses } = this.problemIndex;
    const { ceiling, perFlow } = this.problemIndex.flowLimits(linearisation.loading);
    for (let i = 0; i < this.decidedLinks.length; i++) {
      const link = this.decidedLinks[i];
      const current = losses.optionOf(link, this.design);
      const carried = linearisation.snapshot.flow[link];
      const fastest = Math.max(ceiling, Math.abs(carried) * perFlow[link][current]);
      linearisation.focus(link, current);
      for (let t = this.firstTerm[link]; t < this.endTerm[link]; t++) {
        const change = this.changeOfTerm[t];
        const option = this.option[change];
        injection[t] = option === current ? 0 : linearisation.tryOption(option);
        flow[t] = option === current ? carried : linearisation.newFlow;
        if (Math.abs(flow[t]) * perFlow[link][option] > fastest) this.tooFast[change] = 1;
      }
    }
  }
}
