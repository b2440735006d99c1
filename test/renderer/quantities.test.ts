import { expect, test } from "vitest";
import { formatDuration, formatMoney, formatNumber, formatQuantity } from "../../src/renderer/quantities";

test.each([
  ["diameter", 0.3048, "304.8", "12"],
  ["pressure", 30, "30.00", "42.65"],
  ["length", 1609.344, "1,609", "5,280"],
  ["velocity", 1.524, "1.52", "5.00"],
  ["flow", 0.0630902, "63.09", "1,000.0"],
  ["gradient", 0.005, "5.00", "5.00"],
])("%s is shown in either system", (quantity, si, metric, us) => {
  expect([formatQuantity(quantity, si, "si"), formatQuantity(quantity, si, "us")]).toEqual([metric, us]);
});

test("what is not a number is a dash, and nothing is minus zero", () => {
  expect([NaN, Infinity, null, undefined].map((value) => formatNumber(value))).toEqual(["–", "–", "–", "–"]);
  expect([formatNumber(-0.001, 2), formatNumber(-1234.5, 1)]).toEqual(["0.00", "−1,234.5"]);
});

test("a currency symbol leads and a code follows", () => {
  expect(formatMoney(6081128, "$")).toBe("$6,081,128");
  expect(formatMoney(-500, "€")).toBe("−€500");
  expect(formatMoney(6081128, "USD", true)).toBe("$6.08M");
  expect(formatMoney(12000.4, "CHF")).toBe("12,000 CHF");
  expect(formatMoney(null, "$")).toBe("–");
});

test("durations carry over", () => {
  expect([59.6, 61, 7190, 3660].map(formatDuration)).toEqual(["1 min", "1 min 1 s", "2 h", "1 h 1 min"]);
});
