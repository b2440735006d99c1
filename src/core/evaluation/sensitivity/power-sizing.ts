import type { Snapshot } from "../../hydraulics/solver";
import { costOf } from "../../problem/design";
import type { Design } from "../../problem/problem";
import type { ProblemIndex } from "./problem-index";

const BISECTIONS = 30;
/** Water finds another way round an omitted pipe. Call that this many times as lossy as the smallest size. */
const DETOUR = 4;
const TOO_FAST = 1e12;

/** For each decision and option, the power that friction would take from the present flows. */
function powerLost(problemIndex: ProblemIndex, snapshots: Snapshot[]): number[][] {
  const { losses, problem } = problemIndex;
  return problem.decisions.map(({ links, options }) => {
    const power = options.map(() => 0);
    snapshots.forEach((snapshot, i) => {
      const { ceiling, perFlow } = problemIndex.flowLimits(problem.loadings[i]);
      for (const link of links) {
        const flow = Math.abs(snapshot.flow[link]) + 1e-12;
        let lost = 0;
        for (let option = options.length - 1; option >= 0; option--) {
          const velocity = flow * perFlow[link][option];
          if (losses.isClosed(link, option)) lost *= DETOUR;
          else lost = flow * losses.loss(link, option, flow) * (velocity > ceiling ? TOO_FAST : 1);
          power[option] += lost;
        }
      }
    });
    return power;
  });
}

/**
 * Spends a budget so that, at the present flows, friction takes the least power. That is the economic diameter of the
 * textbooks, with the price of power found by bisection. Repeated, it draws the flow onto a few mains.
 */
export function sizeForBudget(problemIndex: ProblemIndex, snapshots: Snapshot[], budget: number): Design {
  const { problem } = problemIndex;
  const power = powerLost(problemIndex, snapshots);
  const design = new Uint8Array(problem.decisions.length);
  const sizeAt = (price: number): Design => {
    problem.decisions.forEach(({ options }, d) => {
      let least = Infinity;
      for (let option = 0; option < options.length; option++) {
        const total = options[option].cost + price * power[d][option];
        if (total < least) [design[d], least] = [option, total];
      }
      problemIndex.work += 3 * options.length;
    });
    return design;
  };
  let [low, high] = [-10, 50];
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = (low + high) / 2;
    if (costOf(problem, sizeAt(Math.exp(middle))) > budget) high = middle;
    else low = middle;
  }
  return sizeAt(Math.exp(low));
}
