import { counted } from "../advice/wording";
import type { Procedure, Progress } from "../jobs/procedure";
import { figuresOf } from "../problem/design";
import { feasibleEnd, OBJECTIVES } from "../problem/objectives";
import type { ProblemSource } from "../problem/problem";
import { Archive } from "../search/archive";
import { hypervolume } from "../search/hypervolume";
import { packCandidates, unpackCandidates, type PackedCandidates } from "../search/packing";
import type { Candidate, MoveAccount } from "../search/search";
import { thinFront } from "../search/thinning";
import { PRESSURE_UNITS } from "../units";
import { designsPerSecond, fractionSpent, planSlice } from "./budget";
import type { OptimiseJob, OptimiseOutcome, Preparation } from "./jobs";
import { Reserve } from "./reserve";
import type { HistoryPoint, MoveShare, OptimiseDetail, OptimiseResult } from "./result";
import type { OptimiseSettings } from "./settings";
import type { SliceOutcome } from "./slice";

/** The working front is thinned to this many times the size asked for. */
const WORKING_FRONT_FACTOR = 2;
const LEAST_WORKING_FRONT = 2000;
const LIVE_FRONT_SIZE = 300;
const LONGEST_HISTORY = 400;

/** Only the search is saved. Confirming the front is quick to do again. */
export interface OptimiseState {
  preparation?: Preparation;
  round: number;
  evaluations: number;
  /** Solves that the kernel left to EPANET; absent while there are none. */
  handedOver?: number;
  seconds: number;
  islands: Pick<SliceOutcome, "state" | "accounts">[];
  front: PackedCandidates;
  reserve: PackedCandidates;
  history: HistoryPoint[];
}

/** The close of a run: EPANET solves the front again, then a worker puts it in the user's terms. */
interface Closing {
  unconfirmed: Candidate[];
  confirmed: Archive;
  described?: Extract<OptimiseOutcome, { task: "describe" }>;
}

function sharesOf(accounts: MoveAccount[]): MoveShare[] {
  const sum = (key: "effort" | "gain", name?: string): number =>
    accounts.reduce((total, account) => total + ((name ?? account.name) === account.name ? account[key] : 0), 0);
  return [...new Set(accounts.map(({ name }) => name))].map((name) => ({
    name,
    effort: sum("effort", name) / (sum("effort") || 1),
    gain: sum("gain", name) / (sum("gain") || 1),
  }));
}

/** Runs one island on each worker, in rounds. Between rounds the islands' finds join one front, which all of them see. */
export class OptimiseProcedure implements Procedure<
  OptimiseJob,
  OptimiseOutcome,
  OptimiseDetail,
  OptimiseResult,
  OptimiseState
> {
  private readonly state: Omit<OptimiseState, "front" | "reserve">;
  private archive: Archive;
  private readonly reserve: Reserve;
  private stopping = false;
  private closing?: Closing;

  constructor(
    private readonly source: ProblemSource,
    private readonly settings: OptimiseSettings,
    saved?: OptimiseState,
  ) {
    const none = packCandidates([]);
    const { front, reserve, ...state } = saved ?? {
      ...{ round: 0, evaluations: 0, seconds: 0, islands: [], history: [] },
      ...{ front: none, reserve: none },
    };
    this.state = state;
    this.archive = new Archive(unpackCandidates(front, settings.objective));
    this.reserve = new Reserve(unpackCandidates(reserve, settings.objective));
  }

  ask(): OptimiseJob[] {
    const { source, state } = this;
    const settings = state.round === 0 ? this.settings : { ...this.settings, startFrom: [] };
    const islands = Array.from({ length: settings.workers }, (_, island) => island);
    const { preparation, round } = state;
    if (!preparation) return islands.map((island) => ({ source, settings, task: "prepare", measure: island === 0 }));

    if (!this.stopping && fractionSpent(settings, state) < 1) {
      const front = packCandidates(this.archive.members);
      return islands.map((island) => ({
        ...{ source, settings, island, round, front, preparation, state: state.islands[island]?.state },
        task: "search",
        ...planSlice(settings, preparation, state, { island, round }),
      }));
    }

    const { unconfirmed, described } = (this.closing ??= this.beginClosing());
    if (described) return [];
    if (!unconfirmed.length) return [{ source, settings, task: "describe", front: packCandidates(this.finalFront()) }];
    const share = Math.ceil(Math.min(unconfirmed.length / islands.length, designsPerSecond(preparation, "epanet")));
    return islands
      .filter((island) => island * share < unconfirmed.length)
      .map((island) => unconfirmed.slice(island * share, (island + 1) * share))
      .map((designs) => ({ source, settings, task: "confirm", designs: packCandidates(designs) }));
  }

  tell(outcomes: OptimiseOutcome[], seconds: number): void {
    const { state, closing } = this;
    outcomes.forEach((outcome, island) => {
      if (outcome.task === "prepare") state.preparation ??= outcome.preparation;
      else if (outcome.task === "search") this.absorb(outcome, island);
      else if (outcome.task === "describe") closing!.described = outcome;
      else {
        const designs = unpackCandidates(outcome.designs, this.settings.objective);
        closing!.unconfirmed.splice(0, designs.length);
        for (const candidate of designs) closing!.confirmed.add(candidate);
      }
    });
    if (outcomes[0]?.task === "search") this.endRound(seconds);
  }

  wrapUp(): void {
    this.stopping = true;
  }

  progress(): Progress<OptimiseDetail> {
    const { preparation, evaluations, seconds, history } = this.state;
    const shown = preparation ? thinFront(this.archive.members, LIVE_FRONT_SIZE, preparation.box) : [];
    const leader = feasibleEnd(shown, this.settings.objective);
    return {
      phase: !preparation ? "Preparing" : this.closing ? "Confirming with EPANET" : "Searching",
      fraction: fractionSpent(this.settings, this.state),
      evaluations,
      seconds,
      detail: {
        front: shown.map(({ score }) => figuresOf(this.source.file.units, score)),
        cheapestFeasible: this.cheapestFeasible(),
        leader: leader ? [...leader.design] : null,
        history,
        shares: this.shares(),
      },
    };
  }

  save(): OptimiseState {
    const [front, reserve] = [this.archive.members, this.reserve.members].map(packCandidates);
    return { ...this.state, islands: [...this.state.islands], front, reserve };
  }

  result(): OptimiseResult {
    const { seed, objective } = this.settings;
    const { evaluations, seconds, history, handedOver } = this.state;
    const { choice, box } = this.state.preparation!;
    const { front, faults } = this.closing!.described!;
    const second =
      box.cornerLoss / (OBJECTIVES[objective].isPressure ? PRESSURE_UNITS[this.source.file.units.pressure] : 1);
    const aside = handedOver ? ` EPANET stepped in for ${counted(handedOver, "solve")} that did not converge.` : "";
    return {
      ...{ seed, objective, engine: choice.engine, engineReason: choice.reason + aside, evaluations, seconds, front },
      hypervolume: hypervolume(this.finalFront(), box),
      corner: { cost: box.cornerCost, second },
      history,
      shares: this.shares(),
      faults,
    };
  }

  private absorb({ state, accounts, found, evaluations, handedOver }: SliceOutcome, island: number): void {
    this.state.islands[island] = { state, accounts };
    this.state.evaluations += evaluations;
    if (handedOver) this.state.handedOver = (this.state.handedOver ?? 0) + handedOver;
    for (const candidate of unpackCandidates(found, this.settings.objective)) {
      this.archive.add(candidate);
      this.reserve.add(candidate);
    }
  }

  private endRound(roundSeconds: number): void {
    const { state } = this;
    const { box } = state.preparation!;
    state.round++;
    state.seconds += roundSeconds;
    const size = Math.max(LEAST_WORKING_FRONT, WORKING_FRONT_FACTOR * this.settings.frontSize);
    if (this.archive.members.length > size) this.archive = new Archive(thinFront(this.archive.members, size, box));

    const { evaluations, seconds, history } = state;
    const spacing = evaluations / (LONGEST_HISTORY / 2);
    // One point from each stretch of the run, so that a night's history is no longer than a minute's.
    const stretch = (point?: HistoryPoint): number => (point ? Math.floor(point.evaluations / spacing) : -1);
    const kept = history.filter(
      (point, i) => history.length < LONGEST_HISTORY || stretch(point) > stretch(history[i - 1]),
    );
    const volume = hypervolume(this.archive.members, box);
    state.history = [...kept, { evaluations, seconds, hypervolume: volume, cheapestFeasible: this.cheapestFeasible() }];
  }

  private beginClosing(): Closing {
    const { choice, box } = this.state.preparation!;
    const designs = [...thinFront(this.archive.members, this.settings.frontSize, box), ...this.reserve.members];
    if (choice.engine === "epanet") return { unconfirmed: [], confirmed: new Archive(designs) };
    return { unconfirmed: designs, confirmed: new Archive() };
  }

  private finalFront(): Candidate[] {
    return thinFront(this.closing!.confirmed.members, this.settings.frontSize, this.state.preparation!.box);
  }

  private cheapestFeasible(): number | null {
    const costs = this.reserve.members.map(({ cost }) => cost);
    return costs.length ? Math.min(...costs) : null;
  }

  private shares(): MoveShare[] {
    return sharesOf(this.state.islands.flatMap(({ accounts }) => accounts));
  }
}
