import { formatNumber, listed, moneyText } from "../format/wording";
import type { ProblemFile } from "../problem/schema";

/** What each key of a problem file is to its user. The others, such as its name, change no design. */
const SUBJECTS: Partial<Record<keyof ProblemFile, string>> = {
  units: "units",
  currency: "currency",
  encoding: "model's code page",
  decisions: "groups of pipes",
  newNodes: "new junctions",
  newPipes: "routes",
  pumpTypes: "types of pump",
  assets: "plant on offer",
  fixedCost: "fixed cost",
  siteCost: "cost of a site",
  energy: "terms for energy",
  limits: "limits",
  loadings: "loadings",
};

/** The same for values that mean the same, whatever the order of their keys. An empty list is no list. */
function canonical(value: unknown): string | undefined {
  return JSON.stringify(value, (_, part: unknown) => {
    if (Array.isArray(part)) return part.length ? part : undefined;
    if (typeof part !== "object" || part === null) return part;
    const entries = Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1));
    return entries.length ? Object.fromEntries(entries) : undefined;
  });
}

function priceChanges(older: ProblemFile, newer: ProblemFile): string[] {
  const [before, after] = [older, newer].map(({ catalogues }) => new Map(Object.entries(catalogues)));
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((name) => {
    const [was, now] = [before.get(name) ?? [], after.get(name) ?? []];
    if (canonical(was) === canonical(now)) return [];
    if (canonical(older.units) !== canonical(newer.units)) return `The catalogue “${name}” has changed.`;
    const sizes = [...new Set([...was, ...now].map(({ diameter }) => diameter))].sort((a, b) => a - b);
    const changes = sizes.flatMap((diameter) => {
      const [a, b] = [was, now].map((all) => all.find((size) => size.diameter === diameter));
      const size = `${formatNumber(diameter, 2)} ${newer.units.diameter}`;
      if (!a || !b) return `${size} is ${b ? "new" : "gone"}`;
      if (a.cost === b.cost) return a.roughness === b.roughness ? [] : `${size} has another roughness`;
      return `${size} from ${moneyText(a.cost, older.currency)} to ${moneyText(b.cost, newer.currency)}`;
    });
    return changes.length ? `Prices of “${name}”, per ${newer.units.length}: ${listed(changes)}.` : [];
  });
}

/** How a problem has been edited, a sentence each. Both must be for one model. */
export function problemChanges(older: ProblemFile, newer: ProblemFile): string[] {
  const others = (Object.keys(SUBJECTS) as (keyof ProblemFile)[])
    .filter((key) => canonical(older[key]) !== canonical(newer[key]))
    .map((key) => `the ${SUBJECTS[key]}`);
  return [
    ...priceChanges(older, newer),
    ...(others.length ? [`Changed in the problem: ${listed(others, Infinity)}.`] : []),
  ];
}
