import { FreeIds } from "../network/inp/free-ids";
import { InpText, keywordOf } from "../network/inp/inp-text";
import { Patch, written } from "../network/inp/patch";
import type { Network } from "../network/network";
import { tariffSeconds, type Energy } from "./energy";

const DAY = 24 * 3600;
const PRICES_A_LINE = 12;

const greatestDivisor = (a: number, b: number): number => (b ? greatestDivisor(b, a % b) : a);

/** A tariff as a pattern of the network's: the mean price in each of its steps, until they fall in with the days again. */
function patternOf(tariff: NonNullable<Energy["tariff"]>, { patternClock: { step, start } }: Network): number[] {
  const bands = tariff.map(({ from, price }) => ({ from: tariffSeconds(from), price })).sort((a, b) => a.from - b.from);
  const paidInDay = (seconds: number): number =>
    bands.reduce(
      (sum, { from, price }, i) => sum + price * Math.max(0, Math.min(seconds, bands[i + 1]?.from ?? DAY) - from),
      bands.at(-1)!.price * Math.min(seconds, bands[0].from),
    );
  const paidBy = (seconds: number): number => {
    const days = Math.floor(seconds / DAY);
    return days * paidInDay(DAY) + paidInDay(seconds - days * DAY);
  };
  return Array.from(
    { length: DAY / greatestDivisor(DAY, step) },
    (_, i) => (paidBy(start + (i + 1) * step) - paidBy(start + i * step)) / step,
  );
}

/** An .inp text in which every pump pays the network's `energyPrices`. Its own prices become comments. */
export function writePrices(text: string, { energyPrices }: Network): string {
  if (!energyPrices) return text;
  const inp = new InpText(text);
  const patch = new Patch(inp);
  for (const row of inp.rows("ENERGY")) {
    if (keywordOf(row.tokens.at(-2), ["PRICE", "PATT"])) patch.edit(row, new Map([[0, `;${row.tokens[0]}`]]));
  }
  const lines = ["", "[ENERGY]", ` Global Price  ${energyPrices.length > 1 ? 1 : written(energyPrices[0])}`];
  if (energyPrices.length > 1) {
    const id = new FreeIds(inp.rows("PATTERNS")).take("Energy", "_tariff");
    lines.push(` Global Pattern  ${id}`, "", "[PATTERNS]");
    for (let i = 0; i < energyPrices.length; i += PRICES_A_LINE) {
      lines.push(` ${[id, ...energyPrices.slice(i, i + PRICES_A_LINE).map(written)].join("  ")}`);
    }
  }
  const last = [...inp.rows(inp.sections.filter(({ name, rowCount }) => name && rowCount).at(-1)!.name!)].at(-1)!;
  for (const line of lines) patch.addLine(last, line);
  return patch.text();
}

/** The network with a problem's own price or tariff in the place of its file's. */
export function withPrices(network: Network, { price, tariff }: Partial<Energy> = {}): Network {
  if (network.energyPrices || (price === undefined && !tariff)) return network;
  const energyPrices = tariff ? patternOf(tariff, network) : [price!];
  const priced = {
    ...network,
    asRead: network.asRead ?? network,
    energyPrices,
    hasEnergyPrice: energyPrices.some(Boolean),
  };
  return { ...priced, solverText: writePrices(network.solverText, priced) };
}
