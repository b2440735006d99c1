import type { Evaluator } from "../evaluation/evaluator";
import type { EpanetSolver } from "../hydraulics/epanet/epanet-solver";
import { builtInOperator } from "../operators/built-ins";
import type { NamedOperator } from "../operators/language";
import { createMutation, type Mutation } from "../operators/mutation";
import { parseOperator } from "../operators/parse";
import { Random } from "../random";
import { emptyPopulation, EvolutionStrategy, type PopulationState } from "../search/baselines/evolution-strategy";
import { Nsga2 } from "../search/baselines/nsga2";
import type { Search } from "../search/baselines/search";
import { Spea2 } from "../search/baselines/spea2";
import type { Archive } from "../search/front/archive";
import { freshLoop, Loop, type LoopState } from "../search/loop";
import type { OptimiseSettings } from "./settings";
import type { Slice } from "./slice";

const STRATEGY_PARENTS = 10;
const GENETIC_POPULATION = 100;

function mutationOf({ code }: NamedOperator, settings: OptimiseSettings, evaluator: Evaluator): Mutation {
  return createMutation(code, evaluator.index.problem, evaluator, settings.pipesPerMutation);
}

/** An island of the default optimiser, new or as it was saved. */
export function createLoop(
  slice: Slice,
  settings: OptimiseSettings,
  evaluator: Evaluator,
  archive: Archive,
  epanet?: EpanetSolver,
): Loop {
  const { objective, operator, without, workers: islands } = settings;
  const { island, spent, leader, preparation } = slice;
  const mix = [builtInOperator("evolved"), ...(operator ? [operator] : [])];
  const operators = new Map(mix.map((member) => [member.name, mutationOf(member, settings, evaluator)]));
  // Only a run's own operator gives rules. None that was bred on other networks has beaten the hand-made choices.
  const rules = (operator && !without.includes("rules") && parseOperator(operator.code).rules) || {};
  // The searches of earlier releases saved states with no walk. Such an island starts afresh from the saved front.
  const saved = slice.state as LoopState | undefined;
  const state = saved?.walk ? structuredClone(saved) : freshLoop(Random.seeded(settings.seed, island), island);
  const { box } = preparation;
  return new Loop(
    evaluator,
    { objective, archive, box, operators, rules, without, island, islands, spent, leader, epanet },
    state,
  );
}

/** An island of the paper's strategy, NSGA-II or SPEA2, new or as it was saved. */
export function createBaseline(slice: Slice, settings: OptimiseSettings, evaluator: Evaluator): Search {
  const { algorithm, objective, operator } = settings;
  const mutate = mutationOf(operator ?? builtInOperator(algorithm === "es" ? "GP1" : "gaussian"), settings, evaluator);
  const common = { problem: evaluator.index.problem, objective, mutate };
  const state =
    (slice.state as PopulationState | undefined) ?? emptyPopulation(Random.seeded(settings.seed, slice.island));
  if (algorithm === "es") {
    const parents = settings.population ?? STRATEGY_PARENTS;
    return new EvolutionStrategy({ ...common, parents, offspring: settings.offspring ?? parents }, state);
  }
  const population = settings.population ?? GENETIC_POPULATION;
  return new (algorithm === "nsga2" ? Nsga2 : Spea2)({ ...common, population }, state);
}
