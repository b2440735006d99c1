import { writeFileSync } from "node:fs";
import { aProblemFile } from "../builders";
import { aHillTown, aNewerHillTown, HILL_PROBLEM } from "../builders/hill-town";
import { expect, test } from "./fixture";
import { enter, optimise } from "./problem-view";
import { button, chooseFrom, commandLine, design, exported, pipeRow, status } from "./runs-view";

test("a plan outlives its run, follows a newer model and new prices, and is mended", async ({ app }) => {
  const { page } = app;
  const region = (name) => page.getByRole("region", { name, exact: true });
  const tab = (name) => page.getByRole("tab", { name }).click();
  const project = (text) => region("Programme").getByRole("listitem").filter({ hasText: text });
  const summary = region("Summary of the plan");
  const numbers = {};

  await app.resize(1280, 720);
  writeFileSync(app.path("network.inp"), aHillTown().bytes());
  writeFileSync(app.path("2027.inp"), aNewerHillTown().bytes());
  writeFileSync(app.path("town.json"), JSON.stringify(aProblemFile(HILL_PROBLEM)));
  await app.open(app.path("town.json"));
  await optimise(page, { evaluations: 300, seed: 1, workers: 1 });
  await expect(status(page)).toHaveText("Finished");
  await expect(design(page)).toContainText("£195,000");

  await test.step("one click plans the programme, though leaving a field brings up a notice", async () => {
    await tab("Programme");
    await enter(page.getByLabel("Budget of stage 3"), "150k");
    await page.getByLabel("Fees").fill("50");
    await button(page, "Plan the programme").click({ delay: 100 });
    await expect(region("Programme")).toContainText("3 projects in 3 stages");
  });

  await test.step("the design is adopted, its run is deleted, and a move can be undone", async () => {
    await button(page, "Adopt as the plan…").click();
    await button(page, "Adopt").click();
    await expect(summary).toContainText("with fees, 1 project left out");
    await commandLine(app, "delete", "last");
    await button(page, "Budgets…").click();
    await enter(page.getByLabel("Fees"), "");
    await button(page, "Plan again").click();
    await expect(summary).toContainText(/£195,000\s*Feasible/);
    for (const street of ["North", "East", "South"]) {
      await project(`pipe ${street}`).getByRole("button").click();
      await enter(page.getByLabel("Name of the project"), `<b>${street}</b> Street`);
      numbers[street] = await project(`<b>${street}</b> Street`).locator(".id").textContent();
    }
    await page.getByLabel("Stage of the project").selectOption({ label: "Left out" });
    await expect(summary).toContainText(/£130,000.*Not feasible/);
    await app.menu("edit.undo");
    await expect(summary).toContainText(/£195,000\s*Feasible/);
  });

  await test.step("Without this says who loses service, prints, and leaves the plan as it is", async () => {
    await project("East").getByRole("button").click();
    await button(page, "Without this").click();
    // By Hazen-Williams, of 40 m: 3.1 m are lost in 150 mm, and 22.1 m in 100 mm.
    await expect(region("Without this project")).toContainText(/1 junction falls short.*E2\s*36\.9\d? m\s*17\.9\d? m/);
    await app.expectAccessible();
    const pdf = await exported(app, "without.pdf", async () => {
      await chooseFrom(page, "Print this answer", "PDF");
      await page.getByRole("dialog").getByRole("button", { name: "Save the report…" }).click();
    });
    expect(pdf.toString("latin1").match(/\/Type\s*\/Page\b/g)).toHaveLength(1);
    await expect(summary).toContainText(/£195,000\s*Feasible/);
  });

  await test.step("a newer model renames one pipe, lacks another, and has more demand", async () => {
    await app.answerOpen(app.path("2027.inp"));
    await button(page, "Update the model…").click();
    await expect(region("Version 2")).toContainText(
      /Pipe North is now Kirk.*Pipe South is gone.*from 10 L\/s to 15 L\/s/,
    );
    await expect(summary).toContainText(/£130,000\s*Not feasible\s*Node W2/);
  });

  await test.step("new prices are taken in, and the plan is mended", async () => {
    await button(page, "Edit prices and limits").click();
    await tab("Prices");
    await enter(page.getByLabel("Price of size 150"), 70);
    await app.show("Plan");
    await button(page, "Price and check the plan again").click();
    await expect(region("Version 3")).toContainText("prices +£10,000, scope £0");
    await button(page, "Mend with the fewest changes").click();
    await expect(summary).toContainText(/£210,000\s*Feasible/);
    // Two streets cost £5 a metre more. One of £65,000 has gone, and one of £70,000 is new.
    await expect(page.getByRole("table", { name: "Cost since it was adopted" })).toContainText(
      /As adopted\s*£195,000\s*Prices\s*\+£10,000\s*Scope\s*\+£5,000\s*Now\s*£210,000/,
    );
    await app.expectAccessible();
    await tab("Projects");
    for (const street of ["North", "East"]) {
      await expect(project(`<b>${street}</b> Street`).locator(".id")).toHaveText(numbers[street]);
    }
    await expect(project("pipe West").locator(".id")).toHaveText("4");
    await expect(region("Programme").getByRole("listitem")).toHaveCount(3);
  });

  await test.step("a colleague's copy is edited, and merged back", async () => {
    const copy = await app.answerSave("Ann.mainsmith");
    await app.menu("file.copyStudy");
    await expect(page.getByText("Saved Ann.mainsmith.")).toBeVisible();
    const switchTo = async (path, name) => {
      await app.open(path, { proceed: false });
      await page.getByRole("heading", { name: `Problems in ${name}` }).waitFor();
      await app.show("Runs");
    };
    await switchTo(copy, "Ann");
    await button(page, "Save as…").click();
    await enter(page.getByLabel("Name of the design"), "Ann's choice");
    await expect(page.getByLabel("Design on show")).toContainText("Ann's choice");
    await app.show("Plan");
    await enter(page.getByLabel("Name of the plan"), "Plan 2030");
    await expect.poll(() => app.request("plans.list")).toMatchObject([{ name: "Plan 2030" }]);

    // The same run is in both studies, and here it has no such design.
    await switchTo(app.studyPath, "My study");
    await expect(design(page)).toContainText(/Design \d+ of.*Feasible/);
    await expect(page.getByLabel("Design on show")).toHaveCount(0);
    await app.answerOpen(copy);
    await app.menu("file.mergeStudy");
    await expect(page.locator(".toast.warning")).toContainText("The plan “Hill town” has the other study's changes.");
    await expect(page.getByLabel("Design on show")).toContainText("Ann's choice");
    await app.show("Plan");
    await expect(page.getByLabel("Name of the plan")).toHaveValue("Plan 2030");
  });
});

test("Resume keeps a stopped run's programme, and a design that was changed by hand", async ({ app }) => {
  const { page } = app;
  const tab = (name) => page.getByRole("tab", { name }).click();
  await app.openSample("Hanoi");
  await optimise(page, { seconds: 600, workers: 1 });
  await expect(page.getByRole("img", { name: /^Front of [1-9]/ })).toBeVisible();
  await button(page, "Stop and keep").click();
  await tab("Programme");
  await button(page, "Plan the programme").click();
  // Every pipe of Hanoi must be laid, so the budget that is offered is one, and pays for them all.
  await expect(page.getByRole("region", { name: "Programme" })).toContainText("1 project in 1 stage");
  await expect(page.getByRole("region", { name: "Programme" })).not.toContainText("overspent");
  await tab("Pipes");
  await pipeRow(page, "1").click();
  await button(page, "One size smaller").click();
  await expect(design(page)).toContainText("edited");

  await button(page, "Resume").click();
  await expect(page.locator(".toast")).toContainText(/“Changed by hand, .*” and “Design \d+, as planned”/);
  await button(page, "Stop and keep").click();
  const planned = await page.getByRole("option", { name: /as planned/ }).textContent();
  await page.getByLabel("Design on show").selectOption({ label: planned.trim() });
  await tab("Programme");
  await expect(page.getByRole("region", { name: "Programme" })).toContainText("1 project in 1 stage");
});
