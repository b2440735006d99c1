import { isWork, sitesOf } from "../problem/cost";
import { pipeDecisions } from "../problem/decisions/pipes";
import type { Decision, Design, PipeOption, Problem } from "../problem/problem";
import { DIAMETER_UNITS, LENGTH_UNITS } from "../units";

export interface PricedDesign {
  problem: Problem;
  design: Design;
  /** What its pumping adds to its cost. It takes a solve, so the caller gives it. */
  energyCost?: number;
}

/** The causes of a difference in cost, in the order in which they are told. */
export const COST_PARTS = {
  prices: { label: "Prices", meaning: "The first design's own works, at the other's prices" },
  scope: { label: "Pipe work", meaning: "Other pipes, sizes or lengths, at the other's prices" },
  plant: { label: "Plant", meaning: "Other work on tanks, pumps and valves" },
  sites: { label: "Sites", meaning: "The charge for each stretch of works" },
  energy: { label: "Energy", meaning: "The pumping bill" },
  fixed: { label: "Fixed cost", meaning: "The cost that every design of a problem has" },
};
export type CostPart = keyof typeof COST_PARTS;

/** How one pipe or asset costs more in the second design: for its price, and for being other work. */
interface Split {
  prices: number;
  scope: number;
}

/** Why a second design costs more than a first. Savings are negative, and `parts` add up to `to - from`. */
export interface CostGap {
  from: number;
  to: number;
  parts: Record<CostPart, number>;
  /** Only those whose cost differs, by their names in the second design. */
  pipes: (Split & { pipe: string })[];
  assets: (Split & { asset: string })[];
}

/** Diameters within this share of each other are one size, given in two units: 12 in and 304.8 mm. */
const SAME_SIZE = 1e-3;
/** Of money. Less is the noise of converting units. */
const NOISE = 1e-6;

interface DecidedPipe {
  decision: Decision<PipeOption>;
  option: PipeOption;
  /** Metres: its own, and that of all the pipes that share its choice. */
  length: number;
  sharedLength: number;
}

function decidedPipes({ problem, design }: PricedDesign, renamed?: Map<string, string>): Map<string, DecidedPipe> {
  const { links } = problem.network;
  const taken = new Set(renamed?.values());
  const nameOf = (id: string): string => renamed?.get(id) ?? (taken.has(id) ? `${id} (of the first network)` : id);
  return new Map(
    pipeDecisions(problem).flatMap((decision, d) => {
      const sharedLength = decision.links.reduce((sum, link) => sum + links[link].length, 0);
      return decision.links.map((link): [string, DecidedPipe] => {
        const { id, length } = links[link];
        return [nameOf(id), { decision, option: decision.options[design[d]], length, sharedLength }];
      });
    }),
  );
}

const costOf = (pipe?: DecidedPipe): number => (pipe ? (pipe.option.cost * pipe.length) / pipe.sharedLength : 0);
const isSameSize = (a: number, b: number): boolean => Math.abs(a - b) <= SAME_SIZE * a;

/**
 * What a pipe's work would cost at the second problem's prices. Those are the pipe's own there, or else those of the
 * catalogue of the same name. Work that the second problem puts no price on keeps its own.
 */
function repriced(pipe: DecidedPipe, there: DecidedPipe | undefined, [first, second]: Problem[]): number {
  const { action, diameter } = pipe.option;
  if (!isWork(pipe.option)) return 0;
  const offered = there?.decision.options.find((one) => one.action === action && isSameSize(one.diameter, diameter));
  if (offered) return (offered.cost * pipe.length) / there!.sharedLength;
  const name = first.file.decisions[pipe.decision.group].catalogue ?? "";
  const { units, file } = second;
  const sizes = Object.hasOwn(file.catalogues, name) ? file.catalogues[name] : [];
  const size = sizes.find((one) => isSameSize(one.diameter * DIAMETER_UNITS[units.diameter], diameter));
  return size ? (size.cost * pipe.length) / LENGTH_UNITS[units.length] : costOf(pipe);
}

function pipeSplits(a: PricedDesign, b: PricedDesign, renamed?: Map<string, string>): CostGap["pipes"] {
  const [first, second] = [decidedPipes(a, renamed), decidedPipes(b)];
  return [...new Set([...second.keys(), ...first.keys()])].map((pipe) => {
    const [before, after] = [first.get(pipe), second.get(pipe)];
    const atNewPrices = before ? repriced(before, after, [a.problem, b.problem]) : 0;
    return { pipe, prices: atNewPrices - costOf(before), scope: costOf(after) - atNewPrices };
  });
}

/** Each asset's options as the problem file has them, and the one that the design takes, if any. */
function decidedAssets({ problem, design }: PricedDesign): Map<string, { options: Offer[]; taken?: Offer }> {
  return new Map(
    problem.decisions.flatMap(({ kind, group }, d) => {
      if (kind !== "assets") return [];
      const { name, options } = problem.file.assets![group];
      // An asset's first option keeps it, and is not in the file.
      return [[name, { options, taken: options[design[d] - 1] }] as const];
    }),
  );
}

type Offer = NonNullable<Problem["file"]["assets"]>[number]["options"][number];

/** An option that keeps its name but holds another volume, say, is other work and not another price. */
function workOf(offer: Offer): string {
  return JSON.stringify(Object.entries({ ...offer, cost: 0 }).sort(([a], [b]) => a.localeCompare(b, "en")));
}

function assetSplits(a: PricedDesign, b: PricedDesign): CostGap["assets"] {
  const [first, second] = [decidedAssets(a), decidedAssets(b)];
  return [...new Set([...second.keys(), ...first.keys()])].map((asset) => {
    const [before, after] = [first.get(asset)?.taken, second.get(asset)];
    const same = before && after?.options.find((offer) => workOf(offer) === workOf(before));
    const atNewPrices = (same ?? before)?.cost ?? 0;
    return { asset, prices: atNewPrices - (before?.cost ?? 0), scope: (after?.taken?.cost ?? 0) - atNewPrices };
  });
}

/**
 * Splits the difference in cost between two designs, which may be of two problems in any units, but in one currency.
 * As in a cost estimate's variance analysis, prices are changed first and quantities second.
 * `renamed` gives the second network's ID for any pipe that has another in the first.
 */
export function costGap(a: PricedDesign, b: PricedDesign, renamed?: Map<string, string>): CostGap {
  const [pipes, assets] = [pipeSplits(a, b, renamed), assetSplits(a, b)];
  const [from, to] = [a, b].map(({ problem, design, energyCost = 0 }) => {
    const sites = problem.siteCost ? sitesOf(problem, design).length : 0;
    const works = problem.decisions.reduce((sum, { options }, d) => sum + options[design[d]].cost, 0);
    const siteCost = sites * problem.siteCost;
    return { sites, siteCost, energyCost, total: works + siteCost + energyCost + problem.fixedCost };
  });
  // Where only one problem charges for sites, that is a rule which it adds, and not a price that has moved.
  const sitePrices = b.problem.siteCost ? from.sites * (b.problem.siteCost - a.problem.siteCost) : 0;
  const sum = (splits: Split[], key: keyof Split): number => splits.reduce((total, split) => total + split[key], 0);
  const differs = ({ prices, scope }: Split): boolean => Math.abs(prices) + Math.abs(scope) > NOISE;
  return {
    from: from.total,
    to: to.total,
    parts: {
      prices: sum(pipes, "prices") + sum(assets, "prices") + sitePrices,
      scope: sum(pipes, "scope"),
      plant: sum(assets, "scope"),
      sites: to.siteCost - from.siteCost - sitePrices,
      energy: to.energyCost - from.energyCost,
      fixed: b.problem.fixedCost - a.problem.fixedCost,
    },
    pipes: pipes.filter(differs),
    assets: assets.filter(differs),
  };
}

/**
 * Whole amounts that add up to `total` exactly, each as near to its own as it can be (the largest remainder method).
 * Amounts that are rounded one by one can miss their printed total by a unit or two.
 */
export function roundedTo(total: number, amounts: number[]): number[] {
  const whole = amounts.map((amount) => Math.round(amount) || 0);
  const missing = total - whole.reduce((sum, amount) => sum + amount, 0);
  const step = Math.sign(missing);
  const nearest = [...amounts.keys()]
    .filter((at) => Math.abs(amounts[at]) > NOISE)
    .sort((a, b) => step * (amounts[b] - whole[b] - (amounts[a] - whole[a])));
  for (const at of nearest.slice(0, Math.abs(missing))) whole[at] += step;
  return whole;
}

/** The parts in whole units of money. They add up to the difference between the two costs as those are printed. */
export function wholeParts({ from, to, parts }: Pick<CostGap, "from" | "to" | "parts">): CostGap["parts"] {
  const whole = roundedTo(Math.round(to) - Math.round(from), Object.values(parts));
  return Object.fromEntries(Object.keys(parts).map((part, at) => [part, whole[at]])) as CostGap["parts"];
}
