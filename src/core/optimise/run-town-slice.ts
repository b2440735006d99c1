import type { TownSolver } from "../hydraulics/cases/town-solver";
import { Random } from "../random";
import { Archive } from "../search/archive";
import { packCandidates, unpackCandidates } from "../search/packing";
import { totalEffort, type Candidate } from "../search/search";
import { freshTownState, TownSearch, type TownState } from "../search/towns/town-search";
import { OutOfBudget } from "../search/towns/trials";
import { rulesFor } from "./create-search";
import { Reserve } from "./reserve";
import { startingDesigns } from "./run-slice";
import type { OptimiseSettings } from "./settings";
import type { Slice, SliceOutcome } from "./slice";

/** Each design to start from is solved in every case, so only so many are. */
const MOST_STARTS = 20;
/** Steps in a row that solve nothing. After so many there is nothing left to try. */
const MOST_IDLE_STEPS = 1000;

/** A slice of the search for towns, which solves cases itself instead of asking for whole designs to be scored. */
export function runTownSlice(slice: Slice, settings: OptimiseSettings, solver: TownSolver): SliceOutcome {
  const started = performance.now();
  const { objective } = settings;
  const { island, spent, planned, most } = slice;
  const known = unpackCandidates(slice.front, objective);
  const archive = new Archive(known);
  const reserve = new Reserve();
  const found = (candidate: Candidate): void => {
    archive.add(candidate);
    reserve.add(candidate);
  };
  const budget = { evaluations: most.evaluations, deadline: started + 1000 * most.seconds };
  const saved = slice.state as TownState | undefined;
  const search = new TownSearch(
    { solver, objective, archive, island, spent, budget, found, rules: rulesFor(settings) },
    saved ?? freshTownState(Random.seeded(settings.seed, island), solver.problem),
  );

  const { trials } = search;
  const end = started + 1000 * Math.min(planned.seconds, most.seconds);
  let idle = 0;
  try {
    const fewStarts = { ...slice, most: { ...most, evaluations: Math.min(most.evaluations, 2 * MOST_STARTS) } };
    if (!saved) search.survey(startingDesigns(fewStarts, settings, solver.problem));
    search.harvest(slice.best);
    do {
      const before = trials.evaluations;
      search.step();
      idle = trials.evaluations > before ? 0 : idle + 1;
      if (slice.mostEffort && totalEffort(search.accounts) >= slice.mostEffort) break;
    } while (idle < MOST_IDLE_STEPS && trials.evaluations < planned.evaluations && performance.now() < end);
  } catch (error) {
    if (!(error instanceof OutOfBudget)) throw error;
  }
  const best = search.publish();

  const old = new Set(known);
  const state = search.save();
  return {
    state,
    found: packCandidates([...archive.members.filter((member) => !old.has(member)), ...reserve.members]),
    ...(best && { best: packCandidates([best]) }),
    evaluations: trials.evaluations,
    handedOver: solver.handedOver,
    accounts: state.accounts,
    ...(idle >= MOST_IDLE_STEPS && { exhausted: true }),
  };
}
