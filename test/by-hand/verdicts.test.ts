import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { sweepFires, sweepOutages } from "../../src/core/checks/case-sweeps";
import { readNetwork } from "../../src/core/network/read-network";
import { compileProblem } from "../../src/core/problem/compile";
import { Random } from "../../src/core/random";
import { aProblemFile } from "../builders";
import { describeWithShared, sharedPath } from "../shared-folder";
import { loadingByHand } from "./case-by-hand";
import { aLoading, anOperatedTown } from "./operated-town";

/** A long run: `BY_HAND_SEEDS=1-2000 npx vitest run test/by-hand`. One seed alone also prints its town. */
const [FIRST, LAST = FIRST] = (process.env.BY_HAND_SEEDS ?? "1-12").split("-").map(Number);
/** Metres. Nearer to a limit than this, rounding may decide. */
const CLOSE = 0.05;

function problemOf(text, limits, loading) {
  const file = aProblemFile({ catalogues: {}, decisions: [], limits, loadings: [loading] });
  return compileProblem(file, readNetwork(new TextEncoder().encode(text), "town.inp"));
}

/** Pressures below zero only mean that there is no water. */
const differ = (ours, theirs) => Math.abs(Math.max(0, ours) - Math.max(0, theirs)) > 0.25;
const verdictDiffers = ({ passes }, { margin }) => Math.abs(margin) > CLOSE && passes !== margin >= 0;

/** One entry for each case that EPANET balances by hand: its verdict, and how the product differs from it. */
async function compareOutages(text, limits, loading, engine) {
  const byHand = loadingByHand(text, loading, limits);
  const { rows } = await sweepOutages(problemOf(text, limits, loading), { engine });
  return rows.flatMap((row) => {
    const hand = byHand?.outage(row.links[0]);
    // Whether EPANET balances the step at which a tank empties turns on the last digits of its level.
    if (!hand?.balanced || (hand.drains && row.worstShortfall === null)) return [];
    const faults = [
      verdictDiffers(row, hand) && `passes is ${row.passes}, with a margin of ${hand.margin}`,
      `${row.cutOff.sort()}` !== `${hand.cutOff.sort()}` && `cuts off [${row.cutOff}], not [${hand.cutOff}]`,
      !loading.duration && Math.abs(row.demandLost - hand.demandLost) > 0.01 && `loses ${row.demandLost}`,
      row.worstAt && differ(row.worstPressure, hand.margin + limits.minPressure) && `has ${row.worstPressure} m`,
      row.unsupplied.some((id) => hand.lowest.get(id) > CLOSE) && `leaves [${row.unsupplied}] unsupplied`,
    ];
    return { name: `${row.links} out`, passes: row.passes, cutsOff: row.cutOff.length > 0, faults };
  });
}

async function compareFires(text, limits, loading, engine) {
  const byHand = loadingByHand(text, loading, limits);
  const { rows } = await sweepFires(problemOf(text, limits, loading), { engine });
  return rows.flatMap((row) => {
    const hand = byHand?.fire(row.id, row.required);
    if (!hand?.balanced) return [];
    // A control that starts a pump can make a larger fire pass where a smaller one fails, so two flows are tried.
    // EPANET times a tank's emptying to the second, and when it stops just short it draws on it for one step more. So
    // near the flow that empties a tank, passes and fails alternate.
    const always = (shares, test) =>
      row.available > 0 &&
      shares.every((share) => {
        const { balanced, drains, margin } = byHand.fire(row.id, share * row.available);
        return balanced && !drains && test(margin);
      });
    const faults = [
      verdictDiffers(row, hand) && `passes is ${row.passes}, with a margin of ${hand.margin}`,
      differ(row.residual ?? -Infinity, hand.lowest.get(row.id)) &&
        `has ${row.residual} m, not ${hand.lowest.get(row.id)}`,
      always([1, 0.99], (margin) => margin < -CLOSE) && `cannot deliver ${row.available}`,
      row.limitedBy && always([1.01, 1.002], (margin) => margin > CLOSE) && `delivers more than ${row.available}`,
    ];
    return { name: `fire at ${row.id}`, passes: row.passes, faults };
  });
}

const faultsIn = (cases) => cases.flatMap(({ name, faults }) => faults.filter(Boolean).map((one) => `${name}: ${one}`));

it(
  "gives each fire and outage the verdict that it gets by hand",
  { timeout: 60_000 + 2000 * (LAST - FIRST) },
  async () => {
    const all = [];
    for (let seed = FIRST; seed <= LAST; seed++) {
      const random = Random.seeded(seed);
      const { text, junctions, links } = anOperatedTown(random);
      const limits = { minPressure: 14, nodes: random.below(3) ? "junctions" : "demand" };
      const engine = random.below(4) ? "auto" : "epanet";
      const hydrants = junctions.filter((_, at) => at % 3 === seed % 3);
      const fires = { ...aLoading(random, links), fireFlow: { hydrants, flow: 6 + random.below(20) } };
      const outages = { ...aLoading(random, links), outages: { links } };
      if (FIRST === LAST) console.log(text, JSON.stringify({ limits, engine, fires, outages }));
      const cases = [
        ...(await compareFires(text, limits, fires, engine)),
        ...(await compareOutages(text, limits, outages, engine)),
      ];
      all.push(...cases.map((one) => ({ ...one, name: `seed ${seed}, ${one.name}` })));
    }
    if (process.env.BY_HAND_SEEDS) console.log(`${all.length} cases compared.\n${faultsIn(all).join("\n")}`);
    expect(faultsIn(all).slice(0, 20)).toEqual([]);
    // The towns must be such that each answer is often the right one.
    for (const test of [(one) => one.passes, (one) => !one.passes, (one) => one.cutsOff]) {
      expect(all.filter(test).length).toBeGreaterThan(LAST - FIRST);
    }
  },
);

describeWithShared("D-Town", () => {
  it("has in every outage the verdict and the cut-off that it has by hand", { timeout: 300_000 }, async () => {
    const text = readFileSync(sharedPath("networks", "d-town.inp"), "latin1");
    const cases = await compareOutages(text, { minPressure: 25, nodes: "demand" }, { outages: { links: "all" } });
    expect(faultsIn(cases)).toEqual([]);
    expect(cases.length).toBe(443);
  });
});
