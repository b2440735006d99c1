/** The share of effort that is spread evenly, so that a move which fell behind can come back. */
const EXPLORATION = 0.25;
/** Past gains fade over this share of all the effort so far. */
const MEMORY = 0.15;

export interface Arm {
  name: string;
  /** Over the whole run. */
  effort: number;
  gain: number;
  /** The same, fading with age. */
  recentEffort: number;
  recentGain: number;
  /** How far the arm is behind its share of the effort. */
  credit: number;
}

export function newArm(name: string): Arm {
  return { name, effort: 0, gain: 0, recentEffort: 0, recentGain: 0, credit: 0 };
}

/** The arm that is furthest behind its share. */
export function nextArm(arms: Arm[]): Arm {
  return arms.reduce((most, arm) => (arm.credit > most.credit ? arm : most));
}

/** Records a move. Probability matching (Thierens 2005), of effort: arms get it in proportion to their recent gain for it. */
export function reward(arms: Arm[], used: Arm, effort: number, gain: number): void {
  used.effort += effort;
  used.gain += gain;
  let totalEffort = 0;
  for (const arm of arms) totalEffort += arm.effort;
  const fade = 1 / (1 + effort / (MEMORY * totalEffort));
  used.recentEffort += effort;
  used.recentGain += gain;
  used.credit -= effort;
  const rateOf = (arm: Arm): number => arm.recentGain / (arm.recentEffort || 1) + 1e-300;
  let totalRate = 0;
  for (const arm of arms) totalRate += rateOf(arm);
  for (const arm of arms) {
    arm.credit += effort * (EXPLORATION / arms.length + ((1 - EXPLORATION) * rateOf(arm)) / totalRate);
    arm.recentEffort *= fade;
    arm.recentGain *= fade;
  }
}
