import { unzipSync } from "fflate";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { readNetwork } from "../../src/core/network/read-network";
import { aNetwork } from "../builders";
import { expect, test } from "./fixture";
import { drag, enter, optimise, placesOn } from "./problem-view";
import { answerCover, button, chooseFrom, design, exported, figure, pipeRow } from "./runs-view";

const existing = (page) => page.getByRole("status", { name: "As it stands" });
const checks = (page) => page.getByRole("region", { name: "Checks" });
const legend = (page) => page.getByRole("group", { name: "Legend" });
const tab = (page, name) => page.getByRole("tab", { name }).click();

/** Hazen-Williams solved for the flow, in L/s, that loses `head` metres along pipes of [length, bore in mm] in series. */
function flowThrough(head, pipes) {
  const resistance = pipes.reduce(
    (sum, [length, bore]) => sum + (10.667 * length) / (100 ** 1.852 * (bore / 1000) ** 4.871),
    0,
  );
  return 1000 * (head / resistance) ** (1 / 1.852);
}

/** A trunk main to A, which feeds a thin dead end, B — C, and a hilltop that stands too high. D has a thin main of its own. */
async function openTown(app) {
  const pipe = (diameter) => ({ diameter, length: 500, roughness: 100 });
  const town = aNetwork()
    .reservoir("R", 50, { at: [0, 0] })
    .junction("A", { demand: 0.001, at: [500, 0] })
    .junction("B", { demand: 0.001, at: [1000, 0] })
    .junction("C", { demand: 0.001, at: [1500, 0] })
    .junction("D", { demand: 0.001, at: [500, -400] })
    .junction("Hill", { demand: 0, elevation: 42, at: [500, 400] })
    .pipe("RA", "R", "A", pipe(300))
    .pipe("AB", "A", "B", pipe(100))
    .pipe("BC", "B", "C", pipe(100))
    .pipe("RD", "R", "D", pipe(100))
    .pipe("AH", "A", "Hill", pipe(150));
  writeFileSync(app.path("town.inp"), town.bytes());
  await app.open(app.path("town.inp"));
  return town.build();
}

test("a fire-flow study, from picking hydrants to a programme", async ({ app }) => {
  const { page } = app;
  await app.resize(1280, 720);
  const network = await openTown(app);
  await tab(page, "Loadings");
  await button(page, "Fire at every hydrant").click();
  await expect(existing(page)).toContainText("1 of 2 hydrants fails");

  await test.step("hydrants are picked on the map, or come from a table", async () => {
    await button(page, "Pick hydrants").click();
    await button(page, "Box").click();
    await button(page, "Show the whole network").click();
    const at = await placesOn(page, network);
    const [[left, y], [right]] = [at.node("B"), at.node("C")];
    await drag(page, [
      [right + 15, y - 15],
      [left - 15, y + 15],
    ]);
    await button(page, "Use these hydrants").click();
    await expect(existing(page)).toContainText("2 of 2 hydrants fail");

    writeFileSync(app.path("hydrants.csv"), "Hydrant,Fire flow (L/s)\nA,25\nB,25\nC,25\nD,30\nHill,25\n");
    await app.answerOpen(app.path("hydrants.csv"));
    await button(page, "Import hydrants").click();
    await button(page, "Use these hydrants").click();
    await expect(existing(page)).toContainText("4 of 5 hydrants fail");
  });

  await test.step("each hydrant says what it delivers", async () => {
    await expect(legend(page)).toContainText(/Enough\s*1/);
    await pipeRow(page, "C").click();
    await expect(existing(page)).toContainText(/Fire at C\. Delivers [\d.]+ L\/s at 14 m; limited by its own pressure/);
    const delivered = Number(/Delivers ([\d.]+)/.exec(await existing(page).innerText())[1]);
    const byHand = flowThrough(50 - 14, [
      [500, 300],
      [1000, 100],
    ]);
    expect(Math.abs(delivered / byHand - 1)).toBeLessThan(0.01);
    await app.expectAccessible();
  });

  await test.step("Suggest is enough, once the hilltop is left out", async () => {
    await tab(page, "Pipes");
    await button(page, "Suggest pipes").click();
    await button(page, "Select 3 pipes").click();
    await button(page, "Make a group").click();
    await expect(page.getByLabel("Never smaller than it is now")).toBeChecked();
    await expect(checks(page)).toContainText(/Hill.* 8(\.0)? m below/);
    await button(page, "Leave it out").click();
    await expect(checks(page)).toContainText("Ready to optimise");
  });

  await test.step("a main that is out names who is cut off", async () => {
    await tab(page, "Loadings");
    await button(page, "Any one main out").click();
    await enter(page.getByRole("region", { name: "Any one main out" }).getByLabel("Smallest main"), 100);
    await page.getByRole("button", { name: /^Use all mains of 100/ }).click();
    await expect(pipeRow(page, "AB")).toContainText("B and C");
    await expect(legend(page)).toContainText(/Cuts customers off\s*4/);
    await app.menu("edit.undo");
    await app.menu("edit.undo");
  });

  await page.getByRole("tab", { name: "Pipes" }).click();
  await page.getByLabel("One choice for each run between branches").check();
  await tab(page, "Prices");
  await enter(page.getByLabel("Cost of each site"), 10_000);
  await optimise(page, { evaluations: 500, seed: 1, workers: 1 });

  await test.step("the front counts hydrants, and before is one click from after", async () => {
    await expect(design(page)).toContainText("Feasible");
    await expect(page.getByLabel("Vertical axis").locator("option:checked")).toHaveText("Hydrants that fail");
    // All three thin pipes go to 150 mm, at 175 a metre, on two sites.
    await expect(figure(page, "Cost")).toHaveText("282,500");
    await expect(page.getByRole("status", { name: "Hydrants" })).toHaveText("All 4 hydrants pass; 3 failed before");
    await expect(legend(page)).toContainText(/Enough\s*4/);
    await page.getByRole("radio", { name: "Before" }).check();
    await expect(legend(page)).toContainText(/Enough\s*1/);
    await page.getByRole("region", { name: "Front" }).press("Home");
    await expect(figure(page, "Hydrants that fail")).toHaveText("3");
    await app.expectAccessible();
    await button(page, "Cheapest feasible").click();
    await expect(page.getByRole("status", { name: "Hydrants" })).toContainText("All 4");
    const table = await exported(app, "hydrants out.csv", () => button(page, "Export the table (CSV)").click());
    expect(String(table)).toMatch(/^\W?Hydrant,Result,Required \(L\/s\),Before \(L\/s\)/);
  });

  await test.step("the programme puts the most good first, and shows what a move does", async () => {
    const stage = (name) => page.getByRole("region", { name, exact: true });
    await tab(page, "Programme");
    await button(page, "Remove stage 3").click();
    await enter(page.getByLabel("Contingency"), 10);
    await enter(page.getByLabel("Budget of stage 1"), "210k");
    await enter(page.getByLabel("Budget of stage 2"), "110,000");
    await app.expectAccessible();
    if (process.platform !== "win32") {
      // So small a programme is planned at once, unless the workers are held.
      const metrics = await app.inMain(({ app: own }) => own.getAppMetrics());
      const workers = metrics.filter(({ serviceName }) => /node/i.test(serviceName ?? "")).map(({ pid }) => pid);
      for (const pid of workers) process.kill(pid, "SIGSTOP");
      try {
        await button(page, "Plan the programme").click();
        await button(page, "Cancel").click();
        await expect(page.getByLabel("Budget of stage 1")).toBeVisible();
      } finally {
        for (const pid of workers) spawnSync("kill", ["-CONT", `${pid}`]);
      }
      await expect(page.locator(".toast.error")).toHaveCount(0);
    }
    await button(page, "Plan the programme").click();
    // Either project fits the first budget, but the one of 185,000 rescues two hydrants.
    await expect(stage("Stage 1")).toContainText(/203,500 of 210,000\s*Then: 1 hydrant fails/);
    await expect(stage("Stage 2")).toContainText(/107,250 of 116,500\s*Then: nothing fails/);

    await stage("Stage 2").getByRole("button").click();
    await enter(page.getByLabel("Name of the project"), "<b>Depot</b> main");
    await page.getByLabel("Stage of the project").selectOption({ label: "Stage 1" });
    await expect(stage("Stage 1")).toContainText(/Then: nothing fails.*<b>Depot<\/b> main/);
    await expect(page.getByRole("note")).toContainText("100,750 is overspent");
    await app.expectAccessible();

    const zip = await exported(app, "stages.zip", () => chooseFrom(page, "Export the programme", "after each stage"));
    const [first] = Object.values(unzipSync(zip));
    expect(readNetwork(first, "stage.inp").links.map(({ diameter }) => diameter)).toEqual([
      0.3, 0.15, 0.15, 0.15, 0.15,
    ]);
    expect(
      String(await exported(app, "report.html", () => app.menu("export.html").then(() => answerCover(app.page)))),
    ).toMatch(/&(lt|#60);b&(gt|#62);Depot/);
    const [{ id }] = await app.request("runs.list");
    const { result } = await app.request("runs.get", { run: id });
    const saved = await app.request("programmes.get", { run: id, design: result.front.at(-1).id });
    expect(saved.programme.projects).toContainEqual(expect.objectContaining({ name: "<b>Depot</b> main", stage: 1 }));
  });

  await chooseFrom(page, "More actions", "See what the building rules cost");
  await expect(page.getByRole("note").filter({ hasText: "Under the building rules" })).toContainText(
    "the works cost the same, on 2 sites against 2",
  );
});
