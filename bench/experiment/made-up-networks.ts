import type { ProblemSource } from "../../src/core/problem/problem";
import type { DecisionGroup, ProblemFile } from "../../src/core/problem/schema";
import { Random } from "../../src/core/random";

const MIN_PRESSURE = 25;
/** Metres between neighbouring junctions, roughly. */
const SPACING = 300;

export interface Recipe {
  name: string;
  seed: number;
  junctions: number;
  loops: number;
  sources: number;
  sizes: number;
  /** How many pipes are decided, those that carry most first; by default all. */
  decided?: number;
  /** The pipes are too small for today's demand, and may be kept or duplicated. */
  reinforce?: boolean;
  maxVelocity?: number;
  /** L/s at every second junction in turn. The pipes may then be kept or replaced. */
  fireFlow?: number;
}

/** What the built-in operator is bred on. */
export const TRAINING_RECIPES: Recipe[] = [
  { name: "market", seed: 1, junctions: 32, loops: 14, sources: 1, sizes: 16, maxVelocity: 1.6 },
  { name: "reinforcement", seed: 4, junctions: 18, loops: 4, sources: 1, sizes: 14, reinforce: true },
  { name: "sprawl", seed: 7, junctions: 200, loops: 30, sources: 2, sizes: 10, reinforce: true },
  { name: "borough", seed: 21, junctions: 170, loops: 35, sources: 3, sizes: 10 },
  { name: "farmland", seed: 22, junctions: 240, loops: 12, sources: 3, sizes: 9 },
  { name: "quarter", seed: 23, junctions: 130, loops: 45, sources: 2, sizes: 12, maxVelocity: 2 },
  { name: "mill-town", seed: 24, junctions: 220, loops: 45, sources: 2, sizes: 6, fireFlow: 40 },
  { name: "port", seed: 25, junctions: 260, loops: 40, sources: 3, sizes: 6, fireFlow: 50 },
  { name: "spa", seed: 26, junctions: 180, loops: 50, sources: 1, sizes: 6, fireFlow: 45 },
];

/** For testing only. */
export const UNSEEN_RECIPES: Recipe[] = [
  { name: "hamlet", seed: 11, junctions: 14, loops: 3, sources: 1, sizes: 8 },
  { name: "suburb", seed: 12, junctions: 80, loops: 35, sources: 2, sizes: 7 },
  { name: "old-town", seed: 13, junctions: 60, loops: 15, sources: 2, sizes: 9, decided: 40, reinforce: true },
];
export const UNSEEN_LARGE_RECIPES: Recipe[] = [
  { name: "city", seed: 14, junctions: 350, loops: 90, sources: 3, sizes: 11 },
  { name: "old-city", seed: 15, junctions: 450, loops: 60, sources: 2, sizes: 8, reinforce: true },
];

interface Site {
  x: number;
  y: number;
  elevation: number;
  /** L/s, its own and with all that it feeds in the spanning tree. */
  demand: number;
  carried: number;
}

interface Pipe {
  from: number;
  to: number;
  /** L/s that it was once sized for. */
  flow: number;
}

function distance(a: Site, b: Site): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/** Millimetres that carry a flow in L/s at a velocity in m/s. */
function boreFor(flow: number, velocity: number): number {
  return 1000 * Math.sqrt(flow / 1000 / velocity / (Math.PI / 4));
}

/** The sources come first. */
function scatterSites({ junctions, sources }: Recipe, random: Random): Site[] {
  const width = SPACING * Math.sqrt(junctions);
  const [east, north] = [random.next() * 6, random.next() * 6];
  return Array.from({ length: sources + junctions }, (_, index) => {
    const [x, y] = [random.next(), random.next()];
    const elevation = 20 + 5 * Math.sin(4 * x + east) + 5 * Math.sin(3 * y + north) + 2 * random.next();
    const demand = index < sources ? 0 : 3 * Math.exp(0.7 * random.normal());
    return { x: x * width, y: y * width, elevation, demand, carried: demand };
  });
}

/** A shortest spanning forest from the sources, and loops between near neighbours. */
function layPipes(sites: Site[], { sources, loops }: Recipe, random: Random): Pipe[] {
  const pairs = sites
    .flatMap((a, from) => sites.map((b, to) => ({ from, to, length: distance(a, b) })))
    .filter(({ from, to }) => from !== to && to >= sources)
    .sort((a, b) => a.length - b.length);
  const reached = new Set(sites.slice(0, sources).keys());
  const pipes: Pipe[] = [];
  while (reached.size < sites.length) {
    const { from, to } = pairs.find((pair) => reached.has(pair.from) && !reached.has(pair.to))!;
    reached.add(to);
    pipes.push({ from, to, flow: 0 });
  }
  for (const pipe of [...pipes].reverse()) {
    pipe.flow = sites[pipe.to].carried;
    sites[pipe.from].carried += pipe.flow;
  }
  const joined = new Set(pipes.flatMap(({ from, to }) => [`${from} ${to}`, `${to} ${from}`]));
  const spare = pairs.filter(({ from, to }) => from < to && !joined.has(`${from} ${to}`));
  const closing = random.shuffle(spare.slice(0, Math.max(3 * loops, sites.length))).slice(0, loops);
  return [...pipes, ...closing.map(({ from, to }) => ({ from, to, flow: sites[to].demand }))];
}

function problemFile(recipe: Recipe, pipes: Pipe[], random: Random): ProblemFile {
  const { name, sizes, decided, reinforce, maxVelocity, fireFlow, sources, junctions } = recipe;
  const byFlow = [...pipes.keys()].sort((a, b) => pipes[b].flow - pipes[a].flow);
  const largest = boreFor(pipes[byFlow[0]].flow, 0.7);
  const spread = 4 + sizes / 2;
  const costPower = 1.3 + 0.6 * random.next();
  const catalogue = Array.from({ length: sizes }, (_, index) => {
    const diameter = Math.round(largest / spread ** (1 - index / (sizes - 1)));
    return { diameter, cost: Number((4 + 20 * (diameter / 100) ** costPower).toFixed(1)) };
  });
  const decision: DecisionGroup = {
    pipes: decided ? byFlow.slice(0, decided).map((index) => `P${index}`) : "all",
    actions: reinforce ? ["keep", "duplicate"] : fireFlow ? ["keep", "size"] : ["size"],
    catalogue: "new",
    ...(fireFlow && { noSmaller: true }),
  };
  const hydrants = Array.from({ length: junctions >> 1 }, (_, i) => `N${sources + 2 * i}`);
  return {
    format: 1,
    name,
    network: "network.inp",
    units: { diameter: "mm", length: "m", pressure: "m" },
    catalogues: { new: catalogue },
    decisions: [decision],
    limits: { minPressure: MIN_PRESSURE, ...(maxVelocity && { maxVelocity }) },
    ...(fireFlow && { loadings: [{ name: "Fire", fireFlow: { hydrants, flow: fireFlow } }] }),
  };
}

/** A plausible network and a problem on it, the same for the same recipe. */
export function makeUpProblem(recipe: Recipe): ProblemSource {
  const random = Random.seeded(recipe.seed);
  const sites = scatterSites(recipe, random);
  const pipes = layPipes(sites, recipe, random);
  const head = Math.max(...sites.map(({ elevation }) => elevation)) + MIN_PRESSURE + 15;
  const siteRows = (from: number, to: number, cells: (site: Site) => number[]): string[] =>
    sites.slice(from, to).map((site, i) => [`N${from + i}`, ...cells(site).map((cell) => cell.toFixed(2))].join(" "));
  const lines = [
    "[TITLE]",
    `${recipe.name}: a made-up network for breeding and testing operators`,
    "[JUNCTIONS]",
    ...siteRows(recipe.sources, sites.length, ({ elevation, demand }) => [elevation, demand]),
    "[RESERVOIRS]",
    ...siteRows(0, recipe.sources, () => [head]),
    "[PIPES]",
    ...pipes.map(({ from, to, flow }, index) => {
      const length = Math.round(30 + distance(sites[from], sites[to]));
      const diameter = Math.round(Math.max(50, boreFor(flow, recipe.reinforce ? 1.8 : 0.6)));
      return `P${index} N${from} N${to} ${length} ${diameter} 120`;
    }),
    "[COORDINATES]",
    ...siteRows(0, sites.length, ({ x, y }) => [x, y]),
    "[OPTIONS]",
    "Units LPS",
    "Headloss H-W",
    "[END]\n",
  ];
  const networkBytes = new TextEncoder().encode(lines.join("\n"));
  return { networkName: "network.inp", networkBytes, file: problemFile(recipe, pipes, random) };
}
