import { capitalised, counted, flowUnitText, formatNumber, listed } from "../format/wording";
import { LIMITS } from "../limits/limits";
import type { NetworkOutline } from "../network/network";
import type { AssetFile } from "../problem/decisions/assets/schema";
import { convertUnits } from "../problem/edits/convert-units";
import type { DecisionGroup, LimitsFile, LoadingFile, ProblemFile } from "../problem/schema";
import { heightUnit, isUsCustomary, unitsOf, type ProblemUnits } from "../units";
import {
  idSet,
  measure,
  one,
  price,
  settingsOf,
  untold,
  within,
  type Fields,
  type Part,
  type Setting,
  type Value,
} from "./setting";

/** A run's problem, as the window knows it. `networkKey` is the hash of the network file. */
export interface StatedProblem {
  file: ProblemFile;
  network: NetworkOutline;
  networkName: string;
  networkKey: string;
}

/** In the order in which they are told. Each is also how a sentence lists it. */
export const TOPICS = [
  "network",
  "currency",
  "prices",
  "pipes",
  "routes",
  "plant",
  "energy",
  "building rules",
  "limits",
  "loadings",
  "other settings",
] as const;
export type Topic = (typeof TOPICS)[number];

const percent = (share: number): Value => measure(100 * share, "%");
const yes = (label: string): ReturnType<typeof one<boolean>> => one(label, (isSet: boolean) => isSet && "Yes");
const byNode =
  (label: string, unit: string) =>
  (values: Record<string, number>): [string, Value][] =>
    Object.entries(values).map(([id, value]) => [`${label} at ${id}`, measure(value, unit)]);

function limitFields(units: ProblemUnits): Fields<LimitsFile> {
  const pressure = (value: number): Value => measure(value, units.pressure);
  return {
    minPressure: one("Minimum pressure", pressure),
    minPressureAt: byNode("Minimum pressure", units.pressure),
    minPressureElsewhere: one("Minimum pressure elsewhere", pressure),
    margin: one("Pressure margin", pressure),
    maxPressure: one("Maximum pressure", pressure),
    maxPressureAt: byNode("Maximum pressure", units.pressure),
    maxVelocity: one("Maximum velocity", (value) => measure(value, units.velocity)),
    maxHeadloss: one("Maximum head loss", (value) => measure(value, LIMITS.maxHeadloss.unit(units).name)),
    mostCutOff: one("Most demand cut off", (value) => measure(value, flowUnitText(units.flow))),
    tanks: within({
      recover: one("Tanks must recover", (must) => (must ? "Yes" : "No")),
      reserve: one("Tank reserve", percent),
    }),
    nodes: one("Checked junctions", (nodes) => (nodes === "demand" ? "Those drawing water" : "All")),
    pipes: one("Checked pipes", (pipes) => (pipes === "new" ? "New ones only" : "All")),
    exempt: one("Exempt", (ids) => idSet(ids, "junction")),
  };
}

/** A loading's own limits may restate a default in order to replace the problem's, so only the problem's drop theirs. */
function withoutDefaults({ nodes, pipes, exempt, margin, tanks, ...rest }: LimitsFile): LimitsFile {
  return {
    ...rest,
    nodes: nodes === "junctions" ? undefined : nodes,
    pipes: pipes === "all" ? undefined : pipes,
    exempt: exempt?.length ? exempt : undefined,
    margin: margin || undefined,
    tanks: { recover: tanks?.recover || undefined, reserve: tanks?.reserve || undefined },
  };
}

function loadingPart(loading: LoadingFile, at: number, units: ProblemUnits): Part {
  const flow = flowUnitText(units.flow);
  const settings = settingsOf(loading, {
    name: untold,
    period: one("Period", (period) => period === "extended" && "Extended"),
    time: one("Time", (time) => /[1-9]/.test(time) && time),
    state: one("Starting state", (state) => state === "simulated" && "Simulated"),
    tankLevels: (levels) =>
      typeof levels === "number"
        ? [["Tank levels", percent(levels)]]
        : Object.entries(levels).map(([id, share]) => [`Level of tank ${id}`, percent(share)]),
    duration: one("Duration", (duration) => `${duration} h`),
    demandMultiplier: one("Demand", (times) => times !== 1 && measure(times, "times the model's", 3)),
    demandAt: byNode("Demand", flow),
    extraDemandAt: byNode("Extra demand", flow),
    closedLinks: one("Closed", (ids) => ids.length > 0 && idSet(ids, "link")),
    fireFlow: within({
      flow: one("Fire flow", (value) => measure(value, flow)),
      flowAt: byNode("Fire flow", flow),
      hydrants: one("Hydrants", (ids) => (ids === "all" ? "Every junction" : idSet(ids, "hydrant"))),
      residual: one("Pressure at the hydrant", (value) => measure(value, units.pressure)),
    }),
    outages: within({
      links: one("Outages", (links) =>
        links === "all"
          ? "Every pipe"
          : idSet(
              links.map((ids) => [ids].flat().join(" with ")),
              "outage",
            ),
      ),
    }),
    limits: within(limitFields(units)),
  });
  return {
    name: loading.name ?? `Loading ${at + 1}`,
    summary: summaryOf(settings) || "The model as it starts",
    settings,
  };
}

function summaryOf(settings: Setting[]): string {
  const told = settings
    .slice(0, 6)
    .map(({ label, text }) => `${label.charAt(0).toLowerCase()}${label.slice(1)}: ${text}`);
  return capitalised([...told, ...(settings.length > told.length ? ["and more"] : [])].join("; "));
}

const groupName = ({ name }: DecisionGroup, at: number): string => name || `Group ${at + 1}`;

function groupPart(group: DecisionGroup, at: number, file: ProblemFile, catalogues: string[]): Part {
  const { length } = file.units;
  const pipes = group.pipes === "all" ? { text: "All pipes" } : idSet(group.pipes, "pipe");
  const settings = settingsOf(group, {
    ...{ name: untold, byRun: untold },
    pipes: one("Pipes", () => pipes),
    actions: one("Choices", (actions) => capitalised([...actions].sort().join(", "))),
    // By its place among those in use, since a catalogue with another name may be the same.
    catalogue: one(
      "Catalogue",
      (name) => catalogues.length > 1 && { text: name, exact: `${name} (list ${catalogues.indexOf(name) + 1})` },
    ),
    reline: within({
      cost: one("Price of relining", (cost) => price(cost, file.currency, length)),
      roughness: one("Roughness when relined", (roughness) => measure(roughness, "", 4)),
    }),
    together: yes("One choice for all"),
    noSmaller: yes("No smaller than now"),
  });
  return { name: groupName(group, at), summary: `${pipes.text} (${group.actions.join(", ")})`, settings };
}

function cataloguePart(name: string, { catalogues, units, currency }: ProblemFile): Part {
  const sizes = [...(Object.hasOwn(catalogues, name) ? catalogues[name] : [])].sort((a, b) => a.diameter - b.diameter);
  const settings = sizes.flatMap(({ diameter, cost, roughness }): Setting[] => {
    const size = `${formatNumber(diameter, 2)} ${units.diameter}`;
    return [
      { label: `Price of ${size}`, ...price(cost, currency, units.length) },
      ...(roughness ? [{ label: `Roughness of ${size}`, ...measure(roughness, "", 4) }] : []),
    ];
  });
  return { name, summary: counted(sizes.length, "size"), settings };
}

/** An asset's figures are in the network file's units, whatever the problem's. */
function assetPart(asset: AssetFile, { currency }: ProblemFile, { flowUnit }: NetworkOutline): Part {
  const length = isUsCustomary(flowUnit) ? "ft" : "m";
  const settings = settingsOf(asset, {
    name: untold,
    ...{ tank: one("Tank", String), pump: one("Pump", String), valve: one("Valve", String) },
    options: (options) =>
      options.flatMap((option) => {
        const work = settingsOf(option, {
          ...{ name: untold, cost: untold },
          addVolume: one("Adds", (volume) => `${formatNumber(volume, 6)} ${length}³`),
          replace: one("Replaced by", String),
          add: one("Adds a pump", String),
          setting: one("Setting", String),
          levels: one("Switches at", ({ low, high }) => `${low} and ${high} ${length}`),
        });
        return [
          [`Price of “${option.name}”`, price(option.cost, currency)],
          [`Option “${option.name}”`, summaryOf(work)],
        ];
      }),
  });
  return { name: asset.name, summary: counted(asset.options.length, "option"), settings };
}

function routeParts({ newPipes = [], newNodes = [] }: ProblemFile, units: ProblemUnits): Part[] {
  const part = (name: string, settings: Setting[]): Part => ({ name, summary: summaryOf(settings), settings });
  return [
    ...newPipes.map((pipe) =>
      part(
        `Route ${pipe.id}`,
        settingsOf(pipe, {
          ...{ id: untold, via: untold, from: one("From", String), to: one("To", String) },
          length: one("Length", (length) => measure(length, units.length)),
        }),
      ),
    ),
    ...newNodes.map((node) =>
      part(
        `New junction ${node.id}`,
        settingsOf(node, {
          ...{ id: untold, at: untold, pattern: one("Pattern", String) },
          elevation: one("Elevation", (elevation) => measure(elevation, heightUnit(units))),
          demand: one("Demand", (demand) => demand !== 0 && measure(demand, flowUnitText(units.flow))),
        }),
      ),
    ),
  ];
}

/** Everything that makes one problem another, by topic, in the units asked for. A part without a name stands alone. */
export function problemSettings(problem: StatedProblem, units: ProblemUnits): Record<Topic, Part[]> {
  const { network, networkName, networkKey } = problem;
  const file = JSON.parse(JSON.stringify(problem.file)) as ProblemFile;
  convertUnits(file, unitsOf(file, network), units);
  const { currency, limits, decisions, loadings = [{}], assets = [], pumpTypes = {}, energy, siteCost, ...rest } = file;
  const alone = (settings: (Setting | false | undefined)[]): Part[] => [
    { name: "", summary: "", settings: settings.filter((setting): setting is Setting => Boolean(setting)) },
  ];
  const catalogues = [...new Set(decisions.flatMap(({ catalogue }) => catalogue ?? []))];
  const byRun = decisions.flatMap((group, at) => (group.byRun ? groupName(group, at) : []));
  const kWh = (amount: number): string => `${formatNumber(amount, 6)} a kWh`;
  return {
    network: alone([{ label: "Network", text: networkName, exact: networkKey }]),
    currency: alone([Boolean(currency) && { label: "Currency", text: currency! }]),
    prices: catalogues.map((name) => cataloguePart(name, file)),
    pipes: decisions.map((group, at) => groupPart(group, at, file, catalogues)),
    routes: routeParts(file, units),
    plant: [
      ...alone(
        Object.entries(pumpTypes).map(([name, { curve, efficiency }]) => ({
          label: `Pump type “${name}”`,
          text: `${curve.map(([flow, head]) => `${flow} ${flowUnitText(network.flowUnit)} at ${head}`).join(", ")}; ${efficiency}% efficient`,
        })),
      ),
      ...assets.map((asset) => assetPart(asset, file, network)),
    ],
    energy: alone(
      settingsOf(energy ?? ({} as NonNullable<typeof energy>), {
        loading: one("Energy is counted in", String),
        timesAYear: one("Such periods a year", (times) => measure(times)),
        years: one("Years of energy", (years) => years !== 1 && String(years)),
        discountRate: one("Discount rate", (rate) => rate !== 0 && percent(rate)),
        price: one("Price of energy", kWh),
        tariff: one("Tariff", (steps) => steps.map((step) => `${kWh(step.price)} from ${step.from}`).join(", ")),
      }),
    ),
    "building rules": alone([
      byRun.length > 0 && {
        label: "One size between branches",
        text: byRun.length < decisions.length ? `In ${listed(byRun, Infinity)}` : "Yes",
      },
      Boolean(siteCost) && { label: "Cost of each site", ...price(siteCost!, currency) },
    ]),
    limits: alone(settingsOf(withoutDefaults(limits), limitFields(units))),
    loadings: loadings.map((loading, at) => loadingPart(loading, at, units)),
    "other settings": alone(
      settingsOf(rest, {
        ...{ $schema: untold, format: untold, name: untold, network: untold, encoding: untold, units: untold },
        ...{ catalogues: untold, newNodes: untold, newPipes: untold },
        fixedCost: one("Fixed cost", (cost) => cost !== 0 && price(cost, currency)),
      }),
    ),
  };
}
