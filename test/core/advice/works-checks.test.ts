import { expect, it } from "vitest";
import { limitChecks } from "../../../src/core/checks/limit-checks";
import { worksChecks } from "../../../src/core/checks/works-checks";
import { aProblemSource } from "../../builders";
import { compiled } from "../../builders/compiled";
import { aPumpedTown, EVERY_KIND } from "../../builders/pumped-town";
import { prepared } from "./prepared";

const checked = (overrides) => worksChecks(compiled(aProblemSource(aPumpedTown(), { ...EVERY_KIND, ...overrides })));

it("warns of routes round a valve, also by way of a new node", () => {
  const ends = { Within: ["A", "T"], Across: ["B", "C"], Out: ["A", "N"], In: ["N", "C"], Estate: ["B", "M"] };
  const issues = checked({
    catalogues: { new: [{ diameter: 100, cost: 1, roughness: 130 }] },
    newNodes: ["N", "M"].map((id) => ({ id, elevation: 0 })),
    newPipes: Object.entries(ends).map(([id, [from, to]]) => ({ id, from, to, length: 10 })),
    decisions: [{ pipes: Object.keys(ends), actions: ["size", "omit"], catalogue: "new" }],
  });
  expect(issues).toMatchObject([{ code: "route-joins-zones", links: ["Across", "Out", "In"] }]);
});

it("warns of storage in a snapshot, and of free energy", () => {
  expect(checked({})).toEqual([]);
  expect(checked({ energy: undefined, loadings: [{}] })).toMatchObject([{ code: "storage-in-snapshot", nodes: ["T"] }]);
  expect(checked({ limits: { minPressure: 20 } })).toMatchObject([{ code: "energy-from-tanks" }]);
  const energy = { loading: "Day", tariff: [{ from: "0:00", price: 0 }] };
  expect(checked({ energy })).toMatchObject([{ code: "energy-price-missing" }]);
});

it("leaves to the assets a limit that no size meets", async () => {
  // The valve holds its zone at 30 m, and its option at 35 m.
  const { problem, solver } = await prepared(aPumpedTown(), {
    ...EVERY_KIND,
    limits: { minPressure: 0, minPressureAt: { C: 30 } },
  });
  expect(limitChecks(problem, solver)).toMatchObject([
    { severity: "notice", nodes: ["C"], message: expect.stringContaining("left to the options") },
  ]);
});
