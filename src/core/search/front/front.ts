import type { Point } from "../../evaluation/evaluator";
import { hasCases } from "../../hydraulics/cases/case-engine";
import type { Mutation } from "../../operators/mutation";
import type { SearchContext } from "../context";
import { Bandit, type Arms, type Offer } from "../select";
import { Chains, type Chain, type Way } from "./chains";
import { align, improveMember, level } from "./resilience";
import { trade } from "./trade";
import { byOperator, crossover, differential, stretch, vary, type Variation } from "./variations";

/** A batch of plain variations lasts about this long, so that choosing it costs little beside it. */
const BATCH_SECONDS = 2e-4;
const LARGEST_BATCH = 16;
/** For even and odd islands: the chains along the front, each with the share of the budget that it waits for. */
const CHAINS: [way: Way, from: number][][] = [
  [
    ["sketch", 0],
    ["down", 0.15],
    ["up", 0],
    ["down", 0.8],
  ],
  [
    ["up", 0],
    ["down", 0.6],
  ],
];

export interface FrontState {
  arms: Arms;
  chain?: Chain;
  /** The chains begun so far. */
  chains: number;
}

interface FrontSettings {
  operators: Map<string, Mutation>;
  without: readonly string[];
  island: number;
}

/** Fills the front, and gives most effort to the moves that have lately added most to it. It changes its state in place. */
export class Front {
  private readonly moves: (Offer & { run(): void })[];
  private readonly bandit: Bandit;
  private readonly chains?: Chains;

  constructor(
    private readonly context: SearchContext,
    private readonly state: FrontState,
    private readonly settings: FrontSettings,
    private readonly leader: () => Point,
  ) {
    const { evaluator, objective } = context;
    const forResilience = objective === "resilience";
    // With many cases, the one snapshot of each loading that a trade reads says little of the deficit.
    const byChains = hasCases(evaluator.index.problem) && !forResilience;
    const chains = (this.chains = byChains && !settings.without.includes("trade") ? new Chains(context) : undefined);
    const count = Math.min(LARGEST_BATCH, Math.ceil(BATCH_SECONDS / evaluator.wholeSeconds));
    const batch = (variation: Variation) => (): void => vary(context, variation, count);
    const table: [serves: boolean, name: string, run: () => void][] = [
      [true, "trade", chains ? batch((_, member) => chains.vary(member)) : () => trade(context)],
      [forResilience, "align", () => align(context)],
      [forResilience, "level", () => level(context)],
      [forResilience, "settle", () => improveMember(context)],
      ...[...settings.operators].map(([name, mutate]): [true, string, () => void] => [
        true,
        name,
        batch(byOperator(mutate)),
      ]),
      [true, "stretch", batch(stretch)],
      [true, "crossover", batch(crossover)],
      [forResilience, "differential", batch(differential)],
    ];
    this.moves = table.flatMap(([serves, name, run]) =>
      serves && !settings.without.includes(name) ? { name, weight: 1, run } : [],
    );
    this.bandit = new Bandit(state.arms);
  }

  get hasMoves(): boolean {
    return this.moves.length > 0;
  }

  get isSketching(): boolean {
    return this.state.chain?.way === "sketch" && this.state.chain.steps.length > 0;
  }

  /** Makes one move. `gained` says what it has added to the front. */
  step(gained: () => number): { part: string; effort: number } {
    const { context, state, chains, bandit, moves } = this;
    const { island } = this.settings;
    const [way, from] = CHAINS[island % 2][state.chains] ?? ["down", Infinity];
    if (chains && !state.chain?.steps.length && context.acceptance.spent >= from) {
      // A chain up is the same on every island, so only the first two take one.
      if (way === "down" || island < 2) state.chain = chains.start(way, this.leader().design);
      state.chains++;
    }
    if (chains && state.chain?.steps.length) {
      chains.advance(state.chain);
      return { part: "trade", effort: context.evaluator.takeEffort() };
    }
    const move = bandit.next(moves);
    move.run();
    const effort = context.evaluator.takeEffort() + 1e-7;
    bandit.reward(moves, move, effort, gained());
    return { part: move.name, effort };
  }
}
