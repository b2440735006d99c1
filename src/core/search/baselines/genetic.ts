import type { Candidate } from "../../evaluation/candidate";
import type { Mutation } from "../../operators/mutation";
import { randomDesign } from "../../problem/design";
import type { Objective } from "../../problem/objectives";
import type { Problem } from "../../problem/problem";
import { Random } from "../../random";
import { packCandidates, unpackCandidates } from "../packing";
import type { PopulationState } from "./evolution-strategy";
import type { Proposal, Search } from "./search";

const CROSSOVER_CHANCE = 0.9;

export interface GeneticSettings {
  problem: Problem;
  objective: Objective;
  mutate: Mutation;
  population: number;
}

/** A binary tournament among items that stand in order of merit, best first. */
export function tournament<T>(ranked: readonly T[], random: Random): T {
  return ranked[Math.min(random.below(ranked.length), random.below(ranked.length))];
}

/** What NSGA-II and SPEA2 share: tournaments, uniform crossover and any mutation. They differ in who survives. */
export abstract class GeneticSearch implements Search<PopulationState> {
  private readonly random: Random;
  /** Best first. */
  private population: Candidate[];

  constructor(
    private readonly settings: GeneticSettings,
    state: PopulationState,
  ) {
    this.random = new Random(state.random);
    this.population = unpackCandidates(state.population, settings.objective);
  }

  /** At most `size` of the candidates, best first. */
  protected abstract survivors(candidates: Candidate[], size: number): Candidate[];

  ask(): Proposal[] {
    const { problem, population: size } = this.settings;
    const missing = size - this.population.length;
    if (missing > 0) return Array.from({ length: missing }, () => ({ design: randomDesign(problem, this.random) }));
    return Array.from({ length: size }, () => this.breed());
  }

  tell(candidates: Candidate[]): void {
    this.population = this.survivors(this.population.concat(candidates), this.settings.population);
  }

  admitMigrants(candidates: Candidate[]): void {
    if (candidates.length) this.tell(candidates);
  }

  save(): PopulationState {
    return { random: this.random.save(), population: packCandidates(this.population) };
  }

  /** Mutation comes first, because an operator reads its parent's hydraulics and a crossed design has not been solved. */
  private breed(): Proposal {
    const { population, random } = this;
    const parent = tournament(population, random).design;
    const design = this.settings.mutate(parent, random);
    if (random.chance(CROSSOVER_CHANCE)) {
      const mate = tournament(population, random).design;
      for (let d = 0; d < design.length; d++) {
        if (design[d] === parent[d] && mate[d] !== parent[d] && random.chance(0.5)) design[d] = mate[d];
      }
    }
    return { design, parent };
  }
}
