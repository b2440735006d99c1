import type { CaseWarnings } from "../analysis/case-warnings";
import { inCases } from "../analysis/violations";
import { clockOf } from "../clock";
import { capitalised, listed, named, supplyText } from "../format/wording";
import { BASE_CASE, caseAt } from "../hydraulics/cases/case-engine";
import { EpanetSolver } from "../hydraulics/epanet/epanet-solver";
import type { LoadingSimulation } from "../hydraulics/epanet/loading-simulation";
import type { Issue } from "../issues";
import type { Design, Loading, Problem } from "../problem/problem";

/** Metres. */
const NOTABLY_LOWER = 1;
/** A stopped pump may matter only when a fire draws on it, so some of the cases are compared too. */
const CASES_COMPARED = 12;

/** At most this many of a loading's cases, evenly spaced. */
export function someCases({ cases = [] }: Loading, most: number): number[] {
  const count = Math.min(most, cases.length);
  return Array.from({ length: count }, (_, i) => Math.floor(((i + 0.5) * cases.length) / count));
}

function fromTo({ network, units }: Problem, node: number, heads: number[]): string {
  const [before, after] = heads.map((head) => supplyText(head - network.nodes[node].elevation, units));
  const has = (text: string): string => (/^\d/.test(text) ? `has ${text}` : text);
  return `node ${network.nodes[node].id} ${has(after)}, where in the snapshot it ${has(before)}`;
}

/** Names the rules that are true in a snapshot, and tells the case that they change most. */
export function pendingRuleChecks(problem: Problem, index: number, cases: CaseWarnings[]): Issue[] {
  const waiting = cases.flatMap(({ pending, ...one }) => (pending ? { ...pending, case: one.case } : []));
  if (!waiting.length) return [];
  const loading = problem.loadings[index];
  const change = ({ heads }: (typeof waiting)[number]): number => Math.abs(heads[1] - heads[0]);
  const most = waiting.reduce((a, b) => (change(b) > change(a) ? b : a));
  const rules = [...new Set(waiting.flatMap((one) => one.rules))].map((id) => problem.network.ruleLabels[id] ?? id);
  const links = [...new Set(waiting.flatMap((one) => one.links))].map((link) => problem.network.links[link].id);
  const [is, it] = rules.length > 1 ? ["are", "they have"] : ["is", "it has"];
  const message = `${capitalised(named("rule", rules))} ${is} already true in loading "${loading.name}"${inCases(loading, [most.case])}, but a snapshot is solved before any rule acts. Once ${it} switched ${listed(links)}, ${fromTo(problem, most.node, most.heads)}. To count on that, write it as a control, which acts at once.`;
  return [{ severity: "warning", code: "snapshot-differs", place: `loadings[${index}]`, message, links }];
}

/** The heads of the checked junctions, and NaN for the others. */
function checkedHeads(simulation: LoadingSimulation, index: number): Float64Array {
  simulation.runCases([caseAt(simulation.loading, index)]);
  const { step, converged } = simulation.tally;
  return step.head.map((head, node) => (converged && step.checked[node] ? head : NaN));
}

/** Warns where a snapshot of a later hour has the first hour's tanks and pumps, and is the better for it. */
export async function startingStateChecks(problem: Problem, design: Design, index: number): Promise<Issue[]> {
  const loading = problem.loadings[index];
  const { nodes, links } = problem.network;
  const canChange = nodes.some(({ tank }) => tank) || links.some(({ controlled }) => controlled);
  if (loading.extended || loading.simulated || !loading.time || !canChange) return [];
  const loadings = [loading, { ...loading, simulated: true }];
  const solver = await EpanetSolver.open({ ...problem, loadings, energy: undefined });
  try {
    const both = solver.load(design);
    for (const one of [BASE_CASE, ...someCases(loading, CASES_COMPARED)]) {
      const [taken, reached] = both.map((simulation) => checkedHeads(simulation, one));
      const fall = (node: number): number => taken[node] - reached[node];
      // Where the snapshot already leaves a junction dry, a lower head changes no verdict.
      const lower = [...nodes.keys()].filter(
        (node) => fall(node) > NOTABLY_LOWER && taken[node] > nodes[node].elevation,
      );
      if (!lower.length) continue;
      const [worst] = lower.sort((a, b) => fall(b) - fall(a));
      const time = clockOf(loading.time);
      const message = `Loading "${loading.name}" has the demands of ${time}, but the tanks and pumps of the model's start. Run to ${time}${inCases(loading, [one])}, ${fromTo(problem, worst, [taken[worst], reached[worst]])}. Start it from the simulated state (--state simulated).`;
      const place = `loadings[${index}]`;
      return [
        { severity: "warning", code: "snapshot-differs", place, message, nodes: lower.map((at) => nodes[at].id) },
      ];
    }
    return [];
  } finally {
    solver.close();
  }
}
