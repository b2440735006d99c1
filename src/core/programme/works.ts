import { counted, formatNumber, listed, named } from "../format/wording";
import type { AssetChange } from "../problem/decisions/assets/schema";
import { DECISION_KINDS } from "../problem/decisions/kinds";
import { isWork, sitesOf } from "../problem/cost";
import type { Decision, Design, Option, Problem } from "../problem/problem";
import { DIAMETER_UNITS, LENGTH_UNITS } from "../units";
import { assetWork, type AssetWork } from "./asset-work";
import type { Project } from "./programme";

/** The indices of decisions that are built together. */
export type Works = number[];

/** The option that builds nothing, or −1 where the problem offers none. */
function idleOption({ options }: Decision): number {
  const kept = options.findIndex(({ action }) => action === "keep");
  return kept >= 0 ? kept : options.findIndex(({ action }) => action === "omit");
}

/** A design with all its works undone, but for those that the problem gives no way to leave out. */
export function unbuiltOf({ decisions, network }: Problem, design: Design): Design {
  return design.map((pick, d) => {
    const { options, links } = decisions[d];
    const staysClosed = options[pick].action === "omit" && links.every((link) => network.links[link].closed);
    const idle = idleOption(decisions[d]);
    return idle < 0 || staysClosed ? pick : idle;
  });
}

export function requiredWorks({ decisions }: Problem): Works {
  return decisions.flatMap((decision, d) => (idleOption(decision) < 0 ? d : []));
}

export function withWorks(unbuilt: Design, design: Design, built: Works[]): Design {
  const result = unbuilt.slice();
  for (const works of built) for (const d of works) result[d] = design[d];
  return result;
}

/** Where a decision's work is: the ends of its pipes, or its tank, pump or valve. */
function placesOf({ network, file }: Problem, { kind, links, group }: Decision): string[] {
  if (kind === "pipes") return links.flatMap((link) => [`${network.links[link].from}`, `${network.links[link].to}`]);
  const { tank, pump, valve } = file.assets![group];
  return [tank === undefined ? `link ${pump ?? valve}` : `tank ${tank}`];
}

/** Joins the lists that share an item, and gives the indices of each joined set. */
export function joined<Item>(lists: Item[][]): number[][] {
  const holders = new Map<Item, number[]>();
  lists.forEach((list, index) => list.forEach((item) => holders.get(item)?.push(index) ?? holders.set(item, [index])));
  const left = new Set(lists.keys());
  return [...left].flatMap((first) => {
    if (!left.delete(first)) return [];
    const set = [first];
    for (const index of set) {
      for (const item of lists[index]) set.push(...holders.get(item)!.filter((other) => left.delete(other)));
    }
    return [set.sort((a, b) => a - b)];
  });
}

/** Switching levels and settings change how plant is run, and build nothing. */
export function isAdjustment({ action }: AssetChange): boolean {
  return action === "levels" || action === "setting";
}

/** Where each decision's work is. An adjustment is at no site: it need not wait for new plant, nor lend it its saving. */
export function placesOfWork(problem: Problem, design: Design, d: number): string[] {
  const option = problem.decisions[d].options[design[d]];
  return "changes" in option && option.changes.every(isAdjustment) ? [] : placesOf(problem, problem.decisions[d]);
}

/** The works that may wait, by site: pipes that touch one another, all that is built at one asset, or an adjustment. */
export function worksBySite(problem: Problem, design: Design): Works[] {
  const unbuilt = unbuiltOf(problem, design);
  const changed = [...design.keys()].filter((d) => design[d] !== unbuilt[d]);
  return joined(changed.map((d) => placesOfWork(problem, design, d))).map((set) => set.map((i) => changed[i]));
}

/** Each one's cost. A site that several share is charged to the first, so that they add up to the design's. */
export function costsOf(problem: Problem, design: Design, all: Works[]): number[] {
  const { decisions, siteCost } = problem;
  const costs = all.map((works) => works.reduce((sum, d) => sum + decisions[d].options[design[d]].cost, 0));
  const owner = new Map(all.flatMap((works, i) => works.flatMap((d) => decisions[d].links.map((link) => [link, i]))));
  for (const site of siteCost ? sitesOf(problem, design) : []) {
    costs[site.reduce((first, link) => Math.min(first, owner.get(link)!), Infinity)] += siteCost;
  }
  return costs;
}

export function namesOf(problem: Problem, works: Works): Pick<Project, "pipes" | "assets"> {
  const names = (wanted: Decision["kind"]): string[] =>
    works
      .map((d) => problem.decisions[d])
      .flatMap((decision) => (decision.kind === wanted ? DECISION_KINDS[wanted].names(problem, decision) : []));
  return { pipes: names("pipes"), assets: names("assets") };
}

/** The decisions behind each project's pipes and assets. */
export function worksOf(problem: Problem, projects: Pick<Project, "pipes" | "assets">[]): Works[] {
  const decisionOf = new Map<string, number>(
    problem.decisions.flatMap((decision, d) =>
      DECISION_KINDS[decision.kind].names(problem, decision).map((name) => [`${decision.kind} ${name}`, d] as const),
    ),
  );
  return projects.map(({ pipes, assets }) => {
    const keys = [...pipes.map((id) => `pipes ${id}`), ...assets.map((name) => `assets ${name}`)];
    return [...new Set(keys.flatMap((key) => decisionOf.get(key) ?? []))];
  });
}

/** What is done to a pipe, as an engineer would say it. One with nothing there to keep is laid, not replaced. */
export function verbOf({ options }: Decision, { action }: Pick<Option, "action">): string {
  if (action === "size") return options.some((option) => option.action === "keep") ? "Replace" : "Lay";
  return { duplicate: "Duplicate", reline: "Reline", omit: "Abandon", keep: "Keep", modify: "Change" }[action];
}

const SIZE_WORDS: Record<string, string> = { Replace: "with", Duplicate: "with", Lay: "in" };

/** A name for the works, and what they are: "Replace 2,340 ft of main (3 pipes) with 8 and 12 in." */
export function describeWorks(problem: Problem, design: Design, works: Works): Pick<Project, "name" | "description"> {
  const { network, units, file } = problem;
  const byVerb = new Map<string, { links: number[]; sizes: Set<number> }>();
  const assets: AssetWork[] = [];
  for (const d of works) {
    const decision = problem.decisions[d];
    const option = decision.options[design[d]];
    if (decision.kind === "assets") {
      const asset = file.assets![decision.group];
      assets.push(...assetWork(asset, asset.options[design[d] - 1], network));
      continue;
    }
    const verb = verbOf(decision, option);
    const entry = byVerb.get(verb) ?? byVerb.set(verb, { links: [], sizes: new Set() }).get(verb)!;
    entry.links.push(...decision.links);
    if (isWork(option) && option.diameter) entry.sizes.add(option.diameter / DIAMETER_UNITS[units.diameter]);
  }
  const sentences = [...byVerb].map(([verb, { links, sizes }]) => {
    const length = links.reduce((sum, link) => sum + network.links[link].length, 0) / LENGTH_UNITS[units.length];
    const all = [...sizes].sort((a, b) => a - b).map((size) => formatNumber(size, 2));
    const diameters = all.length > 3 ? `${all[0]} to ${all.at(-1)}` : listed(all);
    const count = links.length > 1 ? ` (${counted(links.length, "pipe")})` : "";
    const size = sizes.size ? ` ${SIZE_WORDS[verb]} ${diameters} ${units.diameter} pipe` : "";
    return `${verb} ${formatNumber(length, length < 10 ? 2 : 0)} ${units.length} of main${count}${size}.`;
  });
  const ids = [...byVerb.values()].flatMap(({ links }) => links.map((link) => network.links[link].id));
  const plant = new Set(assets.map(({ what }) => what));
  const verbs = new Set([...byVerb.keys(), ...assets.map(({ verb }) => verb)]);
  // New controls go without saying beside new plant.
  if (verbs.size > 1 && plant.size === 1 && !ids.length) verbs.delete("Adjust");
  const verb = verbs.size === 1 ? [...verbs][0] : "Work on";
  const pipes = ids.length > 2 ? `pipe ${listed(ids, 1)}` : named("pipe", ids);
  return {
    name: `${verb} ${listed([...(ids.length ? [pipes] : []), ...plant])}`,
    description: [...sentences, ...assets.map(({ sentence }) => sentence)].join(" "),
  };
}
