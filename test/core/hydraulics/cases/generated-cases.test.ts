import { describe, expect, it } from "vitest";
import { CaseJudge } from "../../../../src/core/hydraulics/cases/case-judge";
import { EpanetCases } from "../../../../src/core/hydraulics/cases/epanet-cases";
import { StepperCases } from "../../../../src/core/hydraulics/cases/stepper-cases";
import { EpanetSolver } from "../../../../src/core/hydraulics/epanet/epanet-solver";
import { Random } from "../../../../src/core/random";
import { generousDesign } from "../kernel/agreement";
import { anOperatedProblem, FEATURES } from "../period/operated-network";

const NAMES = Object.keys(FEATURES);
const NETWORKS = NAMES.length;
/** Metres. A junction under this has run dry, and its head is only what closed links leak. */
const DRY = -500;

/** Fires or outages, as a snapshot or lasting, from the first state or a simulated one, with or without tank levels. */
function aLoading(random, { nodes, links }) {
  const some = (parts, count) => random.shuffle(parts.map(({ id }) => id)).slice(0, count);
  const operated = links.filter(({ id }) => id.startsWith("X"));
  const cases = random.chance(0.4)
    ? {
        fireFlow: {
          hydrants: some(
            nodes.filter(({ type }) => type === "junction"),
            4,
          ),
          flow: 12,
          residual: 40,
        },
      }
    : { outages: { links: [...new Set([...some(operated, 4), ...some(links, 2)])] } };
  const time = random.pick(["0:00", "3:00", "6:20", "13:00"]);
  return {
    ...cases,
    ...random.pick([{ time }, { time, state: "simulated" }, { time, period: "extended", duration: "3:00" }]),
    ...random.pick([{}, {}, { tankLevels: random.pick([0, 0.3, 1]) }]),
    limits: { minPressureElsewhere: 45, mostCutOff: 3 },
  };
}

function aProblem(seed) {
  const random = Random.seeded(seed, 11);
  const grid = { seed, junctions: 14 + random.below(8), loops: 2 + random.below(8), reservoirs: 1 + random.below(2) };
  const features = [...new Set([NAMES[seed % NAMES.length], random.pick(NAMES), random.pick(NAMES)])];
  return anOperatedProblem({ ...grid, features, loadingFor: (network) => aLoading(random, network) });
}

/** Each case of a few designs, on both engines. Those that EPANET does not balance are left out. */
async function compareCases(seed) {
  const problem = aProblem(seed);
  const [loading] = problem.loadings;
  const [kernel, epanet] = [await StepperCases.open(problem, 0), await EpanetCases.open(problem, 0, 1e-6)];
  const random = Random.seeded(seed);
  const designs = [generousDesign(problem, random), generousDesign(problem, random)];
  epanet.apply(designs[0]);
  const judge = new CaseJudge(problem, loading, epanet.demandsAskedFor(), (nodes) => epanet.demandOf(nodes));
  const slacksOn = (engine, index) => {
    if (!engine.solve(index)) return undefined;
    judge.measure(engine, loading.cases[index]);
    return judge.slacks.slice();
  };
  const rows = [...designs, designs[0]].flatMap((design) => {
    for (const one of [kernel, epanet, judge]) one.apply(design);
    return kernel.order.flatMap((index) => {
      const [theirs, ours] = [slacksOn(epanet, index), slacksOn(kernel, index)];
      if (!theirs) return [];
      const isDry = theirs.some((slack) => slack < DRY);
      // The time-stepper makes no check in a pipe that is out of service, where EPANET finds no flow.
      const isOut = (check) => check >= problem.network.nodes.length && ours[check] === Infinity;
      const agrees = (slack, check) =>
        isOut(check) ? slack > 0 : slack === ours[check] || Math.abs(slack - ours[check]) < 0.02;
      return {
        name: `${seed}: ${loading.cases[index].name}`,
        givenUp: !ours,
        cutOff: epanet.cutOff.length,
        sameCutOff: !ours || kernel.cutOff.join() === epanet.cutOff.join(),
        sameSlacks: !ours || (isDry ? ours.some((slack) => slack < DRY) : theirs.every(agrees)),
      };
    });
  });
  epanet.close();
  return rows;
}

describe("fires and outages on generated networks", () => {
  it("cut off the same junctions and leave the same slacks on the time-stepper as on EPANET", async () => {
    const rows = [];
    for (let seed = 0; seed < NETWORKS; seed++) rows.push(...(await compareCases(seed)));
    const named = (test) => rows.filter(test).map(({ name }) => name);
    expect(rows.length).toBeGreaterThan(10 * NETWORKS);
    expect(named(({ cutOff }) => cutOff > 0).length).toBeGreaterThan(NETWORKS / 2);
    expect(named(({ sameCutOff }) => !sameCutOff)).toEqual([]);
    expect(named(({ givenUp }) => givenUp).length).toBeLessThan(0.03 * rows.length);
    // Left to themselves, a few runs part at an event that falls on the half second.
    expect(named(({ sameSlacks }) => !sameSlacks).length).toBeLessThan(0.02 * rows.length);
  }, 60_000);

  it("have the same figures in the exported file as in the model that is kept open", async () => {
    let compared = 0;
    for (let seed = 0; seed < NETWORKS; seed++) {
      const problem = aProblem(seed);
      if (!problem.loadings[0].extended && !problem.loadings[0].simulated) continue;
      const epanet = await EpanetSolver.open(problem);
      const design = generousDesign(problem, Random.seeded(seed));
      const [open, exported] = [epanet.score(design), epanet.confirm(design)];
      epanet.close();
      if (!open.converged || open.margin < DRY) continue;
      compared++;
      for (const figure of ["deficit", "excess", "margin", "failing"]) {
        expect
          .soft(Math.abs(exported[figure] - open[figure]), `${figure} of ${seed}`)
          .toBeLessThan(0.01 * (1 + Math.abs(open[figure])));
      }
    }
    expect(compared).toBeGreaterThan(NETWORKS / 4);
  }, 60_000);
});
