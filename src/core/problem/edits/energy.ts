import { clockOf } from "../../clock";
import type { NetworkOutline } from "../../network/network";
import { tariffSeconds, type Energy } from "../energy";
import type { ProblemFile } from "../schema";
import { addLoading, isDay, loadingName, loadingsOf, wholeDay, withRecovery } from "./loadings";
import { setOptional } from "./names";

/** A first guess, for the user to replace with their own appraisal rules. */
const APPRAISAL = { years: 20, discountRate: 0.05 };

/** The names of the loadings that have a pumping bill. */
export function periodsOf(file: ProblemFile): string[] {
  return loadingsOf(file).flatMap((loading, i) => (isDay(loading) ? loadingName(loading, i) : []));
}

/** A problem of snapshots gains a whole day. `last` is what the user had given before they switched energy off. */
export function countEnergy(file: ProblemFile, network: NetworkOutline, last?: Energy): void {
  if (!periodsOf(file).length) addLoading(file, withRecovery(wholeDay(), file, network));
  const periods = periodsOf(file);
  const loading = periods.find((name) => name === last?.loading) ?? periods[0];
  file.energy = { ...structuredClone(last ?? APPRAISAL), loading };
}

/** `last` holds the price and the tariff that the user gave before, if they did. */
export function setPricing(energy: Energy, pricing: "price" | "tariff", last: Pick<Energy, "price" | "tariff">): void {
  const price = energy.price ?? last.price ?? energy.tariff?.[0].price ?? 0;
  const tariff = structuredClone(last.tariff) ?? ["7:00", "23:00"].map((from) => ({ from, price }));
  setOptional(energy, "price", (pricing === "price" && price) || undefined);
  setOptional(energy, "tariff", pricing === "tariff" ? tariff : undefined);
}

/** At the first free hour from noon on. */
export function addBand({ tariff = [] }: Energy): void {
  const hours = Array.from({ length: 24 }, (_, hour) => ((hour + 12) % 24) * 3600);
  const free = hours.find((seconds) => tariff.every(({ from }) => tariffSeconds(from) !== seconds));
  if (free !== undefined) tariff.push({ from: clockOf(free), price: tariff[0].price });
  tariff.sort((a, b) => tariffSeconds(a.from) - tariffSeconds(b.from));
}
