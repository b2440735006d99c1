import type { Point } from "../../src/core/network/network";
import type { ProblemFile } from "../../src/core/problem/schema";
import { Random } from "../../src/core/random";
import { distance, ROAD, StreetPlan, type Corner, type Street, type StreetKind } from "./streets";

/** Diameters in millimetres to draw from, the range of Hazen-Williams C, and a tag. */
const PIPEWORK: Record<StreetKind, { diameters: number[]; roughness: [number, number]; tag: string }> = {
  trunk: { diameters: [200], roughness: [80, 95], tag: "cast-iron" },
  main: { diameters: [150], roughness: [70, 90], tag: "cast-iron" },
  old: { diameters: [75, 100], roughness: [65, 90], tag: "cast-iron" },
  suburb: { diameters: [80, 100], roughness: [125, 140], tag: "PVC" },
  estate: { diameters: [100], roughness: [140, 140], tag: "planned" },
};
const DAY = [
  [0.4, 0.3, 0.3, 0.3, 0.4, 0.6, 1.1, 1.7, 1.6, 1.3, 1.1, 1.1],
  [1.1, 1.0, 1.0, 1.0, 1.2, 1.5, 1.8, 1.5, 1.2, 1.1, 0.8, 0.6],
];
/** Diameter in millimetres and cost per metre. Digging up a street costs more than laying in a field. */
const PRICES = {
  street: { 100: 150, 150: 185, 200: 230, 250: 285, 300: 350 },
  field: { 80: 55, 100: 65, 125: 80, 150: 95, 200: 130 },
};

/** The ground rises from the river in the south-west to a hill in the north. */
function elevation([x, y]: Point): number {
  return 32 + x / 170 + y / 170 + 24 * Math.exp(-((distance([x, y], [350, 1300]) / 420) ** 2));
}

function length({ from, to, bends }: Street): number {
  const route = [from.at, ...bends, to.at];
  return route.slice(1).reduce((sum, point, i) => sum + distance(route[i], point), 0);
}

function section(name: string, heading: string[], rows: (string | number)[][]): string {
  const line = (cells: (string | number)[]): string =>
    cells
      .map((cell) => `${cell} `.padEnd(14))
      .join("")
      .trimEnd();
  return [`[${name}]`, `;${line(heading)}`, ...rows.map((row) => ` ${line(row)}`), ""].join("\n");
}

function networkText(plan: StreetPlan, works: Corner, river: Corner, tank: Corner): string {
  const random = Random.seeded(7);
  const demand = (corner: Corner): string => (corner === works ? 0 : 0.08 + 0.2 * random.next()).toFixed(2);
  const pipe = (street: Street): (string | number)[] => {
    const { diameters, roughness } = PIPEWORK[street.kind];
    const c = roughness[0] + 5 * random.below((roughness[1] - roughness[0]) / 5 + 1);
    return [street.id, street.from.id, street.to.id, Math.round(length(street)), random.pick(diameters), c];
  };
  return [
    "[TITLE]\nMillbrook, an invented market town\n; Written by scripts/generate-town.ts.\n",
    section(
      "JUNCTIONS",
      ["Junction", "Elevation (m)", "Demand (L/s)", "Pattern"],
      plan.corners.map((corner) => [corner.id, elevation(corner.at).toFixed(1), demand(corner), "day"]),
    ),
    section("RESERVOIRS", ["Reservoir", "Head (m)"], [[river.id, 18]]),
    section("TANKS", ["Tank", "Floor (m)", "Level", "Lowest", "Highest", "Diameter"], [[tank.id, 80, 3, 0.5, 6, 22]]),
    section("PIPES", ["Pipe", "From", "To", "Length (m)", "Diameter (mm)", "C"], plan.streets.map(pipe)),
    section("PUMPS", ["Pump", "From", "To", "Curve"], [["HighLift", river.id, works.id, "HEAD duty"]]),
    section("CURVES", ["Curve", "Flow (L/s)", "Head (m)"], [["duty", 45, 78]]),
    `[PATTERNS]\n;Hourly, from midnight\n${DAY.map((hours) => ` day  ${hours.join("  ")}\n`).join("")}`,
    `[CONTROLS]\n LINK HighLift CLOSED IF NODE ${tank.id} ABOVE 5.8\n LINK HighLift OPEN IF NODE ${tank.id} BELOW 4\n`,
    "[TIMES]\n Duration  24:00\n",
    "[OPTIONS]\n Units     LPS\n Headloss  H-W\n",
    section(
      "TAGS",
      ["Kind", "ID", "Tag"],
      plan.streets.map(({ id, kind }) => ["LINK", id, PIPEWORK[kind].tag]),
    ),
    section(
      "COORDINATES",
      ["Node", "X (m)", "Y (m)"],
      [...plan.corners, river, tank].map(({ id, at }) => [id, ...at]),
    ),
    section(
      "VERTICES",
      ["Link", "X (m)", "Y (m)"],
      plan.streets.flatMap(({ id, bends }) => bends.map((bend) => [id, ...bend])),
    ),
    "[END]\n",
  ].join("\n");
}

function problemFile(plan: StreetPlan, school: Corner): ProblemFile {
  const pipes = (...kinds: StreetKind[]): string[] =>
    plan.streets.filter(({ kind }) => kinds.includes(kind)).map(({ id }) => id);
  const catalogue = (prices: Record<number, number>): ProblemFile["catalogues"][string] =>
    Object.entries(prices).map(([diameter, cost]) => ({ diameter: Number(diameter), cost, roughness: 140 }));
  const streetsAt = (corner: Corner): number =>
    plan.streets.filter(({ from, to }) => from === corner || to === corner).length;
  const hydrants = plan.corners.filter((corner) => streetsAt(corner) > 2 || corner === school);
  return {
    format: 1,
    name: "Millbrook",
    network: "network.inp",
    currency: "EUR",
    units: { diameter: "mm", length: "m", pressure: "m", velocity: "m/s", flow: "LPS" },
    catalogues: { street: catalogue(PRICES.street), field: catalogue(PRICES.field) },
    decisions: [
      {
        name: "Cast-iron mains",
        pipes: pipes("trunk", "main"),
        actions: ["keep", "reline", "duplicate"],
        catalogue: "street",
        reline: { cost: 70, roughness: 125 },
      },
      {
        name: "Old side streets",
        pipes: pipes("old"),
        actions: ["keep", "size"],
        catalogue: "street",
        noSmaller: true,
      },
      { name: "New estate", pipes: pipes("estate"), actions: ["size"], catalogue: "field" },
    ],
    limits: { minPressure: 25, nodes: "demand" },
    loadings: [
      { name: "Peak hour", time: "18:00", demandMultiplier: 1.3 },
      {
        name: "Fire flow",
        time: "18:00",
        fireFlow: { hydrants: hydrants.map(({ id }) => id), flow: 25 },
        limits: { minPressure: 10 },
      },
      { name: "Any one main out", time: "18:00", outages: { links: pipes("main") }, limits: { minPressure: 10 } },
    ],
  };
}

/** The sample's files, by name. */
export function townFiles(): Record<string, string> {
  const plan = new StreetPlan();
  const school = plan.corners.at(-2)!;
  const beyond = (corner: Corner, dx: number, dy: number): Point => [corner.at[0] + dx, corner.at[1] + dy];
  const [worksRoad, hillRoad] = [ROAD.works, ROAD.hill].map((road) => plan.roads[road].at(-1)!);
  const works = plan.corner(beyond(worksRoad, -230, -130));
  const river: Corner = { id: "Works", at: beyond(works, -90, -50) };
  const tank: Corner = { id: "HillTank", at: beyond(hillRoad, 40, 330) };
  plan.street(works, worksRoad, "trunk");
  plan.street(hillRoad, tank, "trunk");
  const problem = JSON.stringify(problemFile(plan, school), undefined, 2);
  return {
    "network.inp": networkText(plan, works, river, tank),
    "problem.json": `${problem.replace(/("[PJ]\d+",)\s+/g, "$1 ")}\n`,
  };
}
