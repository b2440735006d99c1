import type { Candidate } from "../../evaluation/candidate";
import type { Mutation } from "../../operators/mutation";
import { randomDesign } from "../../problem/design";
import type { Objective } from "../../problem/objectives";
import type { Problem } from "../../problem/problem";
import { Random, type RandomState } from "../../random";
import { uniformCrossover } from "../crossover";
import { packCandidates, unpackCandidates, type PackedCandidates } from "../packing";
import type { Proposal, Search } from "./search";
import { selectByRankAndCrowding } from "./selection";

export interface StrategySettings {
  problem: Problem;
  objective: Objective;
  mutate: Mutation;
  /** μ and λ. */
  parents: number;
  offspring: number;
  /** Uniform crossover before mutation. The paper uses it only to collect samples. */
  crossover?: boolean;
}

export interface PopulationState {
  random: RandomState;
  population: PackedCandidates;
}

export function emptyPopulation(random: Random): PopulationState {
  return { random: random.save(), population: packCandidates([]) };
}

/** The (μ+λ) evolution strategy of McClymont et al. (2014). Each ask is one generation; the first is random designs. */
export class EvolutionStrategy implements Search<PopulationState> {
  private readonly random: Random;
  private population: Candidate[];

  constructor(
    private readonly settings: StrategySettings,
    state: PopulationState,
  ) {
    this.random = new Random(state.random);
    this.population = unpackCandidates(state.population, settings.objective);
  }

  ask(): Proposal[] {
    const { population, random } = this;
    const { problem, mutate, parents, offspring, crossover } = this.settings;
    const proposals: Proposal[] = [];
    for (let i = population.length; i < parents; i++) proposals.push({ design: randomDesign(problem, random) });
    if (proposals.length) return proposals;
    for (let i = 0; i < offspring; i++) {
      const parent = random.pick(population).design;
      const base = crossover ? uniformCrossover(parent, random.pick(population).design, random) : parent;
      proposals.push({ design: mutate(base, random), parent });
    }
    return proposals;
  }

  tell(candidates: Candidate[]): void {
    for (let i = 0; i < candidates.length; i++) this.population.push(candidates[i]);
    this.population = selectByRankAndCrowding(this.population, this.settings.parents);
  }

  admitMigrants(candidates: Candidate[]): void {
    this.tell(candidates);
  }

  save(): PopulationState {
    return { random: this.random.save(), population: packCandidates(this.population) };
  }
}
