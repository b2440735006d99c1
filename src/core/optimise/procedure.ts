import { toCandidate, type Candidate } from "../evaluation/candidate";
import { compare, type Point } from "../evaluation/evaluator";
import { surchargeOn, widen } from "../evaluation/narrowing";
import { counted } from "../format/wording";
import type { Issue } from "../issues";
import type { Procedure, Progress } from "../jobs/procedure";
import { figuresOf } from "../problem/design";
import { feasibleEnd, OBJECTIVES } from "../problem/objectives";
import type { ProblemSource } from "../problem/problem";
import { isFeasible } from "../problem/score";
import { Archive } from "../search/front/archive";
import { hypervolume, type Box } from "../search/front/hypervolume";
import { thinFavouringSupplied, thinFront, withFewUnsupplied } from "../search/front/thinning";
import type { MoveAccount } from "../search/loop";
import { packCandidates, unpackCandidates, type PackedCandidates } from "../search/packing";
import { PRESSURE_UNITS } from "../units";
import { fractionSpent, isRepairing, mayGoOn, planSlice } from "./budget";
import { Confirmation } from "./confirmation";
import type { OptimiseJob, OptimiseOutcome } from "./jobs";
import type { Preparation } from "./preparation";
import { Reserve } from "./reserve";
import type { HistoryPoint, MoveShare, OptimiseDetail, OptimiseResult } from "./result";
import type { OptimiseSettings } from "./settings";
import type { SliceOutcome } from "./slice";

/** The working front is thinned to this many times the size asked for. */
const WORKING_FRONT_FACTOR = 2;
const LEAST_WORKING_FRONT = 2000;
const LIVE_FRONT_SIZE = 300;
const LONGEST_HISTORY = 400;

const UNFINISHED_REPAIR: Issue = {
  severity: "warning",
  code: "repair-unfinished",
  message:
    "The run ended before it had mended every case, so its dearest design may cost far more than is needed. Give it a larger budget.",
};

/** Only the search is saved. Confirming the front is quick to do again. */
export interface OptimiseState {
  preparation?: Preparation;
  round: number;
  /** Absent from a checkpoint of release 0.1.0, whose run must keep every design that it had found. */
  favoursSupplied?: boolean;
  evaluations: number;
  /** Solves that the kernel left to EPANET; absent while there are none. */
  handedOver?: number;
  seconds: number;
  islands: Pick<SliceOutcome, "state" | "accounts">[];
  front: PackedCandidates;
  reserve: PackedCandidates;
  /** The best design that a walk has found: as the walk sees it, and scored whole. Earlier releases saved only the score. */
  leader?: Point;
  best?: PackedCandidates;
  /** Designs that EPANET must see at the end, whatever else is found. */
  kept?: PackedCandidates;
  history: HistoryPoint[];
  /** No cheaper design can be found. */
  exhausted?: boolean;
  /** Every design has been tried. */
  triedAll?: boolean;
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
  /** The close of a run: EPANET solves the front again, then a worker puts it in the user's terms. */
  private confirmation?: Confirmation;
  private described?: Extract<OptimiseOutcome, { task: "describe" }>;

  constructor(
    private readonly source: ProblemSource,
    private readonly settings: OptimiseSettings,
    saved?: OptimiseState,
    private readonly roundSeconds?: number,
  ) {
    const none = packCandidates([]);
    const { front, reserve, ...state } = saved ?? {
      ...{ round: 0, evaluations: 0, seconds: 0, islands: [], history: [], favoursSupplied: true },
      ...{ front: none, reserve: none },
    };
    this.state = state;
    // The best design of an earlier release's search may have been on no front, and the first new one will replace it.
    if (state.best && !state.leader) state.kept ??= state.best;
    this.archive = new Archive(unpackCandidates(front, settings.objective));
    this.reserve = new Reserve(unpackCandidates(reserve, settings.objective));
  }

  ask(): OptimiseJob[] {
    const { source, state } = this;
    // After the first round, only the design that locks and changes are reckoned from is still needed.
    const startFrom = this.settings.startFrom.slice(0, state.preparation?.narrowed ? 1 : 0);
    const settings = state.round === 0 ? this.settings : { ...this.settings, startFrom };
    const islands = Array.from({ length: settings.workers }, (_, island) => island);
    const { preparation, round } = state;
    if (!preparation) return islands.map((island) => ({ source, settings, task: "prepare", measure: island === 0 }));

    if (!this.stopping && !state.exhausted && mayGoOn(settings, state)) {
      const front = packCandidates(this.archive.members);
      return islands.map((island) => ({
        ...{ source, settings, island, round, front, preparation, state: state.islands[island]?.state },
        ...(state.leader && { leader: state.leader }),
        task: "search",
        ...planSlice(settings, preparation, state, { island, round }, this.roundSeconds),
      }));
    }

    if (this.described) return [];
    const batches = (this.confirmation ??= this.beginConfirmation()).batches();
    if (!batches.length) return [{ source, settings, task: "describe", front: packCandidates(this.finalFront()) }];
    return batches.map(({ designs, repair }) => ({
      source,
      settings,
      task: "confirm",
      designs: packCandidates(designs),
      repair,
    }));
  }

  tell(outcomes: OptimiseOutcome[], seconds: number): void {
    const { state } = this;
    const confirmed: Candidate[] = [];
    outcomes.forEach((outcome, island) => {
      if (outcome.task === "prepare") state.preparation ??= outcome.preparation;
      else if (outcome.task === "search") this.absorb(outcome, island);
      else if (outcome.task === "describe") this.described = outcome;
      else confirmed.push(...unpackCandidates(outcome.designs, this.settings.objective));
    });
    if (confirmed.length) this.confirmation!.tell(confirmed, seconds);
    const slices = outcomes.filter((outcome) => outcome.task === "search");
    if (!slices.length) return;
    if (slices.every(({ triedAll }) => triedAll)) state.triedAll = true;
    // Where nothing is feasible, the walk still has to find how much can be met, and for what cost.
    const isProven =
      state.triedAll &&
      this.unpack(state.kept)
        .concat(this.reserve.members)
        .some(({ score }) => isFeasible(score));
    if (isProven || slices.some(({ exhausted }) => exhausted)) state.exhausted = true;
    this.endRound(seconds);
  }

  wrapUp(): void {
    this.stopping = true;
  }

  progress(): Progress<OptimiseDetail> {
    const { preparation, evaluations, seconds, history } = this.state;
    const shown = preparation ? this.atTruePrices(this.thinned(LIVE_FRONT_SIZE)) : [];
    const leader = feasibleEnd(shown, this.settings.objective);
    return {
      phase: !preparation ? "Preparing" : this.confirmation ? "Confirming with EPANET" : "Searching",
      fraction: fractionSpent(this.settings, this.state),
      evaluations,
      seconds,
      detail: {
        front: shown.map(({ score }) => figuresOf(this.source.file.units, score)),
        cheapestFeasible: this.cheapestFeasible(),
        leader: leader
          ? [...(preparation!.narrowed ? widen(preparation!.narrowed, leader.design) : leader.design)]
          : null,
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
    const { evaluations, history, handedOver, triedAll, exhausted } = this.state;
    const { choice, cases } = this.state.preparation!;
    const box = this.trueBox;
    const seconds = this.state.seconds + (cases ? this.confirmation!.seconds : 0);
    const { front, faults } = this.described!;
    const second =
      box.cornerLoss / (OBJECTIVES[objective].isPressure ? PRESSURE_UNITS[this.source.file.units.pressure] : 1);
    const isLeast = exhausted && front[0]?.feasible && front[0].cost <= box.leastCost;
    const proven = triedAll || isLeast;
    const aside = handedOver ? ` EPANET stepped in for ${counted(handedOver, "solve")} that did not converge.` : "";
    return {
      ...{ seed, objective, engine: choice.engine, engineReason: choice.reason + aside, evaluations, seconds, front },
      hypervolume: hypervolume(this.finalFront(), box),
      corner: { cost: box.cornerCost, second },
      history,
      shares: this.shares(),
      faults: isRepairing(this.settings, this.state) && !proven ? [...faults, UNFINISHED_REPAIR] : faults,
      ...(proven && { proven }),
    };
  }

  private absorb(outcome: SliceOutcome, island: number): void {
    const { state, accounts, found, leader, best, given, kept, evaluations, handedOver } = outcome;
    this.state.islands[island] = { state, accounts };
    this.state.evaluations += evaluations;
    if (leader && (!this.state.leader || compare(leader, this.state.leader) < 0))
      Object.assign(this.state, { leader, best });
    if (given || kept)
      this.state.kept = packCandidates([this.state.kept, given, kept].flatMap((one) => this.unpack(one)));
    if (handedOver) this.state.handedOver = (this.state.handedOver ?? 0) + handedOver;
    for (const candidate of unpackCandidates(found, this.settings.objective)) {
      this.archive.add(candidate);
      this.reserve.add(candidate);
    }
  }

  private endRound(roundSeconds: number): void {
    const { state } = this;
    state.round++;
    state.seconds += roundSeconds;
    const size = Math.max(LEAST_WORKING_FRONT, WORKING_FRONT_FACTOR * this.settings.frontSize);
    if (this.archive.members.length > size) this.archive = new Archive(this.thinned(size));

    const { evaluations, seconds, history } = state;
    const spacing = evaluations / (LONGEST_HISTORY / 2);
    // One point from each stretch of the run, so that a night's history is no longer than a minute's.
    const stretch = (point?: HistoryPoint): number => (point ? Math.floor(point.evaluations / spacing) : -1);
    const kept = history.filter(
      (point, i) => history.length < LONGEST_HISTORY || stretch(point) > stretch(history[i - 1]),
    );
    const volume = hypervolume(this.atTruePrices(this.archive.members), this.trueBox);
    state.history = [...kept, { evaluations, seconds, hypervolume: volume, cheapestFeasible: this.cheapestFeasible() }];
  }

  private unpack(packed?: PackedCandidates): Candidate[] {
    return packed ? unpackCandidates(packed, this.settings.objective) : [];
  }

  private beginConfirmation(): Confirmation {
    const { preparation, seconds, best, leader, kept } = this.state;
    const front = this.favoursSupplied ? this.thinned(this.settings.frontSize) : this.archive.members;
    // A walk's best that still fails its days does not show what can be met.
    const end = leader?.troubled.length ? undefined : this.unpack(best)[0];
    const found = { front, reserve: this.reserve.members, kept: this.unpack(kept), best: end };
    return new Confirmation(this.settings, preparation!, found, { seconds, stopped: this.stopping });
  }

  private finalFront(): Candidate[] {
    const box = this.trueBox;
    const front = thinFront(this.atTruePrices(this.confirmation!.confirmed.members), this.settings.frontSize, box);
    return this.favoursSupplied ? withFewUnsupplied(front, box) : front;
  }

  /** The paper's searches keep their whole front. In a fire, a pressure under zero is only a hydrant that falls short. */
  private get favoursSupplied(): boolean {
    const { algorithm, objective } = this.settings;
    const { favoursSupplied, preparation } = this.state;
    return favoursSupplied === true && algorithm === "auto" && objective === "deficit" && !preparation!.cases;
  }

  private thinned(size: number): Candidate[] {
    const thin = this.favoursSupplied ? thinFavouringSupplied : thinFront;
    return thin(this.archive.members, size, this.state.preparation!.box);
  }

  private cheapestFeasible(): number | null {
    const costs = this.atTruePrices(this.reserve.members).map(({ cost }) => cost);
    return costs.length ? Math.min(...costs) : null;
  }

  private get trueBox(): Box {
    const { narrowed, box } = this.state.preparation!;
    return narrowed?.box ?? box;
  }

  /** Takes the surcharge on changes off a front, and drops the designs that change more than a feasible one must. */
  private atTruePrices(front: Candidate[]): Candidate[] {
    const narrowed = this.state.preparation?.narrowed;
    if (!narrowed || !this.settings.fewestChanges) return front;
    const surcharges = front.map(({ design }) => surchargeOn(narrowed, design));
    const least = Math.min(...surcharges.filter((_, i) => isFeasible(front[i].score)));
    const priced = front.flatMap(({ design, score }, i) =>
      surcharges[i] > least * (1 + 1e-9)
        ? []
        : toCandidate(design, { ...score, cost: score.cost - surcharges[i] }, this.settings.objective),
    );
    return new Archive(priced).members;
  }

  private shares(): MoveShare[] {
    return sharesOf(this.state.islands.flatMap(({ accounts }) => accounts));
  }
}
