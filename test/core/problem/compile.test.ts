import { describe, expect, it } from "vitest";
import {
  selectionOf,
  costOf,
  designFromChoices,
  nearestDesign,
  existingDesign,
} from "../../../src/core/problem/design";
import { aNetwork, aProblemSource } from "../../builders";
import { compiled } from "../../builders/compiled";

const network = () =>
  aNetwork()
    .reservoir("R", 60)
    .junction("A", { demand: 5 })
    .junction("B", { demand: 5 })
    .junction("C", { demand: 5 })
    .pipe("P1", "R", "A", { length: 1000, diameter: 150, roughness: 80 })
    .pipe("P2", "A", "B", { length: 500, diameter: 100 })
    .valve("V", "B", "C", { kind: "TCV" });
const problemWith = (overrides) => compiled(aProblemSource(network(), overrides));
const sizing = (pipes, more = {}) => ({ pipes, actions: ["size"], catalogue: "new", ...more });

describe("compileProblem", () => {
  it("orders all five actions by capacity", () => {
    const { decisions } = problemWith({
      catalogues: { new: [300, 100].map((diameter) => ({ diameter, cost: 1, roughness: 130 })) },
      decisions: [
        sizing(["P1"], {
          actions: ["duplicate", "reline", "size", "keep", "omit"],
          reline: { cost: 1, roughness: 130 },
        }),
      ],
    });
    const order = ["omit", 100, "keep", { duplicate: 100 }, "reline", 300, { duplicate: 300 }];
    expect(decisions[0].options.map(({ choice }) => choice)).toEqual(order);
  });

  it("converts every unit to SI", () => {
    const problem = problemWith({
      units: { diameter: "in", length: "km", pressure: "psi", velocity: "ft/s", flow: "CMH" },
      catalogues: { new: [{ diameter: 10, cost: 2000 }] },
      fixedCost: 7,
      limits: { minPressure: 43.33, maxVelocity: 10 },
      loadings: [{ name: "Fire", time: "6:30", extraDemandAt: { B: 36 } }],
    });
    const [loading] = problem.loadings;
    expect(problem.decisions[0].options[0].diameter).toBeCloseTo(0.254, 12);
    expect(costOf(problem, Uint8Array.of(0, 0))).toBeCloseTo(7 + 1.5 * 2000, 9);
    expect(loading.minPressure[0]).toBeCloseTo(30.48, 9);
    expect(loading.maxVelocity).toBeCloseTo(3.048, 9);
    expect(loading.time).toBe(23_400);
    expect(loading.fixedDemands[0].flow).toBeCloseTo(0.01, 6);
  });

  it("lets a loading's keys replace the problem's, whole", () => {
    const { loadings } = problemWith({
      limits: { minPressure: 30, minPressureAt: { A: 35 }, exempt: ["C"] },
      loadings: [{ name: "Usual" }, { name: "Fire", limits: { minPressureAt: { B: 10 } } }],
    });
    expect(loadings.map(({ minPressure }) => [...minPressure.slice(0, 3)])).toEqual([
      [35, 30, 30],
      [30, 10, 30],
    ]);
    expect([...loadings[1].checked]).toEqual([1, 1, 0, 0]);
  });

  it.each([
    [{ decisions: [sizing(["p1"])] }, /decisions\[0\]\.pipes\[0\]: network\.inp has no pipe "p1"\. Did you mean "P1"/],
    [{ decisions: [sizing(["V"])] }, /V is a valve/],
    [{ decisions: [sizing("all"), sizing(["P2"])] }, /Pipe P2 is in two groups, 1 and 2/],
    [{ decisions: [sizing(["P2", "P2"])] }, /P2 is listed twice/],
    [{ decisions: [sizing("all", { catalogue: "toString" })] }, /no catalogue "toString"\. There is "new"/],
    [{ decisions: [sizing("all", { catalogue: undefined })] }, /need a catalogue/],
    [{ decisions: [sizing("all", { actions: ["reline"] })] }, /Relining needs a cost/],
    [{ catalogues: { new: [1, 2].map((cost) => ({ diameter: 100, cost })) } }, /catalogues\.new\[1\]: Diameter 100/],
    [{ limits: {} }, /needs a minimum pressure/],
    [{ limits: { minPressure: 30, maxPressureAt: { B: 20 } } }, /maximum pressure at B is below/],
    [{ limits: { minPressure: 30, minPressureAt: { R: 20 } } }, /R is a reservoir/],
    [{ limits: { minPressure: 30, exempt: ["Z"] }, loadings: [{ limits: { exempt: [] } }] }, /no node "Z"/],
    [{ loadings: [{ closedLinks: ["Q"] }] }, /loadings\[0\]\.closedLinks\[0\]: .*no link "Q"/],
    [{ loadings: [{ duration: "24:00" }] }, /A snapshot has no duration/],
    [{ loadings: [{ period: "extended", time: "6:00", state: "start" }] }, /begins from the simulated state/],
  ])("refuses %j", (overrides, message) => {
    expect(() => problemWith(overrides)).toThrow(message);
  });
});

describe("designs and choices", () => {
  const together = problemWith({ decisions: [sizing(["P1", "P2"], { together: true })] });

  it("gives a group one choice and the cost of all its pipes", () => {
    const design = designFromChoices(together, { choices: { P1: 150, P2: 150 } });
    expect(costOf(together, design)).toBe(1500 * 65);
    expect(selectionOf(together, design).choices).toEqual({ P1: 150, P2: 150 });
    expect(() => designFromChoices(together, { choices: { P1: 150, P2: 200 } })).toThrow(/decided together/);
  });

  it("names every choice that does not fit", () => {
    expect(() => designFromChoices(together, { choices: { P1: 151, V: 100 } }, "c.json")).toThrow(
      /pipe P1: 151 is not one of 80, 100.*\n.*pipe P2: It has no choice.*\n.*pipe V: The problem has no decision/,
    );
  });

  it("finds the nearest options to the network, or to another problem's choices", () => {
    const problem = problemWith({});
    expect(selectionOf(problem, existingDesign(problem)).choices).toEqual({ P1: 150, P2: 100 });
    expect(selectionOf(problem, nearestDesign(problem, { choices: { P1: 260, Q: 80 } })).choices).toEqual({
      P1: 250,
      P2: 100,
    });
  });
});
