import { COST_PARTS, wholeParts, type CostPart } from "../compare/cost-gap";
import { moneyText } from "../format/wording";
import type { PlanGap } from "./plan";

export function signedMoney(amount: number, currency?: string): string {
  return `${amount > 0 ? "+" : ""}${moneyText(amount, currency)}`;
}

/**
 * A difference in cost by its causes, in whole amounts that add up. Prices and scope are always there. Scope is all
 * that is built otherwise: pipes, plant and sites.
 */
export function gapRows(gap: PlanGap): { label: string; amount: number }[] {
  const { prices, scope, plant, sites, ...rest } = wholeParts(gap);
  const others = Object.entries(rest).map(([part, amount]) => ({ label: COST_PARTS[part as CostPart].label, amount }));
  return [
    { label: "Prices", amount: prices },
    { label: "Scope", amount: scope + plant + sites },
    ...others.filter(({ amount }) => amount),
  ];
}

/** "From $100 to $130: prices +$10, scope +$20." */
export function gapText(gap: PlanGap, currency?: string): string {
  const [from, to] = [gap.from, gap.to].map((cost) => moneyText(Math.round(cost), currency));
  if (gapRows(gap).every(({ amount }) => !amount)) return `The cost stays at ${to}.`;
  const parts = gapRows(gap).map(({ label, amount }) => `${label.toLowerCase()} ${signedMoney(amount, currency)}`);
  return `From ${from} to ${to}: ${parts.join(", ")}.`;
}
