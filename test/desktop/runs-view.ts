import { expect, type Locator, type Page } from "@playwright/test";
import { execFile } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { promisify } from "node:util";
import type { App } from "./app";

const CLI = resolve(import.meta.dirname, "../../bin/mainsmith.cjs");

/** Runs the command line on the app's study, and gives its JSON. */
export async function commandLine(app: App, ...args: string[]) {
  const all = [CLI, ...args, "--json", "--study", app.studyPath];
  const { stdout } = await promisify(execFile)(process.execPath, all, { maxBuffer: 2 ** 26 });
  return JSON.parse(stdout);
}

export function savedRun(app: App, problem: string, evaluations: number, ...flags: string[]) {
  return commandLine(app, "optimise", problem, "--evaluations", `${evaluations}`, "--workers", "1", ...flags);
}

export const whole = (amount: number): string => Math.round(amount).toLocaleString("en-US");
export const button = (page: Page | Locator, name: string): Locator => page.getByRole("button", { name, exact: true });
export const status = (page: Page): Locator => page.getByRole("status", { name: "Status", exact: true });
export const design = (page: Page): Locator => page.getByRole("region", { name: "Design", exact: true });
export const figure = (page: Page, label: string): Locator => page.locator(`[data-figure="${label}"] .value`);
export const runList = (page: Page): Locator => page.getByRole("region", { name: "Saved runs" }).getByRole("listitem");

/** The row of a table whose first cell is this pipe. */
export function pipeRow(page: Page, pipe: string): Locator {
  const first = page.locator("[role=gridcell]:first-child").and(page.getByText(pipe, { exact: true }));
  return page.getByRole("row").filter({ has: first });
}

/** Clicks down the cheap half of the front's chart until a design is hit, wherever the search has put them. */
export async function clickCheapDesign(page: Page): Promise<void> {
  const chart = page.getByRole("img", { name: /^Front of/ });
  let clicks = 0;
  await expect(async () => {
    const { width, height } = (await chart.boundingBox())!;
    await chart.click({ position: { x: 0.4 * width, y: (0.2 + 0.15 * (clicks++ % 5)) * height } });
    await expect(design(page)).toContainText("Not feasible", { timeout: 500 });
  }).toPass({ intervals: [0], timeout: 45_000 });
}

export async function chooseFrom(page: Page, menu: string, item: string): Promise<void> {
  await button(page, menu).click();
  await page.getByRole("menuitem", { name: item }).click();
}

/** Answers the dialog about a report's first page. */
export async function answerCover(page: Page, lines: Record<string, string> = {}): Promise<void> {
  const dialog = page.getByRole("dialog", { name: "The report's first page" });
  for (const [label, text] of Object.entries(lines)) await dialog.getByLabel(label).fill(text);
  await button(dialog, "Save the report…").click();
}

/** Answers the Save dialog that `action` opens, and gives what was written. */
export async function exported(app: App, name: string, action: () => Promise<void>): Promise<Buffer> {
  const path = await app.answerSave(name);
  await action();
  await expect.poll(() => existsSync(path), { intervals: [100], message: `${name} is written` }).toBe(true);
  return readFileSync(path);
}
