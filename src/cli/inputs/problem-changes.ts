import { existsSync } from "node:fs";
import { extname } from "node:path";
import { limitsInForce, setLimits } from "../../core/problem/edits/limits";
import { applyStandard, LIMIT_PRESETS, presetLimits } from "../../core/problem/edits/standards";
import { InputError, type Issue } from "../../core/issues";
import type { Network } from "../../core/network/network";
import { parseJson } from "../../core/problem/json";
import { validate } from "../../core/problem/read-problem";
import { type Action, type CatalogueSize, type ProblemFile, problemFileSchema } from "../../core/problem/schema";
import { STARTER_CATALOGUES, starterSizes } from "../../core/problem/starter-catalogues";
import { decodeText } from "../../core/text/decode";
import { PRESSURE_UNITS } from "../../core/units";
import { readUserFile } from "../../study/files";
import { type ProblemFlags, tableOptions } from "../flags/problem-flags";
import { type Pressure, splitList } from "../flags/values";
import type { Notices } from "../output";
import { applyLoadingFlags } from "./loading-changes";

/** Returns a copy of `base` in which each flag that was given replaces its part. */
export async function applyFlags(
  base: ProblemFile,
  network: Network,
  flags: ProblemFlags,
): Promise<{ file: ProblemFile; notices: Notices }> {
  const file = structuredClone(base);
  const notices: Notices = [];
  if (flags.encoding && network.codePage) file.encoding = flags.encoding;
  notices.push(...(await applyLoadingFlags(file, network, flags)));
  if (flags.catalogue !== undefined) {
    const name = onlyOne(Object.keys(file.catalogues), "--catalogue", "catalogues");
    const { sizes, currency, issues } = await readCatalogue(flags.catalogue, file, network, flags);
    file.catalogues[name] = sizes;
    if (currency) file.currency = currency;
    notices.push({ file: flags.catalogue, issues });
  }
  if (flags.pipes !== undefined) {
    const pipes = readPipes(flags.pipes, network, flags.encoding);
    if (!pipes.length) throw InputError.of("usage", `"${flags.pipes}" holds no pipe IDs.`, { place: "--pipes" });
    onlyOne(file.decisions, "--pipes", "groups").pipes = pipes;
  }
  if (flags.actions) onlyOne(file.decisions, "--actions", "groups").actions = flags.actions as Action[];
  for (const group of file.decisions) {
    if (flags.smaller === false) group.noSmaller = true;
    if (flags.byRun) group.byRun = true;
  }
  if (flags.siteCost !== undefined) file.siteCost = flags.siteCost;
  if (flags.standard) notices.push({ file: "--standard", issues: [takeStandard(file, flags.standard)] });

  notices.push(...applyTankFlags(file, network, flags));

  const { limits, units } = file;
  const inProblemUnit = ({ value, unit = units.pressure }: Pressure): number =>
    value * (PRESSURE_UNITS[unit] / PRESSURE_UNITS[units.pressure]);
  for (const key of ["minPressure", "maxPressure", "minPressureElsewhere", "margin"] as const) {
    if (flags[key]) limits[key] = inProblemUnit(flags[key]);
  }
  for (const key of ["maxVelocity", "maxHeadloss", "mostCutOff"] as const) {
    if (flags[key] !== undefined) limits[key] = flags[key];
  }
  if (flags.nodes) limits.nodes = flags.nodes;
  if (flags.nodeLimits !== undefined) {
    const { junctionIdsOf, readNodeLimits } = await import("../../core/tables/node-limits");
    const input = { name: flags.nodeLimits, bytes: readUserFile(flags.nodeLimits) };
    const context = { pressure: units.pressure, nodeIds: junctionIdsOf(network) };
    const table = await readNodeLimits(input, context, tableOptions(flags, "limits"));
    for (const key of ["minPressureAt", "maxPressureAt"] as const) {
      if (Object.keys(table[key]).length) limits[key] = { ...limits[key], ...table[key] };
    }
    notices.push({ file: flags.nodeLimits, issues: table.issues });
  }
  return { file, notices };
}

/** The app's whole day makes tanks recover. The flag's does not, since scripts rely on that, so it says so. */
function applyTankFlags(file: ProblemFile, { nodes }: Network, flags: ProblemFlags): Notices {
  const { tanksRecover: recover, tankReserve: reserve } = flags;
  if (recover || reserve !== undefined) {
    const limits = limitsInForce(file);
    const tanks = { ...limits.tanks, ...(recover && { recover }), ...(reserve !== undefined && { reserve }) };
    setLimits(file, { ...limits, tanks });
  }
  if (!flags.wholeDay || file.limits.tanks?.recover || !nodes.some(({ tank }) => tank)) return [];
  const message = "A design may get through the day by running its tanks down. --tanks-recover forbids that.";
  return [{ file: "--whole-day", issues: [{ severity: "notice", code: "tanks-may-drain", message }] }];
}

/** Gives a notice that names the standard's source. */
function takeStandard(file: ProblemFile, id: string): Issue {
  const preset = LIMIT_PRESETS.find((one) => one.id === id)!;
  applyStandard(file, preset);
  const { pressure } = file.units;
  const { minPressure, firePressure } = presetLimits(preset, pressure);
  const message = `${minPressure} ${pressure} in service and ${firePressure} ${pressure} in a fire, from ${preset.source}. Local rules may be stricter.`;
  return { severity: "notice", code: "standard", message };
}

function onlyOne<T>(items: T[], flag: string, what: string): T {
  if (items.length === 1) return items[0];
  const message = `The problem has ${items.length} ${what}, so it is unclear which to change. Edit the problem file.`;
  throw InputError.of("usage", message, { place: flag });
}

async function readCatalogue(
  reference: string,
  { units }: ProblemFile,
  network: Network,
  flags: ProblemFlags,
): Promise<{ sizes: CatalogueSize[]; currency?: string; issues: Issue[] }> {
  const starter = STARTER_CATALOGUES.find(({ id }) => id === reference);
  if (starter) {
    const sizes = starterSizes(starter.id, units, network.headloss, network.flowUnit);
    return { sizes, issues: [{ severity: "notice", code: "example-prices", message: starter.note }] };
  }
  const bytes = readUserFile(reference);
  if (extname(reference).toLowerCase() === ".json") {
    const sizesSchema = problemFileSchema.shape.catalogues.valueType;
    return { sizes: validate(sizesSchema, parseJson(bytes, reference), reference), issues: [] };
  }
  const { readPriceList } = await import("../../core/tables/price-list");
  return readPriceList({ name: reference, bytes }, units, tableOptions(flags, "prices"));
}

/** `all`, IDs separated by commas, or a file of IDs. An ID wins over a file of the same name; @FILE is always a file. */
function readPipes(text: string, network: Network, encoding?: string): "all" | string[] {
  if (text === "all") return "all";
  const known = new Set(network.links.map(({ id }) => id));
  if (known.has(text)) return [text];
  if (!text.startsWith("@") && !existsSync(text)) return splitList(text);
  const words = decodeText(readUserFile(text.replace(/^@/, "")), encoding).text.split(/[\s;]+/);
  const ids = words.flatMap((word) => (known.has(word) ? [word] : splitList(word)));
  return [...new Set(ids.map((id) => (known.has(id) ? id : id.replace(/^"(.*)"$/, "$1"))).filter(Boolean))];
}
