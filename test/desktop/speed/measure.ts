import type { Page } from "@playwright/test";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, loadavg, tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { PROJECT } from "../../../scripts/electron/runtime";
import { fail } from "../../../scripts/electron/system";
import { readNetwork } from "../../../src/core/network/read-network";
import { App } from "../app";
import { drag, mapIsReady, optimise, problemMap } from "../problem-view";
import { longestTask, proveTaskProbe, timeRecolouring } from "./probes";

const RUN_SECONDS = 10;
/** Milliseconds. */
const LIMITS = {
  "First screen": 2000,
  "File to coloured map": 3000,
  "Slowest recolouring": 200,
  "Longest task while panning and zooming": 100,
  "Longest task during a run": 100,
  "Longest task while the fires are solved": 100,
  "Longest task while panning over the hydrants": 100,
};
type Figures = Partial<Record<keyof typeof LIMITS, number>>;

async function timed(action: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

async function panAndZoom(page: Page): Promise<void> {
  const { x, y, width, height } = (await problemMap(page).boundingBox())!;
  const circle = Array.from({ length: 25 }, (_, step): [number, number] => [
    x + width * (0.55 + 0.2 * Math.cos((step * Math.PI) / 12)),
    y + height * (0.5 + 0.2 * Math.sin((step * Math.PI) / 12)),
  ]);
  for (const wheel of [-400, -400, 800]) {
    await drag(page, circle);
    await page.mouse.move(x + width * 0.6, y + height * 0.4);
    await page.mouse.wheel(0, wheel);
    await page.waitForTimeout(400);
    await mapIsReady(page);
  }
}

async function measure(app: App, network: string): Promise<Figures> {
  const firstScreen = await timed(async () => {
    await app.launch();
    await app.page.getByRole("region", { name: "Samples" }).waitFor();
  });
  const { page } = app;
  await app.resize(1920, 1080);
  await proveTaskProbe(page);
  // As long as the quickest user takes to find a file.
  await page.waitForTimeout(2000);
  const toMap = await timed(async () => {
    await app.open(network);
    await mapIsReady(page);
  });
  const recolourings: number[] = [];
  for (const quantity of ["pressure", "diameter", "velocity", "headloss", "deficit"]) {
    recolourings.push(await timeRecolouring(page, quantity));
  }
  const panning = await longestTask(page, () => panAndZoom(page));

  await page.getByRole("button", { name: "Use every pipe" }).click();
  await page.getByRole("region", { name: "Checks" }).and(page.locator("[aria-busy=false]")).waitFor();
  await optimise(page, { seconds: RUN_SECONDS });
  // Found by a plain selector: a search by role is itself a long task in a page this full.
  const finished = page.locator("main [aria-label=Design]");
  const running = await longestTask(page, () => finished.waitFor({ timeout: 600_000 }));
  return {
    "First screen": firstScreen,
    "File to coloured map": toMap,
    "Slowest recolouring": Math.max(...recolourings),
    "Longest task while panning and zooming": panning,
    "Longest task during a run": running,
  };
}

/** A fire at so many junctions, spread evenly through the file. */
async function measureFires(app: App, network: string, count: number): Promise<Figures> {
  const junctions = readNetwork(readFileSync(network), network).nodes.filter(({ type }) => type === "junction");
  const hydrants = Array.from({ length: count }, (_, i) => junctions[Math.floor((i * junctions.length) / count)].id);
  const problem = {
    ...{ format: 1, network, units: { diameter: "in", length: "ft", pressure: "psi", flow: "GPM" } },
    ...{ catalogues: { mains: [{ diameter: 12, cost: 200 }] }, limits: { minPressure: 20, nodes: "demand" } },
    decisions: [{ pipes: "all", actions: ["keep", "size"], catalogue: "mains", noSmaller: true }],
    loadings: [{ name: "Fire flow", fireFlow: { hydrants: [...new Set(hydrants)], flow: 1000 } }],
  };
  writeFileSync(app.path("fires.json"), JSON.stringify(problem));
  const page = await app.launch();
  await app.resize(1920, 1080);
  await proveTaskProbe(page);
  await app.open(app.path("fires.json"));
  await page.locator("main [role=grid][aria-label=Hydrants]").waitFor({ timeout: 600_000 });
  const done = page.locator("main [role=status][aria-label=Hydrants][aria-busy=false]");
  const solving = await longestTask(page, () => done.waitFor({ timeout: 1_800_000 }));
  console.log(await done.innerText());
  return {
    "Longest task while the fires are solved": solving,
    "Longest task while panning over the hydrants": await longestTask(page, () => panAndZoom(page)),
  };
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { repeats: { type: "string", default: "3" }, hydrants: { type: "string" } },
});
const network = resolve(positionals[0] ?? join(PROJECT, "../shared/networks/bwsn-2.inp"));
const repeats = Number(values.repeats);
if (!existsSync(network) || !(repeats >= 1))
  fail("Usage: npm run bench:desktop -- [NETWORK.inp] [--repeats N] [--hydrants N]");

console.log(
  `${basename(network)} at 1920 × 1080; ${cpus().length} × ${cpus()[0].model}; load ${loadavg()[0].toFixed(1)}\n`,
);
const launches: Figures[] = [];
while (launches.length < repeats) {
  const app = new App(mkdtempSync(join(tmpdir(), "mainsmith-bench-")));
  try {
    launches.push(
      await (values.hydrants ? measureFires(app, network, Number(values.hydrants)) : measure(app, network)),
    );
  } finally {
    await app.close();
    rmSync(app.home, { recursive: true, force: true, maxRetries: 5 });
  }
  if (app.errors.length) fail(app.errors.join("\n"));
}

const text = (milliseconds: number): string => (milliseconds ? `${Math.round(milliseconds)} ms` : "under 50 ms");
console.log(`| Measure | Median of ${repeats} | Worst | Limit | Met |\n| --- | --- | --- | --- | --- |`);
for (const [name, limit] of Object.entries(LIMITS)) {
  const times = launches.flatMap((figures) => figures[name as keyof Figures] ?? []).sort((a, b) => a - b);
  if (!times.length) continue;
  const median = times[times.length >> 1];
  if (median >= limit) process.exitCode = 1;
  console.log(
    `| ${name} | ${text(median)} | ${text(times.at(-1)!)} | ${limit} ms | ${median < limit ? "yes" : "no"} |`,
  );
}
