import { writeFileSync } from "node:fs";
import { aNetwork } from "../builders";
import { expect, test } from "./fixture";
import { optimise } from "./problem-view";
import { button, design, exported, figure } from "./runs-view";

test("a new problem takes the peak, shrinks no main, drains no tank, and names who is exempt", async ({ app }) => {
  const { page } = app;
  // With 7 m of head, the feed gives 5 L/s at 100 mm and 17 L/s at 150 mm. The town draws 10 L/s.
  const town = aNetwork()
    .reservoir("R", 50)
    .tank("T", { elevation: 40, level: 3 })
    .junction("A", { demand: 10, pattern: "day" })
    .junction("High", { demand: 0.01, elevation: 35 })
    .pipe("Feed", "R", "A", { length: 1000, diameter: 100 })
    .pipe("Main", "A", "T", { diameter: 600 })
    .pipe("Spur", "A", "High")
    .pattern(
      "day",
      Array.from({ length: 24 }, (_, hour) => (hour === 18 ? 2 : 1)),
    )
    .time("Duration", "24:00");
  writeFileSync(app.path("town.inp"), town.bytes());
  await app.open(app.path("town.inp"));

  await button(page, "Use every pipe").click();
  await button(page, "Exempt it").click();
  await page.getByRole("tab", { name: "Loadings" }).click();
  await button(page, "Whole day").click();
  await expect(page.getByRole("status", { name: "As it stands" })).toContainText(/Tank T is [\d.]+ m lower at the end/);
  expect(JSON.parse(String(await exported(app, "town.json", () => app.menu("problem.export"))))).toMatchObject({
    decisions: [{ noSmaller: true }],
    loadings: [{ time: "18:00" }, { period: "extended", limits: { tanks: { recover: true } } }],
  });

  await optimise(page, { evaluations: 300, seed: 1, workers: 1 });
  await expect(figure(page, "Cost")).toHaveText("175,000");
  await expect(design(page)).toContainText("Feasible, with 1 caveat");
  await expect(design(page)).toContainText(/1 exempt junction: High \([78]\.\d\d m\)/);
});
