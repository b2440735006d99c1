import { writeFileSync } from "node:fs";
import writeXlsxFile from "write-excel-file/node";
import { aSmallLoop } from "../builders";
import { expect, test } from "./fixture";
import { button } from "./runs-view";

test("a table's sheet, column and unit are shown, and chosen where they are in doubt", async ({ app }) => {
  const { page } = app;
  writeFileSync(app.path("loop.inp"), aSmallLoop().bytes());
  const survey = [
    ["Junction", "Street", "Demand"],
    ["B", "<b>Mill Lane</b>", 600],
    ["C", "High Street", 900],
  ];
  const sheets = [
    { sheet: "Old list", data: [["Hydrant"], ["A"]] },
    { sheet: "Survey", data: survey },
  ];
  writeFileSync(app.path("hydrants.xlsx"), await writeXlsxFile(sheets).toBuffer());
  await app.open(app.path("loop.inp"));
  await page.getByRole("tab", { name: "Loadings" }).click();
  await button(page, "Fire at every hydrant").click();
  await app.answerOpen(app.path("hydrants.xlsx"));
  await button(page, "Import hydrants").click();

  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("alert")).toContainText("each hold such a table");
  await dialog.getByLabel("Sheet").selectOption("Survey");
  await expect(dialog.getByRole("alert")).toContainText('Is "Demand" the flow that a fire needs?');
  await expect(dialog.getByRole("table", { name: "First rows" })).toContainText("<b>Mill Lane</b>");
  await expect(button(page, "Use these hydrants")).toBeDisabled();
  await dialog.getByLabel("Flow column").selectOption("Demand");
  await expect(dialog.getByLabel("Flow unit")).toContainText("L/s (assumed)");
  await dialog.getByLabel("Flow unit").selectOption("L/min");
  await expect(dialog).toContainText("converted");
  await app.expectAccessible();
  await button(page, "Use these hydrants").click();
  await expect(page.getByLabel("Flow by hydrant: C")).toHaveValue(/^15(\.0\d*)?$/);
});
