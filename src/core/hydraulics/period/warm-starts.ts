import { BASE_CASE } from "../cases/case-engine";
import { ACTIVE, CLOSED, CONSTANT_POWER_PUMP } from "../kernel/assembly/layout";
import { NOT_BUILT, PIPE } from "./assembly/layout";
import type { Stepper } from "./stepper";

/** For the solutions that are kept as starts. Cases beyond it start from the case before. */
const MOST_BYTES = 64_000_000;

interface Start {
  /** A copy of the run's state, once the first step was solved. */
  state: Float64Array;
  /** Counts the changes to how devices start. Statuses that were found under another count may not be possible now. */
  plant: number;
}

/** Starts each case's first step from its own last solution, or from its neighbour's, which saves most iterations. */
export class WarmStarts {
  private readonly known = new Map<number, Start>();
  private readonly room: number;
  private readonly state: Float64Array;
  private readonly kinds: Int32Array;
  /** Where each array begins within a state. */
  private readonly at: Record<"loopFlow" | "deviceStatus" | "evaluatedStatus" | "tangentPoint" | "tankVolume", number>;
  /** The devices that no control switches, whose statuses follow from the solution alone. */
  private readonly free: number[];
  /** The statuses and settings from which the devices start under the design in place. */
  private readonly devicesAtStart: Float64Array;
  private readonly devicesBefore: Float64Array;
  private plant = 0;
  /** The last solution, while it is of a fire under this design and its tangents are still in memory. */
  private readonly last: Start;
  private hasThread = false;

  constructor(private readonly stepper: Stepper) {
    const { view, model } = stepper;
    const { layout } = view;
    const offset = (name: string): number => (layout[name] - layout.clock) / 8;
    this.at = {
      loopFlow: offset("loopFlow"),
      deviceStatus: offset("deviceStatus"),
      evaluatedStatus: offset("evaluatedStatus"),
      tangentPoint: offset("tangentPoint"),
      tankVolume: offset("tankVolume"),
    };
    this.state = view.floats("clock").subarray(0, layout.runStateSize);
    this.kinds = view.ints("deviceKind");
    this.room = Math.floor(MOST_BYTES / this.state.byteLength);
    this.free = [...model.devices.keys()].slice(0, model.linksEnd).filter((device) => {
      const link = model.elements[model.devices[device].element].link!;
      return !model.problem.network.links[link].controlled;
    });
    this.devicesAtStart = view.floats("startState").subarray(this.at.deviceStatus, this.at.evaluatedStatus);
    this.devicesBefore = this.devicesAtStart.slice();
    this.last = { state: this.state.slice(), plant: 0 };
  }

  designChanged(): void {
    const { devicesAtStart, devicesBefore } = this;
    this.hasThread = false;
    if (devicesAtStart.every((value, i) => value === devicesBefore[i])) return;
    devicesBefore.set(devicesAtStart);
    this.plant++;
  }

  /** The memory no longer holds a solution that the next case can follow on from. */
  loseThread(): void {
    this.hasThread = false;
  }

  forget(): void {
    this.known.clear();
    this.hasThread = false;
  }

  /** Solves the first step of the case that is in place, and keeps its solution if `remembers`. */
  solveFirstStep(index: number, remembers: boolean): boolean {
    const { stepper, state, last } = this;
    const { instance } = stepper;
    const { cases, extended } = stepper.model.loading;
    // A day can magnify the smallest difference, so a plain period always has the same start.
    if (extended && !cases) return stepper.begin() && instance.solveStep() === 1;

    const isFire = cases?.[index]?.hydrant !== undefined;
    const own = remembers ? this.known.get(index) : undefined;
    const followsOn = !own && isFire && this.hasThread;
    if (followsOn) this.keep(last);
    const start = followsOn ? last : (own ?? this.known.get(BASE_CASE));
    this.hasThread = false;
    if (!stepper.loadState()) return false;
    if (start) this.recall(start, followsOn);
    instance.begin(Number(followsOn));
    if (!instance.solveStep() && !(start && stepper.begin() && instance.solveStep())) return false;
    this.hasThread = isFire;
    if (own) this.keep(own);
    else if (remembers && this.known.size < this.room)
      this.known.set(index, { state: state.slice(), plant: this.plant });
    return true;
  }

  private keep(start: Start): void {
    start.state.set(this.state);
    start.plant = this.plant;
  }

  private recall({ state: from, plant }: Start, followsOn: boolean): void {
    const { state, at, kinds } = this;
    const { loops, paths } = this.stepper.model;
    if (plant !== this.plant) return;
    state.set(from.subarray(at.loopFlow, at.deviceStatus), at.loopFlow);
    const tangents = followsOn ? at.evaluatedStatus : at.tangentPoint;
    state.set(from.subarray(tangents, at.tankVolume), tangents);
    for (const device of this.free) {
      const [now, then] = [state[at.deviceStatus + device], from[at.deviceStatus + device]];
      // Neither would ever open again: a constant-power pump that has stalled, or a pipe that had no duplicate beside it.
      const sticks = kinds[device] === CONSTANT_POWER_PUMP || (kinds[device] === PIPE && then === CLOSED);
      if (now > CLOSED && then > NOT_BUILT && !sticks) state[at.deviceStatus + device] = then;
    }
    // Only a valve that holds its setting throttles.
    const throttle = at.loopFlow + loops.length + (loops.length % 2);
    for (let valve = 0; valve < paths.length; valve++)
      if (state[at.deviceStatus + valve] !== ACTIVE) state[throttle + valve] = 0;
  }
}
