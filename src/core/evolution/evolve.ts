import type { Procedure, Progress } from "../jobs/procedure";
import { builtInOperator } from "../operators/built-ins";
import type { ProblemSource } from "../problem/problem";
import { Random } from "../random";
import { packCandidates, unpackCandidates } from "../search/packing";
import { breedChildren, meanFitness, presentArchive, survivorsOf } from "./breeding";
import type { Child, Individual, Scored } from "./breeding";
import { STREAMS, type EvolveJob, type EvolveOutcome, type Marks, type TrainingSet } from "./evolve-jobs";
import { searchScore } from "./fitness";
import type { EvolveDetail, EvolveResult, ScoredOperator } from "./results";
import { afterRound, FRESH_TALLY, nextRound, problemLabels, type Tally } from "./rounds";
import { bySet, splitSamples, type BySet } from "./samples";
import type { EvolveSettings } from "./settings";
import { meanOf, sdOf } from "./statistics";

/** `step` comes first, as the yardstick of search fitness. */
const REFERENCES = ["step", "gaussian", "GP1", "GP5", "GP10"];
const OPERATORS_PER_JOB = 2;

export interface EvolveState {
  tally: Tally;
  stage: "collect" | "references" | "breed" | "done";
  /** The outcomes of this stage's or generation's jobs so far, in order. */
  outcomes: EvolveOutcome[];
  training: TrainingSet[];
  /** For each problem, the mean gain of `step`. */
  stepGains: BySet<number>[];
  references: ScoredOperator[];
  children: Child[];
  /** SPEA2's own archive, from which parents are drawn. */
  parents: Individual[];
  /** The passive archive, which has no say in selection. */
  archive: Scored[];
  history: number[];
}

/** The paper's hyper-heuristic: collects sample designs, then breeds operators on them with SPEA2. */
export class EvolveProcedure implements Procedure<EvolveJob, EvolveOutcome, EvolveDetail, EvolveResult, EvolveState> {
  private state: EvolveState;
  private stopping = false;

  constructor(
    private readonly sources: ProblemSource[],
    private readonly settings: EvolveSettings,
    saved?: EvolveState,
    private readonly roundSeconds?: number,
  ) {
    const lists = { outcomes: [], training: [], stepGains: [], references: [], children: [], parents: [], archive: [] };
    this.state = saved ?? { tally: FRESH_TALLY, stage: "collect", history: [], ...lists };
  }

  ask(): EvolveJob[] {
    const { stage, outcomes, tally, training } = this.state;
    if (this.stopping || stage === "done") return [];
    const { settings, sources, codes, jobsPerProblem } = this;
    return nextRound(outcomes.length, jobsPerProblem * sources.length, tally, settings.workers).map((number) => {
      const [problem, part] = [Math.floor(number / jobsPerProblem), number % jobsPerProblem];
      const setting = { source: sources[problem], problem, settings };
      if (stage === "collect") return { ...setting, task: "collect", run: part };
      const share = codes.slice(part * OPERATORS_PER_JOB, (part + 1) * OPERATORS_PER_JOB);
      return { ...setting, ...training[problem], task: "assess", codes: share };
    });
  }

  tell(told: EvolveOutcome[], seconds: number): void {
    const tally = afterRound(this.state.tally, told, seconds, this.settings.workers, this.roundSeconds);
    const outcomes = [...this.state.outcomes, ...told];
    const { jobsPerProblem: size } = this;
    this.state = { ...this.state, tally, outcomes };
    if (outcomes.length < size * this.sources.length) return;
    const byProblem = this.sources.map((_, problem) => outcomes.slice(problem * size, (problem + 1) * size));
    this.state = { ...this.state, outcomes: [], ...this.conclude(byProblem) };
  }

  wrapUp(): void {
    this.stopping = true;
  }

  progress(): Progress<EvolveDetail> {
    const { stage, outcomes, history, tally } = this.state;
    const stagesDone = stage === "collect" ? 0 : stage === "references" ? 1 : 2 + history.length;
    const part = outcomes.length / (this.jobsPerProblem * this.sources.length || 1);
    return {
      phase: stage === "collect" ? "Collecting sample designs" : "Breeding operators",
      fraction: (stagesDone + part) / (this.settings.generations + 3),
      evaluations: tally.evaluations,
      seconds: tally.seconds,
      detail: this.detail(),
    };
  }

  save(): EvolveState {
    return this.state;
  }

  result(): EvolveResult {
    const { seed, fitness, language } = this.settings;
    const { evaluations, seconds } = this.state.tally;
    const samples = this.state.training.map((training) =>
      bySet((set) =>
        unpackCandidates(training.samples[set], "deficit").map(({ design, cost, second }) => ({
          options: [...design],
          cost,
          deficit: second,
        })),
      ),
    );
    const problems = problemLabels(this.sources);
    return { seed, fitness, language, problems, evaluations, seconds, ...this.detail(), samples };
  }

  /** The operators that are being scored. */
  private get codes(): string[] {
    const { stage, children } = this.state;
    return (stage === "references" ? REFERENCES.map(builtInOperator) : children).map(({ code }) => code);
  }

  private get jobsPerProblem(): number {
    return this.state.stage === "collect" ? this.settings.sampleRuns : Math.ceil(this.codes.length / OPERATORS_PER_JOB);
  }

  private detail(): EvolveDetail {
    const { archive, references, history } = this.state;
    const { generations } = this.settings;
    return {
      generation: Math.max(0, history.length - 1),
      generations,
      operators: presentArchive(archive),
      references,
      history,
    };
  }

  private conclude(byProblem: EvolveOutcome[][]): Partial<EvolveState> {
    if (this.state.stage === "collect") {
      return { stage: "references", training: byProblem.map((outcomes) => this.trainingSetOf(outcomes)) };
    }
    const marks = byProblem.map((outcomes) => outcomes.flatMap((one) => (one.task === "assess" ? one.marks : [])));
    if (this.state.stage === "breed") return this.nextGeneration(this.score(marks, this.state.stepGains));
    const stepGains = marks.map(([step]) => bySet((set) => meanOf(step[set])));
    const references = this.score(marks, stepGains).map((scored, index) => ({ name: REFERENCES[index], ...scored }));
    return { stage: "breed", stepGains, references, children: this.breed([], [], 0) };
  }

  private trainingSetOf(outcomes: EvolveOutcome[]): TrainingSet {
    const runs = outcomes.filter((outcome) => outcome.task === "collect");
    const box = runs[0].box!;
    const designs = runs.flatMap((run) => unpackCandidates(run.designs, "deficit"));
    const samples = splitSamples(designs, this.settings.samples, box);
    return { box, samples: bySet((set) => packCandidates(samples[set])) };
  }

  /** `marks` runs over problems, then operators. Each problem counts equally. */
  private score(marks: Marks[][], stepGains: BySet<number>[]): Scored[] {
    const byDominance = this.settings.fitness === "dominance";
    return this.codes.map((code, operator) => {
      const scores = bySet((set) =>
        marks.map((onProblem, problem) =>
          onProblem[operator][set].map((mark) => (byDominance ? mark : searchScore(mark, stepGains[problem][set]))),
        ),
      );
      return {
        code,
        fitness: bySet((set) => meanOf(scores[set].map(meanOf))),
        sd: bySet((set) => sdOf(scores[set].flat())),
      };
    });
  }

  private nextGeneration(scored: Scored[]): Partial<EvolveState> {
    const { settings, state } = this;
    const offspring = scored.map((one, index) => ({ ...one, genome: state.children[index].genome }));
    const parents = survivorsOf([...state.parents, ...offspring], settings.population);
    const archive = survivorsOf([...state.archive, ...scored], settings.archive);
    const history = [...state.history, Math.min(...archive.map(({ fitness }) => meanFitness(fitness)))];
    if (history.length > settings.generations) return { stage: "done", parents, archive, history, children: [] };
    return { parents, archive, history, children: this.breed(parents, archive, history.length) };
  }

  private breed(parents: Individual[], archive: Scored[], generation: number): Child[] {
    return breedChildren(parents, archive, this.settings, Random.seeded(this.settings.seed, STREAMS.breed, generation));
  }
}
