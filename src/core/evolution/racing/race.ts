import { meanOf, midRanks } from "../statistics";
import type { Trial } from "./trials";

/** A trial that ends with less than this share of the best hypervolume in its block has collapsed. */
const COLLAPSE = 0.8;

/**
 * A race by successive halving (Jamieson and Talwalkar 2016). In a block every operator still in the race meets one
 * problem and seed. After each heat of blocks the worse half drops out, so poor operators cost little.
 */
export interface Race {
  /** Those still in the race; after a heat, the best first. */
  entrants: { code: string; trials: Trial[] }[];
  /** The number of blocks in each heat that is still to be run. */
  heats: number[];
  /** Blocks are numbered through a whole run, and the number gives the seed. */
  firstBlock: number;
  /** Of this heat so far, block by block. */
  pending: Trial[];
}

export function newRace(codes: string[], heats: number[], firstBlock: number): Race {
  return { entrants: [...new Set(codes)].map((code) => ({ code, trials: [] })), heats, firstBlock, pending: [] };
}

export function heatSize({ entrants, heats }: Race): number {
  return entrants.length * heats[0];
}

/** Who runs the heat's trial of this number, and in which block. */
export function trialAt({ entrants, firstBlock }: Race, number: number): { code: string; block: number } {
  const block = firstBlock + entrants[0].trials.length + Math.floor(number / entrants.length);
  return { code: entrants[number % entrants.length].code, block };
}

/**
 * Ranks put all problems on one scale. A mutation must also never do badly, so its ranks are squared, and a collapse
 * counts as far worse than last.
 */
function meanRanks(entrants: Race["entrants"]): number[] {
  const byBlock = entrants[0].trials.map((_, block) => {
    const trials = entrants.map((entrant) => entrant.trials[block]);
    const best = Math.max(...trials.map(({ uncovered }) => 1 - uncovered.close));
    const ranks = midRanks(trials.map(({ loss }) => loss));
    if (!trials[0].mayCollapse) return ranks;
    return ranks.map((rank, i) => (1 - trials[i].uncovered.close < COLLAPSE * best ? 2 * trials.length : rank) ** 2);
  });
  return entrants.map((_, i) => meanOf(byBlock.map((ranks) => ranks[i])) || 0);
}

/** Ends the heat on the blocks that all have run. Of equals, the earlier entrant stays ahead. */
export function endHeat(race: Race, fewest: number): Race {
  const { pending } = race;
  const count = race.entrants.length;
  const whole = pending.slice(0, pending.length - (pending.length % count));
  const entrants = race.entrants.map(({ code, trials }, i) => ({
    code,
    trials: [...trials, ...whole.filter((_, number) => number % count === i)],
  }));
  const ranks = meanRanks(entrants);
  const order = [...entrants.keys()].sort((a, b) => ranks[a] - ranks[b] || a - b);
  const heats = race.heats.slice(1);
  const kept = heats.length ? Math.max(fewest, Math.ceil(count / 2)) : count;
  return { ...race, entrants: order.slice(0, kept).map((i) => entrants[i]), heats, pending: [] };
}
