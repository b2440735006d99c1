import { PRESSURE_UNITS, type ProblemUnits } from "../units";

const NAMED_IN_A_SENTENCE = 5;
const formats = new Map<string, Intl.NumberFormat>();

/** With thousands separators, the same on every machine. */
export function formatNumber(value: number, mostDecimals = 0, leastDecimals = 0): string {
  const key = `${mostDecimals} ${leastDecimals}`;
  let format = formats.get(key);
  if (!format) {
    format = new Intl.NumberFormat("en-GB", {
      maximumFractionDigits: mostDecimals,
      minimumFractionDigits: leastDecimals,
    });
    formats.set(key, format);
  }
  return format.format(value).replace(/^-(?=[0.]+$)/, "");
}

/** What is a solver's noise short of a round figure counts as that figure. */
export function roundedDown(value: number, decimals: number): number {
  return Math.floor(value * 10 ** decimals + 1e-6) / 10 ** decimals;
}

/** One decimal, or as many as it takes for a small shortfall not to read as none. */
export function quantityText(value: number, unit: string): string {
  const decimals = value === 0 ? 0 : Math.min(8, Math.max(1, 1 - Math.floor(Math.log10(Math.abs(value)))));
  return `${formatNumber(value, decimals)} ${unit}`;
}

export function pressureText(metres: number, { pressure }: ProblemUnits): string {
  return quantityText(metres / PRESSURE_UNITS[pressure], pressure);
}

const FLOW_SPELLINGS = new Map(
  Object.entries({
    GPM: "gpm",
    CFS: "cfs",
    LPS: "L/s",
    LPM: "L/min",
    MLD: "ML/d",
    CMS: "m³/s",
    CMH: "m³/h",
    CMD: "m³/d",
  }),
);

/** EPANET's keyword for a unit of flow, as people write it. Any other unit stays as it is. */
export function flowUnitText(unit: string): string {
  return FLOW_SPELLINGS.get(unit) ?? unit;
}

/** The signs that go before the figure. Other currencies follow it as they are written. */
const CURRENCY_SIGNS = new Map(
  Object.entries({ USD: "$", EUR: "€", GBP: "£", INR: "₹", JPY: "¥", CAD: "CA$", AUD: "A$", NZD: "NZ$" }),
);

/** "$1,767,926", "$285,927 a year" or "12,000 CHF". */
export function moneyText(amount: number, currency = ""): string {
  const decimals = Math.abs(amount) < 1000 && Math.round(amount * 100) % 100 !== 0 ? 2 : 0;
  const figure = formatNumber(Math.abs(amount), decimals, decimals);
  const minus = amount < 0 && /[1-9]/.test(figure) ? "-" : "";
  const [first, ...rest] = currency.trim().split(" ");
  const sign = CURRENCY_SIGNS.get(first) ?? (/^[A-Z]{0,2}\p{Sc}$/u.test(first) ? first : undefined);
  return (sign ? [minus + sign + figure, ...rest] : [minus + figure, first, ...rest]).join(" ").trim();
}

export const CANNOT_BE_SUPPLIED = "cannot be supplied";

/** A pressure below zero is only EPANET's way of saying that the water does not get there. */
export function supplyText(metres: number, units: ProblemUnits): string {
  return metres < 0 ? CANNOT_BE_SUPPLIED : pressureText(metres, units);
}

export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** "A, B and C", or the first few and how many more. */
export function listed(items: string[], most = NAMED_IN_A_SENTENCE): string {
  if (items.length > most) return `${items.slice(0, most).join(", ")} and ${formatNumber(items.length - most)} more`;
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");
}

/** "pipe P1" or "pipes P1 and P2". */
export function named(noun: string, ids: string[]): string {
  return `${noun}${ids.length === 1 ? "" : "s"} ${listed(ids)}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
