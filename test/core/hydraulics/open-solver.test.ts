import { describe, expect, it, vi } from "vitest";
import { EpanetSolver } from "../../../src/core/hydraulics/epanet/epanet-solver";
import { Kernel } from "../../../src/core/hydraulics/kernel/kernel";
import { Pricing } from "../../../src/core/problem/cost";
import { KernelSolver } from "../../../src/core/hydraulics/kernel/kernel-solver";
import { openSolver } from "../../../src/core/hydraulics/open-solver";
import { largestDesign } from "../../../src/core/problem/design";
import { aNetwork, aSmallLoop } from "../../builders";
import { aProblem, widest } from "./kernel/agreement";

const AUTO = { engine: "auto", cache: false };

async function choiceFor(problem, settings = AUTO) {
  const { solver, choice } = await openSolver(problem, settings);
  expect(solver.engine).toBe(choice.engine);
  expect(solver.score(largestDesign(problem)).converged).toBe(true);
  solver.close();
  return choice;
}

describe("openSolver", () => {
  it("chooses the kernel once it agrees with EPANET", async () => {
    expect(await choiceFor(aProblem(aSmallLoop()))).toEqual({
      engine: "kernel",
      reason: "The fast solver agrees with EPANET on 5 trial designs.",
    });
  });

  it("gives EPANET to those who ask", async () => {
    const choice = await choiceFor(aProblem(aSmallLoop()), { engine: "epanet", cache: true });
    expect(choice).toEqual({ engine: "epanet", reason: "EPANET was asked for." });
  });

  it.each([
    ["extended periods", aSmallLoop(), { loadings: [{ name: "Day", period: "extended", duration: "2:00" }] }],
    ["valves of type PBV (valve V)", aSmallLoop().valve("V", "B", "C", { kind: "PBV", setting: 1 })],
    ["flow-control valves with a minor loss", aSmallLoop().valve("V", "B", "C", { kind: "FCV", minorLoss: 2 })],
    ["emitters (junction B)", aSmallLoop().row("EMITTERS", "B", 0.5)],
    ["leakage (pipe P2)", aSmallLoop().row("LEAKAGE", "P2", 1, 0)],
    ["pressure-driven demands", aSmallLoop().option("Demand Model", "PDA")],
    ["controls that follow a pressure (junction D)", aSmallLoop().control("LINK P4 CLOSED IF NODE D ABOVE 90")],
    [
      "controls on pipes that may be omitted (pipe P4)",
      aSmallLoop().control("LINK P4 OPEN AT TIME 0"),
      { decisions: [{ pipes: ["P4"], actions: ["omit", "size"], catalogue: "new" }] },
    ],
  ])("gives %s to the time-stepper", async (_, network, overrides) => {
    const reason = expect.stringContaining("The fast solver agrees with EPANET");
    expect(await choiceFor(aProblem(network, overrides))).toEqual({ engine: "kernel", reason });
  });

  it("leaves to EPANET what neither covers, and says so", async () => {
    const network = aSmallLoop()
      .curve("Loss", [
        [0, 0],
        [10, 2],
      ])
      .valve("V", "B", "C", { kind: "GPV", setting: "Loss" });
    expect(await choiceFor(aProblem(network.control("LINK V CLOSED AT TIME 1")))).toEqual({
      engine: "epanet",
      reason: "The fast solver does not cover controls on general-purpose valves (valve V).",
    });
  });

  it("falls back where the engines differ over a period, and says when", async () => {
    const loadings = [{ name: "Day", period: "extended", duration: "6:00" }];
    const problem = aProblem(aSmallLoop().pattern("1", [0.01, 0.01, 2]), { loadings });
    problem.network.links[0].length *= 1.1;
    const reason = expect.stringMatching(/^The fast solver differs from EPANET by [\d.]+ m at node [A-D] at 2:00 /);
    expect(await choiceFor(problem)).toEqual({ engine: "epanet", reason });
  });

  it("falls back where the engines differ", async () => {
    // The kernel takes lengths from the outline and EPANET from the text, so this sets them at odds.
    const problem = aProblem(aSmallLoop());
    problem.network.links[0].length *= 1.01;
    const reason = expect.stringMatching(/^The fast solver differs from EPANET by 0\.\d+ m at node [A-D] /);
    expect(await choiceFor(problem)).toEqual({ engine: "epanet", reason });
  });

  it.each([
    ["epanet", 280],
    ["kernel", 10],
  ])("chooses %s for a gap of 0.04 m when the source's head is %i m", async (engine, head) => {
    // The pipe loses about 190 m, which leaves A either some pressure or far less than a vacuum.
    const network = aNetwork().reservoir("R", head).junction("A", { demand: 35 }).junction("B");
    network.pipe("P", "R", "A", { length: 850, diameter: 100 }).pipe("Q", "A", "B");
    const problem = aProblem(network, { decisions: [{ pipes: ["Q"], actions: ["size"], catalogue: "new" }] });
    problem.network.links[0].length *= 1.0002;
    expect((await choiceFor(problem)).engine).toBe(engine);
  });
});

describe("KernelSolver", () => {
  it("hands a design that it cannot solve to EPANET, and carries on", async () => {
    // With pipe X omitted, all of the pump's power goes into a trickle, at an absurd head.
    const network = aSmallLoop()
      .reservoir("Well", 30)
      .junction("E", { demand: 0.1 })
      .pump("U", "Well", "E", { power: 5 });
    const decisions = [{ pipes: ["X"], actions: ["omit", "size"], catalogue: "new" }];
    const problem = aProblem(network.pipe("X", "E", "D"), { decisions });
    const epanet = await EpanetSolver.open(problem);
    const [omitted, built] = [Uint8Array.of(0), Uint8Array.of(3)];
    const expected = { score: epanet.score(omitted), snapshots: epanet.observe(omitted), built: epanet.observe(built) };
    const handed = vi.spyOn(epanet, "score");
    const solver = new KernelSolver(await Kernel.open(problem), epanet, Pricing.of(problem));

    expect(solver.score(omitted, built)).toEqual(expected.score);
    expect(solver.observe(omitted)).toEqual(expected.snapshots);
    expect(widest(solver.observe(built)[0].head, expected.built[0].head)).toBeLessThan(0.001);
    expect(handed).toHaveBeenCalledTimes(1);
    solver.close();
  });

  it("observes the design just scored with no new solve, into arrays that stay as they are", async () => {
    const problem = aProblem(aSmallLoop());
    const kernel = await Kernel.open(problem);
    const solver = new KernelSolver(kernel, await EpanetSolver.open(problem), Pricing.of(problem));
    solver.score(Uint8Array.of(4, 3, 2, 1, 1));
    const { iterations } = kernel;
    const snapshots = solver.observe(Uint8Array.of(4, 3, 2, 1, 1));
    expect(kernel.iterations).toBe(iterations);

    const copy = structuredClone(snapshots);
    expect(solver.observe(largestDesign(problem))).not.toEqual(copy);
    expect(snapshots).toEqual(copy);
    solver.close();
  });
});
