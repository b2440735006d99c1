import type { Procedure, Progress } from "../../jobs/procedure";
import { BUILT_IN_OPERATORS } from "../../operators/built-ins";
import type { Operator } from "../../operators/language";
import { parseOperator } from "../../operators/parse";
import { printOperator } from "../../operators/print";
import type { ProblemSource } from "../../problem/problem";
import { Random } from "../../random";
import type { BredOperator, EvolveDetail, EvolveResult, ScoredOperator, Verdict } from "../results";
import { afterRound, FRESH_TALLY, nextRound, problemLabels, type Tally } from "../rounds";
import { bySet } from "../samples";
import { PARTS, type EvolveSettings, type Part } from "../settings";
import { meanOf, sdOf } from "../statistics";
import { endHeat, heatSize, newRace, trialAt, type Race } from "./race";
import type { Course, RaceJob, RaceOutcome } from "./trials";
import { childOf, withPart } from "./variation";
import { verdictOn } from "./verdict";

const BREEDING_STREAM = 5;
const ELITES = 3;
const FINALISTS = 5;
/** The heats of a generation, and of a final, in blocks on each problem. */
const HEATS = [1, 1, 2];
const FINAL_HEATS = [2, 2];
const TEST_BLOCKS = 12;
/** A test's trial has this many times the work of a race's. */
const TEST_WORK = 3;
/** Shares of the time: the test's, and of each part's the final's. */
const TEST_SHARE = 0.25;
const FINAL_SHARE = 0.25;
/** Rules do more for the optimiser, and are the harder to tell apart. */
const PART_WEIGHTS: Record<Part, number> = { mutation: 1, rules: 2, "case-rules": 2 };
/** Unless the settings say otherwise, a trial's work is such that the time allows about this many. */
const TRIALS_IN_RUN = 800;
const UNTIMED_WORK = 0.1;
/** A child that repeats another entrant is bred again, up to this often. */
const MOST_TRIES = 20;

const PHASES: Record<Part | "test", string> = {
  mutation: "Breeding a mutation",
  rules: "Breeding the search's rules",
  "case-rules": "Breeding the rules for fires and outages",
  test: "Testing on fresh seeds",
};

export interface RaceState {
  tally: Tally;
  courses: Course[];
  /** What is still to do, the present step first. Each ends at `until` seconds at the latest. */
  steps: { kind: Part | "test"; final: boolean; until: number }[];
  race?: Race;
  nextBlock: number;
  /** Races run in the present step, and in all. */
  stepRaces: number;
  history: number[];
  /** The best so far in every part. */
  champion: string;
  /** Of the present part: the winner of each race, the latest first. */
  winners: string[];
  operators: BredOperator[];
  verdicts?: Verdict[];
  stepBegan: number;
}

function scoresOf({ trials }: Race["entrants"][number]): Pick<ScoredOperator, "fitness" | "sd"> {
  const values = bySet((set) => trials.map(({ uncovered }) => uncovered[set]));
  return { fitness: bySet((set) => meanOf(values[set])), sd: bySet((set) => sdOf(values[set])) };
}

/**
 * Breeds an operator part by part, by genetic programming with a race for each generation. A final on fresh seeds picks
 * each part's winner. Last, the default optimiser runs with and without the whole, to see whether it is worth using.
 */
export class RaceProcedure implements Procedure<RaceJob, RaceOutcome, EvolveDetail, EvolveResult, RaceState> {
  private state: RaceState;
  private stopping = false;
  private readonly ancestors: Operator[];

  constructor(
    private readonly sources: ProblemSource[],
    private readonly settings: EvolveSettings,
    saved?: RaceState,
    private readonly roundSeconds?: number,
  ) {
    this.ancestors = (settings.parents ?? BUILT_IN_OPERATORS).map(({ name, code }) => parseOperator(code, name));
    const lists = { courses: [], steps: [], history: [], winners: [], operators: [] };
    const counts = { nextBlock: 0, stepRaces: 0, stepBegan: 0 };
    this.state = saved ?? { tally: FRESH_TALLY, champion: printOperator(this.ancestors[0]), ...lists, ...counts };
  }

  ask(): RaceJob[] {
    const { settings, sources, work } = this;
    const { courses, steps, race, tally } = this.state;
    if (this.stopping) return [];
    if (!courses.length) return sources.map((source) => ({ task: "survey", source, settings, work }));
    if (!race) return [];
    const [{ kind }] = steps;
    return nextRound(race.pending.length, heatSize(race), tally, settings.workers).map((number) => {
      const { code, block } = trialAt(race, number);
      const problem = this.problemOf(block);
      const trial = { kind, code, block, work: kind === "test" ? TEST_WORK * work : work };
      return { task: "trial", source: sources[problem], course: courses[problem], settings, ...trial };
    });
  }

  tell(outcomes: RaceOutcome[], seconds: number): void {
    // A copy, since a state that was saved must not change.
    const state = (this.state = { ...this.state });
    state.tally = afterRound(state.tally, outcomes, seconds, this.settings.workers, this.roundSeconds);
    if (!state.race) {
      state.courses = outcomes.flatMap((outcome) => (outcome.task === "survey" ? outcome.course : []));
      state.steps = this.planSteps();
      return this.beginStep();
    }
    const trials = outcomes.flatMap((outcome) => (outcome.task === "trial" ? outcome.trial : []));
    state.race = { ...state.race, pending: [...state.race.pending, ...trials] };
    const late = state.tally.seconds >= state.steps[0].until;
    if (!late && state.race.pending.length < heatSize(state.race)) return;
    state.race = endHeat(state.race, ELITES);
    if (late || !state.race.heats.length) this.endRace(state.race, late);
  }

  wrapUp(): void {
    this.stopping = true;
  }

  progress(): Progress<EvolveDetail> {
    const { tally, steps, courses, history } = this.state;
    const { seconds, generations } = this.settings;
    const races = generations * (this.parts.length || 1) + 1;
    return {
      phase: steps.length ? PHASES[steps[0].kind] : courses.length ? "Done" : "Preparing",
      fraction: Math.min(1, Math.max(tally.seconds / (seconds ?? Infinity), history.length / races)),
      evaluations: tally.evaluations,
      seconds: tally.seconds,
      detail: this.detail(),
    };
  }

  save(): RaceState {
    return this.state;
  }

  result(): EvolveResult {
    const { seed, fitness, language } = this.settings;
    const { evaluations, seconds } = this.state.tally;
    const problems = problemLabels(this.sources);
    return { seed, fitness, language, problems, evaluations, seconds, ...this.detail(), samples: [] };
  }

  private detail(): EvolveDetail {
    const { operators, history, verdicts, champion } = this.state;
    const whole = parseOperator(champion);
    return {
      generation: history.length,
      generations: history.length,
      // They differ in their mutations, and share the best rules.
      operators: operators.map((one) => ({ ...one, code: withPart(whole, parseOperator(one.code), "mutation") })),
      references: [],
      history,
      ...(verdicts && { verdicts }),
    };
  }

  private get work(): number {
    const { trialSeconds, seconds, workers } = this.settings;
    return trialSeconds ?? (seconds ? (seconds * workers) / TRIALS_IN_RUN : UNTIMED_WORK);
  }

  private get parts(): Part[] {
    const { breed = PARTS, language } = this.settings;
    const possible = (part: Part): boolean => this.state.courses.some(({ parts }) => parts.includes(part));
    return PARTS.filter(
      (part) => breed.includes(part) && possible(part) && (language === "rich" || part === "mutation"),
    );
  }

  /** The problems of the present step. Those that are held out are met only from the final on. */
  private get problems(): number[] {
    const { courses, steps } = this.state;
    const [{ kind, final }] = steps;
    const suited = [...courses.keys()].filter((i) => kind === "test" || courses[i].parts.includes(kind));
    const training = suited.filter((i) => i < courses.length - (this.settings.holdOut ?? 0));
    return final || !training.length ? suited : training;
  }

  private problemOf(block: number): number {
    const { problems } = this;
    return problems[(block - this.state.race!.firstBlock) % problems.length];
  }

  private planSteps(): RaceState["steps"] {
    const { parts } = this;
    const { seconds = Infinity, test } = this.settings;
    const weights = parts.reduce((sum, part) => sum + PART_WEIGHTS[part], 0);
    let share = 0;
    const steps = parts.flatMap((kind) =>
      [false, true].map((final) => {
        share +=
          ((test === false ? 1 : 1 - TEST_SHARE) * (final ? FINAL_SHARE : 1 - FINAL_SHARE) * PART_WEIGHTS[kind]) /
          weights;
        return { kind, final, until: share * seconds };
      }),
    );
    return parts.length && test !== false ? [...steps, { kind: "test", final: true, until: seconds }] : steps;
  }

  private beginStep(elites: string[] = []): void {
    const { state } = this;
    [state.stepRaces, state.stepBegan, state.race] = [0, state.tally.seconds, undefined];
    if (!state.steps.length) return;
    // The last step's trials may have been far quicker than this one's.
    state.tally = { ...state.tally, pace: 1 };
    const [{ kind, final }] = state.steps;
    // No code stands for the optimiser as it is built in.
    if (kind === "test") return this.beginRace(["", state.champion], [TEST_BLOCKS / 2]);
    const champion = parseOperator(state.champion);
    const inherit = (donor: Operator): string => withPart(champion, donor, kind);
    if (!final) {
      state.winners = [];
      return this.beginGeneration([champion, ...this.ancestors].map(inherit));
    }
    const finalists = [...new Set([...elites, ...state.winners])].slice(0, FINALISTS);
    this.beginRace([state.champion, ...finalists], FINAL_HEATS);
  }

  private beginRace(codes: string[], heats: number[]): void {
    const { state } = this;
    const blocks = heats.map((each) => each * Math.max(2, this.problems.length));
    state.race = newRace(codes, blocks, state.nextBlock);
    state.nextBlock += blocks.reduce((sum, count) => sum + count);
  }

  /** `parents` come best first, and race again beside their children. */
  private beginGeneration(parents: string[]): void {
    const { seed, population, language } = this.settings;
    const random = Random.seeded(seed, BREEDING_STREAM, this.state.nextBlock);
    const codes = new Set(parents);
    const pool = [...codes].map((code) => parseOperator(code));
    const parent = (): Operator => pool[Math.floor(pool.length * random.next() ** 2)];
    const size = Math.max(population, codes.size + 1);
    for (let tries = 0; codes.size < size && tries < MOST_TRIES * size; tries++) {
      codes.add(printOperator(childOf(parent(), parent(), this.state.steps[0].kind as Part, language, random)));
    }
    this.beginRace([...codes], HEATS);
  }

  private endRace(race: Race, late: boolean): void {
    const { state } = this;
    const [{ kind, final }] = state.steps;
    const elites = race.entrants.slice(0, ELITES).map(({ code }) => code);
    const ran = race.entrants[0].trials.length > 0;
    if (kind === "test") state.verdicts = this.judge(race);
    else if (ran) {
      // The mutations are what is listed, unless there are none.
      if (kind === "mutation" || !this.parts.includes("mutation")) this.list(race);
      if (final) state.champion = elites[0];
      else state.history = [...state.history, scoresOf(race.entrants[0]).fitness.close];
      state.winners = [elites[0], ...state.winners];
    }
    if (!final && !late && ++state.stepRaces < this.settings.generations) return this.beginGeneration(elites);
    state.steps = state.steps.slice(1);
    this.beginStep(elites);
  }

  private list({ entrants }: Race): void {
    const listed = this.state.steps[0].kind === "mutation" ? entrants.slice(0, FINALISTS) : entrants.slice(0, 1);
    this.state.operators = listed.map((entrant, place) => ({
      ...{ name: `E${place + 1}`, code: entrant.code, ...scoresOf(entrant) },
      ...{ nonDominated: place === 0, picked: true },
    }));
  }

  private judge({ entrants, firstBlock }: Race): Verdict[] {
    const { state, sources } = this;
    const [builtIn, tuned] = [true, false].map((plain) => entrants.find(({ code }) => !code === plain)!.trials);
    const work = [...builtIn, ...tuned].reduce((sum, { curve }) => sum + curve!.at(-1)!.work - curve![0].work, 0);
    const openings = builtIn.reduce(
      (sum, { curve }, i) =>
        sum + (state.courses[this.problemOf(firstBlock + i)].preparation.cases && i ? 0 : curve![0].work),
      0,
    );
    const secondsPerWork = ((state.tally.seconds - state.stepBegan) * this.settings.workers) / (work + openings);
    return problemLabels(sources).flatMap((problem, index) => {
      const own = (_: unknown, i: number): boolean => this.problemOf(firstBlock + i) === index;
      if (!builtIn.some(own)) return [];
      const { currency } = sources[index].file;
      return verdictOn({ problem, currency }, builtIn.filter(own), tuned.filter(own), secondsPerWork);
    });
  }
}
