import { Pricing } from "../../problem/cost";
import { assetChangesOf, recordOf, sameDesign } from "../../problem/design";
import type { Design, Problem } from "../../problem/problem";
import type { DesignResults } from "../design-results";
import type { Snapshot, Solver } from "../solver";
import { noPerformance, finishResilience, type Score } from "../../problem/score";
import { warningBits } from "../../problem/warnings";
import { recordLoading } from "./loading-results";
import { LoadingSimulation } from "./loading-simulation";
import { Pipework } from "./pipework";

/** A period, or a sweep of cases, is too dear to solve twice, so this many of the latest are kept for `observe`. */
const PERIODS_REMEMBERED = 64;

interface Solved {
  design: Design;
  /** By loading. A plain snapshot's is read from EPANET only when somebody asks. */
  snapshots: (Snapshot | undefined)[];
}

const hasSteps = ({ loading }: LoadingSimulation): boolean => loading.extended || loading.cases !== undefined;

/** Gives every figure that is stored or shown. Each solve starts cold, so no score depends on those before it. */
export class EpanetSolver implements Solver {
  readonly engine = "epanet";
  /** Newest first. Only the first may have snapshots that are still unread. */
  private recent: Solved[] = [];
  /** The changes to assets that the open models hold, as JSON. */
  private assets = "[]";
  private readonly failing: Uint8Array;

  private constructor(
    private readonly problem: Problem,
    private readonly pipework: Pipework,
    private simulations: LoadingSimulation[],
  ) {
    this.failing = new Uint8Array(problem.network.nodes.length);
  }

  /** `accuracy` replaces the network file's own, for a tightly converged reference. */
  static async open(problem: Problem, { accuracy }: { accuracy?: number } = {}): Promise<EpanetSolver> {
    const pipework = new Pipework(problem);
    const simulations: LoadingSimulation[] = [];
    for (const [index, loading] of problem.loadings.entries()) {
      const metered = index === problem.energy?.loading;
      simulations.push(await LoadingSimulation.open(problem.network, loading, pipework, { accuracy, metered }));
    }
    return new EpanetSolver(problem, pipework, simulations);
  }

  score(design: Design): Score {
    const snapshots = this.load(design).map((simulation) => {
      let snapshot: Snapshot | undefined;
      if (!hasSteps(simulation)) simulation.run();
      else simulation.run((_, critical) => critical && (snapshot = simulation.snapshot()));
      return snapshot;
    });
    this.recent.unshift({ design: design.slice(), snapshots });
    return this.total(design);
  }

  observe(design: Design): Snapshot[] {
    const solved = this.recent.find((entry) => sameDesign(entry.design, design));
    if (!solved) this.score(design);
    return this.complete(solved ?? this.recent[0]);
  }

  /** Everything about a design. `time` picks the step of a period, and `shown` a case; by default the critical one. */
  results(design: Design, time?: number, shown?: { loading: number; case: number }): DesignResults {
    const { problem, pipework } = this;
    const loadings = this.load(design).map((simulation, i) =>
      recordLoading(simulation, problem.network, { time, case: i === shown?.loading ? shown.case : undefined }),
    );
    const { links } = problem.network;
    return {
      design: recordOf(problem, design, this.total(design)),
      loadings,
      diameter: Float64Array.from(links, (link, i) => (link.type === "pipe" ? pipework.diameter[i] : link.diameter)),
      duplicateDiameter: Float64Array.from(pipework.duplicateOf, (pipe) => (pipe < 0 ? 0 : pipework.diameter[pipe])),
    };
  }

  /** Puts a design in place, unsolved. The simulations, one for each loading, hold it until the next design. */
  load(design: Design): LoadingSimulation[] {
    if (this.simulations.some(hasSteps)) {
      if (this.recent.length) this.complete(this.recent[0]);
      this.recent.length = Math.min(this.recent.length, PERIODS_REMEMBERED);
    } else this.recent = [];
    const changes = this.problem.file.assets?.length ? assetChangesOf(this.problem, design) : [];
    if (this.assets !== (this.assets = JSON.stringify(changes))) {
      this.simulations = this.simulations.map((simulation) => simulation.reopenWith(changes));
      this.pipework.forget();
    }
    const changed = this.pipework.apply(design);
    for (const simulation of this.simulations) simulation.update(changed);
    return this.simulations;
  }

  /** Nothing to forget: no result here depends on history. */
  reset(): void {}

  close(): void {
    for (const simulation of this.simulations) simulation.close();
  }

  private complete({ snapshots }: Solved): Snapshot[] {
    return this.simulations.map((simulation, i) => (snapshots[i] ??= simulation.snapshot()));
  }

  private total(design: Design): Score {
    const total = noPerformance();
    this.failing.fill(0);
    for (const { tally, warnings, energyBill } of this.simulations) {
      tally.addTo(total, this.failing);
      total.warnings |= warningBits(warnings.found.keys());
      total.energyBill += energyBill;
    }
    return Pricing.of(this.problem).score(design, finishResilience(total, this.problem));
  }
}
