import type { Candidate } from "../../evaluation/candidate";

/** Every non-dominated candidate seen, among those of least violation. */
export class Archive {
  /** By rising cost, and so by falling second objective. */
  readonly members: Candidate[] = [];

  constructor(candidates: Iterable<Candidate> = []) {
    for (const candidate of candidates) this.add(candidate);
  }

  /** The violation that all members share. */
  get violation(): number {
    return this.members.length ? this.members[0].violation : Infinity;
  }

  /** Index of the dearest member that costs no more than `cost`; -1 when all cost more. */
  indexAtCost(cost: number): number {
    const { members } = this;
    let low = 0;
    let high = members.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (members[middle].cost <= cost) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  /** Returns whether the candidate was taken in. Of equals, the first stays. */
  add(candidate: Candidate): boolean {
    const { members } = this;
    if (candidate.violation > this.violation) return false;
    if (candidate.violation < this.violation) members.length = 0;
    const below = this.indexAtCost(candidate.cost);
    if (below >= 0 && members[below].second <= candidate.second) return false;
    const start = below >= 0 && members[below].cost === candidate.cost ? below : below + 1;
    let end = start;
    while (end < members.length && members[end].second >= candidate.second) end++;
    if (end === start + 1) members[start] = candidate;
    else members.splice(start, end - start, candidate);
    return true;
  }
}
