import { counted } from "../../core/format/wording";
import type { CompareResult, EvolveResult, ScoredOperator } from "../../core/evolution/results";
import { NOTHING_BRED, verdictDetail, verdictHeadline } from "../../core/evolution/verdict-text";
import { describeOperator } from "../../core/operators/describe";
import { numberColumn, paragraphs, table } from "./table";

function raceText({ operators: [best], generation, verdicts }: EvolveResult): string {
  return paragraphs(
    `The best after ${counted(generation, "generation")}, ${best.name}. ${describeOperator(best.code).summary}`,
    best.code.trimEnd().replace(/^/gm, "  "),
    ...(verdicts?.length
      ? verdicts.map((verdict) => `${verdict.problem}: ${verdictHeadline(verdict)} ${verdictDetail(verdict)}`)
      : ["It has not been tested in the default optimiser."]),
  );
}

export function evolutionText(result: EvolveResult): string {
  const { operators, references, generation, fitness } = result;
  const [best] = operators;
  if (!best) return fitness === "race" ? NOTHING_BRED : "It has bred no operators yet.";
  if (fitness === "race") return raceText(result);
  const picked = operators.filter((operator) => operator.picked || operator === best);
  const sets = ["close", "mid", "far"] as const;
  return paragraphs(
    `After ${counted(generation, "generation")} the archive holds ${counted(operators.length, "operator")}. ` +
      `These are worth testing, beside the built-ins.\nLower ${fitness} fitness is better; changing nothing scores 1.`,
    table<ScoredOperator>(
      [...picked, ...references],
      [
        ["Operator", ({ name }) => name],
        ...sets.map((set) => numberColumn<ScoredOperator>(set, (row) => row.fitness[set], 4)),
      ],
    ),
    `The best, ${best.name}:`,
    best.code.trimEnd().replace(/^/gm, "  "),
  );
}

export function comparisonText({ results, ranking, generations }: CompareResult): string {
  if (!results.length) return "It has finished no trials yet.";
  const problems = [...new Set(results.map(({ problem }) => problem))];
  const byProblem = problems.flatMap((problem) => [
    `${problem}, after ${counted(generations, "generation")}:`,
    table(
      results.filter((result) => result.problem === problem).sort((a, b) => a.rank - b.rank),
      [
        numberColumn("Rank", ({ rank }) => rank),
        ["Operator", ({ operator }) => operator],
        numberColumn("Hypervolume", ({ hypervolume }) => hypervolume.mean, 4),
        numberColumn("SD", ({ hypervolume }) => hypervolume.sd, 4),
        numberColumn("Trials", ({ hypervolume }) => hypervolume.trials.length),
        ["Clearly beats", ({ beats }) => beats.join(", ")],
      ],
    ),
  ]);
  return paragraphs(
    ...byProblem,
    "Overall. Wins and losses are clear differences: Mann-Whitney tests with Holm's correction, at p < 0.05.",
    table(ranking, [
      ["Operator", ({ operator }) => operator],
      numberColumn("Mean rank", ({ meanRank }) => meanRank, 2),
      numberColumn("Wins", ({ wins }) => wins),
      numberColumn("Losses", ({ losses }) => losses),
      ["", ({ overFit }) => (overFit ? "did well in training, but not here" : "")],
    ]),
  );
}
