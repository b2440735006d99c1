import { afterAll, describe, expect, it } from "vitest";
import { kneeOf } from "../../../src/core/analysis/front-picks";
import { isFeasible } from "../../../src/core/problem/score";
import { runInProcess } from "../../../src/core/jobs/run-in-process";
import { Workbench } from "../../../src/core/jobs/workbench";
import { builtInOperator } from "../../../src/core/operators/built-ins";
import { runOptimiseJob } from "../../../src/core/optimise/jobs";
import { OptimiseProcedure } from "../../../src/core/optimise/procedure";
import { ALGORITHMS, optimiseSettingsSchema } from "../../../src/core/optimise/settings";
import { designFromChoices, figuresOf } from "../../../src/core/problem/design";
import { aLoopedNetwork, aNetwork, aProblemSource, aSmallLoop, sampleSource } from "../../builders";
import { aPumpedTown, EVERY_KIND } from "../../builders/pumped-town";
import { bestOfAll, cheapestFound } from "./exhaustive";

const workbench = new Workbench();
afterAll(() => workbench.close());

const settingsOf = (settings) => optimiseSettingsSchema.parse({ seed: 1, workers: 2, ...settings });
const finish = (procedure) => runInProcess(procedure, (job) => runOptimiseJob(job, workbench));
const optimise = (source, settings) => finish(new OptimiseProcedure(source, settingsOf(settings)));
const cheapest = ({ front }) => Math.round(front.find(({ feasible }) => feasible).cost);
const timeless = (result) => ({
  ...result,
  seconds: 0,
  history: result.history.map((point) => ({ ...point, seconds: 0 })),
});
const operator = (name) => ({ name, code: builtInOperator(name).code });

describe.each(ALGORITHMS)("%s", (algorithm) => {
  const source = sampleSource("hanoi");
  const settings = { algorithm, evaluations: 2001, frontSize: 40 };

  it("spends its budget exactly, and reports a sorted front with EPANET's own numbers", async () => {
    const result = await optimise(source, settings);
    expect(result.evaluations).toBe(2001);
    expect(result.front.length).toBeLessThanOrEqual(40);
    const [problem, epanet] = [workbench.problem(source), await workbench.epanet(source)];
    result.front.forEach((design, i) => {
      expect(design).toMatchObject(figuresOf(problem.units, epanet.score(designFromChoices(problem, design))));
      if (i)
        expect([design.cost > result.front[i - 1].cost, design.deficit < result.front[i - 1].deficit]).toEqual([
          true,
          true,
        ]);
    });
  });

  it("ends the same when saved and restored after every round, on workers that start afresh", async () => {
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
    expect((await optimise(source, { ...settings, seed: 2 })).front).not.toEqual(unbroken.front);
  });

  it("copes with fewer evaluations than workers, and with nothing to choose", async () => {
    expect((await optimise(source, { algorithm, evaluations: 1, workers: 3 })).front).toHaveLength(1);
    const fixed = aProblemSource(aSmallLoop(), { decisions: [{ pipes: "all", actions: ["keep"] }] });
    expect((await optimise(fixed, { algorithm, evaluations: 300 })).front).toMatchObject([{ cost: 0 }]);
  });
});

describe("the default optimiser", () => {
  it.each([
    ["two-loop", 419_000, 12_000],
    ["hanoi", 6_081_128, 8000],
    ["new-york", 38_643_523, 8000],
  ])("reaches %s's best-known cost under both objectives", async (name, cost, evaluations) => {
    for (const [seed, objective] of [
      [1, "deficit"],
      [2, "resilience"],
    ]) {
      expect(cheapest(await optimise(sampleSource(name), { seed, objective, evaluations, frontSize: 20 }))).toBe(cost);
    }
  });

  it("finds the exact front of a problem with every action, a group and a fire", async () => {
    const network = aNetwork()
      .reservoir("R", 55)
      .junction("A", { demand: 12, elevation: 8 })
      .junction("B", { demand: 9, elevation: 14 })
      .junction("C", { demand: 7, elevation: 11 })
      .pipe("P1", "R", "A", { diameter: 150, roughness: 80 })
      .pipe("P2", "A", "B")
      .pipe("P3", "B", "C")
      .pipe("P4", "R", "C", { length: 1200, status: "Closed" });
    const source = aProblemSource(network, {
      decisions: [
        {
          pipes: ["P1"],
          actions: ["keep", "reline", "duplicate"],
          catalogue: "new",
          reline: { cost: 20, roughness: 130 },
        },
        { pipes: ["P2", "P3"], actions: ["size"], catalogue: "new", together: true },
        { pipes: ["P4"], actions: ["omit", "size"], catalogue: "new" },
      ],
      loadings: [{ name: "Peak" }, { name: "Fire", extraDemandAt: { C: 25 }, limits: { minPressure: 15 } }],
    });
    const epanet = await workbench.epanet(source);
    const all = Array.from({ length: 8 * 6 * 7 }, (_, n) =>
      epanet.score(Uint8Array.of(n % 8, Math.floor(n / 8) % 6, Math.floor(n / 48))),
    );
    const beats = (a, b) =>
      a.cost <= b.cost && a.resilience >= b.resilience && (a.cost < b.cost || a.resilience > b.resilience);
    const exact = all.filter((one) => isFeasible(one) && !all.some((other) => isFeasible(other) && beats(other, one)));
    const { front } = await optimise(source, { objective: "resilience", evaluations: 3000 });
    expect(front.map(({ cost }) => cost)).toEqual(exact.map(({ cost }) => cost).sort((a, b) => a - b));
  });

  it("beats NSGA-II and the GP1 strategy on a made-up network, with a fifth of their evaluations", async () => {
    const source = aProblemSource(aLoopedNetwork({ junctions: 50, loops: 12, reservoirs: 2, seed: 9 }));
    const auto = await optimise(source, { evaluations: 2000, frontSize: 100 });
    for (const algorithm of ["nsga2", "es"]) {
      const rival = await optimise(source, { algorithm, evaluations: 10_000, frontSize: 100 });
      expect(auto.hypervolume).toBeGreaterThan(rival.hypervolume);
      expect(cheapest(auto)).toBeLessThan(cheapest(rival));
    }
    expect(auto.shares.reduce((sum, { effort }) => sum + effort, 0)).toBeCloseTo(1, 9);
  });

  it("leaves out the parts that it is told to", async () => {
    const { shares } = await optimise(sampleSource("two-loop"), { evaluations: 1500, without: ["cheapest", "trade"] });
    expect(shares.map(({ name }) => name)).toContain("crossover");
    expect(shares.map(({ name }) => name).filter((name) => ["trade", "restart", "shake"].includes(name))).toEqual([]);
  });
});

describe("a run", () => {
  const hanoi = sampleSource("hanoi");

  it("with the paper's strategy and GP1 brings Hanoi under 7.2 M in 20,000 evaluations", async () => {
    expect(
      cheapest(await optimise(hanoi, { algorithm: "es", operator: operator("GP1"), evaluations: 20_000 })),
    ).toBeLessThan(7.2e6);
  });

  it("keeps the best of an earlier run that it starts from", async () => {
    const earlier = await optimise(hanoi, { evaluations: 1000 });
    const startFrom = earlier.front.map(({ choices }) => choices);
    expect(cheapest(await optimise(hanoi, { algorithm: "es", evaluations: 40, startFrom }))).toBeLessThanOrEqual(
      cheapest(earlier),
    );
  });

  it("names the nodes at fault where no design is feasible", async () => {
    const network = aNetwork().reservoir("R", 50).junction("Hill", { elevation: 30, demand: 1 }).pipe("P", "R", "Hill");
    const { front, faults } = await optimise(aProblemSource(network), { objective: "resilience", evaluations: 50 });
    expect(front).toMatchObject([{ feasible: false, choices: { P: 300 } }]);
    expect(faults.flatMap(({ nodes }) => nodes)).toEqual(["Hill"]);
  });

  it("records the solves that the kernel left to EPANET", async () => {
    // With pipe X omitted, all of the pump's power goes into a trickle, at an absurd head.
    const network = aSmallLoop()
      .reservoir("Well", 30)
      .junction("E", { demand: 0.1 })
      .pump("U", "Well", "E", { power: 5 });
    const reasonWith = async (actions) => {
      const source = aProblemSource(network, { decisions: [{ pipes: ["X"], actions, catalogue: "new" }] });
      return (await optimise(source, { evaluations: 50 })).engineReason;
    };
    network.pipe("X", "E", "D");
    expect(await reasonWith(["omit", "size"])).toMatch(/EPANET stepped in for \d+ solves? /);
    expect(await reasonWith(["size"])).toMatch(/^The fast solver agrees .* trial designs\.$/);
  });

  it("that is stopped early still gives its front", async () => {
    const procedure = new OptimiseProcedure(hanoi, settingsOf({ evaluations: 1e9 }));
    const result = await runInProcess(procedure, (job) => {
      if (job.task === "search") procedure.wrapUp();
      return runOptimiseJob(job, workbench);
    });
    expect(result.history).toHaveLength(1);
    expect(result.front.at(-1).feasible).toBe(true);
  });
});

describe("the default optimiser's front", () => {
  it("gives half of its room, and its knee, to designs with no pressure under zero", async () => {
    const source = sampleSource("hanoi");
    const { front } = await optimise(source, { evaluations: 6000, frontSize: 100 });
    // Every junction needs 30 m, so a shortfall of no more leaves it at zero or above.
    const possible = front.filter(({ worstShortfall }) => worstShortfall <= 30);
    expect(front.filter(({ supplied }) => supplied)).toEqual(possible);
    expect(possible.length).toBeGreaterThanOrEqual(Math.max(20, front.length / 2));
    expect(possible).toContain(kneeOf(front, "deficit"));
    expect(front[0].supplied).toBe(false);
  });

  it("finds the best of all designs where tanks, pumps, valves and energy are decided too", async () => {
    const source = aProblemSource(aPumpedTown(), EVERY_KIND);
    const found = await cheapestFound(source, { evaluations: 2500 });
    expect(found.cost).toBeCloseTo(await bestOfAll(source), 2);
    expect(Object.values(found.assets).some((choice) => choice !== "keep")).toBe(true);
  });

  it("leaves alone a valve whose new settings are free and do nothing", async () => {
    const options = [36, 37, 38, 39].map((setting) => ({ name: `${setting} m`, cost: 0, setting }));
    const assets = [...EVERY_KIND.assets.slice(0, 3), { name: "Zone", valve: "V", options }];
    // Junction C alone lies behind the valve, and it is exempt.
    const limits = { ...EVERY_KIND.limits, exempt: ["C"] };
    const source = aProblemSource(aPumpedTown(), { ...EVERY_KIND, assets, limits });
    for (const seed of [1, 2, 3])
      expect((await cheapestFound(source, { evaluations: 150, seed })).assets.Zone).toBe("keep");
  });

  it("can trade cost against the number of failing junctions", async () => {
    const { front } = await optimise(sampleSource("two-loop"), { objective: "failing", evaluations: 20_000 });
    expect(front.map(({ failing }) => failing)).toEqual([6, 5, 4, 3, 2, 1, 0]);
    expect(front.at(-1)).toMatchObject({ cost: 419_000, feasible: true });
  });
});
