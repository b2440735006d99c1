import { expect, test } from "./fixture";
import { button, chooseFrom, exported, pipeRow, savedRun, whole } from "./runs-view";

const cheapest = ({ front }) => front.find(({ feasible }) => feasible);
const differing = (a, b) => Object.keys(a.choices).filter((pipe) => a.choices[pipe] !== b.choices[pipe]);
const millimetres = (inches) => `${(25.4 * inches).toLocaleString("en-US")} mm`;

test("journey 4: compare two runs and list the pipes that differ", async ({ app }) => {
  const { page } = app;
  await app.show("Compare");
  await expect(page.getByRole("heading", { name: "It takes two runs to compare" })).toBeVisible();
  const a = await savedRun(app, "hanoi", 8000, "--seed", "1", "--algorithm", "es");
  const b = await savedRun(app, "hanoi", 8000, "--seed", "2");
  const pipes = differing(cheapest(a), cheapest(b));
  expect(pipes.length).toBeGreaterThan(1);

  await app.show("Runs");
  const ticks = page.getByRole("checkbox", { name: "Compare Hanoi" });
  await expect(ticks).toHaveCount(2);
  await ticks.last().check();
  await ticks.first().check();
  await button(page, "Compare 2 runs").click();

  const line = (label) => page.getByRole("row", { name: label }).getByRole("cell");
  await expect(line("Cheapest feasible")).toHaveText([
    `$${whole(cheapest(a).cost)}`,
    `$${whole(cheapest(b).cost)} (best)`,
  ]);
  const settings = page.getByRole("table", { name: "Settings that differ" }).getByRole("rowheader");
  await expect(settings).toHaveText(["Algorithm", "Seed"]);
  await expect(page.getByRole("note")).toBeHidden();

  await expect(page.getByRole("heading", { name: `${pipes.length} pipes differ` })).toBeVisible();
  const cells = pipeRow(page, pipes[0]).getByRole("gridcell");
  await expect(cells.nth(1)).toHaveText(millimetres(cheapest(a).choices[pipes[0]]));
  await expect(cells.nth(2)).toHaveText(millimetres(cheapest(b).choices[pipes[0]]));
  const csv = await exported(app, "pipes.csv", () => chooseFrom(page, "Export", "Pipes that differ"));
  const rows = csv.toString().trim().split("\r\n").slice(1);
  expect(rows.map((row) => row.split(",")[0])).toEqual(pipes);
  const extraCost = rows.reduce((sum, row) => sum + Number(row.split(",").at(-3)), 0);
  expect(Math.abs(extraCost - (cheapest(b).cost - cheapest(a).cost))).toBeLessThan(pipes.length);
  await app.expectAccessible();

  await test.step("the maps pan together", async () => {
    const other = page.getByRole("application", { name: "Map of B" });
    const picture = () => other.locator("canvas").evaluateAll((all) => all.map((canvas) => canvas.toDataURL()).join());
    await expect(other).toHaveAttribute("aria-busy", "false");
    const before = await picture();
    await page.getByRole("application", { name: "Map of A" }).press("ArrowRight");
    await expect.poll(async () => (await picture()) === before).toBe(false);
  });

  await test.step("another design of one run", async () => {
    await button(page, "Cheaper design of B").click();
    await expect(page.getByRole("region", { name: "Design of run B" })).toContainText(whole(b.front.at(-2).cost));
    const now = differing(cheapest(a), b.front.at(-2));
    await expect(page.getByRole("grid", { name: "Pipes that differ" })).toHaveAttribute(
      "aria-rowcount",
      `${now.length + 1}`,
    );
  });

  await test.step("a run on another network is no like for like", async () => {
    await savedRun(app, "two-loop", 500, "--objective", "resilience");
    await expect(page.getByLabel("Add a run").getByRole("option")).toHaveCount(2);
    await page.getByLabel("Add a run").selectOption({ index: 1 });
    await expect(page.getByRole("note")).toContainText(/different networks.*objectives differ/);
    await expect(page.getByRole("application")).toHaveCount(3);
    await expect(page.getByText("(best)")).toHaveCount(0);
    await expect(page.getByRole("grid")).toBeHidden();
    await app.expectAccessible();
  });
});
