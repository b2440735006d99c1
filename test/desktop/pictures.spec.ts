import { writeFileSync } from "node:fs";
import { aBitmap } from "../builders/bitmap";
import { expect, test } from "./fixture";
import { button, exported, savedRun } from "./runs-view";

// R feeds A, then B, which fills a tank. Coordinates are in metres.
const NETWORK = `[JUNCTIONS]\nA 10 5\nB 30 40 day\nHill 200 0\n[RESERVOIRS]\nR 100\n[TANKS]\nT 20 2 1 9 10 0
[PIPES]\nRA R A 1000 150 100\nAB A B 500 150 100\nAH A Hill 500 150 100\n[VALVES]\nV B D 200 FCV 5
[JUNCTIONS]\nD 12 0\n[PIPES]\nDT D T 100 200 100\n[PATTERNS]\nday 1 1.5 0.5\n[TIMES]\nDuration 2\n[OPTIONS]\nUnits LPS
[COORDINATES]\nR 0 0\nA 1000 0\nB 1000 500\nHill 1500 0\nD 990 500\nT 890 500`;
const PROBLEM = {
  ...{ format: 1, network: "n.inp", units: { diameter: "mm", length: "m", pressure: "m" } },
  catalogues: { pipes: [{ diameter: 300, cost: 1 }] },
  decisions: [{ pipes: ["RA", "AB"], catalogue: "pipes", actions: ["keep", "size"] }],
  limits: { minPressure: 60, exempt: ["Hill", "D"] },
};

/** How much of the lowest layer of the map is the test picture's green. */
const greenPixels = (page) =>
  page.evaluate(() => {
    const canvas = document.querySelector("[role=application] canvas");
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((green, at) => at % 4 === 1 && green > 190 && data[at - 1] + data[at + 1] < 10).length;
  });

test("the table, the profile, the graph and the backdrop of a design", async ({ app }) => {
  let { page } = app;
  writeFileSync(app.path("n.inp"), NETWORK);
  writeFileSync(app.path("problem.json"), JSON.stringify(PROBLEM));
  await savedRun(app, app.path("problem.json"), 20);
  await app.show("Runs");

  await button(page, "Junctions").click();
  const rows = page.getByRole("grid", { name: "Table of junctions" }).getByRole("row");
  // By Hazen-Williams, B loses 2.9 m and 1.2 m in the two new pipes, and more than its 70 m in the old ones.
  await expect(rows.nth(1)).toHaveText(/^B\s*No supply\s*65\.92\s*5\.92/);
  await page.getByLabel("Junctions to list").selectOption("Not checked");
  await page.getByLabel("Find a junction").fill("hi");
  await expect(rows).toHaveCount(2);
  await expect(rows.nth(1)).toContainText("No supply");
  await app.expectAccessible();

  await button(page, "Profile").click();
  await expect(
    page.getByRole("img", { name: /^Hydraulic grade over 1,500 m from R to B: 100\.00 m to 95\.92/ }),
  ).toBeVisible();
  await page.getByLabel("Start of the profile").fill("Hill");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("img", { name: /over 1,000 m from Hill to B/ })).toBeVisible();
  const png = await exported(app, "profile.png", () => button(page, "Save as a picture").click());
  expect(png.subarray(1, 4).toString()).toBe("PNG");

  await button(page, "Over time").click();
  await page.getByLabel("What to graph").selectOption("Tank T");
  // 5 L/s for two hours, into a tank 10 m across.
  await expect(page.getByRole("img", { name: "Level over time, Tank T: from 2.00 m to 2.46 m" })).toBeVisible();
  await app.expectAccessible();
  await button(page, "Over time").click();

  await expect(page.getByRole("img", { name: /^Scale bar: [125]00 m/ })).toBeVisible();
  await button(page, "Backdrop").click();
  writeFileSync(app.path("town.BPW"), "50\n0\n0\n-50\n25\n475");
  await app.answerOpen(app.path("town.bmp"));
  for (const [content, refusal] of [
    ["<svg onload='alert(1)'/>", "This is none of them"],
    [aBitmap(20, 10).fill(99, 28, 34), "town.bmp: This picture is damaged"],
  ]) {
    writeFileSync(app.path("town.bmp"), content);
    await button(page, "Choose a file…").click();
    await expect(page.getByText(refusal)).toBeVisible();
  }
  expect(await greenPixels(page)).toBe(0);
  writeFileSync(app.path("town.bmp"), aBitmap(20, 10));
  await button(page, "Choose a file…").click();
  await expect(page.getByText("placed by town.BPW")).toBeVisible();

  page = await app.restart();
  await app.show("Runs");
  // The picture is 1,000 m by 500 m, which the scale bar must bear out.
  const scale = page.getByRole("img", { name: /^Scale bar/ });
  const perMetre = (await scale.locator(".bar").boundingBox()).width / parseInt(await scale.innerText());
  const ratio = await page.evaluate("devicePixelRatio");
  await expect
    .poll(async () => (await greenPixels(page).catch(() => 0)) / (perMetre * ratio) ** 2 / 500_000)
    .toBeCloseTo(1, 1);
  await button(page, "Backdrop").click();
  await button(page, "Remove").click();
  await expect.poll(() => greenPixels(page)).toBe(0);
});
