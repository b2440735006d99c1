import { writeFileSync } from "node:fs";
import { aNetwork } from "../builders";
import { expect, test } from "./fixture";
import { drag, enter, optimise, placesOn } from "./problem-view";
import { button, chooseFrom, design, exported, figure, pipeRow } from "./runs-view";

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

/** A trunk main to A, which feeds two thin dead ends, B — C and D, and a hilltop that stands too high. */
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
    .pipe("AD", "A", "D", pipe(100))
    .pipe("AH", "A", "Hill", pipe(150));
  writeFileSync(app.path("town.inp"), town.bytes());
  await app.open(app.path("town.inp"));
  return town.build();
}

test("a fire-flow study, from picking hydrants to the price of building rules", async ({ app }) => {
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
    await enter(page.getByLabel("Smallest main"), 100);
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
    // All three thin pipes go to 150 mm, at 175 a metre, on one site.
    await expect(figure(page, "Cost")).toHaveText("272,500");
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

  await chooseFrom(page, "More actions", "See what the building rules cost");
  await expect(page.getByRole("note")).toContainText("the works cost the same, on 1 site against 1");
});
