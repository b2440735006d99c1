import { LRUCache } from "lru-cache";
import { isEstimable } from "../evaluation/evaluator";
import { narrow, narrowedBy, type Narrowing } from "../evaluation/narrowing";
import { hasCases } from "../hydraulics/cases/case-engine";
import { EpanetSolver } from "../hydraulics/epanet/epanet-solver";
import { openSolver, type OpenSolver } from "../hydraulics/open-solver";
import type { EngineSettings } from "../hydraulics/solver";
import type { Network } from "../network/network";
import { readNetwork } from "../network/read-network";
import { compileProblem } from "../problem/compile";
import type { Problem, ProblemSource } from "../problem/problem";

/** Enough for a comparison across all the benchmarks, while bounding what a long-lived worker holds. */
const MOST_PROBLEMS = 12;
const MOST_NETWORK_BYTES = 4_000_000;

export interface PreparedSolver extends OpenSolver {
  problem: Problem;
}

/** A problem, of which a run may have to keep a part as it is in some design. */
type NarrowedSource = ProblemSource & { narrowing?: Narrowing };

interface Prepared {
  fileText: string;
  problem: Problem;
  epanet?: EpanetSolver;
  solvers: Map<string, PreparedSolver>;
}

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

function asRead({ network }: Problem): Network {
  return network.asRead ?? network;
}

function isReadAs({ codePage }: Network, encoding?: string): boolean {
  return !codePage || encoding === (codePage.guessed ? undefined : codePage.name);
}

/**
 * What a worker keeps between jobs, so that self-contained jobs need not read their network again.
 * It serves one job at a time. A solver may be closed once two other problems have been asked for.
 */
export class Workbench {
  private readonly prepared = new LRUCache<Problem, Prepared>({
    max: MOST_PROBLEMS,
    maxSize: MOST_NETWORK_BYTES,
    // Capped, so that two problems always fit.
    sizeCalculation: ({ problem }) => Math.min(problem.network.bytes.length, MOST_NETWORK_BYTES / 2),
    dispose: ({ epanet, solvers }) => {
      epanet?.close();
      for (const { solver } of solvers.values()) solver.close();
    },
  });
  private lastNetwork?: Network;

  network(bytes: Uint8Array, name: string, encoding?: string): Network {
    const known = [this.lastNetwork, ...Array.from(this.prepared.keys(), asRead)];
    const match = known.find(
      (network) => network?.name === name && isReadAs(network, encoding) && sameBytes(network.bytes, bytes),
    );
    return (this.lastNetwork = match ?? readNetwork(bytes, name, encoding));
  }

  problem(source: ProblemSource): Problem {
    return this.prepare(source).problem;
  }

  async epanet(source: ProblemSource): Promise<EpanetSolver> {
    const prepared = this.prepare(source);
    return (prepared.epanet ??= await EpanetSolver.open(prepared.problem));
  }

  /** The solver comes reset, so that the job's outcome does not depend on the jobs before it. */
  async solver(source: ProblemSource, settings: EngineSettings): Promise<PreparedSolver> {
    const { problem, solvers } = this.prepare(source);
    const key = `${settings.engine} ${settings.cache} ${!!settings.byScenario}`;
    const entry = solvers.get(key) ?? { problem, ...(await openSolver(problem, settings)) };
    solvers.set(key, entry);
    entry.solver.reset();
    return entry;
  }

  /** The solver that a search uses. It can also solve scenario by scenario, wherever estimates alone would not do. */
  forSearch(source: ProblemSource, { engine, cache }: EngineSettings): Promise<PreparedSolver> {
    const problem = this.problem(source);
    return this.solver(source, { engine, cache, byScenario: !hasCases(problem) && !isEstimable(problem) });
  }

  /** The solver of a problem's fires and outages, reset; undefined if it has none. */
  async town(source: ProblemSource): Promise<OpenSolver["town"]> {
    return hasCases(this.problem(source))
      ? (await this.solver(source, { engine: "auto", cache: true })).town
      : undefined;
  }

  close(): void {
    this.prepared.clear();
  }

  private prepare(source: NarrowedSource): Prepared {
    const network = this.network(source.networkBytes, source.networkName, source.file.encoding);
    const fileText = JSON.stringify([source.file, source.narrowing]);
    const compile = (): Problem => {
      const problem = compileProblem(source.file, network);
      return source.narrowing ? narrow(problem, narrowedBy(problem, source.narrowing)) : problem;
    };
    const entry = this.prepared.find((known) => asRead(known.problem) === network && known.fileText === fileText) ?? {
      fileText,
      problem: compile(),
      solvers: new Map(),
    };
    this.prepared.set(entry.problem, entry);
    return entry;
  }
}
