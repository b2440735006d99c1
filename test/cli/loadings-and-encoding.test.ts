import { readFileSync, writeFileSync } from "node:fs";
import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { aNetwork } from "../builders";
import { aWorkplace } from "./mainsmith";

const FLAGS = "--catalogue prices.csv --min-pressure 30";

/** At the 8:00 peak, 20 L/s lose 79.8 m in 100 mm and 11.1 m in 150 mm. At night, 5 L/s lose 6.1 m in 100 mm. */
function aTown(pipe = "P") {
  const place = aWorkplace();
  const network = aNetwork().reservoir("R", 60).junction("A", { demand: 10 }).pipe(pipe, "R", "A", { length: 1000 });
  network.pattern("1", [0.5, 2, 1]).time("Pattern Timestep", "8:00");
  writeFileSync(place.path("town.inp"), iconv.encode(network.text(), "gbk"));
  writeFileSync(place.path("prices.csv"), "Diameter (mm),Cost (€/m)\n100,40\n150,65\n");
  writeFileSync(place.path("small.json"), JSON.stringify({ [pipe]: 100 }));
  return place;
}

it("warns that the start is not the peak, and checks at the time that is asked for", async () => {
  const { json } = aTown();
  const codes = async (flags) => (await json(`check town.inp ${FLAGS} ${flags}`)).issues.map(({ code }) => code);
  const passes = async (flags) => (await json(`evaluate town.inp ${FLAGS} --design small.json ${flags}`)).feasible;
  expect(await codes("")).toContain("peak-not-covered");
  expect(await codes("--time peak")).not.toContain("peak-not-covered");
  expect(await Promise.all(["--time 18:00", "--time peak", "--whole-day"].map(passes))).toEqual([true, false, false]);
});

it("carries a network's code page through a problem file, a run and its export", async () => {
  const { run, json, path } = aTown("干线");
  const { stderr } = await run(`check town.inp ${FLAGS} --pipes 干线 --encoding windows-1251`);
  expect(stderr).toMatch(/was read as windows-1251.*--encoding gb18030/);
  await json(`check town.inp ${FLAGS} --pipes 干线 --time peak --encoding gb18030 --out saved.json`);
  expect(JSON.parse(readFileSync(path("saved.json"), "utf8")).encoding).toBe("gb18030");
  writeFileSync(
    path("legacy.json"),
    iconv.encode(readFileSync(path("saved.json"), "utf8").replace('"name": "town"', '"name": "东城区供水"'), "gbk"),
  );
  expect((await json("check legacy.json")).issues).toContainEqual(
    expect.objectContaining({ severity: "warning", code: "encoding" }),
  );
  await json("optimise saved.json --evaluations 10 --workers 1");
  const { design } = await json("export last --format repaired-inp --out out.inp");
  expect(design.choices).toEqual({ 干线: 150 });
  expect(readFileSync(path("out.inp"), "utf8")).toMatch(/干线 +R +A +1000 +150/);
});

it("makes fires from flags, warns that they miss the peak, and names exempt junctions and warnings", async () => {
  const { run, json, path } = aTown();
  writeFileSync(path("hydrants.csv"), "Hydrant,Fire flow (L/min)\nA,1800\n");
  const { issues } = await json(`check town.inp ${FLAGS} --hydrants hydrants.csv --out fire.json`);
  expect(issues).toContainEqual(
    expect.objectContaining({ code: "peak-not-covered", message: expect.stringContaining('"Fire"') }),
  );
  const file = JSON.parse(readFileSync(path("fire.json"), "utf8"));
  expect(file.loadings[0].fireFlow.flowAt.A).toBeCloseTo(30, 2);

  writeFileSync(
    path("exempt.json"),
    JSON.stringify({ ...file, loadings: [{ time: "8:00" }], limits: { minPressure: 30, exempt: ["A"] } }),
  );
  const { stdout } = await run("evaluate exempt.json --design small.json");
  expect(stdout).toMatch(
    /is feasible.*exempt from the limits: A \(cannot be supplied\).*warning: A junction with a demand is under zero/s,
  );
});
