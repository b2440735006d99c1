import { describe, expect, it } from "vitest";
import { Workbench } from "../../../src/core/jobs/workbench";
import { pictureJobs } from "../../../src/worker/jobs/picture-jobs";

/** Hazen-Williams in SI, with EPANET's constant and C = 100. */
const loss = (length, diameter, flow) => (10.6668 * length * flow ** 1.852) / (100 ** 1.852 * diameter ** 4.871);

function aDesign(network, rest = {}) {
  const file = {
    ...{ format: 1, network: "n.inp", units: { diameter: "mm", length: "m", pressure: "m" } },
    catalogues: { pipes: [{ diameter: 300, cost: 1 }] },
    decisions: [{ pipes: ["RA"], catalogue: "pipes", actions: ["size"] }],
    limits: { minPressure: 20 },
    ...rest,
  };
  const networkBytes = new TextEncoder().encode(`${network}\n[OPTIONS]\nUnits LPS`);
  const source = { networkName: "n.inp", networkBytes, file };
  const workbench = new Workbench();
  const { nodes, links } = workbench.problem(source).network;
  return {
    ask: (job, input) => pictureJobs[job]({ source, choices: { RA: 300 }, edits: [], ...input }, workbench),
    node: (id) => nodes.findIndex((node) => node.id === id),
    idsOf: (profile) => [profile.stations.map(({ node }) => nodes[node].id), profile.links.map((at) => links[at].id)],
  };
}

const close = (value) => expect.closeTo(value, 2);

// The short way from A to C is closed. D and the tank T hang from B, and T takes a fixed 5 L/s through a valve.
const TOWN = `[JUNCTIONS]\nA 10 0\nB 15 0\nC 30 20 day\nD 12 0\n[RESERVOIRS]\nR 100\n[TANKS]\nT 20 2 1 9 10 0
[PIPES]\nRA R A 1000 200 100\nAB A B 500 200 100\nBC B C 400 200 100\nAC A C 50 200 100 0 Closed\nDT D T 10 200 100
[VALVES]\nV B D 200 FCV 5\n[PATTERNS]\nday 1 2 0.5\n[TIMES]\nDuration 2`;

describe("a grade profile", () => {
  it("runs from the supply, and has the heads of a hand calculation", async () => {
    const { ask, node, idsOf } = aDesign(TOWN);
    const profile = await ask("gradeProfile", { loading: 0, to: node("C") });
    expect(idsOf(profile)).toEqual([
      ["R", "A", "B", "C"],
      ["RA", "AB", "BC"],
    ]);
    const beyondA = loss(500, 0.2, 0.025) + loss(400, 0.2, 0.02);
    expect(profile.stations[0]).toMatchObject({ distance: 0, ground: NaN, required: NaN, after: close(100) });
    expect(profile.stations[3]).toMatchObject({
      ...{ distance: close(1900), ground: 30, required: close(50) },
      before: close(100 - loss(1000, 0.2, 0.025) - beyondA),
      after: close(100 - loss(1000, 0.3, 0.025) - beyondA),
    });
  });

  it("goes round a closed pipe between two nodes, at the hour asked for", async () => {
    const { ask, node, idsOf } = aDesign(TOWN, { loadings: [{ period: "extended" }] });
    const profile = await ask("gradeProfile", { loading: 0, time: 3600, from: node("C"), to: node("A") });
    expect(idsOf(profile)[1]).toEqual(["BC", "AB"]);
    expect(profile.stations[1].after - profile.stations[0].after).toBeCloseTo(loss(400, 0.2, 0.04), 2);
  });

  it("shows the fire that is asked for, and refuses what the problem lacks", async () => {
    const { ask, node } = aDesign(TOWN, { loadings: [{ fireFlow: { hydrants: ["C", "A"], flow: 30 } }] });
    const heads = [];
    for (const fire of [0, 1])
      heads.push((await ask("gradeProfile", { loading: 0, case: fire, to: node("B") })).stations.map((at) => at.after));
    const drops = heads.map(([, a, b]) => a - b).sort((a, b) => a - b);
    expect(drops).toEqual([close(loss(500, 0.2, 0.025)), close(loss(500, 0.2, 0.055))]);
    const [lowest] = await ask("lowestBefore");
    expect(lowest[node("A")]).toBeCloseTo(90 - loss(1000, 0.2, 0.055), 1);
    for (const wrong of [{ case: 2 }, { loading: 1 }, { to: 99 }])
      await expect(ask("gradeProfile", { loading: 0, to: 0, ...wrong })).rejects.toThrow(/no such/);
  });
});

describe("a graph over time", () => {
  const HOURS = [0, 3600, 7200];

  it("follows a tank as it fills, with its reserve", async () => {
    const limits = { minPressure: 20, tanks: { reserve: 0.25 } };
    const { ask, node } = aDesign(TOWN, { limits, loadings: [{}, { period: "extended" }] });
    const series = await ask("timeSeries", { loading: 1, element: { kind: "node", index: node("T") } });
    expect(series.after).toEqual(HOURS.map((time) => [time, close(2 + (0.005 * time) / (25 * Math.PI))]));
    expect(series.lines).toEqual([
      { name: "Full", value: close(9), binds: false },
      { name: "Reserve", value: close(3), binds: true },
    ]);
  });

  it("runs the model's own period for a problem of snapshots, before and after", async () => {
    const { ask, node } = aDesign(TOWN);
    const flows = [0.025, 0.045, 0.015];
    const pressures = (diameter) => HOURS.map((time, i) => [time, close(90 - loss(1000, diameter, flows[i]))]);
    expect(await ask("timeSeries", { element: { kind: "node", index: node("A") } })).toEqual({
      ...{ quantity: "pressure", before: pressures(0.2), after: pressures(0.3) },
      lines: [{ name: "Minimum", value: 20, binds: true }],
    });
    for (const element of [
      { kind: "link", index: 0 },
      { kind: "node", index: node("R") },
    ])
      expect((await ask("timeSeries", { element })).after).toEqual(
        HOURS.map((t, i) => [t, expect.closeTo(flows[i], 5)]),
      );
  });
});
