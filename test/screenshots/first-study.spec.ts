import { resolve } from "node:path";
import { expect, test } from "../desktop/fixture";
import { enter, mapIsReady, optimise } from "../desktop/problem-view";
import { button, design, status } from "../desktop/runs-view";

const IMAGES = resolve(import.meta.dirname, "../../docs/images");

test("the walk of docs/guide/first-study.md", async ({ app }) => {
  const { page } = app;
  async function picture(name) {
    await page.mouse.move(36, 600);
    await expect(page.locator("[aria-busy=true], .empty-state.loading, .toast")).toHaveCount(0);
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
  await expect(page.locator("path.sources")).toHaveCount(5);
  await picture("start");

  await app.openSample("Millbrook");
  await mapIsReady(page);
  await picture("problem");

  await run("Millbrook at 25 m", { evaluations: 6000, seed: 1, workers: 1 });
  await enter(page.getByRole("textbox", { name: "Best within budget" }), "150k");
  await page.getByLabel("Loading", { exact: true }).selectOption({ label: "Peak hour" });
  await page.getByLabel("Changed only").check();
  await expect(page.getByRole("group", { name: "Legend" })).toContainText(/1–3 m\s*[1-9]/);
  await button(page, "List of runs").click();
  await picture("runs");
  await button(page, "List of runs").click();

  await app.show("Problem");
  await page.getByRole("tab", { name: "Limits" }).click();
  await enter(page.getByLabel("Minimum pressure").first(), 22);
  await run("Millbrook at 22 m");
  for (const pressure of [25, 22]) await page.getByRole("checkbox", { name: `Millbrook at ${pressure} m` }).check();
  await button(page, "Compare 2 runs").click();
  await page.getByRole("heading", { name: /pipes? differ/ }).waitFor();
  await picture("compare");
});
