import type { Solver } from "../hydraulics/solver";
import { builtInOperator } from "../operators/built-ins";
import type { NamedOperator, Rules } from "../operators/language";
import { createMutation } from "../operators/mutation";
import { parseOperator } from "../operators/parse";
import type { Problem } from "../problem/problem";
import { Random } from "../random";
import type { Archive } from "../search/archive";
import { AutoSearch, freshAutoState, type AutoState } from "../search/auto/auto-search";
import { emptyPopulation, EvolutionStrategy, type PopulationState } from "../search/evolution-strategy";
import { Nsga2 } from "../search/nsga2";
import type { Search } from "../search/search";
import type { Mutation } from "../operators/mutation";
import { Spea2 } from "../search/spea2";
import { designsPerSecond } from "./budget";
import type { OptimiseSettings } from "./settings";
import type { Slice } from "./slice";

const STRATEGY_PARENTS = 10;
const GENETIC_POPULATION = 100;

/** Only a run's own operator gives rules. None that was bred on other networks has beaten the hand-made choices. */
export function rulesFor({ operator, without }: OptimiseSettings): Rules {
  return operator && !without.includes("rules") ? (parseOperator(operator.code).rules ?? {}) : {};
}

/** An island's search, new or as it was saved. */
export function createSearch(
  slice: Slice,
  settings: OptimiseSettings,
  { problem, solver, archive }: { problem: Problem; solver: Solver; archive: Archive },
): Search {
  const { algorithm, objective, operator } = settings;
  const random = Random.seeded(settings.seed, slice.island);
  const mutationOf = ({ code }: NamedOperator): Mutation =>
    createMutation(code, problem, solver, settings.pipesPerMutation);

  if (algorithm === "auto") {
    const mix = [builtInOperator("evolved"), ...(operator ? [operator] : [])];
    const operators = new Map(mix.map((member) => [member.name, mutationOf(member)]));
    const solveSeconds = 1 / designsPerSecond(slice.preparation);
    const { preparation, spent } = slice;
    return new AutoSearch(
      {
        problem,
        objective,
        solver,
        archive,
        box: preparation.box,
        operators,
        rules: rulesFor(settings),
        solveSeconds,
        spent,
        without: settings.without,
      },
      (slice.state as AutoState | undefined) ?? freshAutoState(random),
    );
  }

  const common = {
    problem,
    objective,
    mutate: mutationOf(operator ?? builtInOperator(algorithm === "es" ? "GP1" : "gaussian")),
  };
  const state = (slice.state as PopulationState | undefined) ?? emptyPopulation(random);
  if (algorithm === "es") {
    const parents = settings.population ?? STRATEGY_PARENTS;
    return new EvolutionStrategy({ ...common, parents, offspring: settings.offspring ?? parents }, state);
  }
  const population = settings.population ?? GENETIC_POPULATION;
  return new (algorithm === "nsga2" ? Nsga2 : Spea2)({ ...common, population }, state);
}
