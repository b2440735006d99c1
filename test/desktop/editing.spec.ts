import { writeFileSync } from "node:fs";
import { aPumpedTown } from "../builders/pumped-town";
import { expect, test } from "./fixture";
import { enter, optimise } from "./problem-view";
import { button, commandLine, design, exported, pipeRow, runList, savedRun, status } from "./runs-view";

const tab = (page, name) => page.getByRole("tab", { name }).click();

async function savedFile(app) {
  const [{ id }] = (await app.request("start.workspace")).problems;
  return (await app.request("problem.get", { problem: id })).file;
}

test("a dropped model gets a fire that lasts and a pump that is out, and exports with no group", async ({ app }) => {
  const { page } = app;
  writeFileSync(app.path("town.inp"), aPumpedTown().bytes());
  const browser = await page.context().newCDPSession(page);
  const data = { items: [], files: [app.path("town.inp")], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await browser.send("Input.dispatchDragEvent", { type, x: 400, y: 300, data });
  await button(page, "Continue").click();

  await tab(page, "Loadings");
  await expect(page.getByLabel("Tanks and controls")).toHaveValue("simulated");
  await button(page, "Fire at every hydrant").dblclick();
  const fire = page.getByRole("region", { name: "Fire flow" });
  await button(fire, "Pick hydrants").click();
  await enter(fire.getByLabel(/^Fire flow/), 12);
  await expect(button(page, "Use these hydrants")).toBeVisible();
  await fire.getByLabel("Period").selectOption("Extended period");
  await enter(fire.getByLabel("Time from the start"), 17);
  await enter(fire.getByLabel("Tank levels"), 0);
  await expect(fire).toContainText("Over 2:00 h from 17:00 · tanks 0% full");
  await app.expectAccessible();
  await button(page, "Any one pump out").click();
  await expect(page.getByRole("region", { name: "Any one pump out" })).toContainText("Over 6:00 h from 8:00");

  await button(page, "Whole day").click();
  await tab(page, "Limits");
  await expect(page.getByLabel("Tanks must recover")).toBeChecked();
  await enter(page.getByLabel("Tank reserve"), 25);
  await expect(page.getByRole("region", { name: /limits of their own/ })).toContainText(
    "Fire flow: minimum 14 m, tanks may empty",
  );

  const file = JSON.parse(String(await exported(app, "out.json", () => app.menu("problem.export"))));
  expect(file.limits.tanks).toEqual({ recover: true, reserve: 0.25 });
  expect(file.loadings).toMatchObject([
    { time: "8:00", state: "simulated" },
    { fireFlow: { flow: 12 }, period: "extended", time: "17:00", duration: "2:00", tankLevels: 0 },
    { outages: { links: ["U"] }, duration: "6:00" },
    { name: "Whole day" },
  ]);
  expect(file.loadings[3].limits).toBeUndefined();
  expect((await commandLine(app, "outages", app.path("out.json"))).outages).toMatchObject([{ links: ["U"] }]);
});

test("nothing that is typed is lost, or refused in silence", async ({ app }) => {
  let { page } = app;
  writeFileSync(app.path("town.inp"), aPumpedTown().bytes());
  await app.open(app.path("town.inp"));
  await button(page, "Use every pipe").click();
  await tab(page, "Prices");
  const fixedCost = page.getByRole("textbox", { name: "Fixed cost" });
  await enter(fixedCost, "250,000");
  await enter(fixedCost, 7);
  await fixedCost.press("ControlOrMeta+Z");
  await expect.poll(async () => (await savedFile(app)).fixedCost).toBe(250_000);
  await fixedCost.press("End");
  await fixedCost.pressSequentially("9");
  await fixedCost.press("ControlOrMeta+Z");
  await expect(fixedCost).toHaveValue("250000");

  await page.getByLabel("Count the energy").check();
  await button(page, "give a tariff by time of day").click();
  await enter(page.getByRole("textbox", { name: "Price from 7:00" }), 0.31);
  await page.getByLabel("Count the energy").uncheck();
  await page.getByLabel("Count the energy").check();
  await expect(page.getByRole("textbox", { name: "Price from 7:00" })).toHaveValue("0.31");

  await enter(fixedCost, "a lot");
  await expect(page.getByText("A value was not taken")).toBeVisible();
  await tab(page, "Limits");
  await expect(page.getByText(/“a lot” was not taken.*still 250000/)).toBeVisible();

  await enter(page.getByLabel("Minimum pressure"), 70);
  await app.menu("units.us");
  await expect(page.getByRole("region", { name: "Checks" })).toContainText(/\d psi/);
  await page.getByLabel("Minimum pressure").fill("27");
  page = await app.restart();
  expect((await savedFile(app)).limits.minPressure).toBe(27);

  writeFileSync(app.path("town.inp"), aPumpedTown().junction("New").pipe("Extra", "C", "New").bytes());
  await app.open(app.path("town.inp"));
  await expect(page.getByLabel("Open problem").getByRole("option")).toHaveText(["town (2)", "town"]);
});

test("a sample is opened once, its runs are told apart, and a lock holds", async ({ app }) => {
  const { page } = app;
  await app.openSample("Two-loop");
  await optimise(page, { evaluations: 2000, seed: 1, workers: 1 });
  await app.show("Problem");
  await tab(page, "Limits");
  await enter(page.getByLabel("Minimum pressure"), 28);
  await app.show("Start");
  await app.openSample("Two-loop");
  await expect(button(page, "Open a fresh copy")).toBeVisible();
  await expect(page.getByLabel("Minimum pressure")).toHaveValue("28");
  await button(page, "Optimise").dblclick({ delay: 100 });
  await expect(page.getByLabel("Name of the run")).toHaveValue(/\(2\), other limits$/);
  await expect(status(page)).toHaveText("Finished");
  await expect(runList(page)).toHaveCount(2);

  await pipeRow(page, "4").click();
  await page.getByLabel("Size of the pipe").selectOption({ index: 13 });
  await pipeRow(page, "1").click();
  await button(page, "Lock the pipe").click();
  await expect(page.getByRole("group", { name: "Locks" })).toContainText("2 locked");
  await app.expectAccessible();
  await button(page, "Optimise the rest").click();
  await expect(page.getByLabel("Name of the run")).toHaveValue(/with locks$/);
  await expect(status(page)).toHaveText("Finished");
  await expect(pipeRow(page, "4").getByRole("img", { name: "Locked" })).toBeVisible();
  await expect(pipeRow(page, "4").getByRole("gridcell").nth(2)).toHaveText("609.6 mm");
  const [{ id }] = await app.request("runs.list");
  expect(await app.request("runs.get", { run: id })).toMatchObject({
    settings: { lock: ["4", "1"] },
    startingDesigns: 1,
  });

  // Two pipes of 14 sizes make 196 designs. Pipe 1 carries all the water, so it cannot stay at the smallest size.
  await savedRun(app, "two-loop", 2000, "--pipes", "1,3", "--name", "Small");
  await runList(page).filter({ hasText: "Small" }).click();
  await expect(page.getByRole("note", { name: "Proven" })).toContainText("Every design was tried");
  await pipeRow(page, "1").click();
  await page.getByLabel("Size of the pipe").selectOption({ index: 0 });
  await expect(page.getByLabel("Fewest changes")).toBeVisible();
  await button(page, "Unlock").click();
  await button(page, "Mend with the fewest changes").click();
  await expect(page.getByLabel("Name of the run")).toHaveValue("Small, fewest changes");
  await expect(design(page)).toContainText("Feasible");
});
