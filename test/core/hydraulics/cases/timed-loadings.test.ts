import { describe, expect, it } from "vitest";
import { openTownSolver } from "../../../../src/core/hydraulics/cases/open-town-solver";
import { townResults } from "../../../../src/core/hydraulics/cases/town-results";
import { EpanetSolver } from "../../../../src/core/hydraulics/epanet/epanet-solver";
import { existingDesign, randomDesign } from "../../../../src/core/problem/design";
import { Random } from "../../../../src/core/random";
import { aNetwork, aProblemSource } from "../../../builders";
import { compiled } from "../../../builders/compiled";
import { aPumpedTown, EVERY_KIND } from "../../../builders/pumped-town";
import { ENGINES, judged, lossOf } from "./judged";

/** Metres that the tank falls in an hour, for each L/s. */
const FALL = 3.6 / (Math.PI * 5 ** 2);

/** A tank 10 m across, from 40 m to 46 m, holds 5 m and feeds 10 L/s to junction A. */
const tankFed = () =>
  aNetwork().tank("T", { level: 5, diameter: 10 }).junction("A", { demand: 10 }).pipe("Main", "T", "A");
const spareAt = (level, flow = 10) => 40 + level - lossOf(flow) - 20;

/** Junction A has 40 m from one reservoir, or 60 m from another while `Boost` is open. */
const switched = () =>
  aNetwork()
    .reservoir("Low", 40)
    .reservoir("High", 60)
    .junction("A", { demand: 10 })
    .pipe("Main", "Low", "A", { status: "CV" })
    .pipe("Boost", "High", "A")
    .time("Start ClockTime", "4 am");
const [BOOSTED, PLAIN] = [60, 40].map((head) => head - lossOf(10) - 20);

const pumped = (loadings, more = {}) =>
  compiled(aProblemSource(aPumpedTown(), { ...EVERY_KIND, loadings: [...EVERY_KIND.loadings, ...loadings], ...more }));
const LASTING = { period: "extended", time: "17:00", duration: "2:00", limits: { maxVelocity: 1.2, tanks: {} } };
const MIXED = [
  { name: "Fire", time: "9:00", state: "simulated", fireFlow: { hydrants: ["B", "C"], flow: 6 } },
  { name: "Long fire", ...LASTING, fireFlow: { hydrants: ["B", "C"], flow: 6 } },
  { name: "Out", ...LASTING, tankLevels: 0.8, outages: { links: ["U", "Main", "V"] } },
];

describe.each(ENGINES)("on the %s engine", (engine) => {
  it("a simulated snapshot has the level that the tank has reached, also between two steps", async () => {
    const slackAt = async (loading) => (await judged(engine, tankFed(), loading))[0].slack("A");
    expect(await slackAt({ time: "6:00" })).toBeCloseTo(spareAt(5), 2);
    expect(await slackAt({ time: "6:00", state: "simulated" })).toBeCloseTo(spareAt(5 - 60 * FALL), 2);
    expect(await slackAt({ time: "2:30", state: "simulated", demandMultiplier: 2 })).toBeCloseTo(
      spareAt(5 - 50 * FALL, 20),
      2,
    );
    expect(await slackAt({ time: "6:00", state: "simulated", tankLevels: { T: 0.25 } })).toBeCloseTo(spareAt(1.5), 2);
  });

  it.each([
    ["a timer", (network) => network.control("LINK Boost CLOSED AT TIME 5").control("LINK Boost OPEN AT TIME 1")],
    ["the clock", (network) => network.control("LINK Boost CLOSED AT CLOCKTIME 9 AM")],
    ["a rule on the time", (network) => network.rule("R", "IF SYSTEM TIME >= 5", "THEN PIPE Boost STATUS IS CLOSED")],
    [
      "a rule on the clock",
      (network) => network.rule("R", "IF SYSTEM CLOCKTIME >= 9 AM", "THEN PIPE Boost STATUS IS CLOSED"),
    ],
  ])("a pipe that %s closes five hours in is closed from then on", async (_, operate) => {
    const slackAt = async (loading) => (await judged(engine, operate(switched()), loading))[0].slack("A");
    expect(await slackAt({ time: "6:00", state: "simulated" })).toBeCloseTo(PLAIN, 2);
    expect(await slackAt({ time: "2:00", period: "extended", duration: "2:00" })).toBeCloseTo(BOOSTED, 2);
    expect(await slackAt({ time: "4:00", period: "extended", duration: "2:00" })).toBeCloseTo(PLAIN, 2);
  });

  it("a fire that lasts drains the tank, from where the day has left it", async () => {
    const [{ slack }] = await judged(engine, tankFed(), {
      ...{ period: "extended", time: "3:00", duration: "2:00", fireFlow: { hydrants: ["A"], flow: 15, residual: 14 } },
      limits: { maxVelocity: 1, tanks: { recover: true, reserve: 0.5 } },
    });
    const level = 5 - 30 * FALL - 50 * FALL;
    expect(slack("A")).toBeCloseTo(spareAt(level, 25) + 6, 2);
    expect(slack("T", "tankReserve")).toBeCloseTo(level - 3, 3);
    expect(slack("T", "tanksRecover")).toBeCloseTo(-50 * FALL, 3);
    expect(slack("Main", "maxVelocity")).toBeCloseTo(1 - 0.025 / (Math.PI * 0.1 ** 2), 3);
  });

  it("an outage fails, and cuts nobody off, once it has outlasted the tank", async () => {
    const lasting = async (duration) => {
      const network = tankFed().reservoir("R", 46).pipe("Feed", "R", "A");
      return (
        await judged(engine, network, { period: "extended", duration, tankLevels: 0.25, outages: { links: ["Feed"] } })
      )[0];
    };
    // 1.5 m lasts for three and a quarter hours.
    expect((await lasting("3:00")).slack("A")).toBeCloseTo(spareAt(1.5 - 30 * FALL), 2);
    expect(await lasting("4:00")).toMatchObject({ passes: false, cutOff: [] });
  });
});

describe("a problem that mixes plant, a day, fires and outages", () => {
  it("stays on the kernel, which scores it as EPANET does", async () => {
    const problem = pumped(MIXED);
    const { town } = await openTownSolver(problem, { engine: "auto" });
    const epanet = await EpanetSolver.open(problem);
    const random = Random.seeded(3);
    expect(town.loadings.map(({ isFast }) => isFast)).toEqual([true, true, true, true]);
    for (let i = 0; i < 8; i++) {
      const design = randomDesign(problem, random);
      const [ours, theirs] = [town.score(design), epanet.confirm(design)];
      for (const figure of ["cost", "energyCost", "deficit", "excess", "resilience"]) {
        expect(Math.abs(ours[figure] - theirs[figure])).toBeLessThan(0.01 + 0.001 * Math.abs(theirs[figure]));
      }
    }
    town.close();
    epanet.close();
  });

  it("gives the worst of each node and link over all steps of all cases, as EPANET does", async () => {
    const problem = pumped(MIXED);
    const { town } = await openTownSolver(problem, { engine: "auto" });
    const epanet = await EpanetSolver.open(problem);
    const design = existingDesign(problem);
    const [ours, theirs] = [await townResults(town, design), epanet.results(design)];
    const near = (values) => [...values].map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 1)));
    for (const key of ["lowestPressure", "highestPressure", "highestVelocity", "margin"]) {
      expect([...ours.loadings[2][key]]).toEqual(near(theirs.loadings[2][key]));
    }
    expect(ours.loadings[2].times).toEqual(theirs.loadings[2].times);
    const { deficit, worstShortfall } = theirs.design;
    expect(deficit).toBeGreaterThan(1);
    expect(ours.design).toEqual({
      ...theirs.design,
      deficit: near([deficit])[0],
      worstShortfall: near([worstShortfall])[0],
      warnings: expect.any(Array),
    });
    town.close();
    epanet.close();
  });

  it("stops a day at a bound, and at none that the design keeps", async () => {
    const problem = pumped([], { limits: { minPressure: 45 } });
    const { town } = await openTownSolver(problem, { engine: "auto" });
    const design = existingDesign(problem);
    const whole = town.score(design);
    expect(town.score(design, undefined, { breach: 1, cost: Infinity })).toMatchObject({
      stoppedEarly: true,
      converged: false,
    });
    expect(town.score(design, undefined, { breach: Infinity, cost: whole.cost / 100 }).stoppedEarly).toBe(true);
    expect(town.score(design, undefined, { breach: whole.deficit + 1, cost: whole.cost + 1 })).toEqual(whole);
    expect(town.handedOver).toBe(0);
    town.close();
  });

  it("has no one pumping bill in a loading with cases", () => {
    expect(() => pumped(MIXED, { energy: { loading: "Long fire" } })).toThrow(/has fires or outages/);
  });
});
