import type { LimitsFile, LoadingFile, ProblemFile } from "../schema";
import { isDay } from "./loadings";
import { setOptional } from "./names";

/** The days, if they all have the same limits on tanks. Those are then what is in force, whatever the problem says. */
function daysAlike({ limits, loadings = [] }: ProblemFile): LoadingFile[] {
  const days = loadings.filter(isDay);
  const rules = days.map((day) => {
    const { recover = false, reserve = 0 } = day.limits?.tanks ?? limits.tanks ?? {};
    return `${recover} ${reserve}`;
  });
  return new Set(rules).size === 1 ? days : [];
}

/** The problem's limits, with those on tanks that its days really keep. */
export function limitsInForce(file: ProblemFile): LimitsFile {
  const tanks = daysAlike(file)[0]?.limits?.tanks;
  return tanks ? { ...file.limits, tanks } : file.limits;
}

/**
 * Takes the place of `limitsInForce`. A loading's own key replaces the problem's whole, so the change is also made to
 * the days' limits on tanks, and to every list of exempt junctions.
 */
export function setLimits(file: ProblemFile, limits: LimitsFile): void {
  const [wasExempt, isExempt] = [file.limits.exempt ?? [], limits.exempt ?? []];
  const added = isExempt.filter((id) => !wasExempt.includes(id));
  const removed = new Set(wasExempt.filter((id) => !isExempt.includes(id)));
  for (const { limits: own } of file.loadings ?? []) {
    if (own?.exempt) own.exempt = [...new Set([...own.exempt, ...added])].filter((id) => !removed.has(id));
  }
  const changesTanks = JSON.stringify(limits.tanks) !== JSON.stringify(limitsInForce(file).tanks);
  for (const day of changesTanks ? daysAlike(file) : []) {
    delete day.limits?.tanks;
    setOptional(day, "limits", day.limits);
  }
  const { tanks } = changesTanks ? limits : file.limits;
  file.limits = { ...limits };
  setOptional(file.limits, "tanks", tanks);
}

/** Junctions such as a pump's suction side can never reach the minimum, whatever is laid. */
export function exemptEverywhere(file: ProblemFile, nodes: string[]): void {
  const overriding = (file.loadings ?? []).flatMap(({ limits }) => (limits?.exempt ? limits : []));
  for (const limits of [file.limits, ...overriding]) limits.exempt = [...new Set([...(limits.exempt ?? []), ...nodes])];
}

/** The limits that a loading has of its own, and that differ from what is in force elsewhere. */
export function departuresOf({ limits = {} }: LoadingFile, file: ProblemFile): LimitsFile {
  const general = limitsInForce(file);
  const textOf = (value: unknown): string => JSON.stringify(value ?? {}).replace("[]", "{}");
  const differs = ([key, value]: [string, unknown]): boolean => textOf(value) !== textOf(Reflect.get(general, key));
  return Object.fromEntries(Object.entries(limits).filter(differs));
}

/** The junctions that keep a higher minimum of their own from the problem, in a loading that lowers everyone else's. */
export function keptMinimums({ limits: own = {} }: LoadingFile, { limits }: ProblemFile): string[] {
  if (own.minPressure === undefined || own.minPressureAt) return [];
  return Object.entries(limits.minPressureAt ?? {}).flatMap(([id, least]) => (least > own.minPressure! ? id : []));
}
