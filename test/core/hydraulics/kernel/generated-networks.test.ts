import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Random } from "../../../../src/core/random";
import { aLoopedNetwork } from "../../../builders";
import { aProblem, expectAgreement } from "./agreement";

const ROUGHNESS = { "H-W": 130, "D-W": 0.1, "C-M": 0.011 };

/** Each adds something to a street grid. `id` is unused so far, and `at()` draws a junction not drawn before. */
const ADDITIONS = {
  minorLoss: ({ pipe, id, at, between }) => pipe(id, at(), at(), { minorLoss: between(0.5, 20) }),
  closedPipe: ({ pipe, id, at }) => pipe(id, at(), at(), { status: "Closed" }),
  checkValve: ({ pipe, id, at }) => pipe(id, at(), at(), { status: "CV" }),
  throttle: ({ network, id, at, between }) => network.valve(id, at(), at(), { kind: "TCV", setting: between(1, 300) }),
  inflow: ({ network, pipe, id, at, between }) => {
    network.junction(id, { demand: -between(1, 8) });
    pipe(id, id, at());
  },
  tank: ({ network, pipe, id, at, between, random }) => {
    network.tank(id, { elevation: between(50, 72), level: random.pick([0, 3, 6]) });
    pipe(id, ...random.shuffle([id, at()]));
  },
  pump: ({ network, id, at, between, random }) => {
    const head = between(30, 70);
    const curves = [
      [[15, head]],
      [0, 15, 30].map((flow, i) => [flow, head * [1.2, 1, 0.5][i]]),
      [0, 10, 20, 40].map((flow, i) => [flow, head * [1.15, 1.1, 0.9, 0.3][i]]),
    ];
    const drive = random.chance(0.25) ? { power: between(2, 10) } : { curve: random.pick(curves) };
    network.reservoir(id, 10).pump(id, id, at(), { ...drive, speed: random.pick([undefined, 0.9, 1.1]) });
  },
  reducedZone: ({ network, pipe, id, at, between, random }) => {
    for (const end of "abc") network.junction(id + end, { demand: between(1, 4) });
    for (const [from, to] of ["ab", "bc", "ca"]) pipe(id + from, id + from, id + to);
    network.valve(id, at(), `${id}a`, { setting: between(30, 75), minorLoss: random.pick([0, 5]) });
    if (random.chance(0.5)) network.valve(`${id}-2`, at(), `${id}b`, { setting: between(30, 75) });
  },
  sustainerInLoop: ({ network, pipe, id, at, between, random }) => {
    const valve = { kind: "PSV", setting: between(45, 65), minorLoss: random.pick([0, 5]) };
    network.junction(id, { demand: between(0, 3) }).valve(id, at(), id, valve);
    pipe(`${id}-out`, id, at());
  },
  sustainedZone: ({ network, id, at, between }) =>
    network.junction(id, { demand: between(1, 4) }).valve(id, at(), id, { kind: "PSV", setting: between(20, 55) }),
  fcvInLoop: ({ network, id, at, between, random }) =>
    network.valve(id, at(), at(), { kind: "FCV", setting: random.pick([0, between(0.1, 2), between(2, 20)]) }),
  limitedSource: ({ network, pipe, id, at, between }) => {
    network.reservoir(id, between(60, 90)).junction(`${id}a`);
    pipe(`${id}-in`, id, `${id}a`).valve(id, `${id}a`, at(), { kind: "FCV", setting: between(1, 30) });
  },
  reducerInLoop: ({ network, pipe, id, at, between }) => {
    network.junction(id, { demand: between(0, 3) }).valve(id, at(), id, { setting: between(45, 72) });
    pipe(`${id}-out`, id, at());
  },
};

function generate({ additions, ...grid }) {
  const random = Random.seeded(grid.seed);
  const network = aLoopedNetwork(grid);
  const junctions = random.shuffle(Array.from({ length: grid.junctions }, (_, i) => `J${i + 1}`));
  const tools = {
    network,
    random,
    at: () => junctions.pop(),
    between: (low, high) => Number((low + random.next() * (high - low)).toFixed(2)),
    pipe: (id, from, to, more) => network.pipe(id, from, to, { roughness: ROUGHNESS[grid.headloss], ...more }),
  };
  additions.forEach((name, i) => ADDITIONS[name]({ ...tools, id: `X${i}-` }));

  const pipes = network.build().links.filter(({ type }) => type === "pipe");
  const spanning = grid.reservoirs + grid.junctions - 1;
  const groups = [[], [], []];
  pipes.forEach(({ id }, i) => groups[random.below(i < spanning || !id.startsWith("P") ? 2 : 3)].push(id));
  const reline = { cost: 20, roughness: ROUGHNESS[grid.headloss] };
  const decisions = [
    { pipes: groups[0].slice(3), actions: ["size"] },
    { pipes: groups[0].slice(0, 3), actions: ["size"], together: true },
    { pipes: groups[1], actions: ["keep", "reline", "duplicate"], reline },
    { pipes: groups[2], actions: ["omit", "size"] },
  ];
  return aProblem(network, {
    decisions: decisions.filter(({ pipes }) => pipes.length).map((decision) => ({ ...decision, catalogue: "new" })),
    limits: { minPressure: 45, maxPressure: 62, maxVelocity: 1.2, nodes: random.pick(["junctions", "demand"]) },
    loadings: [
      { name: "Night", demandMultiplier: 0.05 },
      { name: "Fire", extraDemandAt: { [tools.at()]: 15 }, closedLinks: groups[2].slice(0, 1) },
    ],
  });
}

describe("the kernel on generated networks", () => {
  it.each(["H-W", "D-W", "C-M"])("is within 0.001 m of EPANET with %s", async (headloss) => {
    const networks = fc.record({
      headloss: fc.constant(headloss),
      junctions: fc.integer({ min: 14, max: 50 }),
      loops: fc.integer({ min: 0, max: 25 }),
      reservoirs: fc.integer({ min: 1, max: 3 }),
      seed: fc.nat(1_000_000),
      additions: fc.array(fc.constantFrom(...Object.keys(ADDITIONS)), { maxLength: 6, size: "max" }),
    });
    const total = { compared: 0, givenUp: 0 };
    const agrees = async (network) => {
      const { compared, givenUp } = await expectAgreement(generate(network), { seed: network.seed });
      total.compared += compared.length;
      total.givenUp += givenUp;
    };
    await fc.assert(fc.asyncProperty(networks, agrees), { seed: 5, numRuns: 40, endOnFailure: true });
    expect(total.compared).toBeGreaterThan(250);
    expect(total.givenUp).toBeLessThan(total.compared / 100);
  });
});
