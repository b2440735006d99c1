import { describe, expect, it } from "vitest";
import { suggestLinks } from "../../../src/core/analysis/suggest-links";
import { mapScaleOf } from "../../../src/core/network/map-scale";
import { aNetwork, aProblemFile } from "../../builders";

/** A main bends round a block, and its thin dead end D stops 100 m from A, where it began. */
function aHorseshoe({ place = (at) => at, middle = (network) => network.pipe("P2", "A", "B", { length: 800 }) } = {}) {
  return middle(
    aNetwork()
      .reservoir("R", 60, { at: place([-200, 0]) })
      .junction("A", { at: place([0, 0]) })
      .junction("B", { at: place([800, 0]) })
      .junction("C", { at: place([800, 100]) })
      .junction("D", { elevation: 20, demand: 10, at: place([0, 100]) })
      .pipe("P1", "R", "A", { length: 200 })
      .pipe("P3", "B", "C", { length: 100 })
      .pipe("P4", "C", "D", { length: 800, diameter: 100 }),
  ).build();
}

describe("suggested links", () => {
  it("close a dead end to the main that passes it", async () => {
    const { links } = await suggestLinks(aProblemFile(), aHorseshoe());
    expect(links).toEqual([{ from: "A", to: "D", length: 100, deadEnd: true, relief: 1 }]);
  });

  it("relieve a fire", async () => {
    const loadings = [{ fireFlow: { hydrants: "all", flow: 15 } }];
    const { links } = await suggestLinks(aProblemFile({ limits: { minPressure: 14 }, loadings }), aHorseshoe());
    expect(links).toMatchObject([{ from: "A", to: "D", relief: 1 }]);
  });

  it.each([
    ["a reducing valve", (network) => network.valve("V", "A", "B", { setting: 55 })],
    [
      "a valve with a shut bypass",
      (n) => n.valve("V", "A", "B", { setting: 55 }).pipe("S", "A", "B", { status: "Closed" }),
    ],
    ["a pump", (network) => network.pump("U", "A", "B", { curve: [[10, 2]] })],
  ])("never go round %s", async (_, middle) => {
    const { links } = await suggestLinks(aProblemFile(), aHorseshoe({ middle }));
    expect(links.flatMap(({ from, to }) => [from, to])).not.toContain("A");
  });

  it("leave out a route that the problem has", async () => {
    const newPipes = [{ id: "N", from: "D", to: "A", length: 100 }];
    expect((await suggestLinks(aProblemFile({ newPipes }), aHorseshoe())).links).toEqual([]);
  });

  it("say why there are none", async () => {
    const messageOf = async (...given) => (await suggestLinks(...given)).message;
    expect(await messageOf(aProblemFile({ limits: { minPressure: 5 } }), aHorseshoe())).toMatch(/^No junction falls/);
    expect(await messageOf(aProblemFile(), aHorseshoe({ place: () => undefined }))).toMatch(/schematic/);
  });
});

describe("a map's scale", () => {
  it.each([
    ["feet", ([x, y]) => [x / 0.3048, y / 0.3048], [0.3048, 0.3048]],
    ["degrees", ([x, y]) => [10 + x / 55_600, 60 + y / 111_200], [55_600, 111_200]],
  ])("is found for coordinates in %s", (_, place, expected) => {
    const { metres, known } = mapScaleOf(aHorseshoe({ place }));
    expect(known).toBe(true);
    expected.forEach((value, axis) => expect(metres[axis] / value).toBeCloseTo(1, 3));
  });

  it("is not known where the drawing is out of proportion", () => {
    expect(mapScaleOf(aHorseshoe({ place: ([x, y]) => [Math.sign(x) * 100, y] })).known).toBe(false);
  });
});
