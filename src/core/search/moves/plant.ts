import type { Point } from "../../evaluation/evaluator";
import type { Zone } from "../../evaluation/sensitivity/zones";
import { anyScale, changed, stepBy, type Tools } from "../context";
import { priceBias, type Seen, type Spoilt } from "../mend";
import { PARAMETERS } from "../parameters";
import { drawByWeight } from "../select";
import { troubledZone } from "./places";

/** A zone with assets, in proportion to the power of the pumps that feed it. */
function pumpedZone({ problemIndex: { pumps, graph, zones }, random }: Tools, { snapshots }: Seen): Zone | undefined {
  if (!snapshots.length) return undefined;
  const { head, flow } = random.pick(snapshots);
  const powerOf = (pump: number): number =>
    zones[graph.to[pump]].assets.length && flow[pump] * (head[graph.to[pump]] - head[graph.from[pump]]);
  const pump = drawByWeight(pumps, powerOf, random);
  return pump === undefined ? undefined : zones[graph.to[pump]];
}

/** Gives another option to an asset, and sometimes to others of its zone too: the pumps of a station must agree. */
export function changePlant(tools: Tools, from: Seen): Spoilt {
  const { problemIndex, random } = tools;
  const { problem, zones } = problemIndex;
  const { onePump, keep, neighbour, sibling } = PARAMETERS.moves;
  const all = [...new Set(zones)].flatMap((zone) => zone.assets.map(() => zone));
  const troubled = troubledZone(tools, from);
  let assets = troubled?.assets.length ? troubled.assets : troubled?.supply;
  if (!assets?.length) assets = ((random.chance(0.5) && pumpedZone(tools, from)) || random.pick(all)).assets;
  // A better pump saves nothing until its levels make it the one that runs.
  if (random.chance(onePump)) {
    const { anchor } = problem.decisions[random.pick(assets)];
    assets = assets.filter((d) => problem.decisions[d].anchor === anchor);
  }
  const design = from.design.slice();
  for (let left = anyScale(random, Math.min(3, assets.length)); left > 0; left--) {
    const d = random.pick(assets);
    const { options } = problem.decisions[d];
    const draw = random.next();
    if (draw < keep && design[d] > 0) design[d] = 0;
    else if (draw < keep + neighbour) stepBy(tools, design, d, (random.chance(0.5) ? 1 : -1) * anyScale(random, 2));
    else design[d] = random.below(options.length);
    // Like pumps of a station often want the same option, or one another's.
    const other = random.pick(assets);
    if (problem.decisions[other].options[design[d]]?.choice !== options[design[d]].choice) continue;
    const tie = random.next();
    if (tie < sibling) design[other] = design[d];
    else if (tie < 2 * sibling && design[other] < options.length) {
      [design[d], design[other]] = [design[other], design[d]];
    }
  }
  return { design, locked: changed(from.design, design) };
}

/** Makes a few of the changes that do most for the failing days for their price, to pumps, levels, storage or mains. */
export function supply({ problemIndex, evaluator, repair, random }: Tools, from: Point): Spoilt | undefined {
  if (!from.troubled.length) return undefined;
  const design = from.design.slice();
  const days = random.shuffle([...evaluator.days]);
  repair.run(design, days, {
    breadth: 1,
    plant: true,
    // Every option of an asset takes a solve, so only a few assets are tried.
    locked: random.shuffle([...problemIndex.plant]).slice(PARAMETERS.moves.assetsTried),
    bias: priceBias(random, {}),
    mostChanges: anyScale(random, 3),
  });
  return { design };
}
