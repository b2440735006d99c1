import type { Design } from "../problem/problem";
import { changed } from "./context";
import { PARAMETERS } from "./parameters";

/** An option's index fits in a byte. */
const OPTIONS = 256;

export type SavedMemory = [key: number, harm: number][];

/** What each single change did when it was last tried. Most options of an asset never suit it, and a day is slow to solve. */
export class ChangeMemory {
  private readonly harm: Map<number, number>;

  constructor(saved: SavedMemory) {
    this.harm = new Map(saved);
  }

  save(): SavedMemory {
    return [...this.harm];
  }

  /**
   * How often to try a move that adds the share `added` to the cost. Changes that are poor alone may help one another,
   * so several are judged more mildly.
   */
  chanceOf(from: Design, to: Design, added: number): number {
    const { dear, discouraging, leastChance } = PARAMETERS.memory;
    const decisions = changed(from, to);
    const harm = decisions.reduce((sum, d) => sum + (this.harm.get(d * OPTIONS + to[d]) ?? 0), 0);
    const affordable = added > dear ? Math.max(leastChance, (dear / added) ** 2) : 1;
    return affordable * Math.max(leastChance, Math.exp(-harm / (discouraging * decisions.length ** 2)));
  }

  rejected(from: Design, to: Design, harm: number): void {
    const [d, ...others] = changed(from, to);
    const { mostRemembered } = PARAMETERS.memory;
    if (!others.length) this.harm.set(d * OPTIONS + to[d], harm < mostRemembered ? Math.max(0, harm) : mostRemembered);
  }

  /** What was learnt of a decision's options held against the option that it has now left. */
  accepted(from: Design, to: Design): void {
    const decisions = new Set(changed(from, to));
    for (const key of this.harm.keys()) if (decisions.has(Math.floor(key / OPTIONS))) this.harm.delete(key);
  }
}
