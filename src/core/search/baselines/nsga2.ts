import type { Candidate } from "../../evaluation/candidate";
import { GeneticSearch } from "./genetic";
import { crowdingDistances, sortIntoFronts } from "./selection";

/** NSGA-II (Deb, Pratap, Agarwal and Meyarivan 2002): by non-dominated rank, then by crowding distance. */
export class Nsga2 extends GeneticSearch {
  protected survivors(candidates: Candidate[], size: number): Candidate[] {
    const ranked: Candidate[] = [];
    // Among discrete designs copies are common, and crowding distance alone would let pairs of them stay.
    const copies: Candidate[] = [];
    for (const withCopies of sortIntoFronts(candidates)) {
      if (ranked.length >= size) break;
      const front: Candidate[] = [];
      withCopies.forEach((candidate, i) =>
        (candidate.cost === withCopies[i - 1]?.cost ? copies : front).push(candidate),
      );
      const distances = crowdingDistances(front);
      const order = [...front.keys()].sort((a, b) => distances[b] - distances[a] || a - b);
      for (const index of order) ranked.push(front[index]);
    }
    return ranked.concat(copies).slice(0, size);
  }
}
