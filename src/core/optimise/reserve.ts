import type { Candidate } from "../evaluation/candidate";
import { sameDesign } from "../problem/design";
import { isFeasible } from "../problem/score";

/** Upper bounds, in metres, of the classes of pressure margin. */
const MARGINS = [0.0003, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, Infinity];
const KEPT_IN_EACH = 4;

/**
 * The cheapest feasible designs at each order of pressure margin. A front holds only the very cheapest, and EPANET
 * may find that one a hair short.
 */
export class Reserve {
  private readonly classes: Candidate[][] = MARGINS.map(() => []);

  constructor(candidates: Iterable<Candidate> = []) {
    for (const candidate of candidates) this.add(candidate);
  }

  get members(): Candidate[] {
    return this.classes.flat();
  }

  add(candidate: Candidate): void {
    if (!isFeasible(candidate.score)) return;
    let index = 0;
    while (candidate.score.margin > MARGINS[index]) index++;
    const kept = this.classes[index];
    if (kept.length === KEPT_IN_EACH && candidate.cost >= kept[KEPT_IN_EACH - 1].cost) return;
    if (kept.some(({ cost, design }) => cost === candidate.cost && sameDesign(design, candidate.design))) return;
    kept.push(candidate);
    kept.sort((a, b) => a.cost - b.cost).splice(KEPT_IN_EACH);
  }
}
