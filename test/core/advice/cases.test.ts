import { afterAll, describe, expect, it } from "vitest";
import { checkProblem } from "../../../src/core/checks/checks";
import { fireFlows } from "../../../src/core/analysis/fire-flow";
import { leaveOut } from "../../../src/core/checks/leave-out";
import { outageEffects } from "../../../src/core/analysis/outages";
import { suggestPipes } from "../../../src/core/analysis/suggest";
import { Workbench } from "../../../src/core/jobs/workbench";
import { existingDesign, largestDesign } from "../../../src/core/problem/design";
import { aNetwork, aSmallLoop } from "../../builders";
import { aTown, FIRES, OUTAGES, REHABILITATION } from "../../builders/town";

const workbench = new Workbench();
afterAll(() => workbench.close());

const fire = (flow, hydrants = "all") => ({ name: "Fire", fireFlow: { hydrants, flow } });
const analyse = async (work, source, ...slice) =>
  work(await workbench.town(source), existingDesign(workbench.problem(source)), 0, ...slice);
const check = async (source) => checkProblem(workbench.problem(source), await workbench.epanet(source));

/** L/s that lose `metres` in 500 m of 100 mm pipe with C = 120, by Hazen and Williams's formula. */
const flowLosing = (metres) => 1000 * ((metres * 120 ** 1.852 * 0.1 ** 4.871) / (10.667 * 500)) ** (1 / 1.852);
const aMain = () =>
  aNetwork().reservoir("R", 60).junction("H", { elevation: 10 }).pipe("P", "R", "H", { diameter: 100 });

describe("the flow available at a hydrant", () => {
  it.each([10, 40])("is what loses the spare head, where %i L/s is required", async (required) => {
    const [hydrant] = await analyse(fireFlows, aTown({ loadings: [fire(required)] }, aMain()));
    expect(hydrant).toMatchObject({
      id: "H",
      required,
      limitedBy: "H",
      limitedByType: "node",
      passes: required === 10,
    });
    expect(hydrant.available / flowLosing(25)).toBeCloseTo(1, 2);
    expect(flowLosing(50 - hydrant.residual)).toBeCloseTo(required, 1);
    expect(hydrant.residualAtAvailable).toBeCloseTo(25, 0);
  });

  it("is limited by a higher junction, or by a pipe's velocity, where that gives way first", async () => {
    const hill = aMain().junction("Hill", { elevation: 30 }).pipe("Q", "H", "Hill");
    const [byHill] = await analyse(fireFlows, aTown({ loadings: [fire(10, ["H"])] }, hill));
    expect([byHill.limitedBy, byHill.available / flowLosing(5)]).toEqual(["Hill", expect.closeTo(1, 2)]);
    const [byPipe] = await analyse(
      fireFlows,
      aTown({ loadings: [fire(10)], limits: { minPressure: 25, maxVelocity: 1 } }, aMain()),
    );
    expect(byPipe).toMatchObject({ limitedBy: "P", limitedByType: "link", limit: "maxVelocity", passes: false });
    expect(byPipe.available).toBeCloseTo(1000 * Math.PI * 0.05 ** 2, 1);
  });

  it("stops at five times what is required, and is none where a limit fails with no fire", async () => {
    expect(await analyse(fireFlows, aTown({ loadings: [fire(1)] }, aMain()))).toMatchObject([
      { available: 5, limitedBy: null },
    ]);
    const tooHigh = aTown({ loadings: [fire(1)], limits: { minPressure: 55 } }, aMain());
    expect(await analyse(fireFlows, tooHigh)).toMatchObject([{ available: 0, limitedBy: "H", passes: false }]);
  });

  it("passes in EPANET at that flow and fails at 1% more, in slices that cover every hydrant", async () => {
    const source = aTown();
    const hydrants = [...(await analyse(fireFlows, source, 0, 10)), ...(await analyse(fireFlows, source, 10))];
    expect(new Set(hydrants.map(({ id }) => id)).size).toBe(24);
    const limited = hydrants.filter(({ limitedBy }) => limitedBy);
    const marginsAt = async (factor) => {
      const flowAt = Object.fromEntries(limited.map(({ id, available }) => [id, factor * available]));
      const trial = aTown({ loadings: [{ name: "F", fireFlow: { hydrants: Object.keys(flowAt), flow: 1, flowAt } }] });
      return [
        ...(await workbench.epanet(trial)).results(existingDesign(workbench.problem(trial))).loadings[0].cases.margin,
      ];
    };
    expect(limited.length).toBeGreaterThan(15);
    expect(Math.min(...(await marginsAt(1)))).toBeGreaterThan(-0.01);
    expect(Math.max(...(await marginsAt(1.01)))).toBeLessThan(0);
  });
});

describe("outages", () => {
  it("come worst first, each with its shortfall and who is cut off", async () => {
    const source = aTown({ loadings: [OUTAGES] }, aSmallLoop());
    const effects = await analyse(outageEffects, source);
    const margins = (await workbench.epanet(source)).results(existingDesign(workbench.problem(source))).loadings[0]
      .cases.margin;
    expect(effects.slice(0, 3).map(({ links, passes }) => [...links, passes])).toEqual([
      ["P2", false],
      ["P3", false],
      ["P1", true],
    ]);
    expect(effects[0]).toMatchObject({ worstAt: "B", worstShortfall: expect.closeTo(-margins[1], 2), cutOff: [] });
    expect(effects[2]).toMatchObject({
      cutOff: ["A", "B", "C", "D"],
      demandLost: expect.closeTo(26, 6),
      worstShortfall: 0,
    });
  });
});

describe("the checks on cases", () => {
  const withHill = () => aSmallLoop().junction("Hill", { elevation: 57 }).pipe("PH", "D", "Hill");

  it("name a hydrant that stands too high, with the cause", async () => {
    const issues = await check(aTown({ limits: { minPressure: 25, nodes: "demand" } }, withHill()));
    expect(issues.filter(({ severity }) => severity === "warning")).toMatchObject([
      { code: "hydrant-beyond-rescue", nodes: ["Hill"] },
    ]);
    expect(issues[0].message).toContain(
      "With a fire at Hill, it is 13 m below the water in reservoir R, and needs 25 m.",
    );
  });

  it("blame a junction that fails with no fire once, and not every hydrant", async () => {
    const issues = await check(aTown({ loadings: [fire(30, ["A", "B"])] }, withHill()));
    expect(issues.filter(({ severity }) => severity === "warning")).toMatchObject([
      { code: "min-pressure-unreachable", nodes: ["Hill"] },
    ]);
  });

  it("name the pipe that is in no group, or the pump that is too small", async () => {
    const decisions = [{ ...REHABILITATION[0], pipes: ["Q"] }];
    const narrow = aTown({ decisions, loadings: [fire(40, ["G"])] }, aMain().junction("G").pipe("Q", "H", "G"));
    expect((await check(narrow))[0].message).toMatch(/in no group\. Let pipe P change too/);
    const pumped = aNetwork()
      .reservoir("R", 0)
      .junction("A")
      .junction("H")
      .pump("U", "R", "A", { curve: [[20, 40]] })
      .pipe("P", "A", "H");
    expect((await check(aTown({ loadings: [fire(35, ["H"])] }, pumped)))[0].message).toContain("depends on pump U");
  });

  it("leave a problem that the largest pipes pass, once what they name is left out", async () => {
    const fires = { name: "Fire", fireFlow: { hydrants: "all", flow: 30, flowAt: { Hill: 5, A: 20 } } };
    const decisions = [{ ...REHABILITATION[0], pipes: ["P2", "P4"] }];
    const source = aTown(
      { decisions, loadings: [{ name: "Peak" }, fires, { ...OUTAGES, demandMultiplier: 2 }] },
      withHill(),
    );
    const file = leaveOut(source.file, workbench.problem(source).network, await check(source));
    const rest = { ...source, file };
    const passes = async (one) =>
      (await workbench.epanet(one)).results(largestDesign(workbench.problem(one))).design.feasible;
    expect([await passes(source), await passes(rest)]).toEqual([false, true]);
    expect(file.loadings.map(({ limits }) => limits.exempt)).toEqual([["Hill"], ["Hill"], ["Hill"]]);
    expect(file.loadings[1].fireFlow).toEqual({ hydrants: ["A", "B", "C", "D"], flow: 30, flowAt: { A: 20 } });
    // With P1 out nobody is supplied, so no limit is broken.
    expect(file.loadings[2].outages.links).toContain("P1");
  });

  it("find nothing where the largest pipes pass", async () => {
    expect((await check(aTown())).filter(({ code }) => /rescue|unreachable|feasible/.test(code))).toEqual([]);
  });
});

describe("Suggest, with cases", () => {
  it.each([
    ["fires", {}],
    ["fires and outages", { loadings: [FIRES, { ...OUTAGES, limits: { minPressure: 40 } }] }],
  ])("picks pipes that are enough for %s", async (_, overrides) => {
    const draft = aTown({ ...overrides, decisions: [] });
    const { pipes, failingNodes, message } = await suggestPipes(draft.file, workbench.problem(aTown()).network);
    const source = aTown({ ...overrides, decisions: [{ ...REHABILITATION[0], pipes: pipes.map(({ id }) => id) }] });
    const [problem, epanet] = [workbench.problem(source), await workbench.epanet(source)];
    expect(epanet.score(existingDesign(problem)).failing).toBe(failingNodes.length);
    expect(epanet.score(largestDesign(problem)).deficit).toBe(0);
    expect(pipes.length).toBeLessThan(20);
    expect(message).toMatch(/^\d+ of \d+ cases fail\. With \d+ pipes at the largest size/);
  });
});
