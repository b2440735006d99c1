import { printOperator } from "../operators/print";
import { simplify } from "../operators/simplify";
import type { Random } from "../random";
import { tournament } from "../search/baselines/genetic";
import { selectByStrength, strengthFitness, type Objectives } from "../search/baselines/strength";
import { breedGenome, decodeGenome, randomGenome, type Genome } from "./genome";
import type { BredOperator, ScoredOperator } from "./results";
import { SAMPLE_SETS } from "./samples";
import type { EvolveSettings, Fitness } from "./settings";
import { meanOf } from "./statistics";

const PICKED = 10;
/** A child that repeats a known operator is bred again, up to this often. */
const MOST_TRIES = 20;

export interface Child {
  genome: Genome;
  /** Simplified, so that genomes that behave alike mostly read alike. */
  code: string;
}

export type Scored = Omit<ScoredOperator, "name">;
export type Individual = Child & Scored;

function pointOf({ fitness }: Scored): number[] {
  return [fitness.close, fitness.mid, fitness.far];
}

const THREE_SETS: Objectives<Scored> = {
  point: pointOf,
  dominates: ({ fitness: a }, { fitness: b }) =>
    SAMPLE_SETS.every((set) => a[set] <= b[set]) && SAMPLE_SETS.some((set) => a[set] < b[set]),
};

export function meanFitness({ close, mid, far }: Fitness): number {
  return meanOf([close, mid, far]);
}

/** Of operators that score exactly alike, the shortest stands for all: the others differ only where no pipe goes. */
function distinct<T extends Scored>(operators: T[]): T[] {
  const shortest = new Map<string, T>();
  for (const operator of operators) {
    const key = JSON.stringify([operator.fitness, operator.sd]);
    if (operator.code.length < (shortest.get(key)?.code.length ?? Infinity)) shortest.set(key, operator);
  }
  return [...shortest.values()];
}

/** SPEA2's choice, best first. */
export function survivorsOf<T extends Scored>(operators: T[], size: number): T[] {
  return selectByStrength<T>(distinct(operators), size, THREE_SETS)
    .sort((a, b) => a.fitness - b.fitness)
    .map(({ item }) => item);
}

/** A generation of new operators; random ones when there are no parents yet. */
export function breedChildren(
  parents: Individual[],
  known: Scored[],
  settings: EvolveSettings,
  random: Random,
): Child[] {
  const seen = new Set([...parents, ...known].map(({ code }) => code));
  return Array.from({ length: settings.population }, () => {
    for (let tries = 1; ; tries++) {
      const genome = parents.length
        ? breedGenome(tournament(parents, random).genome, tournament(parents, random).genome, random)
        : randomGenome(settings.depth, random);
      const code = printOperator(simplify(decodeGenome(genome, settings.language)));
      if (seen.has(code) && tries < MOST_TRIES) continue;
      seen.add(code);
      return { genome, code };
    }
  });
}

/** The best on average, then each time the non-dominated one furthest from those picked, then the next best. */
function pickVaried(operators: BredOperator[]): void {
  const picked: BredOperator[] = [];
  const gap = (operator: BredOperator): number =>
    Math.min(
      ...picked.map((other) => Math.hypot(...SAMPLE_SETS.map((set) => operator.fitness[set] - other.fitness[set]))),
    );
  while (picked.length < Math.min(PICKED, operators.length)) {
    const left = operators.filter((operator) => !operator.picked);
    const front = left.filter(({ nonDominated }) => nonDominated);
    const next = front.reduce((best, other) => (gap(other) > gap(best) ? other : best), front[0] ?? left[0]);
    next.picked = true;
    picked.push(next);
  }
}

/** The archive as users see it. */
export function presentArchive(archive: Scored[]): BredOperator[] {
  const sorted = [...archive].sort((a, b) => meanFitness(a.fitness) - meanFitness(b.fitness));
  const strengths = strengthFitness(sorted, THREE_SETS);
  const operators = sorted.map((operator, index) => ({
    name: `E${index + 1}`,
    ...operator,
    nonDominated: strengths[index] < 1,
    picked: false,
  }));
  pickVaried(operators);
  return operators;
}
