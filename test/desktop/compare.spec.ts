import { strFromU8, unzipSync } from "fflate";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./fixture";
import { answerCover, button, chooseFrom, commandLine, exported, pipeRow, savedRun, whole } from "./runs-view";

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
  expect(extraCost).toBe(Math.round(cheapest(b).cost) - Math.round(cheapest(a).cost));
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

test("runs with other prices: the causes add up, follow the units, and export as one document", async ({ app }) => {
  const { page } = app;
  const a = cheapest(await savedRun(app, "two-loop", 3000, "--seed", "1"));
  const path = join(app.home, "dearer.json");
  await commandLine(app, "export", "last", "--format", "problem", "--out", path);
  const problem = JSON.parse(readFileSync(path, "utf8"));
  const [sizes] = Object.values(problem.catalogues);
  for (const size of sizes) size.cost *= 2;
  writeFileSync(path, JSON.stringify({ ...problem, limits: { minPressure: 32 }, fixedCost: 500 }));
  const b = cheapest(await savedRun(app, path, 3000, "--seed", "1"));

  await app.show("Compare");
  const line = (label) =>
    page
      .getByRole("row")
      .filter({ has: page.getByRole("rowheader", { name: label, exact: true }) })
      .getByRole("cell");
  // Every price doubles, so the prices alone add what the first design costs.
  await expect(line("Prices").last()).toHaveText(`+$${whole(a.cost)}`);
  await expect(line("Pipe work").last()).toHaveText(`+$${whole(b.cost - 500 - 2 * a.cost)}`);
  await expect(line("Against A").last()).toContainText(`+$${whole(b.cost - a.cost)}`);
  await expect(line("Minimum pressure")).toHaveText(["30 m", "32 m"]);
  await expect(page.getByRole("note")).toContainText("They differ in prices, limits and other settings.");
  await button(page, "US").click();
  await expect(line("Minimum pressure")).toHaveText(["42.65 psi", "45.49 psi"]);
  await expect(line("Price of 24 in")).toHaveText(["$167.64 per ft", "$335.28 per ft"]);

  const word = await exported(app, "comparison.docx", async () => {
    await chooseFrom(page, "Export", "The whole comparison (Word)");
    await app.expectAccessible();
    await answerCover(page, { Client: "Hill & Dale <Water>" });
  });
  const text = strFromU8(unzipSync(word)["word/document.xml"]);
  for (const part of ["Hill &amp; Dale &lt;Water&gt;", "45.49 psi", `B costs $${whole(b.cost - a.cost)}`])
    expect(text).toContain(part);
});
