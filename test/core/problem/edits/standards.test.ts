import { expect, it } from "vitest";
import { LIMIT_PRESETS, presetLimits } from "../../../../src/core/problem/edits/standards";

it("gives a preset in the problem's unit, never below the source's figure", () => {
  const tenStates = LIMIT_PRESETS.find(({ id }) => id === "ten-states");
  expect(presetLimits(tenStates, "psi")).toEqual({ minPressure: 35, firePressure: 20 });
  // At 0.4333 psi to the foot, these are 24.620 m and 14.069 m.
  expect(presetLimits(tenStates, "m")).toEqual({ minPressure: 24.63, firePressure: 14.07 });
});
