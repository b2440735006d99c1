import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { readNetwork } from "../../src/core/network/read-network";
import { aNetwork } from "../builders";
import { expect, test } from "./fixture";
import { drag, enter, holding, mapIsReady, optimise, placesOn, problemMap } from "./problem-view";
import { answerCover, button, clickCheapDesign, commandLine, design, exported, figure, pipeRow } from "./runs-view";

const HANOI = resolve(import.meta.dirname, "../../resources/samples/hanoi/network.inp");
const PRICES = "Diameter (mm)\tPrice (EUR/m)\n100\t40\n150\t60\n200\t85\n300\t140\n";

const selection = (page) => page.getByRole("status", { name: "Selection" });
const existing = (page) => page.getByRole("status", { name: "As it stands" });
const checks = (page) => page.getByRole("region", { name: "Checks" });
const tab = (page, name) => page.getByRole("tab", { name }).click();

async function emptyCorner(page) {
  const { x, y, width } = await problemMap(page).boundingBox();
  return [x + width - 10, y + 10];
}

/** A main from the reservoir to a thin square district: R — A — B — C, with C, D, E and <b>F</b> at its corners. */
async function openTown(app) {
  const thin = { diameter: 100 };
  const town = aNetwork()
    .reservoir("R", 50, { at: [0, 0] })
    .junction("A", { demand: 2, at: [500, 0] })
    .junction("B", { demand: 2, at: [1000, 0] })
    .junction("C", { demand: 2, at: [1500, 0] })
    .junction("D", { demand: 3, at: [2000, 0] })
    .junction("E", { demand: 3, at: [2000, 500] })
    .junction("<b>F</b>", { demand: 3, elevation: 32, at: [1500, 500] })
    .pipe("M1", "R", "A", { diameter: 300 })
    .pipe("M2", "A", "B", { diameter: 300 })
    .pipe("M3", "B", "C", { diameter: 150 })
    .pipe("CD", "C", "D", thin)
    .pipe("DE", "D", "E", thin)
    .pipe("=1+1", "E", "<b>F</b>", thin)
    .pipe("<i>FC", "<b>F</b>", "C", thin)
    .row("TAGS", "LINK", "M1", "trunk");
  writeFileSync(app.path("town.inp"), town.bytes());
  await app.open(app.path("town.inp"));
  return { ...(await placesOn(app.page, town.build())), network: town.build() };
}

test("journey 2: lasso a district, paste prices, add a fire, optimise, export the report", async ({ app }) => {
  const { page } = app;
  const at = await openTown(app);
  await expect(existing(page)).toContainText("1 junction below 20 m");
  await expect(checks(page)).toContainText("Next: pick pipes");
  await app.expectAccessible();

  await button(page, "Lasso").click();
  const [[left, bottom], [right, top]] = [at.node("C"), at.node("E")];
  await drag(page, [
    [left - 20, bottom + 20],
    [right + 20, bottom + 20],
    [right + 20, top - 20],
    [left - 20, top - 20],
  ]);
  await expect(selection(page)).toContainText("5 pipes selected");
  await button(page, "Make a group").click();
  await expect(checks(page)).toContainText("The prices are examples");

  await tab(page, "Prices");
  await app.inMain(({ clipboard }, text) => clipboard.writeText(text), PRICES);
  await page.getByLabel("Price of size 100", { exact: true }).press("ControlOrMeta+V");
  await expect(page.getByRole("table", { name: "4 sizes" })).toContainText("EUR/m");
  await app.expectAccessible();
  await button(page, "Replace the prices").click();
  await expect(page.getByLabel("Price of size 300")).toHaveValue("140");
  await expect(checks(page)).toContainText("With the largest sizes, node <b>F</b>");
  await button(page, "Exempt it").click();
  await app.expectAccessible();

  await tab(page, "Loadings");
  await button(page, "Fire").click();
  await page.mouse.click(...at.node("E"));
  await enter(page.getByLabel("Fire or extra demand: E"), 40);
  await expect(existing(page)).toContainText("The worst is E");
  await expect(checks(page)).toContainText("Ready to optimise");
  await app.expectAccessible();

  await optimise(page, { evaluations: 3000, seed: 1, workers: 1 });
  await button(page, "Cheapest feasible").click();
  await expect(design(page)).toContainText("Feasible");
  await expect(figure(page, "Cost")).toHaveText(/^€[1-9][\d,]+$/);
  const report = String(
    await exported(app, "report.html", () => app.menu("export.html").then(() => answerCover(app.page))),
  );
  expect(report).toContain("Fire at E");
  expect(report).toContain(await figure(page, "Cost").innerText());
});

test("sizes Hanoi from its bare .inp, and finds the run again after a restart", async ({ app }) => {
  let { page } = app;
  const { catalogues } = JSON.parse(readFileSync(resolve(HANOI, "../problem.json"), "utf8"));
  const rows = catalogues.new.map(({ diameter, cost }) => `${diameter},${cost}`);
  writeFileSync(app.path("prices.csv"), ["Diameter (in),Cost (USD/m)", ...rows].join("\n"));
  await app.open(HANOI);
  await mapIsReady(page);
  await expect(existing(page)).toContainText("junctions below 20 m");

  await button(page, "Box").click();
  const { x, y, width, height } = await problemMap(page).boundingBox();
  await drag(page, [
    [x + width - 4, y + 4],
    [x + 4, y + height - 4],
  ]);
  await button(page, "Group the 34 selected pipes").click();
  await page.getByRole("checkbox", { name: "Keep" }).uncheck();
  await tab(page, "Prices");
  await app.answerOpen(app.path("prices.csv"));
  await button(page, "Import…").click();
  await button(page, "Replace the prices").click();
  await tab(page, "Limits");
  await enter(page.getByLabel("Minimum pressure"), 30);

  await optimise(page, { evaluations: 10_000, seed: 1, workers: 1 });
  await expect(design(page)).toContainText("Feasible");
  await expect(figure(page, "Cost")).toHaveText(/^\$6,\d{3},\d{3}$/);
  const cost = await figure(page, "Cost").innerText();
  const sized = readNetwork(await exported(app, "sized.inp", () => button(page, "Export .inp").click()), "sized.inp");
  const unitCost = ({ diameter }) =>
    catalogues.new.find((size) => Math.abs(size.diameter * 0.0254 - diameter) < 1e-4).cost;
  const total = sized.links.reduce((sum, pipe) => sum + pipe.length * unitCost(pipe), 0);
  expect(Math.abs(total - Number(cost.replace(/\D/g, "")))).toBeLessThan(10);

  await expect(page.getByRole("group", { name: "Legend" })).toContainText(/No deficit\s*31/);
  await clickCheapDesign(page);
  await expect(page.getByRole("group", { name: "Legend" })).not.toContainText(/No deficit\s*31/);

  // Closing the window takes in what is still being typed.
  await app.show("Problem");
  await expect(existing(page)).toContainText("30 m");
  await page.getByLabel("Minimum pressure").fill("31");
  page = await app.restart();
  await app.show("Runs");
  await expect(figure(page, "Cost")).toHaveText(cost);
  await app.show("Problem");
  await expect(page.getByRole("region", { name: "Group 1" })).toContainText("34 pipes");
  await expect(existing(page)).toContainText("31 m");
});

test("picks pipes in every way, and keeps markup in IDs as text", async ({ app }) => {
  const { page } = app;
  const at = await openTown(app);
  const around = ([x, y]) => [
    [x - 15, y - 15],
    [x + 15, y + 15],
  ];

  await page.mouse.move(...at.node("<b>F</b>"));
  await expect(page.getByRole("tooltip")).toContainText("Junction <b>F</b>");
  await page.mouse.click(...at.pipe("M1"));
  await holding(page, "Shift", () => page.mouse.click(...at.pipe("<i>FC")));
  await expect(page.getByRole("tooltip")).toContainText("Pipe <i>FC");
  await expect(selection(page)).toContainText("2 pipes selected · 1,000 m");
  await holding(page, "Shift", () => drag(page, around(at.node("D"))));
  await expect(selection(page)).toContainText("4 pipes");
  await holding(page, "Alt", () => drag(page, around(at.node("C"))));
  await expect(selection(page)).toContainText("2 pipes");
  await page.mouse.click(...at.pipe("M2"));
  await expect(selection(page)).toContainText("1 pipe selected");
  await page.keyboard.press("ControlOrMeta+Z");
  await expect(selection(page)).toContainText("2 pipes");

  await test.step("the table shares the selection", async () => {
    const table = button(page, "Table");
    if ((await table.getAttribute("aria-expanded")) === "false") await table.click();
    await expect(page.getByRole("row", { selected: true })).toHaveText([/^M1/, /^DE/]);
    await pipeRow(page, "M2").click();
    await pipeRow(page, "CD").click({ modifiers: ["Shift"] });
    await expect(selection(page)).toContainText("3 pipes");
  });

  await button(page, "Filter").click();
  await page.getByLabel("Diameter from").selectOption({ label: "150 mm" });
  await expect(button(page, "Select 3 pipes")).toBeVisible();
  await page.getByLabel("Tag", { exact: true }).selectOption("trunk");
  await app.expectAccessible();
  await button(page, "Add").click();
  await expect(selection(page)).toContainText("4 pipes");

  await button(page, "Suggest").click();
  await page.getByRole("button", { name: /^Select \d/ }).click();
  await expect(pipeRow(page, "M3")).toHaveAttribute("aria-selected", "true");
  await expect(pipeRow(page, "DE")).toHaveAttribute("aria-selected", "false");

  await button(page, "IDs").click();
  await page.getByLabel("Pipe IDs").fill("=1+1\n<i>FC, <u>nothing");
  await expect(page.getByText("Not pipes of this network: <u>nothing")).toBeVisible();
  await button(page, "Select 2 pipes").click();
  await expect(page.getByRole("row", { selected: true })).toHaveText([/^=1\+1E<b>F<\/b>/, /^<i>FC/]);
  await page.mouse.click(...(await emptyCorner(page)));
  await expect(selection(page)).not.toContainText("selected");
  await expect(page.locator("main :is(b, u, i:not([class]))")).toHaveCount(0);

  await test.step("the keyboard aims with a cross in the middle of the map", async () => {
    await button(page, "Show the whole network").click();
    const [x, y] = (await placesOn(page, at.network)).pipe("M3");
    const { width, height, ...corner } = await problemMap(page).boundingBox();
    await button(page, "Lasso").click();
    await drag(
      page,
      [
        [x, y],
        [x - 8, y],
        [corner.x + width / 2, corner.y + height / 2 + 32],
      ],
      "right",
    );
    await problemMap(page).press("ArrowDown");
    await expect(page.getByRole("tooltip")).toContainText("Pipe M3");
    await problemMap(page).press("Enter");
    await expect(page.getByRole("row", { selected: true })).toHaveText([/^M3/]);
  });

  const picture = await exported(app, "map.png", () => app.menu("problem.picture"));
  expect(picture.subarray(1, 4).toString()).toBe("PNG");
});

test("sets up every part of a problem, undoes, and moves it to the command line and back", async ({ app }) => {
  const { page } = app;
  await openTown(app);
  const addTo = async (list, id) => {
    await button(page.getByRole("group", { name: list }), "Add").click();
    await enter(page.getByLabel("ID", { exact: true }), id);
  };

  await button(page, "Use every pipe").click();
  for (const action of ["Duplicate", "Reline", "Omit", "One choice for the whole"])
    await page.getByRole("checkbox", { name: action }).check();
  await enter(page.getByLabel("Relining costs"), "12,5");
  await button(page, "Delete the group").click();
  await app.menu("edit.undo");
  await expect(page.getByLabel("Relining costs")).toHaveValue("12.5");

  await tab(page, "Prices");
  await page.getByLabel("New catalogue").selectOption("empty");
  await button(page, "Use it for every group").click();
  await expect(checks(page)).toContainText("has no sizes yet");
  await enter(page.getByLabel("Diameter of a new size"), 250);
  await expect(page.getByLabel("Price of a new size")).toBeFocused();
  await enter(page.getByLabel("Price of a new size"), 99);
  await enter(page.getByLabel("Fixed cost"), "lots");
  await expect(page.getByRole("alert")).toHaveText("This is not a number.");
  await enter(page.getByLabel("Fixed cost"), 500);

  await tab(page, "Limits");
  await enter(page.getByLabel("Maximum velocity"), 2);
  await button(page, "Paste limits…").click();
  await page.getByLabel("Pasted cells").fill("Node\tMinimum\tMaximum\n<b>F</b>\t10\t70");
  await button(page, "Use these limits").click();
  await expect(existing(page)).toContainText("No checked junction");
  await button(page, "Undo change of limits").click();
  await expect(existing(page)).toContainText("1 junction");
  await button(page, "Redo change of limits").click();
  await addTo("Exempt junctions", "A");
  await app.expectAccessible();

  await tab(page, "Loadings");
  await button(page, "Peak hour").click();
  await expect(page.getByLabel("Demand factor")).toHaveValue("1.5");
  await enter(page.getByLabel("Time from the start"), "18:00");
  await addTo("Replaced demand", "B");
  await button(page, "Closed main").click();
  await enter(page.getByLabel("ID", { exact: true }), "DE");
  await button(page, "Whole day").click();
  await page.getByText("Limits in this loading").click();
  // A menu takes in what is still being typed.
  await page.getByLabel("Maximum pressure").fill("90");

  const file = JSON.parse(String(await exported(app, "town.json", () => app.menu("problem.export"))));
  expect(file).toMatchObject({
    network: "town.inp",
    catalogues: { "Price list": [{ diameter: 250, cost: 99 }] },
    decisions: [
      {
        pipes: "all",
        actions: ["size", "keep", "omit", "duplicate", "reline"],
        together: true,
        reline: { cost: 12.5 },
      },
    ],
    fixedCost: 500,
    limits: { maxVelocity: 2, minPressureAt: { "<b>F</b>": 10 }, maxPressureAt: { "<b>F</b>": 70 }, exempt: ["A"] },
    loadings: [
      { name: "At the start" },
      { time: "18:00", demandMultiplier: 1.5, demandAt: { B: 0 } },
      { closedLinks: ["DE"] },
      { period: "extended", duration: "24:00", limits: { maxPressure: 90 } },
    ],
  });
  const { front } = await commandLine(app, "optimise", app.path("town.json"), "--evaluations", "50", "--workers", "1");
  expect(front[0].cost).toBe(500);

  writeFileSync(
    app.path("edited.json"),
    JSON.stringify({ ...file, name: "Edited outside", limits: { minPressure: 45 } }),
  );
  await app.show("Start");
  await app.open(app.path("edited.json"));
  await expect(existing(page)).toContainText("below 45 m");
  await expect(page.getByLabel("Loading on the map").locator("option")).toHaveCount(4);
  const again = JSON.parse(String(await exported(app, "again.json", () => app.menu("problem.export"))));
  expect(again).toEqual({ ...file, name: "Edited outside", network: "again.inp", limits: { minPressure: 45 } });
});
