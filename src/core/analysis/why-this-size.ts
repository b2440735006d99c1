import { pipeDecisions } from "../problem/decisions/pipes";
import type { DesignResults } from "../hydraulics/design-results";
import type { EpanetSolver } from "../hydraulics/epanet/epanet-solver";
import { InputError, type Issue } from "../issues";
import type { Design, Option, Problem } from "../problem/problem";
import type { Choice } from "../problem/schema";
import { PRESSURE_UNITS } from "../units";
import { gapText } from "./violations";
import { brokenLimits } from "./faults";
import { moneyText, named } from "../format/wording";

/** In the problem's units. All but `pipes` and `choice` describe the design with the smaller choice. */
export interface SizeExplanation {
  /** The pipe, and those that share its choice. */
  pipes: string[];
  choice: Choice;
  /** Null where nothing is both smaller and cheaper; the figures are then the design's own. */
  smaller: Choice | null;
  saving: number;
  deficit: number;
  feasible: boolean;
  /** Nodes that would fail, or fail by more, each in its worst loading. Worst first. */
  failing: { id: string; shortfall: number; loading: string }[];
  faults: Issue[];
  message: string;
}

type Solving = Pick<EpanetSolver, "results">;

/** Metres. A node that already fails must lose this much more to count. */
const NOTICEABLE = 0.005;

/** The next size down with the same action if there is one, or else the next option that carries less. */
function smallerOption(options: Option[], chosen: number): number | undefined {
  const cheaper = [...options.keys()].filter((at) => at < chosen && options[at].cost < options[chosen].cost).reverse();
  return cheaper.find((at) => options[at].action === options[chosen].action) ?? cheaper[0];
}

function worsenedNodes(problem: Problem, before: DesignResults, after: DesignResults): SizeExplanation["failing"] {
  const failing = problem.network.nodes.flatMap(({ id }, node) => {
    const worsened = after.loadings.filter(({ margin }, loading) => {
      const earlier = before.loadings[loading].margin[node];
      return margin[node] < (earlier < 0 ? earlier - NOTICEABLE : 0);
    });
    const [worst] = worsened.sort((a, b) => a.margin[node] - b.margin[node]);
    const scale = PRESSURE_UNITS[problem.units.pressure];
    return worst ? [{ id, shortfall: -worst.margin[node] / scale, loading: worst.name }] : [];
  });
  return failing.sort((a, b) => b.shortfall - a.shortfall);
}

function alternativeText({ units }: Problem, choice: Choice): string {
  if (typeof choice === "number") return `${choice} ${units.diameter}`;
  if (typeof choice === "object") return `A duplicate of ${choice.duplicate} ${units.diameter}`;
  return { keep: "Keeping it as it is", omit: "Omitting it", reline: "Relining it" }[choice];
}

function consequence(
  problem: Problem,
  after: DesignResults,
  failing: SizeExplanation["failing"],
  added: Issue[],
): string {
  if (after.design.feasible) return "and every limit would still hold.";
  if (after.loadings.some(({ converged }) => !converged)) return "but EPANET could not balance the network.";
  if (!failing.length)
    return added.length ? `but a limit would break. ${added[0].message}` : "and no node would fare worse.";
  const [{ id, shortfall, loading }, ...others] = failing;
  const amount = shortfall * PRESSURE_UNITS[problem.units.pressure];
  const where = problem.loadings.length > 1 ? ` in loading "${loading}"` : "";
  const rest = others.length
    ? ` ${named(
        "Node",
        others.map((node) => node.id),
      )} would fall short too.`
    : "";
  const node = problem.network.nodes.findIndex((one) => one.id === id);
  // Below zero pressure, the shortfall that EPANET computes means nothing.
  const isDry = after.loadings.find(({ name }) => name === loading)!.lowestPressure[node] < 0;
  const fate = isDry ? "could not be supplied" : `would be ${gapText(problem, "minPressure", amount)}`;
  return `but node ${id} ${fate}${where}.${rest}`;
}

type Trial = Omit<SizeExplanation, "pipes" | "choice" | "smaller">;

/** Solves a design with one decision changed. The message goes on from the name of that change. */
function tryInstead(problem: Problem, solver: Solving, design: Design, decision: number, option: number): Trial {
  const before = solver.results(design);
  const changed = design.map((pick, at) => (at === decision ? option : pick));
  const after = option === design[decision] ? before : solver.results(changed);
  const saving = before.design.cost - after.design.cost;
  const failing = worsenedNodes(problem, before, after);
  const faults = brokenLimits(problem, after);
  const prior = new Set(brokenLimits(problem, before).map(({ message }) => message));
  const added = faults.filter(({ code, message }) => code !== "pressure-too-low" && !prior.has(message));
  const [money, outcome] = [
    moneyText(Math.abs(saving), problem.file.currency),
    consequence(problem, after, failing, added),
  ];
  const message =
    saving < 0
      ? `would cost ${money} more, with energy, ${outcome.replace(/^but/, "and")}`
      : `would save ${money}${problem.energy ? " with energy" : ""}, ${outcome}`;
  return { saving, deficit: after.design.deficit, feasible: after.design.feasible, failing, faults, message };
}

/** What one size smaller would save, and what would fail. */
export function whyThisSize(problem: Problem, solver: Solving, design: Design, pipeId: string): SizeExplanation {
  const { links } = problem.network;
  const index = problem.decisions.findIndex((decision) => decision.links.some((link) => links[link].id === pipeId));
  if (index < 0) throw InputError.of("choice-undecided", `The problem has no decision for pipe ${pipeId}.`);
  const decision = pipeDecisions(problem)[index];
  const next = smallerOption(decision.options, design[index]);
  const smaller = next === undefined ? undefined : decision.options[next];
  const trial = tryInstead(problem, solver, design, index, next ?? design[index]);
  return {
    pipes: decision.links.map((link) => links[link].id),
    choice: decision.options[design[index]].choice,
    smaller: smaller?.choice ?? null,
    ...trial,
    message: smaller
      ? `${alternativeText(problem, smaller.choice)} ${trial.message}`
      : "No choice for this pipe is both smaller and cheaper.",
  };
}

/** What a tank's next smaller option would save, or keeping any other asset as it is, and what would fail. */
export function whyThisOption(problem: Problem, solver: Solving, design: Design, name: string): string {
  const { assets = [] } = problem.file;
  const index = problem.decisions.findIndex(({ kind, group }) => kind === "assets" && assets[group].name === name);
  if (index < 0) throw InputError.of("choice-undecided", `The problem has no asset "${name}".`);
  const { options } = assets[problem.decisions[index].group];
  const chosen = options[design[index] - 1];
  if (!chosen) return "It is kept as it is, at no cost.";
  const [smaller] = options
    .filter(({ addVolume = NaN, cost }) => addVolume < chosen.addVolume! && cost < chosen.cost)
    .sort((a, b) => b.addVolume! - a.addVolume!);
  const { message } = tryInstead(problem, solver, design, index, options.indexOf(smaller) + 1);
  return `${smaller ? `Option "${smaller.name}"` : alternativeText(problem, "keep")} ${message}`;
}
