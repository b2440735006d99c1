import { createHash } from "node:crypto";
import { counted, formatNumber } from "../../format/wording";
import { optimiseSettingsSchema } from "../../optimise/settings";
import { markup, type Content, type Markup } from "../markup";
import type { ExportedRun, SolvedSubject } from "../subject";
import { facts } from "./parts";

const DEFAULTS = optimiseSettingsSchema.parse({ seed: 0, workers: 1 });
const OPERATOR_FILE = "operator.txt";

function attachment(name: string, text: string): Markup {
  return markup`<a download="${name}" href="data:application/octet-stream;base64,${Buffer.from(text).toString("base64")}">${name}</a>`;
}

/** Files go by fixed names, so that the command needs no quoting in any shell. */
function commandFor({ settings, result }: ExportedRun): Content {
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
  return ["mainsmith optimise problem.json", flags.map((flag) => flag && markup` <span>${flag}</span>`)];
}

function endedOnBudget({ settings, result }: Pick<ExportedRun, "settings" | "result">): boolean {
  return settings.evaluations !== undefined && result.evaluations >= settings.evaluations;
}

function runPart(run: ExportedRun): Content {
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
      ["Run", run.name ? `${run.id}: ${run.name}` : run.id],
      ["Algorithm", `${settings.algorithm}${operator ? `, with operator ${operator.name}` : ""}`],
      ["Seed", settings.seed],
      ["Workers", settings.workers],
      ["Search", `${counted(result.evaluations, "design")} scored in ${formatNumber(result.seconds, 1)} s`],
      ["Solver in the search", `${result.engine === "epanet" ? "EPANET" : "Mainsmith's own"}. ${result.engineReason}`],
    ]),
    markup`<p>The same seed, evaluation budget and worker count give the same front. ${caveats.filter(Boolean).join(" ")}</p>`,
    markup`<pre>${commandFor(run)}</pre>`,
  ];
}

export function repeatSection({ problem, results, run, version }: SolvedSubject): Content {
  const { network } = problem;
  const file = { ...problem.file, network: network.name.split(/[\\/]/).at(-1) };
  const { choices, assets } = results.design;
  const files = [
    attachment("problem.json", JSON.stringify(file, null, 2)),
    ", ",
    attachment("design.json", JSON.stringify(file.assets?.length ? { choices, assets } : choices, null, 2)),
    run?.settings.operator && [", ", attachment(OPERATOR_FILE, run.settings.operator.code)],
  ];
  return [
    facts([
      ["Software", `Mainsmith ${version}`],
      ["Network file", `${network.name}, ${counted(network.bytes.length, "byte")}`],
      ["Its SHA-256", markup`<code>${createHash("sha256").update(network.bytes).digest("hex")}</code>`],
    ]),
    run && runPart(run),
    markup`<p>The HTML form of this report holds ${files}. Save them beside the network file. To check this design alone:</p>`,
    markup`<pre>mainsmith evaluate problem.json --design design.json</pre>`,
  ];
}
