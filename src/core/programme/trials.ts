import { LRUCache } from "lru-cache";
import type { TownSolver } from "../hydraulics/cases/town-solver";
import { openSolver, type OpenSolver } from "../hydraulics/open-solver";
import type { Design, Problem } from "../problem/problem";

/** Links times solves that an ordering may spend on the fast solver. It is counted, not timed, so that it repeats. */
const EFFORT = 1e8;
const EPANET_SLOWER = 10;
const MOST_TRIALS = 5000;
const MOST_KEY_BYTES = 50e6;
/** Seconds. Only for guessing what an extended period costs. */
const USUAL_STEP = 900;
/** Metres. A case with less than this to spare may fail at some point in the programme. */
const NEAR_FAILING = 0.05;
/** Metres, for a network that does not balance, and for all of the pumping bill. The bill only breaks ties. */
const UNBALANCED = 1e3;
const ENERGY = 1e-3;

export function grown(problem: Problem, growth: number): Problem {
  if (growth === 1) return problem;
  const loadings = problem.loadings.map((one) => ({ ...one, demandMultiplier: one.demandMultiplier * growth }));
  return { ...problem, loadings };
}

function casesAtRisk(town: TownSolver, designs: Design[]): number[] {
  if (town.cases.length * town.problem.network.links.length * MOST_TRIALS <= EFFORT) return [...town.cases.keys()];
  const found = new Set<number>();
  for (const design of designs) {
    town.apply(design);
    town.cases.forEach(({ loading, place }, index) => {
      if (!loading.loading.cases || !loading.solve(place) || loading.judge.slack() < NEAR_FAILING) found.add(index);
    });
  }
  return [...found].sort((a, b) => a - b);
}

/** Scores part-built designs quickly, to gather and order projects. No figure from here is shown. */
export class Trials {
  /** How many designs it can afford to try. */
  readonly allowance: number;
  /** The cases that are tried. In all but a small town, those that fail, or nearly do, with nothing or everything built. */
  readonly cases: number[];
  private readonly known = new LRUCache<string, number>({
    maxSize: MOST_KEY_BYTES,
    sizeCalculation: (_, key) => key.length + 1,
  });
  private energyScale?: number;

  private constructor(
    problem: Problem,
    private readonly opened: OpenSolver,
    ends: Design[],
  ) {
    this.cases = opened.town ? casesAtRisk(opened.town, ends) : [];
    const solves = problem.loadings.reduce((sum, { duration }) => sum + 1 + duration / USUAL_STEP, this.cases.length);
    const effort = solves * problem.network.links.length * (opened.choice.engine === "epanet" ? EPANET_SLOWER : 1);
    this.allowance = Math.min(MOST_TRIALS, Math.ceil(EFFORT / effort));
  }

  /** `ends` are the designs with nothing and with everything built. */
  static async open(problem: Problem, ends: Design[]): Promise<Trials> {
    return new Trials(problem, await openSolver(problem, { engine: "auto", cache: false }), ends);
  }

  get town(): TownSolver | undefined {
    return this.opened.town;
  }

  /** The deficit, with the excess over the other limits. */
  harm(design: Design): number {
    const key = design.join();
    if (!this.known.has(key)) {
      const { town, solver } = this.opened;
      const { deficit, excess, converged, energyCost } = town?.scoreOver(design, this.cases) ?? solver.score(design);
      this.energyScale ??= ENERGY / (energyCost || 1);
      const harm = deficit + excess + (converged ? 0 : UNBALANCED) + energyCost * this.energyScale;
      this.known.set(key, Number.isFinite(harm) ? harm : Number.MAX_SAFE_INTEGER);
    }
    return this.known.get(key)!;
  }

  close(): void {
    this.opened.solver.close();
  }
}
