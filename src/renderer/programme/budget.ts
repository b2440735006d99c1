const MULTIPLES: Record<string, number> = { "": 1, k: 1e3, m: 1e6, b: 1e9, bn: 1e9 };
const AMOUNT = /^(\d{1,3}(?:,\d{3})+|\d*)(\.\d+)?(k|m|bn?|)$/;

/** Reads an amount as the app writes one: "$2,500,000", "2.5M", "800k". A comma that may be a decimal mark is refused. */
export function parseBudget(text: string): number | undefined {
  const [, whole, fraction = "", multiple] = AMOUNT.exec(text.toLowerCase().replace(/[\s\p{Sc}]/gu, "")) ?? [];
  if (!whole && !fraction) return undefined;
  // Costs are shown to the nearest whole, so typing the cost of a design must reach that design.
  return Math.round(Number(whole.replaceAll(",", "") + fraction) * MULTIPLES[multiple]) + 0.5;
}
