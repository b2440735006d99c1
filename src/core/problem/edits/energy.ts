import { clockOf } from "../../clock";
import type { NetworkOutline } from "../../network/network";
import { tariffSeconds, type Energy } from "../energy";
import type { ProblemFile } from "../schema";
import { addLoading, loadingName, loadingsOf, wholeDay, withRecovery } from "./loadings";
import { setOptional } from "./names";

/** A first guess, for the user to replace with their own appraisal rules. */
const APPRAISAL = { years: 20, discountRate: 0.05 };

/** The names of the loadings that have a pumping bill. */
export function periodsOf(file: ProblemFile): string[] {
  return loadingsOf(file).flatMap((loading, i) => (loading.period === "extended" ? loadingName(loading, i) : []));
}

/** A problem of snapshots gains a whole day. */
export function countEnergy(file: ProblemFile, network: NetworkOutline): void {
  if (!periodsOf(file).length) addLoading(file, withRecovery(wholeDay(), file, network));
  file.energy = { loading: periodsOf(file)[0], ...APPRAISAL };
}

export function setPricing(energy: Energy, pricing: "price" | "tariff"): void {
  const price = energy.price ?? energy.tariff?.[0].price ?? 0;
  setOptional(energy, "price", (pricing === "price" && price) || undefined);
  setOptional(energy, "tariff", pricing === "tariff" ? ["7:00", "23:00"].map((from) => ({ from, price })) : undefined);
}

/** At the first free hour from noon on. */
export function addBand({ tariff = [] }: Energy): void {
  const hours = Array.from({ length: 24 }, (_, hour) => ((hour + 12) % 24) * 3600);
  const free = hours.find((seconds) => tariff.every(({ from }) => tariffSeconds(from) !== seconds));
  if (free !== undefined) tariff.push({ from: clockOf(free), price: tariff[0].price });
  tariff.sort((a, b) => tariffSeconds(a.from) - tariffSeconds(b.from));
}

/** Energy names its loading, so it follows that loading's change of name. */
export function followRenaming(before: ProblemFile, after: ProblemFile): void {
  const [old, now] = [before, after].map((file) => loadingsOf(file).map(loadingName));
  if (!after.energy || old.length !== now.length || now.includes(after.energy.loading)) return;
  after.energy.loading = now[old.indexOf(after.energy.loading)] ?? after.energy.loading;
}
