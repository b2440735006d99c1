import type { Procedure, Progress } from "../jobs/procedure";
import { parseOperator } from "../operators/parse";
import type { ProblemSource } from "../problem/problem";
import type { Box } from "../search/front/hypervolume";
import { PRESSURE_UNITS } from "../units";
import type { CompareJob, CompareOutcome, TrialOutcome } from "./compare-job";
import { judge, rankOperators } from "./ranking";
import type { CompareDetail, CompareResult, Curve } from "./results";
import { afterRound, FRESH_TALLY, nextRound, problemLabels, type Tally } from "./rounds";
import type { CompareSettings } from "./settings";

const LIVE_POINTS = 200;
const CURVE_PRECISION = 1e7;

/** One operator's trials on one problem so far. */
interface Series {
  /** By generation: the mean, and the summed squares of the deviations from it. */
  mean: Float64Array;
  squares: Float64Array;
  early: number[];
  final: number[];
  cheapestFeasible: (number | null)[];
}

export interface CompareState {
  tally: Tally;
  boxes: Box[];
  /** Over problems, then operators. Trials take turns in this order, so a run that stops early is still even. */
  series: Series[];
  trialsDone: number;
}

/** Welford's update. */
function withTrial(series: Series | undefined, trial: TrialOutcome, earlyGeneration: number): Series {
  const { hypervolumes } = trial;
  const zeros = new Float64Array(hypervolumes.length);
  const before = series ?? { mean: zeros, squares: zeros, early: [], final: [], cheapestFeasible: [] };
  const mean = before.mean.map((old, g) => old + (hypervolumes[g] - old) / (before.final.length + 1));
  return {
    mean,
    squares: before.squares.map((old, g) => old + (hypervolumes[g] - before.mean[g]) * (hypervolumes[g] - mean[g])),
    early: [...before.early, hypervolumes[earlyGeneration]],
    final: [...before.final, hypervolumes[hypervolumes.length - 1]],
    cheapestFeasible: [...before.cheapestFeasible, trial.cheapestFeasible],
  };
}

function curveOf({ mean, squares, final }: Series, points: number): Curve {
  const last = mean.length - 1;
  const steps = Math.min(last, points);
  const generations = Array.from({ length: steps + 1 }, (_, step) => Math.round((step * last) / steps));
  const rounded = (value: number): number => Math.round(value * CURVE_PRECISION) / CURVE_PRECISION;
  return {
    generations,
    mean: generations.map((g) => rounded(mean[g])),
    sd: generations.map((g) => rounded(Math.sqrt(squares[g] / Math.max(1, final.length - 1)))),
  };
}

/** Puts each operator into the same (10+10) strategy on each problem, and ranks them by hypervolume. */
export class CompareProcedure implements Procedure<
  CompareJob,
  CompareOutcome,
  CompareDetail,
  CompareResult,
  CompareState
> {
  private state: CompareState;
  private stopping = false;
  private readonly earlyGeneration: number;
  private readonly pairings: number;

  constructor(
    private readonly sources: ProblemSource[],
    private readonly settings: CompareSettings,
    saved?: CompareState,
    private readonly roundSeconds?: number,
  ) {
    for (const { name, code } of settings.operators) parseOperator(code, name);
    this.state = saved ?? { tally: FRESH_TALLY, boxes: [], series: [], trialsDone: 0 };
    this.earlyGeneration = Math.min(settings.earlyGeneration, settings.generations);
    this.pairings = sources.length * settings.operators.length;
  }

  ask(): CompareJob[] {
    if (this.stopping) return [];
    const { operators, ...settings } = this.settings;
    const { boxes, trialsDone, tally } = this.state;
    if (!boxes.length) return this.sources.map((source) => ({ task: "box", source, settings }));
    return nextRound(trialsDone, this.pairings * settings.trials, tally, settings.workers).map((number) => {
      const problem = Math.floor((number % this.pairings) / operators.length);
      const { code } = operators[number % operators.length];
      const trial = Math.floor(number / this.pairings);
      return { task: "trial", source: this.sources[problem], settings, box: boxes[problem], code, trial };
    });
  }

  tell(outcomes: CompareOutcome[], seconds: number): void {
    const [boxes, series] = [[...this.state.boxes], [...this.state.series]];
    let { trialsDone } = this.state;
    for (const outcome of outcomes) {
      if (outcome.task === "box") boxes.push(outcome.box);
      else {
        const pairing = trialsDone++ % this.pairings;
        series[pairing] = withTrial(series[pairing], outcome, this.earlyGeneration);
      }
    }
    this.state = {
      tally: afterRound(this.state.tally, outcomes, seconds, this.settings.workers, this.roundSeconds),
      boxes,
      series,
      trialsDone,
    };
  }

  wrapUp(): void {
    this.stopping = true;
  }

  progress(): Progress<CompareDetail> {
    const { evaluations, seconds } = this.state.tally;
    const fraction = this.state.trialsDone / (this.pairings * this.settings.trials);
    return { phase: "Testing operators", fraction, evaluations, seconds, detail: this.detail(LIVE_POINTS) };
  }

  save(): CompareState {
    return this.state;
  }

  result(): CompareResult {
    const { evaluations, seconds } = this.state.tally;
    const labels = problemLabels(this.sources);
    const corners = this.state.boxes.map(({ cornerCost, cornerLoss }, index) => ({
      problem: labels[index],
      cost: cornerCost,
      deficit: cornerLoss / PRESSURE_UNITS[this.sources[index].file.units.pressure],
    }));
    return { seed: this.settings.seed, evaluations, seconds, corners, ...this.detail(Infinity) };
  }

  private detail(points: number): CompareDetail {
    const { operators, generations } = this.settings;
    const { earlyGeneration } = this;
    const problems = problemLabels(this.sources).map((problem, index) => {
      const series = this.state.series.slice(index * operators.length, (index + 1) * operators.length);
      const judgeAt = (generation: number, moment: "early" | "final"): ReturnType<typeof judge> =>
        judge(
          problem,
          generation,
          series.map((one, o) => ({ name: operators[o].name, trials: one[moment] })),
        );
      const final = judgeAt(generations, "final");
      const early = earlyGeneration < generations ? judgeAt(earlyGeneration, "early") : { ...final, tests: [] };
      const results = series.map((one, o) => ({
        problem,
        operator: operators[o].name,
        ...final.standings[o],
        early: early.standings[o],
        cheapestFeasible: one.cheapestFeasible,
        curve: curveOf(one, points),
      }));
      return { results, tests: [...final.tests, ...early.tests] };
    });
    const results = problems.flatMap((problem) => problem.results);
    const tests = problems.flatMap((problem) => problem.tests);
    return { generations, earlyGeneration, results, tests, ranking: rankOperators(operators, results) };
  }
}
