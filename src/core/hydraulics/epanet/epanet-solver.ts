import { Pricing } from "../../problem/cost";
import { withoutUnbuildable } from "../../problem/decisions/routes/joints";
import { assetChangesOf, recordOf, sameDesign } from "../../problem/design";
import type { Design, Problem } from "../../problem/problem";
import type { DesignResults } from "../design-results";
import type { Snapshot, Solver } from "../solver";
import { noPerformance, finishResilience, type Score } from "../../problem/score";
import { warningBits } from "../../problem/warnings";
import { ExportedDesign } from "./exported-design";
import { recordLoading } from "./loading-results";
import { LoadingSimulation, type SimulationSettings } from "./loading-simulation";
import { Pipework } from "./pipework";
import { isUnstable } from "./stability";

/** A period, or a sweep of cases, is too dear to solve twice, so this many of the latest are kept for `observe`. */
const PERIODS_REMEMBERED = 64;

/** Of deficit plus excess. A design that fails by more is not tested for instability, which takes two more runs. */
const NEAR_FEASIBLE = 10;

interface Solved {
  design: Design;
  /** By loading. A plain snapshot's is read from EPANET only when somebody asks. */
  snapshots: (Snapshot | undefined)[];
}

const hasSteps = ({ loading }: LoadingSimulation): boolean => loading.extended || loading.cases !== undefined;
const runsInTime = ({ loading }: LoadingSimulation): boolean => loading.duration > 0 || loading.simulated;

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

  static async open(given: Problem, settings: Omit<SimulationSettings, "metered"> = {}): Promise<EpanetSolver> {
    const problem = withoutUnbuildable(given);
    const pipework = new Pipework(problem);
    const simulations: LoadingSimulation[] = [];
    for (const [index, loading] of problem.loadings.entries()) {
      const metered = index === problem.energy?.loading;
      simulations.push(await LoadingSimulation.open(problem.network, loading, pipework, { ...settings, metered }));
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
    return this.total(design, this.simulations);
  }

  /**
   * The score to store. It is that of `score`, but that periods and simulated states are run in the file as it is exported,
   * and carry a warning where their verdict turns on rounding. It is several times slower where there are any.
   */
  confirm(design: Design): Score {
    if (!this.simulations.some(runsInTime)) return this.score(design);
    return this.runAsExported(design, true, (simulation) => simulation.run()).score;
  }

  observe(design: Design): Snapshot[] {
    const solved = this.recent.find((entry) => sameDesign(entry.design, design));
    if (!solved) this.score(design);
    return this.complete(solved ?? this.recent[0]);
  }

  /** Everything about a design, with the figures of `confirm`. `time` picks the step of a period, and `shown` a case; by default the critical one. */
  results(design: Design, time?: number, shown?: { loading: number; case: number }): DesignResults {
    return this.resultsOf(design, true, time, shown);
  }

  /** As `results`, for a design that is only tried out. It saves the two more runs that show whether a period is unstable. */
  probe(design: Design): DesignResults {
    return this.resultsOf(design, false);
  }

  private resultsOf(
    design: Design,
    nudges: boolean,
    time?: number,
    shown?: { loading: number; case: number },
  ): DesignResults {
    const { problem, pipework } = this;
    const { score, outcomes, unstable } = this.runAsExported(design, nudges, (simulation, i, exported) => {
      const results = recordLoading(simulation, { time, case: i === shown?.loading ? shown.case : undefined });
      return exported?.translate(results) ?? results;
    });
    const loadings = outcomes.map((results, i) =>
      unstable[i] ? { ...results, warnings: { ...results.warnings, "unstable-operation": [] } } : results,
    );
    const { links } = problem.network;
    return {
      design: recordOf(problem, design, score),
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

  private runAsExported<Outcome>(
    design: Design,
    nudges: boolean,
    run: (simulation: LoadingSimulation, index: number, exported?: ExportedDesign) => Outcome,
  ): { score: Score; outcomes: Outcome[]; unstable: boolean[] } {
    const { problem, pipework } = this;
    const own = this.load(design);
    const differs = problem.decisions.length > 0 && own.some(runsInTime);
    const exported = differs ? ExportedDesign.of(problem, design, pipework) : undefined;
    const simulations = own.map((one) => (exported && runsInTime(one) ? exported.simulate(one) : one));
    try {
      const outcomes = simulations.map((one, i) => run(one, i, one === own[i] ? undefined : exported));
      const score = this.total(design, simulations, exported);
      const isNear = nudges && score.deficit + score.excess < NEAR_FEASIBLE;
      // Two more sweeps of fires or outages would take too long, and they last too short a time to magnify rounding.
      const unstable = simulations.map((one) => isNear && runsInTime(one) && !one.loading.cases && isUnstable(one));
      if (unstable.includes(true)) score.warnings |= warningBits(["unstable-operation"]);
      return { score, outcomes, unstable };
    } finally {
      simulations.forEach((one, i) => one !== own[i] && one.close());
    }
  }

  private total(design: Design, simulations: LoadingSimulation[], exported?: ExportedDesign): Score {
    const total = noPerformance();
    this.failing.fill(0);
    for (const { tally, warnings, energyBill, network } of simulations) {
      tally.addTo(total, this.failing, network === exported?.network ? exported.nodeOf : undefined);
      total.warnings |= warningBits(warnings.found.keys());
      total.energyBill += energyBill;
    }
    return Pricing.of(this.problem).score(design, finishResilience(total, this.problem));
  }
}
