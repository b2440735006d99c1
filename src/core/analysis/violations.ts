import type { LoadingResults } from "../hydraulics/design-results";
import { LIMITS, type LimitName } from "../limits/limits";
import type { Loading, Problem } from "../problem/problem";
import { CANNOT_BE_SUPPLIED, capitalised, counted, formatNumber, listed, named, quantityText } from "../format/wording";

/** A node, pipe or tank that is beyond a limit by `amount`, in SI. */
export interface Violation {
  id: string;
  amount: number;
  /** The fire or outage behind it, where that is known. */
  inCase?: string;
  /** A junction that is under zero pressure. */
  unsupplied?: boolean;
}

/** The worst first. */
export function violationsOf(
  { network }: Problem,
  loading: Loading,
  results: LoadingResults,
  name: LimitName,
): Violation[] {
  const parts = LIMITS[name].element === "pipe" ? network.links : network.nodes;
  const governs = { minPressure: results.cases?.governsNode, maxVelocity: results.cases?.governsLink }[name as string];
  const found: Violation[] = [];
  results.violations[name]?.forEach((amount, index) => {
    if (amount > 0)
      found.push({
        id: parts[index].id,
        amount,
        inCase: governs && loading.cases![governs[index]]?.name,
        ...(name === "minPressure" && results.lowestPressure[index] < 0 && { unsupplied: true }),
      });
  });
  return found.sort((a, b) => b.amount - a.amount);
}

/** Where an issue lists the IDs, so that the map can show them. */
export function shownOnMap(name: LimitName, violations: Violation[]): { nodes: string[] } | { links: string[] } {
  const ids = violations.map(({ id }) => id);
  return LIMITS[name].element === "pipe" ? { links: ids } : { nodes: ids };
}

/** To follow "is": "4.1 m below its minimum pressure". */
export function gapText({ units }: Problem, name: LimitName, amount: number): string {
  const unit = LIMITS[name].unit(units);
  return `${quantityText(amount / unit.size, unit.name)} ${LIMITS[name].phrase}`;
}

/** "node J12 is 4.1 m below its minimum pressure. Node J14 fails too." */
export function violationsText(problem: Problem, loading: Loading, name: LimitName, violations: Violation[]): string {
  const [{ id, amount, inCase, unsupplied }, ...others] = violations;
  const { element } = LIMITS[name];
  const where = `${inLoading(problem, loading)}${inCase ? `, with ${inCase.replace(/^fire/, "a fire")}` : ""}`;
  const names = named(
    capitalised(element),
    others.map((other) => other.id),
  );
  const rest = others.length ? ` ${names} ${others.length === 1 ? "fails" : "fail"} too.` : "";
  return `${element} ${id} ${unsupplied ? CANNOT_BE_SUPPLIED : `is ${gapText(problem, name, amount)}`}${where}.${rest}`;
}

/** Names the loading, unless it is the only one. */
export function inLoading(problem: Problem, loading: Loading): string {
  return problem.loadings.length > 1 ? ` in loading "${loading.name}"` : "";
}

/** ", with a fire at J2", ", with P3 out" or ", in 12 of 40 fires (J2, J5, J9 and 9 more)". Empty for the base case. */
export function inCases({ cases = [] }: Loading, indices: number[]): string {
  const some = indices.flatMap((index) => cases[index] ?? []);
  if (some.length < 2) return some.map(({ name }) => `, with ${name.replace(/^fire/, "a fire")}`).join("");
  const noun = some[0].hydrant ? "fire" : "outage";
  if (some.length === cases.length) return `, in every ${noun}`;
  const names = some.map(({ name }) => name.replace(/^fire at | out$/, ""));
  return `, in ${formatNumber(some.length)} of ${counted(cases.length, noun)} (${listed(names, 3)})`;
}
