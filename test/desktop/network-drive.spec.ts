import { rmSync } from "node:fs";
import { Database } from "../../src/study/sqlite/database";
import { expect, test } from "./fixture";
import { optimise } from "./problem-view";
import { status } from "./runs-view";

test("a locked study delays only what needs it, and a lost one goes on elsewhere with its run", async ({ app }) => {
  await app.openSample("Hanoi");
  await optimise(app.page, { seconds: 900, seed: 1, workers: 1 });
  await expect(status(app.page)).toHaveText("Running");
  const [{ id }] = await app.request("runs.list");

  const other = new Database(app.studyPath, app.studyPath);
  other.execute("BEGIN EXCLUSIVE");
  const renamed = app.request("runs.annotate", { run: id, name: "Renamed" });
  // If the main process waited for the lock, it would answer this only after the renaming had failed.
  expect(await app.request("app.preferences")).toHaveProperty("theme");
  other.execute("ROLLBACK");
  other.close();
  expect(await renamed).toMatchObject({ name: "Renamed" });

  const elsewhere = await app.answerSave("Elsewhere.mainsmith");
  await app.inMain(({ dialog }) => {
    dialog.showMessageBox = async () => ({ response: 0, checkboxChecked: false });
  });
  rmSync(app.studyPath);
  await expect
    .poll(() => app.request("start.workspace"), { timeout: 45_000 })
    .toMatchObject({ study: { path: elsewhere }, problems: [{ runs: 1 }], activeRuns: [{ id, name: "Renamed" }] });
  expect((await app.request("runs.list"))[0].figures.evaluations).toBeGreaterThan(0);
});
