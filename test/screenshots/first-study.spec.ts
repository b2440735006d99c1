import { resolve } from "node:path";
import samples from "../../resources/samples/index.json" with { type: "json" };
import { expect, test } from "../desktop/fixture";
import { enter, mapIsReady, optimise } from "../desktop/problem-view";
import { button, design, pipeRow, status } from "../desktop/runs-view";

const IMAGES = resolve(import.meta.dirname, "../../docs/images");

test("the walks of docs/guide/first-study.md and fire-flow-study.md", async ({ app }) => {
  const { page } = app;
  async function picture(name) {
    await page.mouse.move(36, 600);
    await expect(page.locator("[aria-busy=true], .empty-state.loading, .toast")).toHaveCount(0, { timeout: 240_000 });
    // Charts are drawn on the frame after they are laid out.
    await page.waitForTimeout(1000);
    await app.screenshot(resolve(IMAGES, `${name}.png`));
  }
  async function run(name, budget) {
    await optimise(page, budget);
    await expect(status(page)).toHaveText("Finished", { timeout: 240_000 });
    await expect(design(page)).toContainText("Tightest node");
    await enter(page.getByLabel("Name of the run"), name);
  }

  await app.setTheme("light");
  await app.resize(1440, 860);
  await expect(page.locator("path.sources")).toHaveCount(samples.length);
  await picture("start");

  await app.openSample("Millbrook");
  await mapIsReady(page);
  await page.getByLabel("Loading on the map").selectOption({ label: "Fire flow" });
  await page.getByRole("tab", { name: "Loadings" }).click();
  await picture("problem");
  await page.getByLabel("Loading on the map").selectOption({ label: "Any one main out" });
  await pipeRow(page, "P10").click();
  await picture("outages");

  await run("Fires of 25 L/s", { evaluations: 30_000, seed: 1, workers: 1 });
  await button(page, "List of runs").click();
  await page.getByLabel("Loading", { exact: true }).selectOption({ label: "Fire flow" });
  await picture("runs");

  await page.getByRole("tab", { name: "Programme" }).click();
  await enter(page.getByLabel("Contingency"), 15);
  for (const [stage, budget] of ["200k", "100k", "60k"].entries())
    await enter(page.getByLabel(`Budget of stage ${stage + 1}`), budget);
  await button(page, "Plan the programme").click();
  await page.getByRole("region", { name: "Stage 2" }).getByRole("button").last().click({ timeout: 240_000 });
  await button(page, "Show the whole network").click();
  await picture("programme");
  await page.getByRole("tab", { name: "Hydrants" }).click();
  await button(page, "List of runs").click();

  await app.show("Problem");
  await page.getByLabel("Loading on the map").selectOption({ label: "Fire flow" });
  await enter(page.getByRole("textbox", { name: "Fire flow" }), 20);
  await run("Fires of 20 L/s");
  for (const flow of [25, 20]) await page.getByRole("checkbox", { name: `Fires of ${flow} L/s` }).check();
  await button(page, "Compare 2 runs").click();
  await page.getByRole("heading", { name: /pipes? differ/ }).waitFor();
  await expect(page.getByText("Solving…")).toHaveCount(0);
  await picture("compare");
});
