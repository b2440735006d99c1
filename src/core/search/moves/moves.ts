import type { Evaluator } from "../../evaluation/evaluator";
import type { Design } from "../../problem/problem";
import { anyScale, type SearchContext, type Tools } from "../context";
import type { Seen, Spoilt } from "../mend";
import { PARAMETERS, type Heat } from "../parameters";
import type { Priorities } from "../plan";
import type { Choice } from "../rules";
import type { Offer } from "../select";
import { layMain } from "./lay-main";
import { plan, relieve, shift, swap } from "./mains";
import { graft } from "./places";
import { changePlant, supply } from "./plant";
import { ease, regroup, shake, shakeFor } from "./shake";
import { rerouteLoop, resizeRegion } from "./trees";

/** What a problem has, which decides the moves that serve it. */
export interface Traits {
  /** Sensitivities can weigh every change of pipe. Otherwise it has cases, days or both. */
  estimable: boolean;
  cases: boolean;
  days: boolean;
  plant: boolean;
  routes: boolean;
}

/** One way to spoil a design, so that mending it leads somewhere new. */
export interface Move extends Offer {
  /** Its name in a run's shares, and in `--without`. */
  part: "shake" | "resize" | "reroute" | "graft" | "plant";
  heat: Heat;
  /** It is one small change that only the days can judge, and is not worth solving where it has failed before. */
  isForDays: boolean;
  spoil(context: SearchContext, from: Seen, choice: Choice, priorities?: Priorities): Spoilt | undefined;
}

export function traitsOf({ town, cases, days, index }: Evaluator): Traits {
  const [plant, routes] = [index.plant.length > 0, index.routes.length > 0];
  return { estimable: !town, cases: cases.length > 0, days: days.length > 0, plant, routes };
}

/** The moves that serve a problem. `donor` gives a design to borrow from. */
export function movesFor({ estimable, cases, days, plant, routes }: Traits, donor: () => Design): Move[] {
  const { heats, weights } = PARAMETERS;
  const mended = estimable ? heats.estimated : heats.repaired;
  const borrow: Move["spoil"] = (context, from) => {
    const design = graft(context, from.design, donor());
    return design && { design };
  };
  const table: [serves: boolean, name: keyof typeof weights, Move["part"], Move["spoil"], Heat][] = [
    [estimable, "plan", "resize", resizeRegion, mended],
    [estimable, "swap", "reroute", rerouteLoop, mended],
    [estimable || cases, "shake", "shake", shake, mended],
    [cases, "regroup", "resize", regroup, mended],
    [cases, "lay", "reroute", layMain, mended],
    [true, "graft", "graft", borrow, days ? heats.pipes : mended],
    [plant, "plant", "plant", changePlant, days ? heats.plant : mended],
    [!estimable && routes, "swap", "reroute", swap, days ? heats.plant : mended],
    [days, "supply", "plant", supply, heats.plant],
    [days, "plan", "resize", plan, heats.pipes],
    [days, "ease", "shake", ease, heats.pipes],
    [days, "shift", "shake", shift, heats.pipes],
    [days, "relieve", "shake", relieve, heats.pipes],
  ];
  return table.flatMap(([serves, name, part, spoil, heat]) =>
    serves ? { name, part, spoil, heat, weight: estimable ? 1 : weights[name], isForDays: heat !== mended } : [],
  );
}

/** The hand-made choice of place and width, for a search that has no rule to make it. */
export function plainChoice(tools: Tools, design: Design, { part }: Move): Choice {
  const { problemIndex, evaluator, random } = tools;
  const { onWork, enlarge, altogether } = shakeFor(tools);
  const anywhere = random.below(Math.max(1, design.length - problemIndex.plant.length));
  // Sizing a tree is quick, so those moves reach far.
  if (!evaluator.town && part === "reroute")
    return { move: part, centre: anywhere, width: anyScale(random, design.length) };
  if (!evaluator.town && part === "resize") {
    return { move: part, centre: anywhere, width: 8 * anyScale(random, design.length / 4) };
  }
  const works = problemIndex.works(design);
  let centre = anywhere;
  if (works.length && random.chance(onWork)) {
    // Of two works the dearer, since there is more to save in it.
    const [a, b] = [random.pick(works), random.pick(works)];
    centre = problemIndex.costs[b][design[b]] > problemIndex.costs[a][design[a]] ? b : a;
  }
  const move = random.chance(enlarge) ? "enlarge" : random.chance(altogether) ? "remove" : "shrink";
  return { move, centre, width: anyScale(random, PARAMETERS.moves.widest) };
}
