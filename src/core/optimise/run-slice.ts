import { totalViolation, type Candidate } from "../evaluation/candidate";
import { compare, Evaluator, OutOfBudget } from "../evaluation/evaluator";
import { ProblemIndex } from "../evaluation/sensitivity/problem-index";
import { hasCases } from "../hydraulics/cases/case-engine";
import type { EpanetSolver } from "../hydraulics/epanet/epanet-solver";
import type { PreparedSolver } from "../jobs/workbench";
import { existingDesign, largestDesign, nearestDesign, sameDesign } from "../problem/design";
import { OBJECTIVES } from "../problem/objectives";
import type { Design, Problem } from "../problem/problem";
import { isFeasible } from "../problem/score";
import { asSelection } from "../problem/selection";
import { Random } from "../random";
import { Archive } from "../search/front/archive";
import { totalEffort, type Loop } from "../search/loop";
import { packCandidates, unpackCandidates, type PackedCandidates } from "../search/packing";
import { createBaseline, createLoop } from "./create-search";
import { Reserve } from "./reserve";
import type { OptimiseSettings } from "./settings";
import type { Slice, SliceOutcome } from "./slice";

/** Few enough that an island of ten keeps its own character. */
const MIGRANTS = 2;
/** With cases, each design to start from is slow to score, so only so many are. */
const MOST_STARTS_WITH_CASES = 20;

function startingDesigns(slice: Slice, settings: OptimiseSettings, problem: Problem): Design[] {
  const { startFrom, workers, startFromNetwork } = settings;
  const mine = startFrom.length < workers ? startFrom : startFrom.filter((_, i) => i % workers === slice.island);
  // At most half of the budget goes on scoring them; both ends of an earlier front are always among them.
  const most = Math.min(Math.ceil(slice.most.evaluations / 2), hasCases(problem) ? MOST_STARTS_WITH_CASES : Infinity);
  const count = Math.min(mine.length, most);
  const spread = Array.from(
    { length: count },
    (_, i) => mine[Math.round((i * (mine.length - 1)) / Math.max(count - 1, 1))],
  );
  const designs = spread.map((start) => nearestDesign(problem, asSelection(start)));
  return startFromNetwork ? [existingDesign(problem), ...designs] : designs;
}

/** One island's search, new or as it was saved, behind the few things that a slice asks of it. */
interface Island {
  /** `starts` are scored already. */
  begin(starts: Candidate[]): void;
  step(): void;
  /** It has nothing left to try in this slice. */
  isDone(): boolean;
  end(): Pick<SliceOutcome, "state" | "accounts"> & Partial<SliceOutcome>;
}

function nearestToFeasible(candidates: Candidate[]): Candidate | undefined {
  return candidates.toSorted((a, b) => totalViolation(a) - totalViolation(b) || a.cost - b.cost)[0];
}

function baselineIsland(slice: Slice, settings: OptimiseSettings, evaluator: Evaluator, known: Candidate[]): Island {
  const search = createBaseline(slice, settings, evaluator);
  return {
    begin(starts) {
      const random = Random.seeded(settings.seed, slice.island, slice.round);
      if (!slice.round) search.admitMigrants(starts);
      else if (settings.workers > 1 && known.length) {
        search.admitMigrants(Array.from({ length: MIGRANTS }, () => random.pick(known)));
      }
    },
    step() {
      const candidates: Candidate[] = [];
      try {
        for (const { design, parent } of search.ask()) candidates.push(evaluator.score(design, parent));
      } finally {
        search.tell(candidates);
      }
    },
    isDone: () => false,
    end: () => ({ state: search.save(), accounts: [] }),
  };
}

function defaultIsland(
  slice: Slice,
  settings: OptimiseSettings,
  evaluator: Evaluator,
  loop: Loop,
  archive: Archive,
): Island {
  const { problem } = evaluator.index;
  const before = loop.best;
  const wasDone = loop.exhaustive?.isDone;
  /** No design is cheaper than the cheapest options, unless energy counts. */
  const costsLeast = (): boolean => {
    const end = archive.members.at(-1);
    return !problem.energy && !!end && isFeasible(end.score) && end.cost <= slice.preparation.box.leastCost;
  };
  const isSettled = (): boolean => OBJECTIVES[settings.objective].tradesShortfall && costsLeast();
  return {
    begin(starts) {
      if (loop.state.accounts.length) return loop.meet();
      // A run that an earlier release began goes on from its front. Its largest pipes are no place to start, though.
      const saved = archive.members.filter(({ design }) => !sameDesign(design, largestDesign(problem)));
      const start = nearestToFeasible(slice.round ? saved : starts);
      loop.open(settings.fewestChanges ? evaluator.index.cheapest : start?.design);
    },
    step: () => loop.step(),
    isDone: () =>
      isSettled() ||
      (!wasDone && !!loop.exhaustive?.isDone) ||
      totalEffort(loop.state.accounts) >= (slice.mostEffort ?? Infinity),
    end() {
      const { best, exhaustive, state } = loop;
      const scoreOf = (design: Design): PackedCandidates =>
        packCandidates([evaluator.free(() => evaluator.score(design))]);
      const proof = exhaustive?.isDone && !wasDone ? state.exhaustive.best : undefined;
      return {
        // Most new bests are soon beaten, so only the slice's last is scored whole.
        ...(best && (!before || compare(best, before) < 0) && { leader: best, best: scoreOf(best.design) }),
        ...(proof && { kept: scoreOf(proof.design) }),
        ...{ state: loop.save(), accounts: state.accounts, triedAll: exhaustive?.isDone, exhausted: isSettled() },
      };
    },
  };
}

/** `epanet` is given where every design is to be tried. */
export function runSlice(
  slice: Slice,
  settings: OptimiseSettings,
  solvers: PreparedSolver,
  epanet?: EpanetSolver,
): SliceOutcome {
  const started = performance.now();
  const { problem, solver, town } = solvers;
  const { objective } = settings;
  const { planned, most } = slice;
  const known = unpackCandidates(slice.front, objective);
  const [archive, reserve] = [new Archive(known), new Reserve()];
  const evaluator = new Evaluator(ProblemIndex.of(problem), solver, town, {
    objective,
    budget: { evaluations: most.evaluations, deadline: Infinity },
    found(candidate) {
      loop?.credit(candidate);
      archive.add(candidate);
      reserve.add(candidate);
    },
  });
  const loop = settings.algorithm === "auto" ? createLoop(slice, settings, evaluator, archive, epanet) : undefined;
  const island = loop
    ? defaultIsland(slice, settings, evaluator, loop, archive)
    : baselineIsland(slice, settings, evaluator, known);

  const starts: Candidate[] = [];
  const end = started + 1000 * Math.min(planned.seconds, most.seconds);
  try {
    // The designs to start from are scored however short the time, so that none is lost.
    for (const design of slice.round ? [] : startingDesigns(slice, settings, problem))
      starts.push(evaluator.score(design));
    evaluator.budget.deadline = started + 1000 * most.seconds;
    island.begin(starts);
    while (!island.isDone()) {
      island.step();
      if (evaluator.evaluations >= planned.evaluations || (end < Infinity && performance.now() >= end)) break;
    }
  } catch (error) {
    if (!(error instanceof OutOfBudget)) throw error;
  }

  const given = nearestToFeasible(starts);
  const outcome = island.end();
  const old = new Set(known);
  const found = packCandidates([...archive.members.filter((member) => !old.has(member)), ...reserve.members]);
  const { evaluations } = evaluator;
  return {
    ...(given && { given: packCandidates([given]) }),
    ...outcome,
    found,
    evaluations,
    handedOver: solver.handedOver ?? 0,
  };
}
