import type { Solver } from "../hydraulics/solver";
import { nearestDesign, existingDesign } from "../problem/design";
import type { Design, Problem } from "../problem/problem";
import { asSelection } from "../problem/read-problem";
import { Random } from "../random";
import { Archive } from "../search/archive";
import { packCandidates, unpackCandidates } from "../search/packing";
import { toCandidate, totalEffort, type Candidate, type Proposal } from "../search/search";
import { createSearch } from "./create-search";
import { Reserve } from "./reserve";
import type { OptimiseSettings } from "./settings";
import type { Slice, SliceOutcome } from "./slice";

/** Few enough that an island of ten keeps its own character. */
const MIGRANTS = 2;

export function startingDesigns(slice: Slice, settings: OptimiseSettings, problem: Problem): Design[] {
  const mine = settings.startFrom.filter((_, i) => i % settings.workers === slice.island);
  // At most half of the budget goes on scoring them; both ends of an earlier front are always among them.
  const count = Math.min(mine.length, Math.ceil(slice.most.evaluations / 2));
  const designs = Array.from({ length: count }, (_, i) =>
    nearestDesign(problem, asSelection(mine[Math.round((i * (mine.length - 1)) / Math.max(count - 1, 1))])),
  );
  return settings.startFromNetwork ? [existingDesign(problem), ...designs] : designs;
}

export function runSlice(slice: Slice, settings: OptimiseSettings, problem: Problem, solver: Solver): SliceOutcome {
  const started = performance.now();
  const { objective } = settings;
  const { planned, most } = slice;
  const known = unpackCandidates(slice.front, objective);
  const archive = new Archive(known);
  const reserve = new Reserve();
  const search = createSearch(slice, settings, { problem, solver, archive });

  let evaluations = 0;
  let seconds = 0;
  const timed = planned.seconds < Infinity || most.seconds < Infinity;
  const hasBudget = (): boolean => evaluations < most.evaluations && seconds < most.seconds;
  const scoreAll = (proposals: Proposal[]): Candidate[] => {
    const candidates: Candidate[] = [];
    for (let i = 0; i < proposals.length && hasBudget(); i++) {
      const { design, parent, bound } = proposals[i];
      const candidate = toCandidate(design, solver.score(design, parent, bound), objective);
      reserve.add(candidate);
      candidates.push(candidate);
      evaluations++;
      // Reading the clock after every design would slow the kernel.
      if (timed && (solver.engine === "epanet" || i === proposals.length - 1)) {
        seconds = (performance.now() - started) / 1000;
      }
    }
    return candidates;
  };
  const record = (candidates: Candidate[]): void => {
    for (let i = 0; i < candidates.length; i++) archive.add(candidates[i]);
  };

  if (slice.round === 0) {
    const starts = scoreAll(startingDesigns(slice, settings, problem).map((design) => ({ design })));
    search.admitMigrants(starts);
    record(starts);
  } else if (settings.workers > 1 && known.length) {
    const random = Random.seeded(settings.seed, slice.island, slice.round);
    search.admitMigrants(Array.from({ length: MIGRANTS }, () => random.pick(known)));
  }
  while (hasBudget() && (search.busy || (evaluations < planned.evaluations && seconds < planned.seconds))) {
    if (slice.mostEffort && !search.busy && totalEffort(search.accounts!()) >= slice.mostEffort) break;
    const candidates = scoreAll(search.ask());
    // Told first, so that a search which reads the archive can see what each design adds to it.
    search.tell(candidates);
    record(candidates);
  }

  const old = new Set(known);
  const found = [...archive.members.filter((member) => !old.has(member)), ...reserve.members];
  const [handedOver, accounts] = [solver.handedOver ?? 0, search.accounts?.() ?? []];
  return { state: search.save(), found: packCandidates(found), evaluations, handedOver, accounts };
}
