import { expect, it } from "vitest";
import { catalogueOddities, roughnessOddities } from "../../../src/core/tables/catalogue-oddities";
import { STARTER_CATALOGUES, starterSizes } from "../../../src/core/problem/starter-catalogues";
import { METRIC } from "../tables/refusals";

it.each(STARTER_CATALOGUES)("$id says that its prices are examples, and has no oddity", ({ id, name, note }) => {
  expect(name).toContain("example prices");
  expect(note).toContain("examples");
  for (const formula of ["H-W", "D-W", "C-M"]) {
    const sizes = starterSizes(id, METRIC, formula, "LPS");
    expect(catalogueOddities(id, sizes, METRIC)).toEqual([]);
    expect(
      roughnessOddities(
        id,
        sizes.map(({ roughness }) => roughness),
        formula,
      ),
    ).toEqual([]);
  }
});

it("converts sizes to the problem's units, and roughness to the network's", () => {
  expect(starterSizes("pvc-us", METRIC, "D-W", "GPM")[0]).toEqual({
    diameter: 101.6,
    cost: 229.66,
    roughness: 0.098425,
  });
});
