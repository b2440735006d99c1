import { hasCases } from "../hydraulics/cases/case-engine";
import type { Rules } from "../operators/language";
import type { Design } from "../problem/problem";
import type { Tools } from "./context";
import type { Seen } from "./mend";
import type { Move } from "./moves/moves";
import type { Priorities } from "./plan";
import { RuleReader, type Choice } from "./rules";

/** Metres. It stands for the slack of a pipe whose ends are not checked. */
const AMPLE_SLACK = 50;

/** What an operator's rules say of one design. */
export interface Steering {
  /** Which of these moves to make, where and how widely, if the rules name one. */
  choose(moves: Move[]): { move: Move; choice: Choice } | undefined;
  /** What to repair and trim first, once the design has been spoilt. */
  priorities(spoilt: Design): Priorities;
}

/** An operator has one set of rules for problems with fires or outages, and one for all others. */
export function steer(tools: Tools, rules: Rules, from: Seen, tries: Uint16Array): Steering | undefined {
  const { problemIndex, evaluator, binding, random } = tools;
  const { problem, graph } = problemIndex;
  const withCases = hasCases(problem);
  const [perturb, repair, trim] = (["perturb", "repair", "trim"] as const).map(
    (name) => rules[withCases ? (`${name} with cases` as const) : name],
  );
  if (!perturb && !repair && !trim) return undefined;

  // Each hydraulic measure is a pipe's worst over the loadings that are solved whole.
  const { snapshots, design } = from;
  const loadings = evaluator.town ? evaluator.days.map((day) => evaluator.loadingOf(day).loading) : problem.loadings;
  const most = (amount: (link: number, loading: number) => number) => (d: number) =>
    snapshots.reduce((worst, _, l) => Math.max(worst, amount(problem.decisions[d].anchor, l)), -Infinity);
  const lack = (node: number, l: number): number =>
    problemIndex.requiredHead(loadings[l], snapshots[l], node) - snapshots[l].head[node];
  const worstLack = most((link, l) => Math.max(lack(graph.from[link], l), lack(graph.to[link], l)));
  const { governing } = binding.state;
  const works = withCases ? problemIndex.works(design) : [];
  const reader = new RuleReader(problemIndex, design, random, tries, {
    flow: most((link, l) => Math.abs(snapshots[l].flow[link])),
    headloss: most((link, l) => Math.abs(snapshots[l].head[graph.from[link]] - snapshots[l].head[graph.to[link]])),
    slack: (d) => Math.min(-worstLack(d), AMPLE_SLACK),
    binding: (d) => works.filter((other) => governing[other] === governing[d]).length,
  });
  const partOf = (move: Choice["move"]): string => (move === "reroute" || move === "resize" ? move : "shake");
  return {
    choose(moves) {
      const moveFor = (named: Choice["move"]): Move | undefined => moves.find(({ part }) => part === partOf(named));
      const choice = perturb && reader.choose(perturb, (named) => !!moveFor(named));
      return choice && { move: moveFor(choice.move)!, choice };
    },
    priorities: (spoilt) => ({ repair: reader.weights(repair, spoilt), trim: reader.weights(trim, spoilt) }),
  };
}
