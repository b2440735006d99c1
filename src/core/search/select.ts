import type { Random } from "../random";

/** The share of effort that is spread by weight, so that a move which fell behind can come back. */
const EXPLORATION = 0.25;
/** Past gains fade over this share of all the effort so far. */
const MEMORY = 0.15;

/** Something that effort can be spent on. */
export interface Offer {
  name: string;
  weight: number;
}

interface Arm {
  effort: number;
  /** These fade with age. */
  recentEffort: number;
  recentGain: number;
  /** How far the arm is behind its share of the effort. */
  credit: number;
}

export type Arms = Record<string, Arm>;

/** Shares out effort. It changes its arms in place. With an `exploration` of 1, the shares are the weights. */
export class Bandit {
  constructor(
    private readonly arms: Arms,
    private readonly exploration = EXPLORATION,
  ) {}

  /** The offer that is furthest behind its share. */
  next<T extends Offer>(offers: T[]): T {
    return offers.reduce((most, offer) => (this.armOf(offer).credit > this.armOf(most).credit ? offer : most));
  }

  /** Probability matching (Thierens 2005), of effort: offers get it in proportion to their recent gain for it. */
  reward(offers: Offer[], offer: Offer, effort: number, gain = 0): void {
    const [arms, used] = [offers.map((one) => this.armOf(one)), this.armOf(offer)];
    used.effort += effort;
    used.recentEffort += effort;
    used.recentGain += gain;
    used.credit -= effort;
    const rateOf = (arm: Arm): number => arm.recentGain / (arm.recentEffort || 1) + 1e-300;
    let [totalEffort, totalRate, totalWeight] = [0, 0, 0];
    for (let i = 0; i < arms.length; i++) {
      totalEffort += arms[i].effort;
      totalRate += rateOf(arms[i]);
      totalWeight += offers[i].weight;
    }
    const fade = 1 / (1 + effort / (MEMORY * totalEffort));
    arms.forEach((arm, i) => {
      const byWeight = (this.exploration * offers[i].weight) / totalWeight;
      arm.credit += effort * (byWeight + ((1 - this.exploration) * rateOf(arm)) / totalRate);
      arm.recentEffort *= fade;
      arm.recentGain *= fade;
    });
  }

  private armOf({ name }: Offer): Arm {
    return (this.arms[name] ??= { effort: 0, recentEffort: 0, recentGain: 0, credit: 0 });
  }
}

/** One of the items, in proportion to its weight; none where no weight is above zero. */
export function drawByWeight<T>(items: Iterable<T>, weightOf: (item: T) => number, random: Random): T | undefined {
  let [chosen, total] = [undefined as T | undefined, 0];
  for (const item of items) {
    const weight = weightOf(item);
    if (weight > 0 && random.chance(weight / (total += weight))) chosen = item;
  }
  return chosen;
}
