import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { aProblemFile, aSmallLoop } from "../builders";
import { expect, test } from "./fixture";

const lineOf = (text, word) => text.split("\n").findIndex((line) => line.includes(word)) + 1;

function write(app, name, content) {
  writeFileSync(app.path(name), content);
  return app.path(name);
}

const problems = (app) => app.page.getByRole("region", { name: /^Problems in/ }).getByRole("listitem");

test("journey 7: open a broken file and learn which line is wrong", async ({ app }) => {
  const { page } = app;
  const dialog = page.getByRole("dialog");
  await expect(page.getByRole("region", { name: "Samples" }).locator("path.sources")).toHaveCount(6);
  await app.expectAccessible();

  const broken = aSmallLoop().pipe("P6", "D", "<b>Nowhere</b>").text();
  await app.open(write(app, "broken.inp", broken), { proceed: false });
  await expect(dialog).toHaveAccessibleName("broken.inp could not be opened");
  const fault = dialog.getByRole("listitem").first();
  await expect(fault).toContainText(`Line ${lineOf(broken, "Nowhere")}`);
  await expect(fault.locator("pre")).toContainText("P6 D <b>Nowhere</b>");
  await app.expectAccessible();
  await page.keyboard.press("Escape");
  await expect(dialog).toBeHidden();

  await test.step("a problem file with a slip of syntax", async () => {
    await app.open(write(app, "slip.json", '{\n  "format": 1,\n  "name" "x"\n}'), { proceed: false });
    await expect(dialog.getByRole("listitem")).toContainText(/Line 3.*"name" "x"/);
  });

  await test.step("a problem file that names a pipe which the network lacks", async () => {
    write(app, "network.inp", aSmallLoop().text());
    const decisions = [{ pipes: ["P1", "P99"], actions: ["size"], catalogue: "new" }];
    await app.open(write(app, "wrong.json", JSON.stringify(aProblemFile({ decisions }))), { proceed: false });
    await expect(dialog).toHaveAccessibleName("wrong.json could not be opened");
    await expect(dialog.getByRole("listitem")).toContainText(/decisions\[0\].*P99/);
  });

  await test.step("a file that is not a study", async () => {
    const letter = "Dear colleague, this is not a database. ".repeat(20);
    await app.open(write(app, "letter.mainsmith", letter), { proceed: false });
    await expect(dialog).toContainText("not a Mainsmith study");
    expect(readFileSync(app.path("letter.mainsmith"), "utf8")).toBe(letter);
    await dialog.getByRole("button", { name: "Close", exact: true }).click();
  });

  await expect(problems(app)).toHaveCount(0);
});

test("files arrive by drop, command line and dialog, and studies keep them apart", async ({ app }) => {
  await test.step("a dropped network lists what was repaired", async () => {
    const text = aSmallLoop().pipe("P6", "B", "C", { length: "612,5" }).text();
    const data = { items: [], files: [write(app, "commas.inp", text)], dragOperationsMask: 1 };
    const input = await app.electron.context().newCDPSession(app.page);
    for (const type of ["dragEnter", "dragOver", "drop"]) {
      await input.send("Input.dispatchDragEvent", { type, x: 400, y: 300, data });
    }
    const notes = app.page.getByRole("dialog", { name: "Import notes for commas.inp" });
    await expect(notes).toContainText("4 junctions, 6 pipes, 1 source");
    await expect(notes.getByRole("listitem").filter({ hasText: "612,5" })).toContainText(
      `Line ${lineOf(text, "612,5")}`,
    );
    await expect(notes.getByRole("button", { name: "Continue" })).toBeFocused();
    await app.page.keyboard.press("Enter");
    await expect(notes).toBeHidden();
    await expect(app.page.getByRole("main", { name: "Problem" })).toBeVisible();
  });

  await test.step("the same network again is not added twice", async () => {
    await app.open(app.path("commas.inp"));
    await expect(app.page.getByText("commas.inp is already in this study")).toBeVisible();
  });

  await test.step("a second launch hands its problem file to the first", async () => {
    write(app, "network.inp", aSmallLoop().text());
    write(app, "problem.json", JSON.stringify(aProblemFile({ name: "From the shell" })));
    const { executable, args, env } = app.runtime;
    await once(spawn(executable, [...args, "problem.json"], { env, cwd: app.home, stdio: "ignore" }), "exit");
    await expect(app.page.getByRole("contentinfo")).toContainText("My study › From the shell");
    const offersOptimise = () =>
      app.inMain(({ Menu }) => Boolean(Menu.getApplicationMenu().getMenuItemById("problem.optimise")));
    await expect.poll(offersOptimise).toBe(true);
    await app.show("Start");
    await expect.poll(offersOptimise).toBe(false);
    await expect(problems(app)).toHaveCount(2);
  });

  await test.step("an operator joins the library, unless a line of it is wrong", async () => {
    await app.open(write(app, "wrong.operator", "leave alone\nenlarge it"), { proceed: false });
    await expect(app.page.getByRole("dialog").getByRole("listitem")).toContainText(/Line 2.*enlarge it/);
    await app.open(write(app, "idle.operator", "leave alone"), { proceed: false });
    await expect(app.page.getByRole("img", { name: "Tree diagram of idle" })).toBeVisible();
    await app.show("Start");
  });

  await test.step("a copy of the study merges into a new one", async () => {
    const copy = await app.answerSave("copy.mainsmith");
    await app.menu("file.copyStudy");
    await expect(app.page.getByText("Saved copy.mainsmith.")).toBeVisible();
    await app.answerSave("North zone");
    await app.menu("file.newStudy");
    await expect(app.page.getByRole("heading", { name: "Problems in North zone" })).toBeVisible();
    await expect(problems(app)).toHaveCount(0);
    await app.answerOpen(copy);
    await app.menu("file.mergeStudy");
    await expect(problems(app)).toHaveCount(2);
    await app.page.getByRole("button", { name: "Delete commas" }).click();
    await app.page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
    await expect(problems(app)).toHaveCount(1);
  });

  await test.step("a closed study is one file, and opens from the command line", async () => {
    await app.close();
    const studies = readdirSync(app.home).filter((name) => name.includes(".mainsmith"));
    expect(studies.sort()).toEqual(["My study.mainsmith", "North zone.mainsmith", "copy.mainsmith"]);
    const page = await app.launch(app.studyPath);
    await expect(page.getByRole("heading", { name: "Problems in My study" })).toBeVisible();
    await expect(problems(app)).toHaveCount(2);
    await page.getByRole("region", { name: "Recent studies" }).getByRole("button", { name: "North zone" }).click();
    await expect(problems(app)).toHaveCount(1);
  });
});
