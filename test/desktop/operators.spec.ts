import { readFileSync } from "node:fs";
import { tsImport } from "tsx/esm/api";
import { newId } from "../../src/study/tables/stored-values";
import { expect, test } from "./fixture";
import { optimise } from "./problem-view";
import { button, status } from "./runs-view";

async function lastOperator(app) {
  const [{ id }] = await app.request("runs.list");
  return (await app.request("runs.get", { run: id })).settings.operator;
}

const finished = (page) =>
  expect(page.getByRole("tabpanel").getByText(/^Finished ·/)).toBeVisible({ timeout: 150_000 });

test("journey 5: evolve operators briefly, open one's tree, use it in a run", async ({ app }) => {
  const { page } = app;
  await app.openSample("Two-loop");
  await app.show("Operators");
  await page.getByRole("tab", { name: "Evolve" }).click();
  await page.getByRole("checkbox", { name: "Hanoi" }).uncheck();
  await page.getByRole("checkbox", { name: "Two-loop", exact: true }).check();
  await page.getByRole("radio", { name: "Brief" }).check();
  await page.getByText("Advanced").click();
  await page.getByLabel("Generations", { exact: true }).fill("2");
  await page.getByRole("button", { name: "Start evolving" }).click();
  await finished(page);
  await expect(page.getByRole("region", { name: "Generation 2 of 2" }).locator("canvas")).toBeVisible();

  await page.getByRole("button", { name: "E2", exact: true }).click();
  await expect(page.getByRole("img", { name: "Tree diagram of E2" }).locator("g.action").first()).toBeVisible();
  await app.expectAccessible();
  await page.getByRole("tab", { name: "Code" }).click();
  const shown = await page.getByRole("group", { name: "Pseudo-code" }).locator("code").allTextContents();

  await page.getByRole("button", { name: "Keep in the library" }).click();
  await expect(page.getByText("It is in the library as E2.")).toBeVisible();
  await page.getByRole("button", { name: "Use in a run" }).click();
  await optimise(page, { evaluations: 1500, seed: 1, workers: 1 });

  await expect.poll(async () => (await app.request("runs.list"))[0]?.status).toBe("finished");
  const [run] = await app.request("runs.list");
  const { operator } = (await app.request("runs.get", { run: run.id })).settings;
  expect(operator.name).toBe("E2");
  expect(operator.code.trim().split(/\n\s*/)).toEqual(shown);

  await app.show("Problem");
  await expect(page.getByText("With E2", { exact: true })).toBeVisible();
  await app.show("Start");
  await app.openSample("Hanoi");
  await expect(page.getByRole("button", { name: "Optimise" })).toBeVisible();
  await expect(page.getByText("With E2", { exact: true })).toBeHidden();
});

test("tuning leads the view, and offers an operator only if it proved better", async ({ app }) => {
  const { page } = app;
  await app.openSample("Two-loop");
  await app.show("Operators");
  await page.getByRole("button", { name: "Tune the search for this network" }).click();
  await expect(page.getByRole("heading", { name: "Tuning the search" })).toBeVisible();
  await page.getByRole("tabpanel").getByRole("button", { name: "Stop and keep" }).click();
  await expect(page.getByRole("heading", { name: /^(Nothing to test|It has not been tested)/ })).toBeVisible();
  await expect(page.getByRole("button", { name: "Use the tuned search" })).toBeHidden();

  // A whole race, of a fixed and small amount of work. Its only parents are idle, so it has nothing better to offer.
  const [{ id: problem }] = (await app.request("start.workspace")).problems;
  const parents = [{ name: "idle", code: "leave alone" }];
  const settings = { fitness: "race", language: "rich", seed: 1, population: 2, generations: 1, trialSeconds: 0.005 };
  await app.request("operators.evolve", { problems: [{ problem }], settings: { ...settings, parents } });
  await page
    .getByRole("region", { name: "Saved runs" })
    .getByRole("button", { name: /finished/ })
    .click();
  const result = page.getByRole("region", { name: "Result" });
  await expect(result.getByRole("heading")).toHaveText("No better than the built-in search, so it is not used.");
  await expect(result).toContainText(/12 fresh seeds .* 4\d\d,\d{3} USD tuned/);
  await expect(result.getByRole("button")).toHaveCount(0);
  await result.getByText("What was bred").click();
  await expect(result.getByRole("group", { name: "Pseudo-code" })).toBeVisible();
  await app.expectAccessible();

  // No race of a few seconds is sure to win, so a copy of this one is saved with the verdict of one that did.
  const { Study } = await tsImport("../../src/study/study.ts", import.meta.url);
  const study = Study.open(app.studyPath);
  const lost = study.runs.get(study.runs.list()[0].id, "evolve");
  const figures = { builtIn: { cost: 450_000, seconds: 2 }, tuned: { cost: 419_000, seconds: 1 }, p: 0.001 };
  const verdicts = [{ ...lost.result.verdicts[0], ...figures, better: true }];
  study.runs.insert({ ...lost, id: newId(), name: "The winner", result: { ...lost.result, verdicts } });
  study.close();
  await page
    .getByRole("region", { name: "Saved runs" })
    .getByRole("button", { name: /The winner/ })
    .click();
  await expect(result.getByRole("heading")).toContainText("2 times sooner, and saves 31,000 USD");
  await button(page, "Keep in the library").click();
  await expect(page.getByText("It is in the library as Tuned search.")).toBeVisible();
  await button(page, "Use the tuned search").click();
  await optimise(page, { evaluations: 50, workers: 1 });
  expect(await lastOperator(app)).toEqual({ name: "Tuned search", code: lost.result.operators[0].code });
});

test("a run takes an operator as it was last saved, and a draft outlives its study and the window", async ({ app }) => {
  let { page } = app;
  const code = () => page.getByRole("textbox", { name: "Operator code" });
  const showLibrary = async () => {
    await app.show("Operators");
    await page.getByRole("tab", { name: "Library" }).click();
  };
  await app.openSample("Two-loop");
  await showLibrary();
  await button(page, "New").click();
  await button(page, "Save").click();
  await button(page, "Use in a run").click();
  await showLibrary();
  await button(page, "Edit").click();
  await code().fill("leave alone");
  await page.getByLabel("Name").fill("Idle");
  await button(page, "Save").click();
  await button(page, "Edit").click();
  await code().fill("if rand > 0.25 then");
  await app.show("Problem");
  await optimise(page, { evaluations: 50, workers: 1 });
  expect(await lastOperator(app)).toEqual({ name: "Idle", code: "leave alone" });

  await expect(status(page)).toHaveText("Finished");
  await app.answerSave("Other.mainsmith");
  await app.request("start.newStudy");
  await expect(page.getByRole("heading", { name: "Problems in Other" })).toBeVisible();
  await showLibrary();
  await expect(code()).toHaveValue("if rand > 0.25 then");
  page = await app.restart();
  await showLibrary();
  await expect(code()).toHaveValue("if rand > 0.25 then");
});

test("an operator is written, mended, exported and tested", async ({ app }) => {
  const { page } = app;
  await app.show("Operators");
  await page.getByRole("tab", { name: "Library" }).click();
  await page.getByRole("button", { name: /^GP1 / }).click();
  // GP1 begins with `if rand < 0`, behind which lie one condition and two steps.
  await expect(page.getByRole("img", { name: "Tree diagram of GP1" }).locator("g.dead")).toHaveCount(3);
  await expect(page.getByRole("img", { name: /^Steps taken/ })).toBeVisible();
  await app.expectAccessible();

  await page.getByRole("button", { name: "New", exact: true }).click();
  const code = page.getByRole("textbox", { name: "Operator code" });
  await code.fill("if rand > 0.5 then\n  enlarge diameter by 1\nend if");
  await expect(code).toHaveAccessibleDescription(/^Line 2:/);
  await expect(page.getByRole("button", { name: "Save" })).toBeDisabled();
  await app.expectAccessible();

  await code.fill("leave alone");
  await expect(page.getByRole("img", { name: "Steps taken: 0 sizes 100%" })).toBeVisible();
  await page.getByLabel("Name").fill("gp1");
  await page.keyboard.press("ControlOrMeta+S");
  await expect(page.getByRole("alert")).toContainText('already an operator called "gp1"');
  await page.getByRole("button", { name: "Dismiss" }).click();
  await page.getByLabel("Name").fill("<i>idle</i>");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByRole("region", { name: "Hand-written" }).getByRole("button")).toHaveText("<i>idle</i>");

  const path = await app.answerSave("idle.operator");
  await page.getByRole("button", { name: "Export…" }).click();
  await page.locator(".n-dropdown-option").first().click();
  await expect(page.getByText("Saved idle.operator.")).toBeVisible();
  expect(readFileSync(path, "utf8")).toContain("leave alone");

  await page.getByRole("button", { name: "Test it" }).click();
  await page.getByLabel("Trials").fill("0");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alert")).toHaveText("It must be at least 1.");
  expect(await app.request("operators.runs")).toEqual([]);
  await page.getByLabel("Trials").fill("8");
  await page.getByLabel("Generations", { exact: true }).fill("60");
  await page.getByRole("button", { name: "Start the test" }).click();
  await finished(page);
  const last = page.getByRole("region", { name: "Ranking" }).getByRole("row").last();
  await expect(last.getByRole("rowheader")).toHaveText("<i>idle</i>");
  await expect(last.getByRole("cell").last()).toContainText("GP1");
  await app.setTheme("dark");
  await app.expectAccessible();
});
