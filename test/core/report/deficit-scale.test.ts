import { expect, it } from "vitest";
import { deficitScale } from "../../../src/core/report/deficit-scale";

it("tells no deficit from a little, and from unchecked", () => {
  const { classes, classOf } = deficitScale("m");
  const labels = [0, 1e-6, 1, 2, 1e9, NaN].map((metres) => classes[classOf(metres)].label);
  expect(labels).toEqual(["No deficit", "Up to 1 m", "Up to 1 m", "1–3 m", "Over 20 m", "Not checked"]);
  const psi = deficitScale("psi");
  expect(psi.classes[psi.classOf(5)].label).toBe("5–15 psi");
});

it.each(["light", "dark"])("paints a worse deficit deeper on %s", (theme) => {
  const lightness = deficitScale("m", theme)
    .classes.slice(1, -1)
    .map(({ colour }) =>
      colour.match(/\w\w/g).reduce((sum, hex, at) => sum + parseInt(hex, 16) * [0.3, 0.59, 0.11][at], 0),
    );
  for (let at = 1; at < lightness.length; at++) expect(lightness[at - 1] - lightness[at]).toBeGreaterThan(20);
});
