import { resolve } from "node:path";
import { expect, test } from "../desktop/fixture";
import { button, commandLine, savedRun } from "../desktop/runs-view";

test("the plan of docs/guide/plan.md", async ({ app }) => {
  const { page } = app;
  await app.setTheme("light");
  await app.resize(1440, 860);
  await savedRun(app, "town", 3000, "--seed", "1");
  await commandLine(app, "plan", "adopt", "last", "--name", "Millbrook 2030");
  await commandLine(app, "plan", "change", "last", "--budgets", "250000,200000", "--contingency", "15");
  await app.show("Plan");
  await page.getByText("Feasible", { exact: true }).waitFor();
  await page.getByRole("region", { name: "Programme" }).getByRole("button", { name: /^2 / }).first().click();
  await button(page, "Without this").click();
  await expect(page.getByRole("region", { name: "Without this project" })).toBeVisible();
  await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
  // The map glides to the project.
  await page.waitForTimeout(1000);
  await app.screenshot(resolve(import.meta.dirname, "../../docs/images/plan.png"));
});
