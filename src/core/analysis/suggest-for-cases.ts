import { Evaluator, SAFETY } from "../evaluation/evaluator";
import { findWaivers } from "../evaluation/rescue";
import { ProblemIndex } from "../evaluation/sensitivity/problem-index";
import { counted, formatNumber } from "../format/wording";
import type { TownSolver } from "../hydraulics/cases/town-solver";
import { openSolver } from "../hydraulics/open-solver";
import type { Network } from "../network/network";
import { compileProblem } from "../problem/compile";
import { withRoutes } from "../problem/decisions/routes/routes";
import { existingDesign, largestDesign } from "../problem/design";
import type { Design, Problem } from "../problem/problem";
import type { ProblemFile } from "../problem/schema";
import { STARTER_CATALOGUES, starterSizes } from "../problem/starter-catalogues";
import { Random } from "../random";
import { toolsFor, type Tools } from "../search/context";
import { advanceOpening, freshOpening } from "../search/opening";
import { PRESSURE_UNITS } from "../units";

export interface PipeSuggestions {
  /** Those that matter most come first. `headloss` is in the problem's pressure unit; `share` is of the loss in all pipes on the way. */
  pipes: { id: string; headloss: number; share: number }[];
  failingNodes: string[];
  message: string;
}

/** Repairs in different orders choose different pipes, which leaves a run some choice. */
const REPAIRS = 4;
/** Estimated seconds. No further repair is begun after this much effort. */
const MOST_EFFORT = 7.5;

/** The user's problem, but every pipe may be kept or enlarged: in the user's sizes, or else in a starter catalogue's. */
function withEveryPipe(file: ProblemFile, network: Network): Problem {
  const named = file.decisions.find(({ catalogue }) => catalogue && file.catalogues[catalogue]?.length)?.catalogue;
  const own = named ? file.catalogues[named] : Object.values(file.catalogues).find(({ length }) => length);
  const sizes = own ?? starterSizes(STARTER_CATALOGUES[0].id, file.units, network.headloss, network.flowUnit);
  const decisions: ProblemFile["decisions"] = [
    { pipes: "all", actions: ["keep", "size"], catalogue: "sizes", noSmaller: true },
  ];
  return compileProblem(
    { ...file, catalogues: { sizes }, decisions, assets: [], energy: undefined, siteCost: 0 },
    withRoutes(network, file),
  );
}

function repaired(context: Tools, start: Design): Design {
  const opening = freshOpening(start);
  for (;;) {
    const failing = advanceOpening(opening, context);
    if (!failing) continue;
    // A case that no repair has met together with the rest is left aside.
    context.binding.state.givenUp.push(...failing);
    return opening.design;
  }
}

/** The decisions that, at their largest, pass every case that pipes can make pass. */
function enoughDecisions(context: Tools): number[] {
  const { problem } = context.problemIndex;
  const [existing, largest] = [existingDesign(problem), largestDesign(problem)];
  const chosen = new Set<number>();
  const take = (design: Design): number => {
    const before = chosen.size;
    design.forEach((option, d) => option !== existing[d] && chosen.add(d));
    return chosen.size - before;
  };
  for (let i = 0, effort = 0; i < REPAIRS && effort < MOST_EFFORT; i++) {
    take(repaired(context, existing));
    effort += context.evaluator.takeEffort();
  }
  // At their largest they may draw water away from another case, which then needs pipes of its own.
  while (
    take(
      repaired(
        context,
        existing.map((option, d) => (chosen.has(d) ? largest[d] : option)),
      ),
    )
  );
  return [...chosen];
}

/** Each node's failure and each link's greatest head loss, over all cases, in the existing network. */
function survey(town: TownSolver): { failing: Set<number>; failingCases: number; headloss: Float64Array } {
  const { nodes, links } = town.problem.network;
  const [failing, headloss] = [new Set<number>(), new Float64Array(links.length)];
  let failingCases = 0;
  town.apply(existingDesign(town.problem));
  for (const { loading, place } of town.cases) {
    const violations = loading.solve(place) ? loading.judge.violations() : [];
    if (!violations.length) continue;
    failingCases++;
    for (const check of violations) if (check < nodes.length) failing.add(check);
    const { head, flow } = loading.snapshot();
    links.forEach(
      ({ from, to }, link) =>
        flow[link] && (headloss[link] = Math.max(headloss[link], Math.abs(head[from] - head[to]))),
    );
  }
  return { failing, failingCases, headloss };
}

/** Pipes that are enough: with them at their largest, every limit that pipes can meet is met in every case. */
export async function suggestForCases(file: ProblemFile, network: Network): Promise<PipeSuggestions> {
  const problem = withEveryPipe(file, network);
  const town = (await openSolver(problem, { engine: "auto", cache: false })).town!;
  try {
    const { failing, failingCases, headloss } = survey(town);
    const evaluator = new Evaluator(ProblemIndex.of(problem), town, town);
    const waivers = (evaluator.waivers = findWaivers(town, SAFETY));
    const links = enoughDecisions(toolsFor(evaluator, Random.seeded(0))).map((d) => problem.decisions[d].links[0]);
    const total = links.reduce((sum, link) => sum + headloss[link], 0);
    const pipes = links
      .sort((a, b) => headloss[b] - headloss[a])
      .map((link) => ({
        id: problem.network.links[link].id,
        headloss: headloss[link] / PRESSURE_UNITS[problem.units.pressure],
        share: headloss[link] / (total || 1),
      }));

    const [cases, junctions] = [waivers.inCase.filter(Boolean).length, new Set(waivers.inLoading.flat()).size];
    const beyond = [cases && counted(cases, "case"), junctions && counted(junctions, "place")]
      .filter(Boolean)
      .join(" and ");
    const now = `${formatNumber(failingCases)} of ${counted(town.cases.length, "case")} ${failingCases === 1 ? "fails" : "fail"}.`;
    const enough = pipes.length
      ? ` With ${counted(pipes.length, "pipe")} at the largest size, every limit that pipes can meet is met.`
      : "";
    const message = failingCases
      ? `${now}${enough}${beyond ? ` No pipe can help ${beyond}; the checks say why.` : ""}`
      : "Every case passes, so there is nothing to suggest.";
    const failingNodes = [...failing].sort((a, b) => a - b).map((node) => problem.network.nodes[node].id);
    return { pipes, failingNodes, message };
  } finally {
    town.close();
  }
}
