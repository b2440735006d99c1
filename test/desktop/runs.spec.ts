import { unzipSync } from "fflate";
import { readdirSync, writeFileSync } from "node:fs";
import { tsImport } from "tsx/esm/api";
import { aNetwork, aProblemFile } from "../builders";
import { expect, test } from "./fixture";
import { optimise } from "./problem-view";
import {
  answerCover,
  button,
  chooseFrom,
  clickCheapDesign,
  commandLine,
  design,
  exported,
  figure,
  pipeRow,
  runList,
  savedRun,
  status,
  whole,
} from "./runs-view";

const percent = async (page) =>
  Number(await page.getByRole("progressbar", { name: "Share of the budget used" }).getAttribute("aria-valuenow"));

test("journey 3: stop a run, restart the app, resume it", async ({ app }) => {
  // It starts the app four times.
  test.slow();
  let { page } = app;
  const tried = async () => (await app.request("runs.list"))[0].figures.evaluations;
  await app.openSample("Hanoi");
  await optimise(page, { seconds: 900, seed: 1, workers: 1 });
  await expect(figure(page, "Cheapest feasible so far")).toHaveText(/^\$[67],\d{3},\d{3}$/);
  await expect(page.getByText("Live figures, not yet confirmed by EPANET")).toBeVisible();
  await expect(figure(page, "Time left")).toContainText("min");
  await expect(page.getByRole("application", { name: "The best design so far" })).toBeVisible();
  await app.expectAccessible();

  await test.step("another run waits its turn, and can be called off", async () => {
    await button(page, "Queue another").click();
    await runList(page).filter({ hasText: "Queued" }).click();
    await expect(page.getByLabel("Name of the run")).toHaveValue("Hanoi (2)");
    await expect(status(page)).toHaveText("Queued");
    await button(page, "Stop and keep").click();
    await expect(status(page)).toHaveText("Stopped");
    await chooseFrom(page, "More actions", "Delete run");
    await button(page.getByRole("dialog").or(page.getByRole("alertdialog")), "Delete").click();
    await expect(runList(page)).toHaveCount(1);
  });

  await button(page, "Pause").click();
  await expect(status(page)).toHaveText("Paused");
  expect(await percent(page)).toBeLessThan(100);
  await button(page, "Stop and keep").click();
  await expect(design(page)).toContainText("Tightest node");
  const [cost, atStop] = [await figure(page, "Cost").innerText(), await tried()];

  page = await app.restart();
  await app.show("Runs");
  await expect(status(page)).toHaveText("Stopped");
  await expect(figure(page, "Cost")).toHaveText(cost);
  await button(page, "Resume").click();
  await expect(status(page)).toHaveText("Running");
  const before = await figure(page, "Designs tried").innerText();
  await expect(figure(page, "Designs tried")).not.toHaveText(before);
  await expect.poll(tried).toBeGreaterThan(atStop);

  await test.step("closing the app interrupts it, and it goes on from there too", async () => {
    page = await app.restart();
    await app.show("Runs");
    await expect(status(page)).toHaveText("Interrupted");
    await expect(design(page)).toContainText("Feasible");
    expect(await tried()).toBeGreaterThan(atStop);
    await button(page, "Resume").click();
    await expect(status(page)).toHaveText("Running");
  });

  await test.step("a run that is killed outright still gives up its designs", async () => {
    await expect.poll(async () => (await app.request("runs.list"))[0].figures.designs).toBeUndefined();
    await app.signal("SIGKILL");
    page = await app.launch();
    await app.show("Runs");
    await expect(status(page)).toHaveText("Interrupted");
    await button(page, "Stop and keep").click();
    await expect(design(page)).toContainText("Tightest node");
  });
});

test("journey 6: change a pipe by hand, see the deficit move, undo", async ({ app }) => {
  const { page } = app;
  const { front } = await savedRun(app, "hanoi", 4000, "--seed", "1");
  const best = front.at(-1);
  const [cost, deficit] = [figure(page, "Cost"), figure(page, "Head deficit")];
  const withoutDeficit = page.getByRole("group", { name: "Legend" }).getByRole("button", { name: "No deficit" });
  await app.show("Runs");
  await expect(cost).toHaveText(`$${whole(best.cost)}`);
  await expect(withoutDeficit).toContainText("31");

  await test.step("the front, the map and the schedule move together", async () => {
    await page.getByRole("region", { name: "Front" }).press("ArrowLeft");
    await expect(cost).toHaveText(`$${whole(front.at(-2).cost)}`);
    await expect(withoutDeficit).not.toContainText("31");
    for (let step = 0; step < 20; step++) await page.keyboard.press("ArrowLeft");
    await expect(design(page)).toContainText(`Design ${front.length - 21} of ${front.length}`);
    await page.keyboard.press("Home");
    await expect(pipeRow(page, "1")).toContainText("304.8 mm");

    await button(page, "Cheapest feasible").click();
    await expect(pipeRow(page, "1")).toContainText("1,016 mm");
    await expect(design(page)).toContainText("Tightest node");
    await clickCheapDesign(page);

    const budget = page.getByRole("textbox", { name: "Best within budget" });
    await budget.fill("5.5M");
    await budget.press("Enter");
    await expect(cost).toContainText(whole(front.filter((design) => design.cost <= 5.5e6).at(-1).cost));
    await budget.fill("12");
    await budget.press("Enter");
    await expect(page.getByRole("alert")).toContainText(`The cheapest costs $${whole(front[0].cost)}`);
    await button(page, "Cheapest feasible").click();
  });

  await page.getByRole("region", { name: "Front" }).press("Home");
  await expect(deficit).toHaveText("No supply");
  await button(page, "Cheapest feasible").click();
  await expect(deficit).toHaveText("0.00 m");

  // Pipe 6 is 450 m long, and Hanoi's pipes cost 1.1 D^1.5 a metre.
  const saving = 450 * 1.1 * (40 ** 1.5 - 30 ** 1.5);
  await pipeRow(page, "6").click();
  await button(page, "Why this size?").click();
  const why = page.getByRole("region", { name: "Chosen pipe" }).getByRole("status");
  await expect(why).toContainText(new RegExp(`^762 mm would save \\$${whole(saving).slice(0, -2)}\\d\\d, but node`));

  await button(page, "One size smaller").click();
  await expect(design(page)).toContainText("Not feasible");
  await expect(pipeRow(page, "6")).toContainText("762 mm");
  writeFileSync(app.path("edited.json"), JSON.stringify({ ...best.choices, 6: 30 }));
  const edited = await commandLine(app, "evaluate", "hanoi", "--design", app.path("edited.json"));
  const editedDeficit = `${edited.deficit.toLocaleString("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 2 })} m`;
  await expect(deficit).toHaveText(editedDeficit);
  await expect(cost).toHaveText(`$${whole(edited.cost)}`);
  await app.expectAccessible();

  await page.keyboard.press("ControlOrMeta+z");
  await expect(deficit).toHaveText("0.00 m");
  await expect(pipeRow(page, "6")).toContainText("1,016 mm");
  await button(page, "Redo").click();
  await expect(deficit).toHaveText(editedDeficit);

  await test.step("a named design, a name, a note and a star outlast a restart", async () => {
    await button(page, "Save as…").click();
    await page.getByLabel("Name of the design").fill("Smaller trunk");
    await page.keyboard.press("Enter");
    await expect(page.getByRole("application", { name: "Smaller trunk" })).toBeVisible();
    await button(page, "Star").click();
    await page.getByRole("tab", { name: "Notes" }).click();
    await page.getByLabel("Notes").fill("For the board");
    // The window closes with the cursor still in this field.
    await page.getByLabel("Name of the run").fill("First try");

    const again = await app.restart();
    await app.show("Runs");
    await again.getByLabel("Find a run").fill("board");
    await button(again, "Starred runs only").click();
    await expect(runList(again)).toContainText("First try");
    await again.getByLabel("Design on show").selectOption({ label: "Smaller trunk" });
    await expect(figure(again, "Head deficit")).toHaveText(editedDeficit);

    await chooseFrom(again, "More actions", "Continue from its designs");
    await expect(again.getByLabel("Name of the run")).toHaveValue("First try, continued");
    await expect(design(again)).toContainText("Tightest node");
    expect(Number((await figure(again, "Cost").innerText()).replace(/\D/g, ""))).toBeLessThanOrEqual(best.cost + 0.5);
  });
});

test("IDs stay text, every export is written, and a thousand runs stay few rows", async ({ app }) => {
  const { page } = app;
  const [node, pipe, formula] = ["<b>J</b>", "<img/src=x>", "=1+1"];
  const network = aNetwork()
    .reservoir("R", 60, { at: [0, 0] })
    .junction("A", { demand: 5, at: [100, 0] })
    .junction(node, { demand: 5, at: [1000, 0] })
    .junction("Stray", { at: [500, 0] })
    .pipe(formula, "R", "A")
    .pipe(pipe, "A", node)
    .pipe("__proto__", "R", "A");
  const loadings = [
    { name: "Day", period: "extended", duration: "3:00" },
    { name: "<i>Peak</i>", demandMultiplier: 2 },
  ];
  const limits = { minPressure: 1, minPressureAt: { [node]: 5000 } };
  writeFileSync(app.path("network.inp"), network.text());
  writeFileSync(app.path("problem.json"), JSON.stringify(aProblemFile({ name: "<u>Odd</u>", limits, loadings })));
  const { run } = await savedRun(app, app.path("problem.json"), 100);
  await app.show("Runs");

  const notice = page.getByRole("region", { name: "No feasible design" });
  await expect(notice).toContainText(`Node ${node} is`);
  await expect(button(page, "Knee")).toHaveAttribute("aria-pressed", "true");
  await button(page, "Nearest to feasible").click();
  for (const id of [formula, "__proto__", pipe]) await pipeRow(page, id).click();
  await expect(page.getByRole("heading", { name: `Pipe ${pipe}` })).toBeVisible();
  await app.expectAccessible();

  await test.step("the loading, the hour and the network before", async () => {
    await expect(page.getByRole("application", { name: /, <i>Peak<\/i>$/ })).toBeVisible();
    await page.getByLabel("Loading", { exact: true }).selectOption({ label: "Day" });
    await page.getByRole("slider", { name: "Hour" }).press("End");
    await expect(page.getByRole("application", { name: /^Design \d+, Day, 3:00$/ })).toBeVisible();
    await page.getByRole("radio", { name: "Before" }).check();
    await expect(page.getByRole("application", { name: "The network as it stands, Day, 3:00" })).toBeVisible();
    await page.getByRole("radio", { name: "After" }).check();
  });

  await test.step("a tooltip", async () => {
    const map = page.getByRole("application");
    const { x, y, width, height } = await map.boundingBox();
    await expect(map).toHaveAttribute("aria-busy", "false");
    // The pipe runs from side to side, so the pointer crosses it on the way down.
    for (let down = 0.25 * height; down < height && !(await page.getByRole("tooltip").isVisible()); down += 10) {
      await page.mouse.move(x + 0.6 * width, y + down);
    }
    await expect(page.getByRole("tooltip")).toContainText(pipe);
    await expect(page.getByRole("tooltip")).toContainText("Cost");
    await expect(page.getByRole("main").locator("b, i:not([class]), u, img")).toHaveCount(0);
  });

  await test.step("exports", async () => {
    const save = (name, item) =>
      exported(app, name, async () => {
        await chooseFrom(page, "More exports", item);
        if (name.startsWith("report")) await answerCover(page, { Client: "<u>Odd" });
      });
    const text = async (name, item) => (await save(name, item)).toString();
    expect(await text("schedule.csv", "Pipe schedule")).toContain(`'${formula}`);
    expect(await text("materials.csv", "Bill of materials (CSV)")).toContain("Total");
    expect(await text("front.csv", "All designs")).toContain("Cost");
    const { features } = JSON.parse(await text("network.geojson", "GeoJSON"));
    expect(features.map(({ properties }) => properties.id)).toContain(pipe);
    const workbook = Object.values(unzipSync(await save("schedule.xlsx", "XLSX"))).map((part) => Buffer.from(part));
    expect(workbook.join()).toContain(formula);
    expect(workbook.join()).not.toContain("<f>");
    for (const [name, item] of Object.entries({
      "report.html": "(HTML)",
      "map.svg": "Map (SVG)",
      "front.svg": "Front (SVG)",
    })) {
      const markup = await text(name, item);
      expect(markup).toContain("&lt;u&gt;Odd");
      expect(markup).not.toMatch(/<img\/|<u>|<b>J/);
    }
    for (const what of ["Map", "Front"]) {
      const png = await save(`${what}.png`, `${what} as shown`);
      expect(png.toString("latin1", 1, 4)).toBe("PNG");
      expect(png.readUInt32BE(16)).toBeGreaterThan(600);
    }

    const word = Buffer.from(unzipSync(await save("report.docx", "(Word)"))["word/document.xml"]).toString();
    expect(word).toContain("&lt;u&gt;Odd");
    const pdf = (await save("report.pdf", "(PDF)")).toString("latin1");
    expect(pdf).toMatch(/^%PDF-.*%%EOF\s*$/s);
    // A4 is 595 by 842 points.
    expect(pdf.match(/\/MediaBox \[0 0 59[45][.\d]* 84[12]/g).length).toBeGreaterThan(1);
    expect(await app.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows().length)).toBe(1);
    expect(readdirSync(app.home).filter((name) => name.endsWith(".tmp"))).toEqual([]);

    // EPANET refuses a junction that has no link, and only the repaired export drops it.
    const refusal = page.getByRole("status").filter({ hasText: "EPANET 2.3.5 will not solve this file" });
    await save("mended.inp", "with repairs written in");
    await expect(page.getByText("Saved mended.inp.", { exact: true })).toBeVisible();
    await exported(app, "kept.inp", () => button(page, "Export .inp").click());
    await expect(refusal).toContainText("Saved kept.inp.");

    await app.answerSave("no such folder/design.inp");
    await button(page, "Export .inp").click();
    await expect(page.getByRole("alert").filter({ hasText: "no such folder" })).toBeVisible();
  });

  await test.step("a thousand runs", async () => {
    // Playwright's own loader refuses the JSON files that the study imports.
    const { Study } = await tsImport("../../src/study/study.ts", import.meta.url);
    const study = Study.open(app.studyPath);
    const original = study.runs.get(run);
    study.transaction(() => {
      for (let copy = 1; copy < 1000; copy++)
        study.runs.insert({ ...original, id: `copy${copy}`, name: `Copy ${copy}` });
    });
    study.close();
    await expect(runList(page).first()).toHaveAttribute("aria-setsize", "1000");
    expect(await runList(page).count()).toBeLessThan(40);
    await runList(page).first().getByRole("button").press("Home");
    await page.keyboard.press("ArrowDown");
    await expect(page.getByLabel("Name of the run")).toHaveValue("Copy 998");
    await page.getByLabel("Find a run").fill("copy 512");
    await expect(runList(page)).toHaveCount(1);
  });
});
