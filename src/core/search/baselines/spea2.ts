import { dominates, type Candidate } from "../../evaluation/candidate";
import { GeneticSearch } from "./genetic";
import { selectByStrength, type Objectives } from "./strength";

const COST_AND_LOSS: Objectives<Candidate> = { dominates, point: ({ cost, second }) => [cost, second] };

/** SPEA2 (Zitzler, Laumanns and Thiele 2002), with an archive as large as the population. */
export class Spea2 extends GeneticSearch {
  protected survivors(candidates: Candidate[], size: number): Candidate[] {
    return selectByStrength(candidates, size, COST_AND_LOSS)
      .sort((a, b) => a.fitness - b.fitness)
      .map(({ item }) => item);
  }
}
