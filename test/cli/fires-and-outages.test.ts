import { readFileSync, writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { aNetwork } from "../builders";
import { aWorkplace } from "./mainsmith";

const LIMITS = "--min-pressure 25 --nodes demand";

/** L/s that lose `metres` in 500 m of pipe with C = 120, by Hazen and Williams's formula. */
const flowLosing = (metres, diameter) =>
  1000 * ((metres * 120 ** 1.852 * diameter ** 4.871) / (10.667 * 500)) ** (1 / 1.852);

/** One main to H, which has 25 m to spare and draws 2 L/s. Hill, beyond it, stands 10 m below the reservoir. */
function aVillage() {
  const place = aWorkplace();
  const network = aNetwork().reservoir("R", 60).junction("H", { elevation: 10, demand: 2 });
  network.junction("Hill", { elevation: 50 }).pipe("P", "R", "H", { diameter: 100 }).pipe("Q", "H", "Hill");
  writeFileSync(place.path("village.inp"), network.text());
  writeFileSync(place.path("prices.csv"), "Diameter (mm),Cost (€/m)\n100,40\n150,65\n");
  writeFileSync(place.path("larger.json"), JSON.stringify({ P: 150 }));
  return place;
}

it("gives the flow available in the existing network and in a design", async () => {
  const { json } = aVillage();
  const command = `fireflow village.inp ${LIMITS} --fire-flow 30 --hydrants H`;
  const [[before], [after]] = [
    (await json(command)).hydrants,
    (await json(`${command} --catalogue prices.csv --pipes P --design larger.json`)).hydrants,
  ];
  expect(before).toMatchObject({ id: "H", loading: "Fire", required: 30, limitedBy: "H", passes: false });
  expect(before.available / (flowLosing(25, 0.1) - 2)).toBeCloseTo(1, 2);
  expect([after.passes, after.available / (flowLosing(25, 0.15) - 2)]).toEqual([true, expect.closeTo(1, 2)]);
});

it("takes each pipe out where the problem has no outages, and says who is cut off", async () => {
  const { json, stderr } = await aVillage().run(`outages village.inp ${LIMITS} --json`);
  expect(stderr).toContain("each pipe is taken out in turn");
  expect(json.outages).toMatchObject([
    { links: ["P"], cutOff: ["H", "Hill"], demandLost: expect.closeTo(2, 6), worstShortfall: 0, passes: true },
    { links: ["Q"], cutOff: ["Hill"], demandLost: 0 },
  ]);
});

it("refuses an unknown hydrant by name", async () => {
  const { status, stderr } = await aVillage().run(`fireflow village.inp ${LIMITS} --fire-flow 30 --hydrants H,Nowhere`);
  expect([status, stderr]).toEqual([2, expect.stringContaining("Nowhere")]);
});

it("names a hydrant beyond rescue before the run, and leaves it out when asked", async () => {
  const { run, json, path } = aVillage();
  const problem = `village.inp ${LIMITS} --fire-flow 30 --catalogue prices.csv --pipes P --actions keep,size`;
  const command = `optimise ${problem} --objective failing --evaluations 20 --workers 1 --json`;
  const [all, rest] = await Promise.all([run(command), run(`${command} --leave-out`)]);
  expect(all.stderr).toContain("With a fire at Hill, it is 10 m below the water in reservoir R, and needs 25 m.");
  expect(all.json.front.at(-1)).toMatchObject({ choices: { P: 150 }, failing: 1, feasible: false });
  expect(rest.stderr).toContain("Left out, as beyond rescue: hydrant Hill.");
  expect(rest.json.front.at(-1)).toMatchObject({ choices: { P: 150 }, failing: 0, feasible: true });
  await json(`check ${problem} --leave-out --out rest.json`);
  expect(JSON.parse(readFileSync(path("rest.json"), "utf8")).loadings[0].fireFlow.hydrants).toEqual(["H"]);
});
