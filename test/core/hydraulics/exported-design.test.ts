import { describe, expect, it } from "vitest";
import { EpanetSolver } from "../../../src/core/hydraulics/epanet/epanet-solver";
import { changesOf, designFromChoices } from "../../../src/core/problem/design";
import { writeDesign } from "../../../src/core/problem/write-design";
import { aNetwork, aProblemSource } from "../../builders";
import { compiled } from "../../builders/compiled";
import { aPumpedTown, EVERY_KIND } from "../../builders/pumped-town";

async function using(problem, work) {
  const epanet = await EpanetSolver.open(problem);
  try {
    return work(epanet);
  } finally {
    epanet.close();
  }
}

describe("the figures of a day", () => {
  const judging = {
    limits: { minPressure: 33, maxVelocity: 1, tanks: { recover: true } },
    loadings: EVERY_KIND.loadings,
  };
  const problem = compiled(
    aProblemSource(aPumpedTown(), {
      ...EVERY_KIND,
      ...judging,
      catalogues: { new: [{ diameter: 80, cost: 30, roughness: 130 }] },
      newNodes: [{ id: "Bend", elevation: 9, at: [5, 5] }],
      newPipes: [
        { id: "N1", from: "A", to: "Bend", length: 300 },
        { id: "N2", from: "Bend", to: "B", length: 300 },
      ],
      decisions: [
        { pipes: ["Main", "Riser", "Spur"], actions: ["keep", "duplicate"], catalogue: "new" },
        { pipes: ["N1", "N2"], actions: ["omit", "size"], catalogue: "new" },
      ],
    }),
  );
  const design = designFromChoices(problem, {
    choices: { Main: "keep", Riser: "keep", Spur: { duplicate: 80 }, N1: "omit", N2: "omit" },
    assets: { Storage: "+200", Plant: "add", Levels: "keep", Zone: "keep" },
  });

  it("are those of the exported file, to the last bit", async () => {
    const text = new TextDecoder().decode(writeDesign(problem.network, changesOf(problem, design)));
    const exported = compiled(aProblemSource(text, { ...judging, decisions: [], energy: EVERY_KIND.energy }));
    const { deficit, excess, margin, energyCost } = await using(exported, (epanet) => epanet.score(new Uint8Array()));
    expect(Math.min(deficit, excess, energyCost)).toBeGreaterThan(0);
    await using(problem, (epanet) => {
      expect(epanet.confirm(design)).toMatchObject({ deficit, excess, margin, energyCost });
      expect(epanet.results(design).design).toMatchObject({ deficit, energyCost });
    });
  });

  it("are shown by the problem's own nodes and links, with duplicates and added pumps folded in", async () => {
    await using(problem, (epanet) => {
      const [{ at, margin }] = epanet.results(design, 0).loadings;
      const [simulation] = epanet.load(design);
      let open;
      simulation.run(() => (open ??= simulation.snapshot()));
      const bend = problem.network.nodes.findIndex(({ id }) => id === "Bend");
      const near = (values, digits) => [...values].map((value) => expect.closeTo(value, digits));
      expect([...at.flow]).toEqual(near(open.flow, 4));
      expect([...at.head].toSpliced(bend, 1)).toEqual(near(open.head, 1).toSpliced(bend, 1));
      expect(margin[bend]).toBeNaN();
    });
  });
});

describe("a verdict that turns on rounding", () => {
  /** EPANET's rules compare to a thousandth, so a threshold of 10.001 L/s is met by a demand of just 10. */
  const warningsWith = async (threshold, minPressure) => {
    const network = aNetwork()
      .reservoir("Low", 40)
      .reservoir("High", 60)
      .junction("A", { demand: 10 })
      .pipe("Main", "Low", "A", { status: "CV" })
      .pipe("Boost", "High", "A")
      .rule("Shed", `IF SYSTEM DEMAND > ${threshold}`, "THEN PIPE Boost STATUS IS CLOSED");
    const loadings = [{ period: "extended", duration: "2:00" }];
    const problem = compiled(aProblemSource(network, { decisions: [], limits: { minPressure }, loadings }));
    return using(problem, (epanet) => epanet.results(new Uint8Array()).design.warnings);
  };

  it("is warned of", async () => {
    expect(await warningsWith(10.001, 45)).toEqual(["unstable-operation"]);
  });

  it("is not seen where the operation is steady, or where both outcomes pass", async () => {
    expect(await warningsWith(10.1, 45)).toEqual([]);
    expect(await warningsWith(9.9, 45)).toEqual([]);
    expect(await warningsWith(10.001, 30)).toEqual([]);
  });
});
