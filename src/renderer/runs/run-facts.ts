import { listed } from "../../core/format/wording";
import { LIMIT_NAMES, LIMITS } from "../../core/limits/limits";
import type { NetworkOutline } from "../../core/network/network";
import { OBJECTIVES } from "../../core/problem/objectives";
import type { ProblemFile } from "../../core/problem/schema";
import type { RunDetails } from "../../shared/requests/runs";
import { canonical } from "../canonical";
import { formatCount, formatDuration, formatMoney, formatNumber } from "../quantities";
import { firesText, outagesText, unitsOf } from "./loading-text";
import { ALGORITHM_NAMES } from "./run-text";

/** One line of what a run was asked to do. Two runs differ in it if their `identity` does, even where the text is alike. */
export interface Fact {
  label: string;
  text: string;
  identity: string;
}

const NONE = "–";

function fact(label: string, text: string | number | undefined, identity: unknown = text): Fact {
  return { label, text: String(text ?? "") || NONE, identity: canonical(identity) };
}

function pipesText({ decisions }: ProblemFile): string {
  const groups = decisions.map(({ pipes, actions }) => {
    return `${pipes === "all" ? "All pipes" : formatCount(pipes.length, "pipe")} (${actions.join(", ")})`;
  });
  return groups.join("; ");
}

export const RULES_LABEL = "Building rules";

function rulesText({ siteCost, currency, decisions }: ProblemFile): string {
  const byRun = decisions.some((group) => group.byRun) && "One size between branches";
  return [byRun, siteCost && `${formatMoney(siteCost, currency)} a site`].filter(Boolean).join("; ");
}

function energyText({ energy }: ProblemFile): string | undefined {
  if (!energy) return undefined;
  const { loading, years = 1, discountRate = 0, price, tariff } = energy;
  const prices = tariff ? "by a tariff" : price ? `at ${price} a kWh` : "at the model’s prices";
  return `${loading}, ${prices}, for ${formatCount(years, "year")} at ${formatNumber(100 * discountRate, 1)}%`;
}

/** Everything that makes one problem another. */
export function problemFacts({
  file,
  networkName,
  networkKey,
  network,
}: Pick<RunDetails, "file" | "networkName" | "networkKey"> & { network: NetworkOutline }): Fact[] {
  const { units, limits, loadings = [{}] } = file;
  const { nodes = "junctions", ...byNode } = limits;
  const inForce = unitsOf(file, network);
  const fires = loadings.flatMap(({ fireFlow }) => fireFlow ?? []);
  const outages = loadings.flatMap((loading) => loading.outages ?? []);
  const ownLimits = new Set([...Object.keys(byNode.minPressureAt ?? {}), ...Object.keys(byNode.maxPressureAt ?? {})]);
  const exempt = [...(byNode.exempt ?? [])].sort();
  const used = [...new Set(file.decisions.flatMap(({ catalogue }) => catalogue ?? []))];
  const groups = file.decisions.map(({ pipes, actions, together = false, noSmaller = false }) => ({
    pipes: pipes === "all" ? pipes : [...pipes].sort(),
    actions: [...actions].sort(),
    together,
    noSmaller,
  }));
  const prices = file.decisions.map(({ catalogue, reline }) =>
    canonical([catalogue && file.catalogues[catalogue], reline]),
  );
  return [
    fact("Network", networkName, networkKey),
    fact("Units", `Size ${units.diameter}, length ${units.length}, pressure ${units.pressure}`, [
      units.diameter,
      units.length,
      units.pressure,
      units.velocity,
      units.flow,
    ]),
    fact("Currency", file.currency),
    fact("Pipes", pipesText(file), groups),
    fact("Prices", used.map((name) => `${name} (${formatCount(file.catalogues[name].length, "size")})`).join("; "), [
      ...new Set(prices),
    ]),
    fact("New routes", file.newPipes?.length ? formatCount(file.newPipes.length, "pipe") : undefined, [
      file.newNodes ?? [],
      file.newPipes ?? [],
    ]),
    fact("Assets", file.assets?.length ? formatCount(file.assets.length, "asset") : undefined, [
      file.assets ?? [],
      file.pumpTypes ?? {},
    ]),
    fact("Energy", energyText(file), file.energy ?? null),
    fact("Fixed cost", file.fixedCost ? formatNumber(file.fixedCost) : undefined, file.fixedCost ?? 0),
    fact(RULES_LABEL, rulesText(file), [
      file.siteCost ?? 0,
      file.decisions.flatMap(({ byRun }, group) => (byRun ? group : [])),
    ]),
    ...LIMIT_NAMES.map((name) => fact(LIMITS[name].label, LIMITS[name].stated(limits, inForce))),
    fact("Checked pipes", limits.pipes === "new" ? "New ones only" : undefined),
    fact("Checked nodes", nodes === "demand" ? "Those drawing water" : "All junctions"),
    fact("Own limits", ownLimits.size ? formatCount(ownLimits.size, "node") : undefined, [
      byNode.minPressureAt ?? {},
      byNode.maxPressureAt ?? {},
    ]),
    fact("Exempt", exempt.length ? formatCount(exempt.length, "node") : undefined, exempt),
    fact(
      "Loadings",
      loadings.map(({ name, period }) => name ?? (period === "extended" ? "Extended period" : "Snapshot")).join("; "),
      loadings.map((loading) => ({
        ...loading,
        name: undefined,
        fireFlow: Boolean(loading.fireFlow),
        outages: Boolean(loading.outages),
      })),
    ),
    fact("Fires", fires.map((fire) => firesText(fire, inForce)).join("; "), fires),
    fact("Outages", outages.map(outagesText).join("; "), outages),
  ];
}

/** How the problem was searched. */
export function searchFacts({ settings, startingDesigns }: Pick<RunDetails, "settings" | "startingDesigns">): Fact[] {
  const { evaluations, seconds, operator } = settings;
  const budget = [evaluations && formatCount(evaluations, "evaluation"), seconds && formatDuration(seconds)];
  const starts = [
    settings.startFromNetwork && "The network as it stands",
    startingDesigns && formatCount(startingDesigns, "design"),
  ];
  return [
    fact("Objective", `Cost and ${OBJECTIVES[settings.objective].label.toLowerCase()}`),
    fact("Algorithm", ALGORITHM_NAMES[settings.algorithm]),
    fact("Operator", operator?.name, operator?.code),
    fact("Budget", budget.filter(Boolean).join(" or ") || "Default", [evaluations, seconds]),
    fact("Seed", settings.seed),
    fact("Workers", settings.workers),
    fact("Engine setting", settings.engine === "auto" ? "Automatic" : "EPANET only"),
    fact("Cache", settings.cache ? "On" : "Off"),
    fact("Population", settings.population),
    fact("Offspring", settings.offspring),
    fact("Pipes per mutation", settings.pipesPerMutation),
    fact("Largest front", formatNumber(settings.frontSize)),
    fact("Started from", starts.filter(Boolean).join(" and ")),
    fact("Locked", listed(settings.lock ?? [], 10), [...(settings.lock ?? [])].sort()),
    fact("Changes", settings.fewestChanges ? "As few as possible" : undefined),
    fact("Switched off", settings.without.join(", ")),
  ];
}

export function isGiven({ text }: Fact): boolean {
  return text !== NONE;
}
