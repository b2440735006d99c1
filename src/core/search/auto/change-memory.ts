import type { Design } from "../../problem/problem";

/** A change that last made the design dearer by this share is tried e times less often. */
const DISCOURAGING = 0.008;
/** Even the worst change is tried this often, because the design around it moves on. */
export const LEAST_CHANCE = 0.05;
const MOST_REMEMBERED = 0.2;
/** An option's index fits in a byte. */
const OPTIONS = 256;

export type SavedMemory = [key: number, harm: number][];

function changed(from: Design, to: Design): number[] {
  return [...to.keys()].filter((d) => to[d] !== from[d]);
}

/** What each single change did when it was last tried. Most options of an asset never suit it, and a solve is dear. */
export class ChangeMemory {
  private readonly harm: Map<number, number>;

  constructor(saved: SavedMemory = []) {
    this.harm = new Map(saved);
  }

  save(): SavedMemory {
    return [...this.harm];
  }

  /** How often to try this. Changes that are poor alone may help one another, so several are judged more mildly. */
  chanceOf(from: Design, to: Design): number {
    const decisions = changed(from, to);
    const harm = decisions.reduce((sum, d) => sum + (this.harm.get(d * OPTIONS + to[d]) ?? 0), 0);
    return Math.max(LEAST_CHANCE, Math.exp(-harm / (DISCOURAGING * decisions.length ** 2)));
  }

  rejected(from: Design, to: Design, harm: number): void {
    const [d, ...others] = changed(from, to);
    if (!others.length) this.harm.set(d * OPTIONS + to[d], harm < MOST_REMEMBERED ? harm : MOST_REMEMBERED);
  }

  /** What was learnt of a decision's options held against the option that it has now left. */
  accepted(from: Design, to: Design): void {
    const decisions = new Set(changed(from, to));
    for (const key of this.harm.keys()) if (decisions.has(Math.floor(key / OPTIONS))) this.harm.delete(key);
  }
}
