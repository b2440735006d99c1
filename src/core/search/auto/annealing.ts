import { isFeasible } from "../../problem/score";
import { costOf, existingDesign, sameDesign } from "../../problem/design";
import { feasibleEnd } from "../../problem/objectives";
import type { Problem } from "../../problem/problem";
import { packCandidates, unpackCandidates, type PackedCandidates } from "../packing";
import type { Candidate } from "../search";
import { ANNEALING_MOVES, type AnnealingMove } from "./annealing-moves";
import { ChangeMemory, LEAST_CHANCE, type SavedMemory } from "./change-memory";
import { solve, type SearchContext, type Solved, type Steps } from "./move";

/** The temperature at the start and near the end of a run, as a share of the cost. */
const FIRST_TEMPERATURE = 0.005;
const LAST_TEMPERATURE = 0.0018;
/** Pipes are many and cheap. At the temperature that a change of pump needs, they would fill up with needless work. */
const PIPE_WARMTH = 0.3;
/** In this last share of a run it falls on to zero. */
const QUENCH = 0.15;
/** Until this share of a run has passed, islands ignore one another, so that each finds its own way to run each station. */
const APART = 0.6;
/** A penalty is this share of the cost for a metre of violation at first, and stays between these bounds. */
const FIRST_PENALTY = 0.02;
const PENALTY_BOUNDS = [0.012, 10];
/** A penalty rises by this factor at each step that breaks its limits by more than the slack, and else falls by it. */
const PENALTY_STEP = 1.002;
/**
 * Metres of violation that count for little at first. When a pump switches is sensitive to every change, so small
 * violations come and go by chance, and would bar most good moves. The slack is gone when the quench begins.
 */
const FIRST_SLACK = 0.6;
/** A change that adds more than this share to the cost is seldom tried. It would be taken while much fails, and stay. */
const DEAR = 0.03;
/** No small change is taken to save more than this share of the pumping bill. */
const MOST_ENERGY_SAVED = 0.08;
/** An island that is this many temperatures dearer than the best design known moves to it. */
const REJOIN_GAP = 8;

export interface AnnealingState {
  current: PackedCandidates;
  /** Of the shortfall in pressure, and of the other limits. */
  penalties: number[];
  memory: SavedMemory;
}

/** Sensitivities at one step say nothing of assets, of energy, or of what tanks carry from one step to the next. */
export function needsAnnealing({ decisions, energy, loadings }: Problem): boolean {
  const limitsTanks = loadings.some(
    ({ duration, tankReserve, tanksRecover }) => duration && (tankReserve || tanksRecover),
  );
  return limitsTanks || energy !== undefined || decisions.some(({ kind }) => kind !== "pipes");
}

/** A square root makes the first millimetre past the slack count, and keeps absurd pressures from swamping the cost. */
function softened(violation: number, slack: number): number {
  return Math.sqrt(violation + slack) - Math.sqrt(slack);
}

/**
 * The search for the cheapest feasible design where only a full solve can tell: simulated annealing (Kirkpatrick,
 * Gelatt and Vecchi 1983), with penalties that adapt so that it keeps close to the limits.
 */
export class Annealing {
  private current?: Candidate | Solved;
  private readonly penalties: number[];
  private readonly memory: ChangeMemory;

  constructor(
    private readonly context: SearchContext,
    state: AnnealingState | undefined,
    private readonly spent: number,
  ) {
    this.penalties = state ? [...state.penalties] : [FIRST_PENALTY, FIRST_PENALTY];
    this.memory = new ChangeMemory(state?.memory);
    this.current = state && unpackCandidates(state.current, context.objective)[0];
    const leader = feasibleEnd(context.archive.members, context.objective);
    if (spent > APART && this.current && leader && isFeasible(leader.score)) {
      if (this.valueOf(this.current) - this.valueOf(leader) > REJOIN_GAP * this.temperature) this.current = leader;
    }
  }

  private get temperature(): number {
    const cooled = FIRST_TEMPERATURE * (LAST_TEMPERATURE / FIRST_TEMPERATURE) ** this.spent;
    return cooled * Math.min(1, (1 - this.spent) / QUENCH);
  }

  private get slack(): number {
    return FIRST_SLACK * Math.max(0, 1 - this.spent / (1 - QUENCH));
  }

  save(): AnnealingState {
    return {
      current: packCandidates(this.current ? [this.current] : []),
      penalties: [...this.penalties],
      memory: this.memory.save(),
    };
  }

  *step(move: AnnealingMove): Steps {
    const { context } = this;
    const from = yield* this.solved();
    if (move === "graft" && this.spent <= APART) return;
    const design = ANNEALING_MOVES[move](context, from);
    if (!design || sameDesign(design, from.design)) return;
    const capital = costOf(context.problemIndex.problem, design);
    const added = this.logCost(capital + from.score.energyCost) - this.logCost(from.cost);
    const affordable = added > DEAR ? Math.max(LEAST_CHANCE, (DEAR / added) ** 2) : 1;
    if (!context.random.chance(affordable * this.memory.chanceOf(from.design, design))) return;
    const before = this.valueOf(from);
    const warmth = move === "asset" || move === "reroute" ? 1 : PIPE_WARMTH;
    const tolerated = before - warmth * this.temperature * Math.log(1 - context.random.next());
    const leastCost = capital + (1 - MOST_ENERGY_SAVED) * from.score.energyCost;
    const room = tolerated - this.logCost(leastCost);
    if (room < 0) return;

    // The lesser penalty on the whole violation is a floor, since `softened` is concave.
    const breach = (room / Math.min(...this.penalties) + Math.sqrt(this.slack)) ** 2 - this.slack;
    const bound = { breach, cost: Infinity };
    const [candidate] = yield [{ design, parent: from.design, bound }];
    const after = this.valueOf(candidate);
    if (after <= tolerated) {
      this.memory.accepted(from.design, design);
      this.current = { ...candidate, snapshots: context.solver.observe(design) };
    } else this.memory.rejected(from.design, design, after - before);
    const { deficit, excess } = this.current!.score;
    [deficit, excess].forEach((violation, i) => {
      const penalty = this.penalties[i] * (violation > this.slack / 2 ? PENALTY_STEP : 1 / PENALTY_STEP);
      this.penalties[i] = Math.min(PENALTY_BOUNDS[1], Math.max(PENALTY_BOUNDS[0], penalty));
    });
  }

  private *solved(): Steps<Solved> {
    const { context } = this;
    if (!this.current) {
      // It starts with the assets as they are. The pipes may be those of a design that is known.
      const { problem } = context.problemIndex;
      const existing = existingDesign(problem);
      const least = (a: Candidate, b: Candidate): Candidate => (this.valueOf(b) < this.valueOf(a) ? b : a);
      const known = context.archive.members.length ? context.archive.members.reduce(least).design : existing;
      const mixed = known.map((option, d) => (problem.decisions[d].kind === "assets" ? existing[d] : option));
      const starts = yield [{ design: existing }, { design: mixed }];
      this.current = starts.reduce(least);
    }
    return (this.current = "snapshots" in this.current ? this.current : yield* solve(context, this.current.design));
  }

  /** In logarithms, so that temperatures and penalties are shares of the cost. Keeping every pipe may cost nothing. */
  private logCost(cost: number): number {
    return Math.log(cost + this.context.problemIndex.typicalStep);
  }

  private valueOf({ score }: Candidate): number {
    if (!score.converged) return Infinity;
    const [shortfall, excess] = [score.deficit, score.excess].map((violation) => softened(violation, this.slack));
    return this.logCost(score.cost) + this.penalties[0] * shortfall + this.penalties[1] * excess;
  }
}
