import { counted, formatNumber } from "../format/wording";
import type { OptimiseSettings } from "../optimise/settings";
import { OBJECTIVES } from "../problem/objectives";
import { idSet, one, settingsOf, untold, type Setting } from "./setting";

export const ALGORITHM_NAMES: Record<OptimiseSettings["algorithm"], string> = {
  auto: "Automatic",
  es: "Evolution strategy",
  nsga2: "NSGA-II",
  spea2: "SPEA2",
};

/** A run's search, as the window knows it: with the number of designs that it started from, in place of those. */
export interface StatedSearch {
  settings: Omit<OptimiseSettings, "startFrom">;
  startingDesigns: number;
}

export function searchSettings({ settings, startingDesigns }: StatedSearch): Setting[] {
  const { objective, algorithm, evaluations, seconds, seed, startFromNetwork, ...rest } = settings;
  const budget = [evaluations && counted(evaluations, "evaluation"), seconds && `${formatNumber(seconds, 3)} s`];
  const starts = [
    startFromNetwork && "The network as it stands",
    startingDesigns && counted(startingDesigns, "design"),
  ].filter(Boolean);
  return [
    { label: "Objective", text: `Cost and ${OBJECTIVES[objective].label.toLowerCase()}` },
    { label: "Algorithm", text: ALGORITHM_NAMES[algorithm] },
    { label: "Budget", text: budget.filter(Boolean).join(" or ") || "Default" },
    { label: "Seed", text: String(seed) },
    ...(starts.length ? [{ label: "Started from", text: starts.join(" and ") }] : []),
    ...settingsOf<typeof rest & { startFrom?: unknown }>(rest, {
      startFrom: untold,
      operator: one("Operator", ({ name, code }) => ({ text: name, exact: code })),
      workers: one("Workers", String),
      engine: one("Engine setting", (engine) => (engine === "auto" ? "Automatic" : "EPANET only")),
      cache: one("Cache", (isOn) => (isOn ? "On" : "Off")),
      population: one("Population", String),
      offspring: one("Offspring", String),
      pipesPerMutation: one("Pipes per mutation", String),
      frontSize: one("Largest front", (size) => formatNumber(size)),
      lock: one("Locked", (ids) => ids.length > 0 && idSet(ids, "item")),
      fewestChanges: one("Fewest changes", (isSet) => isSet && "Yes"),
      without: one("Switched off", (parts) => parts.join(", ")),
    }),
  ];
}
