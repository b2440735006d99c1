import type { Point } from "../../evaluation/evaluator";
import type { Design } from "../../problem/problem";
import { anyScale, type Tools } from "../context";
import type { Spoilt } from "../mend";
import { PARAMETERS, type Shake } from "../parameters";
import type { Choice } from "../rules";

export function shakeFor({ evaluator }: Tools): Shake {
  return PARAMETERS.shakes[evaluator.cases.length ? "repaired" : "estimated"];
}

/** Takes works out altogether, or down by a size or two. */
function cutBack(tools: Tools, design: Design, works: number[], altogether: boolean): void {
  const { problemIndex, random } = tools;
  const { cheaper } = problemIndex;
  const sizes = altogether ? Infinity : anyScale(random, shakeFor(tools).mostSizes);
  for (const d of works) {
    for (let size = 0; size < sizes && problemIndex.isWork(design, d); size++) design[d] = cheaper[d][design[d]];
  }
}

/** Cuts back the works around a place, or enlarges pipes there in the hope that more is then saved around them. */
export function shake(tools: Tools, from: Point, { move, centre, width }: Choice): Spoilt {
  const { problemIndex, random } = tools;
  const { larger } = problemIndex;
  const { takesPart, enlargeWorks, trade, altogether } = shakeFor(tools);
  const { widest } = PARAMETERS.moves;
  const design = from.design.slice();
  const isWork = (d: number): boolean => problemIndex.isWork(design, d);
  const around = (most: number, wanted: (d: number) => boolean): number[] =>
    problemIndex.nearest(centre, most, wanted).filter((_, i) => !i || random.chance(takesPart));
  if (move !== "enlarge" && isWork(centre)) {
    const locked = around(width, isWork);
    cutBack(tools, design, locked, move === "remove");
    return { design, locked, focus: locked[0] };
  }

  const canGrow = (d: number): boolean => larger[d][design[d]] >= 0;
  const grown =
    isWork(centre) && random.chance(enlargeWorks)
      ? around(width, (d) => canGrow(d) && isWork(d))
      : random.shuffle(problemIndex.nearest(centre, widest + width, canGrow)).slice(0, anyScale(random, width));
  // A main that saves energy may pay only when it is several sizes larger than any case needs.
  const most = tools.evaluator.days.length ? PARAMETERS.moves.mostSizesForDays : shakeFor(tools).mostSizes;
  for (let sizes = anyScale(random, most); sizes > 0; sizes--) {
    for (const d of grown.filter(canGrow)) design[d] = larger[d][design[d]];
  }
  const cut = random.chance(trade) ? around(1 + random.below(widest), (d) => isWork(d) && !grown.includes(d)) : [];
  cutBack(tools, design, cut, random.chance(altogether));
  return { design, locked: [...grown, ...cut], focus: centre };
}

/** Cuts back works that serve the same case, wherever they lie. */
export function regroup(tools: Tools, from: Point, { centre, width }: Choice): Spoilt {
  const { problemIndex, binding, random } = tools;
  const { governing } = binding.state;
  const others = problemIndex.works(from.design).filter((d) => d !== centre && governing[d] === governing[centre]);
  const locked = [centre, ...random.shuffle(others)].slice(0, 2 * width);
  const design = from.design.slice();
  cutBack(tools, design, locked, random.chance(shakeFor(tools).altogether));
  return { design, locked, focus: centre };
}

/** Cuts back one piece of work, for the days to judge. */
export function ease(tools: Tools, from: Point, { centre }: Choice): Spoilt {
  const design = from.design.slice();
  cutBack(tools, design, [centre], tools.random.chance(0.5));
  return { design, locked: [centre], focus: centre };
}
