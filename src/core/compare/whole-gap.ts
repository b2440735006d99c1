import { COST_PARTS, roundedTo, wholeParts, type CostGap, type CostPart } from "./cost-gap";

/** A difference in cost as it is printed: in whole amounts, of which every list adds up to its sum. */
export interface WholeGap {
  total: number;
  parts: CostGap["parts"];
  /** By ID or name, where the work differs. They add up to the parts `scope` and `plant`. */
  pipes: Map<string, number>;
  assets: Map<string, number>;
}

export function wholeGap(gap: CostGap): WholeGap {
  const parts = wholeParts(gap);
  const shares = (sum: number, items: [string, number][]): Map<string, number> => {
    const whole = roundedTo(
      sum,
      items.map(([, amount]) => amount),
    );
    return new Map(items.flatMap(([name], at) => (whole[at] ? [[name, whole[at]]] : [])));
  };
  return {
    total: Math.round(gap.to) - Math.round(gap.from),
    parts,
    pipes: shares(
      parts.scope,
      gap.pipes.map(({ pipe, scope }) => [pipe, scope]),
    ),
    assets: shares(
      parts.plant,
      gap.assets.map(({ asset, scope }) => [asset, scope]),
    ),
  };
}

/** The causes that count in any of the gaps, each with its amount in every one. */
export function causesOf(gaps: WholeGap[]): { label: string; meaning: string; amounts: number[] }[] {
  return Object.entries(COST_PARTS)
    .map(([part, words]) => ({ ...words, amounts: gaps.map(({ parts }) => parts[part as CostPart]) }))
    .filter(({ amounts }) => amounts.some(Boolean));
}
