import { resolve } from "node:path";
import { expect, test } from "../desktop/fixture";
import { button, savedRun } from "../desktop/runs-view";

test("the profile of docs/guide/pictures.md", async ({ app }) => {
  const { page } = app;
  await app.setTheme("light");
  await app.resize(1440, 860);
  await savedRun(app, "town", 3000, "--seed", "1");
  await app.show("Runs");
  await button(page, "List of runs").click();
  await button(page, "Profile").click();
  await expect(page.getByRole("img", { name: /^Hydraulic grade/ })).toBeVisible();
  await expect(page.getByRole("status", { name: "Hydrants" })).toContainText("failed before");
  await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
  // Charts are drawn on the frame after they are laid out.
  await page.waitForTimeout(1000);
  await app.screenshot(resolve(import.meta.dirname, "../../docs/images/profile.png"));
});
