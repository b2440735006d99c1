import type { Network } from "../../network/network";
import { largestDesign, randomDesign, existingDesign } from "../../problem/design";
import type { Design, Problem } from "../../problem/problem";
import { Random } from "../../random";
import { EpanetSolver } from "../epanet/epanet-solver";
import { LINK_CLOSED, type Snapshot, type Solver } from "../solver";
import type { Kernel } from "./kernel";

/**
 * EPANET's accuracy is tried at each of these until it agrees. The first is tighter than network files ask for, and is
 * nearly always enough; some networks need the second, and on some rounding keeps EPANET from reaching either.
 */
export const ACCURACIES = [1e-5, 1e-7, 1e-3];
/** Metres. Less matters to no design, since EPANET confirms the front and mends what it finds a little short. */
export const HEAD_AGREEMENT = 0.01;
/**
 * Metres of pressure that no real network passes; the lower is a vacuum. Beyond them the error is judged in proportion,
 * because steep losses magnify EPANET's own rounding.
 */
const PHYSICAL_PRESSURES = { lowest: -10, highest: 300 };
const RANDOM_DESIGNS = 2;
/** m³/s. */
const STALLED_FLOW = 2e-5;
/** m³/s: what closed links leak. */
const IDLE_FLOW = 1e-6;

export interface CrossCheck {
  /** The designs that both engines solved. */
  compared: number;
  /** The widest gap between their heads, scaled down where pressures are absurd; its true size; and where it is. */
  gap: number;
  metres: number;
  node: number;
}

/** The nodes that open links join to a source. The heads of the others come from leaks and rounding, in any engine. */
export function suppliedNodes({ nodes, links }: Network, { status }: Snapshot): number[] {
  const neighbours = nodes.map((): number[] => []);
  links.forEach(({ from, to }, link) => {
    if (status[link] === LINK_CLOSED) return;
    neighbours[from].push(to);
    neighbours[to].push(from);
  });
  const supplied = new Set([...nodes.keys()].filter((node) => nodes[node].type !== "junction"));
  for (const node of supplied) for (const next of neighbours[node]) supplied.add(next);
  return [...supplied];
}

/**
 * Whether EPANET has stalled a constant-power pump that the kernel runs, or the reverse. That depends on the path of
 * EPANET's iterations and changes from one design to the next, so it says nothing of the kernel.
 */
export function stallsDiffer(poweredPumps: number[], ours: Snapshot[], theirs: Snapshot[]): boolean {
  const hasStalled = ({ flow }: Snapshot, link: number): boolean => Math.abs(flow[link]) < STALLED_FLOW;
  return poweredPumps.some((link) => ours.some((own, i) => hasStalled(own, link) !== hasStalled(theirs[i], link)));
}

/** Leaves out dry pockets between idle pumps and valves. Either engine may call those open, but they set no head. */
function nodesWithSetHeads(network: Network, snapshot: Snapshot): number[] {
  const isIdle = (link: number): boolean =>
    network.links[link].type !== "pipe" && Math.abs(snapshot.flow[link]) < IDLE_FLOW;
  const status = snapshot.status.map((own, link) => (isIdle(link) ? LINK_CLOSED : own));
  return suppliedNodes(network, { ...snapshot, status });
}

export function widestGap({ network }: Problem, ours: Snapshot[], theirs: Snapshot[]): Omit<CrossCheck, "compared"> {
  const { lowest, highest } = PHYSICAL_PRESSURES;
  const widest = { gap: 0, metres: 0, node: 0 };
  theirs.forEach((snapshot, loading) => {
    const supplied = nodesWithSetHeads(network, snapshot);
    const allowance = supplied
      .map((node) => snapshot.head[node] - network.nodes[node].elevation)
      .reduce((most, pressure) => Math.max(most, pressure / lowest, pressure / highest), 1);
    for (const node of supplied) {
      const metres = Math.abs(snapshot.head[node] - ours[loading].head[node]);
      if (metres / allowance > widest.gap) Object.assign(widest, { gap: metres / allowance, metres, node });
    }
  });
  return widest;
}

export function trialDesigns(problem: Problem): Design[] {
  const random = Random.seeded(0);
  const largest = largestDesign(problem);
  // Designs that are wholly random are often absurd, so half of the choices are the largest.
  const generous = (): Design =>
    randomDesign(problem, random).map((option, d) => (random.chance(0.5) ? option : largest[d]));
  return [
    largest,
    existingDesign(problem),
    generous(),
    ...Array.from({ length: RANDOM_DESIGNS }, () => randomDesign(problem, random)),
  ];
}

function compare(problem: Problem, kernel: Kernel, judge: Solver): CrossCheck {
  const check = { compared: 0, gap: 0, metres: 0, node: 0 };
  for (const design of trialDesigns(problem)) {
    if (!kernel.score(design) || !judge.score(design).converged) continue;
    const [ours, theirs] = [kernel.snapshots(), judge.observe(design)];
    if (stallsDiffer(kernel.poweredPumps, ours, theirs)) continue;
    const widest = widestGap(problem, ours, theirs);
    if (widest.gap > check.gap) Object.assign(check, widest);
    check.compared++;
  }
  kernel.reset();
  return check;
}

/** Solves the same few designs with the kernel and with EPANET. Undefined if they never both converge. */
export async function crossCheck(problem: Problem, kernel: Kernel): Promise<CrossCheck | undefined> {
  let closest: CrossCheck | undefined;
  for (const accuracy of ACCURACIES) {
    const judge = await EpanetSolver.open(problem, { accuracy });
    try {
      const check = compare(problem, kernel, judge);
      // A check that covers fewer designs may have missed the very one on which they differ.
      if (check.compared >= (closest?.compared ?? 1) && check.gap < (closest?.gap ?? Infinity)) closest = check;
    } finally {
      judge.close();
    }
    if (closest && closest.gap <= HEAD_AGREEMENT) break;
  }
  return closest;
}
