import { writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { loadProblem } from "../../src/cli/inputs/problem";
import { aPumpedTown } from "../builders/pumped-town";
import { aWorkplace } from "./mainsmith";

const { path, json, run } = aWorkplace();
writeFileSync(path("town.inp"), aPumpedTown().bytes());
const load = (flags) =>
  loadProblem(path("town.inp"), { catalogue: "ductile-iron-metric", minPressure: { value: 14 }, ...flags });

it("asks for a two-hour fire from 17:00 with low tanks, beside a day that keeps its own", async () => {
  const flags = { fireFlow: 10, time: "17", duration: "2", tankLevels: "T=10%", standard: "texas" };
  expect((await load(flags)).problem.loadings).toMatchObject([
    { name: "No fire", time: 61_200, simulated: true, duration: 0, tankLevels: [] },
    { name: "Fire", time: 61_200, simulated: true, duration: 7200, tankLevels: [{ level: 0.5 }] },
  ]);
  const { problem } = await load({
    wholeDay: true,
    outages: "pumps",
    duration: "6",
    tanksRecover: true,
    tankReserve: 0.2,
  });
  expect(problem.loadings).toMatchObject([
    { time: 0, duration: 86_400, tanksRecover: true, tankReserve: 0.2 },
    { time: 28_800, duration: 21_600, tanksRecover: false, tankReserve: 0, cases: [{ name: "U out" }] },
  ]);
});

it("keeps the defaults that scripts rely on, and says what they let through", async () => {
  const { problem, notices } = await load({ wholeDay: true });
  expect(problem.loadings[0].tanksRecover).toBe(false);
  expect(notices.flatMap(({ issues }) => issues).map(({ code }) => code)).toContain("tanks-may-drain");
  const simulated = async (flags) => (await load({ time: "17:00", ...flags })).problem.loadings[0].simulated;
  expect([await simulated({}), await simulated({ state: "simulated" })]).toEqual([false, true]);
});

it.each([
  [{ tankLevels: "20" }, /--tank-levels.*from 0 to 1/],
  [{ tankLevels: "X=0" }, /--tank-levels.*The tanks are T/],
  [{ duration: "0:00" }, /--duration.*above zero/],
  [{ outages: "U,Nope" }, /--outages.*no link "Nope"/],
  [{ state: "simulated" }, /--state.*--time/],
  [{ state: "start", time: "8", duration: "2" }, /--state.*always begins/],
])("refuses %j by its flag", (flags, message) => expect(load(flags)).rejects.toThrow(message));

it("studies the outages of a problem with no group, but does not search it", async () => {
  const { source } = await load({ outages: "U" });
  writeFileSync(path("bare.json"), JSON.stringify({ ...source.file, catalogues: {}, decisions: [] }));
  expect((await json("outages bare.json")).outages).toMatchObject([{ links: ["U"] }]);
  expect((await run("check bare.json")).stderr).toMatch(/decisions: Nothing may change/);
});

it("writes the limits that the flags give into a problem file", async () => {
  const limits =
    "--min-pressure 14 --nodes demand --min-pressure-elsewhere 0 --margin 2 --most-cut-off 0 --tank-reserve 25%";
  await json(`check town.inp --catalogue ductile-iron-metric --pipes Main ${limits} --out saved.json`);
  expect((await loadProblem(path("saved.json"), {})).source.file.limits).toEqual({
    ...{ minPressure: 14, nodes: "demand", minPressureElsewhere: 0, margin: 2, mostCutOff: 0 },
    tanks: { reserve: 0.25 },
  });
});
