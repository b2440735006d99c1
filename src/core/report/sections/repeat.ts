import { createHash } from "node:crypto";
import { counted, formatNumber, listed } from "../../format/wording";
import { optimiseSettingsSchema } from "../../optimise/settings";
import { facts, paragraph, type Blocks } from "../document/document";
import type { ExportedRun, SolvedSubject } from "../subject";

const DEFAULTS = optimiseSettingsSchema.parse({ seed: 0, workers: 1 });
const OPERATOR_FILE = "operator.txt";

/** Files go by fixed names, so that the command needs no quoting in any shell. */
function commandFor({ settings, result }: ExportedRun): Blocks {
  const flags = [
    `--algorithm ${settings.algorithm}`,
    settings.operator && `--operator ${OPERATOR_FILE}`,
    `--objective ${settings.objective}`,
    `--evaluations ${endedOnBudget({ settings, result }) ? settings.evaluations : result.evaluations}`,
    `--seed ${settings.seed}`,
    `--workers ${settings.workers}`,
    settings.population && `--population ${settings.population}`,
    settings.offspring && `--offspring ${settings.offspring}`,
    settings.pipesPerMutation !== DEFAULTS.pipesPerMutation && `--pipes-per-mutation ${settings.pipesPerMutation}`,
    settings.frontSize !== DEFAULTS.frontSize && `--front-size ${settings.frontSize}`,
    settings.startFromNetwork && "--start-from network",
    settings.without.length > 0 && `--without ${settings.without.join(",")}`,
    settings.engine === "epanet" && "--engine epanet",
    !settings.cache && "--no-cache",
  ];
  return { kind: "command", words: ["mainsmith optimise problem.json", ...flags.flatMap((flag) => flag || [])] };
}

function endedOnBudget({ settings, result }: Pick<ExportedRun, "settings" | "result">): boolean {
  return settings.evaluations !== undefined && result.evaluations >= settings.evaluations;
}

function runPart(run: ExportedRun): Blocks {
  const { settings, result } = run;
  const { operator, startFrom } = settings;
  const caveats = [
    !endedOnBudget(run) &&
      "This run ended on time or was stopped, so a repeat gives a similar front, not always the same.",
    startFrom.length > 0 &&
      `It started from ${counted(startFrom.length, "earlier design")}, which the study holds: repeat it from there.`,
  ];
  return [
    facts([
      ["Run", run.name ? `${run.id}: ${run.name}` : String(run.id)],
      ["Algorithm", `${settings.algorithm}${operator ? `, with operator ${operator.name}` : ""}`],
      ["Seed", String(settings.seed)],
      ["Workers", String(settings.workers)],
      ["Search", `${counted(result.evaluations, "design")} scored in ${formatNumber(result.seconds, 1)} s`],
      ["Solver in the search", `${result.engine === "epanet" ? "EPANET" : "Mainsmith's own"}. ${result.engineReason}`],
    ]),
    paragraph("The same seed, evaluation budget and worker count give the same front.", ...caveats),
    commandFor(run),
  ];
}

export function repeatSection({ problem, results, run, version }: SolvedSubject): Blocks {
  const { network } = problem;
  const file = { ...problem.file, network: network.name.split(/[\\/]/).at(-1) };
  const { choices, assets } = results.design;
  const files = [
    { name: "problem.json", text: JSON.stringify(file, null, 2) },
    { name: "design.json", text: JSON.stringify(file.assets?.length ? { choices, assets } : choices, null, 2) },
    ...(run?.settings.operator ? [{ name: OPERATOR_FILE, text: run.settings.operator.code }] : []),
  ];
  return [
    facts([
      ["Software", `Mainsmith ${version}`],
      ["Network file", `${network.name}, ${counted(network.bytes.length, "byte")}`],
      ["Its SHA-256", createHash("sha256").update(network.bytes).digest("hex")],
    ]),
    run && runPart(run),
    paragraph(
      `The HTML form of this report holds ${listed(files.map(({ name }) => name))}.`,
      "With them beside the network file, this checks the design alone:",
    ),
    { kind: "command", words: ["mainsmith evaluate problem.json", "--design design.json"] },
    { kind: "attachments", files },
  ];
}
