import { afterAll, describe, expect, it } from "vitest";
import { isFeasible } from "../../../src/core/problem/score";
import { runInProcess } from "../../../src/core/jobs/run-in-process";
import { Workbench } from "../../../src/core/jobs/workbench";
import { confirm } from "../../../src/core/optimise/confirm";
import { runOptimiseJob } from "../../../src/core/optimise/jobs";
import { OptimiseProcedure } from "../../../src/core/optimise/procedure";
import { optimiseSettingsSchema } from "../../../src/core/optimise/settings";
import { sitesOf } from "../../../src/core/problem/cost";
import { costOf, designFromChoices, existingDesign, largestDesign } from "../../../src/core/problem/design";
import { toCandidate } from "../../../src/core/evaluation/candidate";
import { aLoopedNetwork, aSmallLoop, CATALOGUE } from "../../builders";
import { aTown, FIRES, OUTAGES, REHABILITATION } from "../../builders/town";

const workbench = new Workbench();
afterAll(() => workbench.close());

const settingsOf = (settings) =>
  optimiseSettingsSchema.parse({ seed: 1, workers: 1, evaluations: 1500, without: ["exhaustive"], ...settings });
const finish = (procedure) => runInProcess(procedure, (job) => runOptimiseJob(job, workbench));
const optimise = (source, settings) => finish(new OptimiseProcedure(source, settingsOf(settings)));
const timeless = ({ front, evaluations, shares }) => ({ front, evaluations, shares });

/** The least cost of a feasible design, by trying them all in order of cost with EPANET. */
async function leastCost(source) {
  const [problem, epanet] = [workbench.problem(source), await workbench.epanet(source)];
  const designs = problem.decisions.reduce(
    (all, { options }) => all.flatMap((design) => options.map((_, option) => [...design, option])),
    [[]],
  );
  const priced = designs
    .map((design) => Uint8Array.from(design))
    .sort((a, b) => costOf(problem, a) - costOf(problem, b));
  return costOf(
    problem,
    priced.find((design) => isFeasible(epanet.score(design))),
  );
}

describe("the search with cases", () => {
  const catalogues = { new: CATALOGUE.slice(2).map((size) => ({ ...size, roughness: 130 })) };
  const group = (pipes, actions, more) => ({ pipes, actions, catalogue: "new", ...more });
  const loop = ["P2", "P3", "P4", "P5"];
  const fire = { name: "Fire", fireFlow: { hydrants: "all", flow: 45 } };
  const day = { name: "Day", period: "extended", duration: "2:00", demandMultiplier: 2, limits: { minPressure: 38 } };
  it.each([
    ["fires", {}],
    ["outages", { loadings: [OUTAGES] }],
    [
      "several loadings",
      { loadings: [{ name: "Peak", demandMultiplier: 2, limits: { minPressure: 38 } }, fire, OUTAGES] },
    ],
    ["an extended period beside the fires", { loadings: [day, fire] }],
    ["a limit on velocity", { limits: { minPressure: 20, maxVelocity: 1.5 } }],
    ["a limit on head loss in new pipes", { limits: { minPressure: 25, maxHeadloss: 8, pipes: "new" } }],
    [
      "pipes decided together",
      { decisions: [group(["P2", "P4"], ["keep", "size"], { together: true }), group(["P3", "P5"], ["keep", "size"])] },
    ],
    ["duplicates, under outages", { decisions: [group(loop, ["keep", "duplicate"])], loadings: [OUTAGES] }],
    ["a cost for each site", { siteCost: 50_000 }],
    [
      "a route that may be omitted",
      { decisions: [group(["P2", "P3", "P4"], ["keep", "size"]), group(["N"], ["omit", "size"])] },
      aSmallLoop().pipe("N", "A", "D", { length: 700, status: "Closed" }),
    ],
    ["emitters, on EPANET alone", {}, aSmallLoop().row("EMITTERS", "D", 0.1)],
  ])("finds the cheapest design of a small loop with %s", async (_, overrides, network = aSmallLoop()) => {
    const source = aTown(
      { catalogues, decisions: [group(loop, ["keep", "size"])], loadings: [fire], ...overrides },
      network,
    );
    const { front } = await optimise(source, { evaluations: 600 });
    const least = await leastCost(source);
    expect(least).toBeGreaterThan(0);
    expect(front.at(-1)).toMatchObject({ feasible: true, cost: least });
  });

  it.each(["deficit", "failing"])(
    "gives a front of %s from the existing network up, with EPANET's figures",
    async (objective) => {
      const source = aTown({ limits: { minPressure: 40 } });
      const { front, evaluations } = await optimise(source, { objective });
      const [problem, epanet] = [workbench.problem(source), await workbench.epanet(source)];
      expect([evaluations, front[0].cost, front.at(-1).feasible]).toEqual([1500, 0, true]);
      expect(front.length).toBeGreaterThan(4);
      front.forEach((design, i) => {
        const { deficit, failing } = epanet.score(designFromChoices(problem, design));
        expect(design).toMatchObject({ failing, deficit: expect.closeTo(deficit, 2) });
        if (i) expect(design[objective]).toBeLessThan(front[i - 1][objective]);
      });
    },
  );

  it("trades resilience among designs that pass every case", async () => {
    const { front } = await optimise(aTown({ loadings: [{ name: "Normal" }, FIRES] }), { objective: "resilience" });
    expect(front.length).toBeGreaterThan(3);
    expect(front.every(({ feasible }) => feasible)).toBe(true);
  });

  it("ends the same when saved and restored after every round, on workers that start afresh", async () => {
    const [source, settings] = [aTown({ loadings: [FIRES, OUTAGES] }), { workers: 2 }];
    let procedure = new OptimiseProcedure(source, settingsOf(settings));
    while (procedure.progress().fraction < 1) {
      const fresh = new Workbench();
      const outcomes = [];
      for (const job of procedure.ask().reverse()) outcomes.unshift(await runOptimiseJob(structuredClone(job), fresh));
      fresh.close();
      procedure.tell(structuredClone(outcomes), 0);
      procedure = new OptimiseProcedure(source, settingsOf(settings), structuredClone(procedure.save()));
    }
    const unbroken = timeless(await optimise(source, settings));
    expect(timeless(await finish(procedure))).toEqual(unbroken);
    expect(timeless(await optimise(source, { ...settings, seed: 2 }))).not.toEqual(unbroken);
  });

  it("designs for the other hydrants as if one that no pipe can rescue were left out", async () => {
    const network = aSmallLoop().junction("Hill", { elevation: 57 }).pipe("PH", "D", "Hill");
    const townWith = (hydrants) =>
      aTown(
        { limits: { minPressure: 25, nodes: "demand" }, loadings: [{ name: "F", fireFlow: { hydrants, flow: 45 } }] },
        network,
      );
    const [all, others] = [await optimise(townWith("all")), await optimise(townWith(["A", "B", "C", "D"]))];
    expect(all.front.at(-1)).toMatchObject({ feasible: false, cost: others.front.at(-1).cost });
    expect(all.faults[0].nodes).toContain("Hill");
  });

  it("ends the front at that design even where the hopeless fire fails every junction", async () => {
    const townWith = (hydrants, flowAt) =>
      aTown({ loadings: [{ name: "F", fireFlow: { hydrants, flow: 45, flowAt } }] }, aSmallLoop());
    const all = await optimise(townWith("all", { A: 10_000 }), { objective: "failing", evaluations: 300 });
    const others = await optimise(townWith(["B", "C", "D"]), { objective: "failing", evaluations: 300 });
    expect(others.front.at(-1).cost).toBeGreaterThan(0);
    expect(all.front.at(-1)).toMatchObject({ failing: 4, cost: others.front.at(-1).cost });
  });

  it("ends at once where the existing network passes, and copes with a tiny budget", async () => {
    const passing = await optimise(aTown({ limits: { minPressure: -1000 } }), { evaluations: undefined, seconds: 600 });
    expect(passing.front).toMatchObject([{ cost: 0, feasible: true }]);
    expect(passing.faults).toEqual([]);
    expect(await optimise(aTown(), { evaluations: 1, workers: 2 })).toMatchObject({
      front: [{ cost: 0 }, { feasible: true }],
      faults: [{ code: "repair-unfinished" }],
    });
  });

  it("runs over its time rather than end with only the largest pipes", async () => {
    const source = aTown({ limits: { minPressure: 40 } });
    let milliseconds = 0;
    const { front } = await runInProcess(
      new OptimiseProcedure(source, settingsOf({ evaluations: undefined, seconds: 1e-6 })),
      (job) => runOptimiseJob(job, workbench),
      () => (milliseconds += 10),
    );
    const problem = workbench.problem(source);
    expect(front.at(-1).feasible).toBe(true);
    expect(front.at(-1).cost).toBeLessThan(costOf(problem, largestDesign(problem)) / 2);
  });

  it("keeps to runs of pipe and to sizes no smaller, and pays for each site", async () => {
    const decisions = [{ ...REHABILITATION[0], byRun: true }];
    const towns = [0, 200_000].map((siteCost) => aTown({ decisions, siteCost, limits: { minPressure: 40 } }));
    const problem = workbench.problem(towns[1]);
    const [scattered, gathered] = [await optimise(towns[0]), await optimise(towns[1])].map(({ front }) => front.at(-1));
    // Reading a design refuses one whose pipes differ within a run, or are smaller than they may be.
    const [dearer, design] = [scattered, gathered].map((one) => designFromChoices(problem, one));
    expect(problem.decisions.some(({ links }) => links.length > 1)).toBe(true);
    expect(gathered).toMatchObject({ feasible: true, cost: expect.closeTo(costOf(problem, design), 2) });
    expect(sitesOf(problem, design).length).toBeLessThan(sitesOf(problem, dearer).length);
    expect(gathered.cost).toBeLessThan(costOf(problem, dearer));
  });

  it("goes on from a design that it is given", async () => {
    const source = aTown({}, aLoopedNetwork({ junctions: 40, loops: 12 }));
    const best = (await optimise(source)).front.at(-1);
    expect((await optimise(source, { evaluations: 10, seed: 2, startFrom: [best.choices] })).front.at(-1).cost).toBe(
      best.cost,
    );
  });

  it.each([Infinity, 0])(
    "repairs a design that only EPANET finds short (confirming %d cases whole)",
    async (mostWhole) => {
      const source = aTown({ decisions: REHABILITATION });
      const [problem, epanet, town] = [
        workbench.problem(source),
        await workbench.epanet(source),
        await workbench.town(source),
      ];
      const largest = town.score(largestDesign(problem));
      const { design, score } = await confirm(
        { problem, town, epanet, objective: "deficit", mostWhole },
        toCandidate(existingDesign(problem), largest, "deficit"),
        true,
      );
      expect([isFeasible(score), isFeasible(epanet.score(design))]).toEqual([true, true]);
      expect(score.cost).toBeLessThan(largest.cost / 3);
    },
  );
});

it.each(["es", "nsga2"])("%s works on cases too", async (algorithm) => {
  const { front, engine } = await optimise(aTown({}, aSmallLoop()), { algorithm, evaluations: 600 });
  expect([engine, front.at(-1).feasible]).toEqual(["kernel", true]);
});
