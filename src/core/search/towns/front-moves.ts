import type { Design, Objective } from "../../problem/problem";
import type { Archive } from "../archive";
import type { FrontChains } from "./front-chains";
import type { TownContext } from "./town-context";

/** Cases that are tried in search of one that a design fails. */
const CASES_TRIED = 24;

/** A member of the front with one piece of work added, given up, or taken from another member. */
export function varyFront(
  context: TownContext,
  chains: FrontChains,
  objective: Objective,
  { members }: Archive,
  best: Design,
): Design | undefined {
  const { index, random, trim, watch } = context;
  const { design } = random.pick(members);
  if (objective === "resilience") return enlarged(context, design);
  const kind = random.below(4);
  if (kind === 0) {
    const one = trim.firstFailing(design, random.shuffle([...watch.cases]).slice(0, CASES_TRIED));
    return one < 0 ? undefined : chains.build(design, one);
  }
  if (kind === 1) {
    const works = index.works(design);
    const focus = random.pick(works);
    return works.length ? chains.giveUp({ design, cases: watch.near(focus, CASES_TRIED) }, focus) : undefined;
  }
  const donor = kind === 2 ? best : random.pick(members).design;
  const districts = index.differences(design, donor, 1);
  if (!districts.length) return undefined;
  const spliced = design.slice();
  for (let count = 1 + random.below(2); count > 0; count--)
    for (const d of random.pick(districts)) spliced[d] = donor[d];
  return spliced;
}

/** Resilience comes from the loadings with no cases, so the pipes that waste most power there grow. */
function enlarged({ index, trials, random }: TownContext, from: Design): Design | undefined {
  const plain = trials.solver.cases.findIndex(({ loading }) => !loading.loading.cases);
  trials.use(from);
  if (plain < 0 || !Number.isFinite(trials.slack(plain))) return undefined;
  const { head, flow } = trials.loadingOf(plain).snapshot();
  const { graph, problem, larger } = index;
  const worth = problem.decisions.map(({ links }, d) => {
    if (larger[d][from[d]] < 0) return 0;
    const power = links.reduce(
      (sum, link) => sum + Math.abs(flow[link] * (head[graph.from[link]] - head[graph.to[link]])),
      0,
    );
    const price = index.price(d, larger[d][from[d]]) - index.price(d, from[d]);
    return (power / Math.max(price, 1e-9)) * Math.exp(0.5 * random.normal());
  });
  const count = Math.ceil((from.length / 20) ** random.next());
  const design = from.slice();
  const chosen = [...worth.keys()].filter((d) => worth[d] > 0).sort((a, b) => worth[b] - worth[a]);
  for (const d of chosen.slice(0, count)) design[d] = larger[d][from[d]];
  return design;
}
