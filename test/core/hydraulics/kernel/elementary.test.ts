import { describe, expect, it } from "vitest";
import { HAZEN_WILLIAMS_POWER, SWAMEE_JAIN_POWER } from "../../../../src/core/hydraulics/kernel/assembly/layout";
import { Arena } from "../../../../src/core/hydraulics/kernel/memory-layout/arena";
import { tabulate } from "../../../../src/core/hydraulics/kernel/memory-layout/tables";
import { instantiate } from "../../../../src/core/hydraulics/kernel/instance";

/** The error of a truncated series is greatest at the ends of a bin, so this tries both ends of every one. */
async function worstError(valueAt, errorAt) {
  const arena = new Arena();
  const table = arena.floats(tabulate(valueAt));
  const instance = await instantiate(arena.memory, new Proxy({}, { get: () => 0 }));
  let worst = 0;
  for (let octave = -32; octave < 32; octave++) {
    for (let bin = 0; bin < 64; bin++) {
      for (const within of [0, 0.3, 1 - 1e-9]) {
        worst = Math.max(worst, Math.abs(errorAt(instance, table, 2 ** octave * (1 + (bin + within) / 64))));
      }
    }
  }
  return worst;
}

describe("the kernel's tables", () => {
  it.each([
    [HAZEN_WILLIAMS_POWER, 6e-11],
    [SWAMEE_JAIN_POWER, 4e-9],
  ])("give x^%s within a relative %s", async (exponent, bound) => {
    const errorAt = (instance, table, x) => instance.tablePower(table, exponent, x) / x ** exponent - 1;
    expect(await worstError((x) => x ** exponent, errorAt)).toBeLessThan(bound);
  });

  it.each([-0.7, 0.36, 2.5])("give a pump's x^%s within a relative 1e-8", async (exponent) => {
    const errorAt = (instance, table, x) => instance.anyPower(table, x, exponent) / x ** exponent - 1;
    expect(await worstError(Math.log, errorAt)).toBeLessThan(1e-8);
  });

  it("give logarithms within 7e-12", async () => {
    const errorAt = (instance, table, x) => instance.tableLogarithm(table, x) - Math.log(x);
    expect(await worstError(Math.log, errorAt)).toBeLessThan(7e-12);
  });
});
