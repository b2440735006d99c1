import { readFileSync } from "node:fs";
import { readNetwork } from "../../src/core/network/read-network";
import { samplePath } from "../builders";
import { solvePlainly } from "../core/network/plain-epanet";
import { expect, test } from "./fixture";
import { drag, enter, optimise, placesOn } from "./problem-view";
import { button, design, exported, figure, pipeRow, status } from "./runs-view";

const PATH = samplePath("crossing", "network.inp");
const network = readNetwork(readFileSync(PATH), "network.inp");

/** Each junction's lowest pressure over the day, by plain EPANET. */
function lowestPressures(inp) {
  const { steps } = solvePlainly(inp, { extended: true });
  const junctions = readNetwork(inp, "design.inp").nodes.filter(({ type }) => type === "junction");
  return junctions.map(({ elevation }, node) => Math.min(...steps.map((heads) => heads[node])) - elevation);
}

test("draws a route, gives a tank options, optimises and exports", async ({ app }) => {
  const { page } = app;
  await app.open(PATH);
  await page.getByRole("tab", { name: "Loadings" }).click();
  await button(page, "Whole day").click();
  // The day holds the peak hour, whose deficit would otherwise count twice.
  await button(page.getByRole("region", { name: "Peak hour" }), "Delete the loading").click();
  await page.getByRole("tab", { name: "Limits" }).click();
  await enter(page.getByLabel("Minimum pressure").first(), 25);
  await page.getByRole("tab", { name: "Pipes" }).click();
  const { node } = await placesOn(page, network);

  await button(page, "Suggest links").click();
  await expect(page.getByRole("table", { name: "Suggested links" })).toContainText("W3 and E7");

  // W3 and E7 are 361 m apart. The clicks miss them by a little, and snap.
  const [[west, row], [east]] = [node("W3"), node("E7")];
  await button(page, "Draw a route").click();
  await page.mouse.click(west + 5, row + 4);
  await page.mouse.click(...node("E7"));
  const route = page.getByRole("region", { name: "Route-1" });
  await expect(route).toContainText("W3 to E7");
  await expect(route.getByLabel("Length")).toHaveValue(/^360\.\d$/);
  const handle = (await page.locator(".sketch .middle").boundingBox())!;
  await drag(page, [
    [handle.x + handle.width / 2, handle.y + handle.height / 2],
    [(west + east) / 2, row + (east - west) / 2],
  ]);
  await expect(route.getByLabel("Length")).toHaveValue(/^5[12]\d/);
  await app.menu("edit.undo");
  await expect(route.getByLabel("Length")).toHaveValue(/^360\.\d$/);

  await page.mouse.click(...node("Tower"));
  const tank = page.getByRole("region", { name: "Tank Tower" });
  await expect(button(tank, "Add 6 options")).toBeDisabled();
  await enter(tank.getByLabel("Plus, per m³"), 150);
  await button(tank, "Add 6 options").click();
  await expect(tank.getByLabel("Price of +600 m³")).toHaveValue("90000");
  await app.expectAccessible();

  await page.getByRole("tab", { name: "Prices" }).click();
  await page.getByLabel("Count the energy for pumping").check();
  await button(page, "Optimise").click();
  await expect(page.getByText("First give a price for energy.")).toBeVisible();
  await enter(page.getByLabel("Energy price"), 0.2);
  await optimise(page, { evaluations: 300, seed: 1, workers: 1 });

  await expect(status(page)).toHaveText("Finished", { timeout: 120_000 });
  await expect(design(page)).toContainText(/Capital \S+ · Energy\s+\S+ over 20 years/);
  await expect(pipeRow(page, "Route-1")).toContainText(/\d mm/);
  const optimised = await exported(app, "optimised.inp", () => button(page, "Export .inp").click());
  expect(solvePlainly(optimised).linkIds).toContain("Route-1");
  expect(Math.min(...lowestPressures(optimised))).toBeGreaterThan(25);

  await page.getByRole("tab", { name: "Assets" }).click();
  await page.getByLabel("Option of Tower storage").selectOption("+600 m³");
  await expect(design(page)).toContainText("edited");
  await button(page, "Why this option for Tower storage?").click();
  await expect(page.getByText('Option "+300 m³" would save')).toBeVisible();

  const inp = await exported(app, "design.inp", () => button(page, "Export .inp").click());
  const built = readNetwork(inp, "design.inp");
  const { diameter } = built.nodes.find(({ id }) => id === "Tower")!.tank!;
  expect((Math.PI / 4) * (diameter ** 2 - 16 ** 2) * 5).toBeCloseTo(600, 3);
  const deficit = lowestPressures(inp).reduce((sum, pressure) => sum + Math.max(0, 25 - pressure), 0);
  await expect(figure(page, "Head deficit")).toHaveText(`${deficit.toFixed(2)} m`);
});
