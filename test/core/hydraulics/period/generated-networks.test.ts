import { describe, expect, it } from "vitest";
import { PeriodKernel } from "../../../../src/core/hydraulics/period/period-kernel";
import { largestDesign } from "../../../../src/core/problem/design";
import { Random } from "../../../../src/core/random";
import { aSmallLoop } from "../../../builders";
import { aProblem } from "../kernel/agreement";
import { compareDesigns } from "./comparison";
import { anOperatedProblem, FEATURES } from "./operated-network";

const NAMES = Object.keys(FEATURES);
const FIGURES = ["margin", "deficit", "excess", "energyCost", "resilience"];

/** Each feature leads in turn, with up to three others. */
async function compareNetworks(count, snapshot) {
  const runs = [];
  for (let seed = 0; seed < count; seed++) {
    const random = Random.seeded(seed, 7);
    const grid = { seed, junctions: 14 + random.below(12), loops: random.below(10), reservoirs: 1 + random.below(2) };
    const headloss = random.pick(["H-W", "D-W", "C-M"]);
    const others = Array.from({ length: random.below(4) }, () => random.pick(NAMES));
    const features = [...new Set([NAMES[seed % NAMES.length], ...others])];
    runs.push(...(await compareDesigns(anOperatedProblem({ ...grid, headloss, features, snapshot }), seed, 2)));
  }
  return runs;
}

function hasSameFigures({ ours, theirs }) {
  return FIGURES.every((name) => Math.abs(ours[name] - theirs[name]) <= 0.01 * (1 + Math.abs(theirs[name])));
}

describe("the time-stepper on generated networks", () => {
  it.each([
    ["a day", 40, false],
    ["a snapshot", NAMES.length, true],
  ])(
    "follows EPANET through %s",
    async (_, networks, snapshot) => {
      const runs = await compareNetworks(networks, snapshot);
      const solved = runs.filter(({ givenUp }) => !givenUp);
      expect(solved.length).toBeGreaterThan(1.9 * networks);
      expect(runs.length - solved.length).toBeLessThanOrEqual(runs.length / 100);

      // In step, every head and the length of every step must agree.
      expect(solved.flatMap(({ differences }) => differences)).toEqual([]);
      for (const { bills } of solved) expect(Math.abs(bills[0] - bills[1])).toBeLessThanOrEqual(0.001 * bills[1]);

      // Left to themselves, a few runs part at an event that falls on the half second.
      const together = solved.filter((run) => run.levelGap < 0.01 && run.timeGap <= 10 && hasSameFigures(run));
      expect(together.length).toBeGreaterThan(0.95 * solved.length);
      expect(Math.max(...solved.map(({ levelGap }) => levelGap))).toBeLessThan(0.1);
    },
    120_000,
  );

  it("needs no more memory for a year than for a day", async () => {
    const bytesFor = async (duration) => {
      const problem = aProblem(aSmallLoop(), { loadings: [{ name: "Period", period: "extended", duration }] });
      const kernel = await PeriodKernel.open(problem);
      expect(kernel.score(largestDesign(problem)).converged).toBe(true);
      const [stepper] = kernel.load(largestDesign(problem));
      return { hours: stepper.time / 3600, bytes: stepper.figures.buffer.byteLength };
    };
    const day = await bytesFor("24:00");
    expect(await bytesFor("8760:00")).toEqual({ hours: 8760, bytes: day.bytes });
  });
});
