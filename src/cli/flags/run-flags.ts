import type { Option } from "commander";
import { FITNESS_KINDS, LANGUAGES, PARTS, RACE_DEFAULTS } from "../../core/evolution/settings";
import { ALGORITHMS, DEFAULT_SECONDS } from "../../core/optimise/settings";
import { OBJECTIVE_NAMES } from "../../core/problem/objectives";
import { choiceFlag, listFlag, numberFlag, textFlag } from "./values";

// A flag here sets the setting of the same name, whose schema holds its range and its default.

export interface StudyFlags {
  study?: string;
}

export interface RunFlags extends StudyFlags {
  seed?: number;
  workers?: number;
  name?: string;
  note?: string;
  quiet?: boolean;
  queue?: string;
}

const seedFlag = (): Option => numberFlag("--seed <n>", "makes the run repeatable (default: a random one)");
export const workersFlag = (): Option => numberFlag("--workers <n>", "worker processes (default: one for each core)");
export const queueFlag = (): Option =>
  textFlag("--queue <url>", "the Redis through which other machines share the work").env("MAINSMITH_QUEUE");
export const quietFlag = (): Option => textFlag("--quiet", "show no progress");

export function labelFlags(): Option[] {
  return [textFlag("--name <text>", "the run's name"), textFlag("--note <text>", "a note to keep with the run")];
}

function withCommonFlags(...own: Option[]): Option[] {
  return [
    ...own,
    numberFlag("--pipes-per-mutation <n>", "pipes that an operator changes at once"),
    choiceFlag("--engine <name>", "`epanet` never uses the fast solver", ["auto", "epanet"]),
    textFlag("--no-cache", "solve a design again when it comes up again"),
    seedFlag(),
    workersFlag(),
    queueFlag(),
    ...labelFlags(),
    quietFlag(),
  ];
}

export function optimiseFlags(): Option[] {
  return withCommonFlags(
    choiceFlag("--objective <name>", "what is traded against cost", OBJECTIVE_NAMES),
    numberFlag("--evaluations <n>", "stop after scoring this many designs"),
    numberFlag("--seconds <n>", `stop after this long (default: ${DEFAULT_SECONDS}, unless --evaluations is given)`),
    choiceFlag("--algorithm <name>", "the search", ALGORITHMS),
    textFlag("--operator <operator>", "a built-in, a name in the library, RUN/E1, or a file"),
    listFlag("--start-from <list>", "`network`, runs whose fronts to start from, or files of choices"),
    listFlag("--lock <list>", "pipes and assets that stay as the design to start from has them"),
    textFlag("--fewest-changes", "make that design feasible with as few changes as possible, then as cheaply"),
    numberFlag("--front-size <n>", "the most designs to keep"),
    numberFlag("--population <n>", "parents of es, or the population of nsga2 and spea2"),
    numberFlag("--offspring <n>", "offspring in each generation of es"),
    listFlag("--without <list>", "parts of auto to switch off, to measure what they add"),
  );
}

export function evolveFlags(): Option[] {
  return withCommonFlags(
    numberFlag(
      "--seconds <n>",
      `race: stop after this long (default: ${RACE_DEFAULTS.seconds}, unless --generations is given)`,
    ),
    choiceFlag("--fitness <name>", "`race` is the default; `dominance` is the paper's method", FITNESS_KINDS),
    listFlag("--breed <list>", `race: which of ${PARTS.join(", ")} (default: all that apply)`),
    listFlag("--parents <list>", "race: the operators to start from (default: the built-ins)"),
    numberFlag("--trial-seconds <n>", "race: the work of one trial, in about seconds"),
    numberFlag("--hold-out <n>", "race: the last n problems only help to choose the winner"),
    textFlag("--no-test", "race: leave out the closing test"),
    choiceFlag("--language <name>", "what an operator may test and do", LANGUAGES),
    numberFlag("--generations <n>", "generations of operators"),
    numberFlag("--population <n>", "operators in each generation"),
    numberFlag("--depth <n>", "levels of an operator's tree"),
    numberFlag("--archive <n>", "how many of the best operators are kept"),
    numberFlag("--samples <n>", "designs in each of close, mid and far"),
    numberFlag("--sample-runs <n>", "searches that collect the samples"),
    numberFlag("--sample-generations <n>", "the length of those searches"),
    numberFlag("--repeats <n>", "dominance fitness: mutations of each sample"),
    numberFlag("--searches <n>", "search fitness: short searches from each set of samples"),
    numberFlag("--search-generations <n>", "the length of those searches"),
    textFlag("--out <file>", "also write the best operator to this file"),
  );
}

export function compareFlags(): Option[] {
  return withCommonFlags(
    listFlag("--operators <list>", "built-ins, library names, RUN/E1, files, or run:RUN").makeOptionMandatory(),
    numberFlag("--trials <n>", "searches with each operator on each problem"),
    numberFlag("--generations <n>", "the length of each search"),
    numberFlag("--early-generation <n>", "operators are also ranked at this generation"),
    numberFlag("--hypervolume-samples <n>", "estimate hypervolume from this many fixed points, as the paper does"),
  );
}
