import { conveyance } from "../../network/friction";
import { Graph } from "../../network/graph";
import type { Network, NetworkLink, PipeChange } from "../../network/network";
import type { Decision, Design, Option, PipeOption, Problem, ProblemUnits } from "../problem";
import type { Path, Resolver } from "../resolver";
import type { CatalogueSize, DecisionGroup, ProblemFile } from "../schema";
import { DIAMETER_UNITS, LENGTH_UNITS } from "../../units";
import type { DecisionKind } from "./kind";

/** Conveyance grows with about this power of the diameter under all three head-loss formulae. */
const CONVEYANCE_EXPONENT = 2.63;

/** A size within this share of a pipe's diameter is the same size: 300 mm stands for 12 in. */
const SAME_SIZE = 0.02;

type PricedOption = Omit<PipeOption, "equivalentDiameter">;

function compile(file: ProblemFile, units: ProblemUnits, resolver: Resolver): Decision[] {
  refuseRepeatedSizes(file, resolver);
  const groupOfPipe = new Map<number, number>();
  return file.decisions.flatMap((group, index) => {
    const pipes = claimPipes(file, index, groupOfPipe, resolver);
    const catalogue = catalogueOf(file, group, ["decisions", index], resolver);
    if (group.actions.includes("reline") && !group.reline) {
      resolver.refuse("reline-missing", ["decisions", index, "reline"], "Relining needs a cost and a roughness.");
    }
    refuseUnfitRoutes(group, catalogue, pipes, ["decisions", index], resolver);
    if (resolver.issues.length) return [];
    const { network } = resolver;
    const sets = group.together ? [pipes] : group.byRun ? runsOf(pipes, network) : pipes.map((pipe) => [pipe]);
    return sets.map((links): Decision => {
      const options = optionsOf(group, catalogue, links, units, network);
      if (!options.length) {
        const { id } = network.links[links[0]];
        const message = `Every size is smaller than pipe ${id}. Allow "keep", add larger sizes, or switch off noSmaller.`;
        resolver.refuse("no-size-fits", ["decisions", index, "noSmaller"], message, { links: [id] });
      }
      return {
        kind: "pipes",
        links,
        anchor: links[0],
        options,
        group: index,
        sizeOpens: group.actions.includes("omit") || links.some((link) => network.links[link].candidate),
      };
    });
  });
}

/** Splits pipes into runs: those that follow one another through junctions where no other link joins. */
function runsOf(pipes: number[], network: Network): number[][] {
  const graph = new Graph(network);
  const left = new Set(pipes);
  return pipes.flatMap((first) => {
    if (!left.delete(first)) return [];
    const run = [first];
    for (const pipe of run) {
      for (const node of [graph.from[pipe], graph.to[pipe]]) {
        const meeting = graph.isSource[node] ? [] : graph.linksAt(node);
        if (meeting.length === 2) run.push(...meeting.filter((next) => left.delete(next)));
      }
    }
    return [run];
  });
}

function shrinks(diameter: number, pipe: NetworkLink): boolean {
  return !pipe.candidate && diameter < (1 - SAME_SIZE) * pipe.diameter;
}

function refuseRepeatedSizes(file: ProblemFile, resolver: Resolver): void {
  for (const [name, sizes] of Object.entries(file.catalogues)) {
    sizes.forEach(({ diameter }, row) => {
      if (sizes.findIndex((size) => Math.abs(size.diameter - diameter) < 1e-6) === row) return;
      resolver.refuse("repeated-size", ["catalogues", name, row], `Diameter ${diameter} is listed twice.`);
    });
  }
}

/** A route is built in a size, or not at all. */
function suitsRoutes({ actions }: DecisionGroup): boolean {
  return actions.includes("size") && actions.every((action) => action === "size" || action === "omit");
}

function refuseUnfitRoutes(
  group: DecisionGroup,
  catalogue: CatalogueSize[],
  pipes: number[],
  path: Path,
  resolver: Resolver,
): void {
  const links = pipes.map((pipe) => resolver.network.links[pipe]).flatMap(({ id, candidate }) => (candidate ? id : []));
  if (!links.length) return;
  const lacking = catalogue.find(({ roughness }) => roughness === undefined);
  if (!suitsRoutes(group)) {
    const message = `New pipe ${links[0]} is not there yet, so its group takes "size", and at most "omit" beside it.`;
    resolver.refuse("route-actions", [...path, "actions"], message, { links });
  } else if (lacking) {
    const message = `New pipe ${links[0]} has no roughness of its own. Give one for size ${lacking.diameter} in catalogue "${group.catalogue}".`;
    resolver.refuse("route-roughness", [...path, "catalogue"], message, { links });
  }
}

function claimPipes(file: ProblemFile, index: number, groupOf: Map<number, number>, resolver: Resolver): number[] {
  const { links } = resolver.network;
  const group = file.decisions[index];
  const path = ["decisions", index, "pipes"];
  // "All" leaves a route to the group that lists it.
  const isListed = (id: string): boolean => file.decisions.some(({ pipes }) => pipes !== "all" && pipes.includes(id));
  const isAmongAll = ({ id, type, candidate }: NetworkLink): boolean =>
    candidate ? suitsRoutes(group) && !isListed(id) : type === "pipe";
  const pipes =
    group.pipes === "all"
      ? links.flatMap((link, i) => (isAmongAll(link) ? i : []))
      : group.pipes.flatMap((id, i) => resolver.pipe(id, [...path, i]) ?? []);
  if (group.pipes === "all" && !pipes.length) resolver.refuse("no-pipes", path, "The network has no pipes.");
  for (const pipe of pipes) {
    const { id } = links[pipe];
    const earlier = groupOf.get(pipe);
    if (earlier === index) resolver.refuse("pipe-repeated", path, `Pipe ${id} is listed twice.`, { links: [id] });
    else if (earlier !== undefined) {
      const message = `Pipe ${id} is in two groups, ${earlier + 1} and ${index + 1}. Keep it in one.`;
      resolver.refuse("pipe-in-two-groups", path, message, { links: [id] });
    } else groupOf.set(pipe, index);
  }
  return pipes;
}

function catalogueOf(file: ProblemFile, group: DecisionGroup, path: Path, resolver: Resolver): CatalogueSize[] {
  const { catalogue: name, actions } = group;
  if (name !== undefined && Object.hasOwn(file.catalogues, name)) return file.catalogues[name];
  const known = Object.keys(file.catalogues).map((key) => `"${key}"`);
  const offer = known.length ? `There is ${known.join(", ")}.` : "Add one under catalogues.";
  if (name !== undefined) {
    resolver.refuse("unknown-catalogue", [...path, "catalogue"], `There is no catalogue "${name}". ${offer}`);
  } else if (actions.includes("size") || actions.includes("duplicate")) {
    resolver.refuse("catalogue-missing", [...path, "catalogue"], `New pipes need a catalogue. ${offer}`);
  }
  return [];
}

function optionsOf(
  group: DecisionGroup,
  catalogue: CatalogueSize[],
  links: number[],
  units: ProblemUnits,
  network: Network,
): PipeOption[] {
  const pipes = links.map((link) => network.links[link]);
  const length = pipes.reduce((sum, pipe) => sum + pipe.length, 0) / LENGTH_UNITS[units.length];
  const priced = [...new Set(group.actions)].flatMap((action): PricedOption[] => {
    if (action === "keep" || action === "omit") return [{ action, choice: action, diameter: 0, cost: 0 }];
    if (action === "reline") {
      const { cost, roughness } = group.reline!;
      return [{ action, choice: action, diameter: 0, roughness, cost: cost * length }];
    }
    return catalogue.map(({ diameter, cost, roughness }) => ({
      action,
      choice: action === "size" ? diameter : { duplicate: diameter },
      diameter: diameter * DIAMETER_UNITS[units.diameter],
      roughness,
      cost: cost * length,
    }));
  });
  return priced
    .filter(
      ({ action, diameter }) => !group.noSmaller || action !== "size" || !pipes.some((pipe) => shrinks(diameter, pipe)),
    )
    .map(({ action, choice, diameter, roughness, cost }): PipeOption => {
      const total = pipes.reduce((sum, pipe) => sum + equivalent({ action, diameter, roughness }, pipe, network), 0);
      return { action, choice, diameter, roughness, cost, equivalentDiameter: total / pipes.length };
    })
    .sort((a, b) => a.equivalentDiameter - b.equivalentDiameter || a.cost - b.cost);
}

function equivalent(option: Omit<PricedOption, "cost" | "choice">, pipe: NetworkLink, network: Network): number {
  const withRoughness = (diameter: number): number => {
    const gain =
      conveyance(network, diameter, option.roughness ?? pipe.roughness) / conveyance(network, diameter, pipe.roughness);
    return Number.isFinite(gain) ? diameter * gain ** (1 / CONVEYANCE_EXPONENT) : diameter;
  };
  const existing = pipe.closed && !pipe.controlled ? 0 : pipe.diameter;
  switch (option.action) {
    case "omit":
      return 0;
    case "keep":
      return existing;
    case "size":
      return withRoughness(option.diameter);
    case "reline":
      return existing && withRoughness(existing);
    case "duplicate": {
      const both = existing ** CONVEYANCE_EXPONENT + withRoughness(option.diameter) ** CONVEYANCE_EXPONENT;
      return both ** (1 / CONVEYANCE_EXPONENT);
    }
  }
}

/** What an option does to one of its decision's pipes; nothing for `keep`. */
export function changeOf(problem: Problem, decision: Decision, option: Option, link: number): PipeChange | undefined {
  const { action, diameter } = option;
  const roughness = option.roughness ?? problem.network.links[link].roughness;
  switch (action) {
    case "size":
      return { link, action, diameter, roughness, opens: decision.sizeOpens };
    case "duplicate":
      return { link, action, diameter, roughness };
    case "reline":
      return { link, action, roughness };
    case "omit":
      return { link, action };
    default:
      return undefined;
  }
}

/** They come first, so each has the same index here as in a design. */
export function pipeDecisions({ decisions }: Problem): Decision<PipeOption>[] {
  return decisions.filter((decision): decision is Decision<PipeOption> => decision.kind === "pipes");
}

/** The pipes that could be kept, and that a design pays to replace with smaller ones. */
export function shrunkPipes({ decisions, network }: Problem, design: Design): number[] {
  return decisions.flatMap(({ links, options }, d) => {
    const { action, diameter } = options[design[d]];
    if (action !== "size" || !options.some((option) => option.action === "keep")) return [];
    return links.filter((link) => shrinks(diameter, network.links[link]));
  });
}

/** Pipes that may be sized, kept, omitted, duplicated or relined. */
export const pipes: DecisionKind = {
  key: "choices",
  noun: "pipe",
  compile,
  names: ({ network }, { links }) => links.map((link) => network.links[link].id),
  changes: (problem, decision, option) =>
    decision.links.flatMap((link) => changeOf(problem, decision, option, link) ?? []),
  largest: ({ options }) => options.length - 1,

  nearest({ network, units }, { options, anchor, sizeOpens }, choice) {
    const kept = options.findIndex(({ action }) => action === "keep");
    if (typeof choice !== "number" && kept >= 0) return kept;
    const { closed, diameter } = network.links[anchor];
    const existing = closed && sizeOpens ? 0 : diameter;
    const wanted = typeof choice === "number" ? choice * DIAMETER_UNITS[units.diameter] : existing;
    const gaps = options.map(({ equivalentDiameter }) => Math.abs(equivalentDiameter - wanted));
    return gaps.indexOf(Math.min(...gaps));
  },
};
