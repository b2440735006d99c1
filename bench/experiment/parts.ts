import type { Contestant } from "../../src/core/evolution/settings";
import { builtInOperator } from "../../src/core/operators/built-ins";
import type { ProblemSource } from "../../src/core/problem/problem";
import { figure3, figure5 } from "./figures";
import type { Laboratory } from "./laboratory";
import { makeUpProblem, UNSEEN_LARGE_RECIPES, UNSEEN_RECIPES } from "./made-up-networks";
import { duelTable, rankingTable, table2 } from "./tables";

const PAPER_TESTS = ["anytown", "kl-district", "l-town-district"];
const OTHER_BENCHMARKS = ["two-loop", "two-reservoir", "new-york", "fossolo", "modena", "balerma", "exeter"];
const RIVALS = ["GP1", "gaussian", "step"];
const FITNESS_SEEDS = 3;

/** The paper's experiment with its own settings: breed on Hanoi, then test ten operators on three other networks. */
async function paper(laboratory: Laboratory): Promise<void> {
  const bred = await laboratory.evolve("paper-evolve", laboratory.problems("hanoi"), { fitness: "dominance" });
  laboratory.write("table-2.md", table2(bred));
  laboratory.write("figure-3.svg", figure3(bred));
  const operators: Contestant[] = [
    ...bred.operators
      .filter(({ picked }) => picked)
      .map(({ name, code, fitness }) => ({ name, code, training: { run: "paper", fitness } })),
    ...["GP1", "GP5", "GP10", "gaussian", "step", "evolved"].map(builtInOperator),
  ];
  const compared = await laboratory.compare("paper-compare", laboratory.problems(...PAPER_TESTS), { operators });
  for (const { problem } of compared.corners) laboratory.write(`figure-5-${problem}.svg`, figure5(compared, problem));
  laboratory.write("ranking.md", rankingTable(compared));
}

/** Which fitness breeds better operators, in the paper's language and from the same number of evaluations. */
async function fitness(laboratory: Laboratory): Promise<void> {
  const operators: Contestant[] = ["GP1", "step"].map(builtInOperator);
  for (const kind of ["dominance", "search"] as const) {
    for (let seed = 0; seed < FITNESS_SEEDS; seed++) {
      const name = `${kind}-${seed + 1}`;
      const options = { fitness: kind, population: 20, generations: 15 };
      const bred = await laboratory.evolve(`fitness-${name}`, laboratory.problems("hanoi"), options, seed);
      operators.push({ name, code: bred.operators[0].code });
    }
  }
  const problems = laboratory.problems("hanoi", "anytown", "new-york", "two-loop");
  const compared = await laboratory.compare("fitness-compare", problems, { operators, trials: 10, generations: 1000 });
  laboratory.write("fitness.md", rankingTable(compared));
}

/** The first of these built-in operators against the others. */
async function duel(
  laboratory: Laboratory,
  names: string[],
  sources: ProblemSource[],
  title = names[0],
): Promise<void> {
  const operators = names.map(builtInOperator);
  const comparisons = [];
  for (const source of sources) {
    comparisons.push(await laboratory.compare(`${title}-${source.file.name}`, [source], { operators }));
  }
  laboratory.write(`${title}-early.md`, duelTable(comparisons, names, "early"));
  laboratory.write(`${title}-final.md`, duelTable(comparisons, names, "final"));
}

/** The built-in `evolved` against its rivals, on problems that it was not bred on. */
function evolved(laboratory: Laboratory): Promise<void> {
  const sources = [...laboratory.problems(...PAPER_TESTS, ...OTHER_BENCHMARKS), ...UNSEEN_RECIPES.map(makeUpProblem)];
  return duel(laboratory, ["evolved", ...RIVALS], sources);
}

/** Likewise on made-up networks of hundreds of pipes. */
function large(laboratory: Laboratory): Promise<void> {
  return duel(laboratory, ["evolved", ...RIVALS], UNSEEN_LARGE_RECIPES.map(makeUpProblem), "evolved-large");
}

export const PARTS = { paper, fitness, evolved, large };
