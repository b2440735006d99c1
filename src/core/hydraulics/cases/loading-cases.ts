import type { Case, Design, Loading } from "../../problem/problem";
import type { Bound } from "../../problem/score";
import type { Snapshot } from "../solver";
import { BASE_CASE, caseAt, type CaseEngine } from "./case-engine";
import type { CaseJudge } from "./case-judge";

/** Metres. EPANET stops iterating sooner than the kernel, and may differ from it by a few centimetres. */
const CLOSE_CALL = 0.05;

/** One loading's cases, solved one at a time and judged. EPANET takes over any on which the kernel does not converge. */
export class LoadingCases {
  /** The case last solved, and the engine that holds its solution. */
  current: Case;
  solved: CaseEngine;
  /** Solves since the last `reset` that the first engine left to EPANET. */
  handedOver = 0;
  onlyEpanet = false;
  /** The cases that the first engine gets wrong, and so is never given. */
  readonly needEpanet = new Set<number>();
  private statesDiffer?: boolean;

  /**
   * `index` is the loading's in its problem. `order` lists the cases in the order that solves them soonest; a plain
   * loading has only its base case. `demand` is what each node asks for at its start, with no fire.
   */
  constructor(
    readonly index: number,
    readonly loading: Loading,
    readonly judge: CaseJudge,
    readonly order: number[],
    readonly demand: Float64Array,
    private readonly first: CaseEngine,
    private readonly epanet = first,
  ) {
    this.current = caseAt(loading, BASE_CASE);
    this.solved = first;
  }

  apply(design: Design): void {
    this.first.apply(design);
    this.epanet.apply(design);
    this.judge.apply(design);
    this.statesDiffer = undefined;
  }

  /** Whether a kernel solves this loading. */
  get isFast(): boolean {
    return this.first !== this.epanet;
  }

  /** As `CaseEngine.solve`. The slacks of a period that has stopped early are those so far. */
  solve(index: number, flow?: number, bound?: Bound): boolean {
    if (this.onlyEpanet || this.needEpanet.has(index)) return this.solveOn(this.epanet, index, flow);
    if (this.solveOn(this.first, index, flow, bound)) return true;
    if (!this.isFast || this.first.stoppedEarly) return false;
    this.handedOver++;
    return this.solveOn(this.epanet, index, flow);
  }

  /**
   * Whether the kernel's word may be out by more than a close call, under the design in place. Over a period a tank that
   * fills a second sooner gives another step, and a simulated state can have a pump on the other side of its switch.
   */
  get isDoubtful(): boolean {
    if (!this.isFast || this.loading.extended) return this.isFast;
    if (!this.loading.simulated) return false;
    return (this.statesDiffer ??= !this.agreeWithNoCase());
  }

  /** As `solve`, but EPANET decides a close or doubtful call, so that a pass or a fail agrees with a design's own figures. */
  solveForVerdict(index: number): boolean {
    if (this.isDoubtful) return this.solveOn(this.epanet, index);
    if (!this.solve(index)) return false;
    const isClose = this.solved !== this.epanet && Math.abs(this.judge.slack()) < CLOSE_CALL;
    return !isClose || this.solveOn(this.epanet, index);
  }

  snapshot(): Snapshot {
    const snapshot = this.solved.snapshot();
    const { slacks } = this.judge;
    if (this.loading.extended) return { ...snapshot, margin: slacks.slice(0, snapshot.head.length) };
    return { ...snapshot, requiredHead: snapshot.head.map((head, node) => head - slacks[node]) };
  }

  reset(): void {
    this.handedOver = 0;
    this.first.reset();
  }

  private agreeWithNoCase(): boolean {
    const { first, epanet } = this;
    if (!first.solve(BASE_CASE) || !epanet.solve(BASE_CASE)) return false;
    const theirs = epanet.head;
    return first.head.every((head, node) => Math.abs(head - theirs[node]) < CLOSE_CALL / 2);
  }

  private solveOn(engine: CaseEngine, index: number, flow?: number, bound?: Bound): boolean {
    const converged = engine.solve(index, flow, bound);
    this.judge.measure((this.solved = engine), (this.current = caseAt(this.loading, index)));
    return converged;
  }
}
