import { NodeProperty, Project, Workspace } from "epanet-js";
import { solveNetwork } from "../hydraulics/epanet/solve-network";
import type { Issue } from "../issues";
import type { Network } from "../network/network";
import { readNetwork } from "../network/read-network";
import { writeRepairs } from "../network/write-repairs";
import { fileScale } from "../units";
import { formatNumber } from "../format/wording";

/** Metres. Heads that differ by less are the same solution. */
const SAME_HEAD = 0.05;
/** EPANET repeats each line that it refuses, under the error. */
const REFUSED_LINE = /Error \d+: (.*) in \[(\w+)\] section:\s*\n(.*)/g;
/** A section's name and a line, where the line has no bearing on heads. */
const WITHOUT_EFFECT_ON_HEADS =
  /^(QUALITY|SOURCES|REACTIONS|MIXING|REPORT|LABELS|BACKDROP|TAGS|COORDINATES|VERTICES) |^OPTIONS (QUAL|DIFF|TOLER|MAP)|^TIMES STAT/i;

/** The heads at the start, in the file's unit, or EPANET's report if it cannot open the file and solve it. */
async function solvePlainly(bytes: Uint8Array): Promise<{ heads?: ArrayLike<number>; report: string }> {
  // A workspace of its own, because the file has had no repairs and may leave EPANET in any state.
  const workspace = new Workspace();
  await workspace.loadModule();
  workspace.writeFile("export.inp", bytes);
  const project = new Project(workspace);
  // epanet-js prints EPANET's warnings. Those of the design are reported with the design.
  const { warn } = console;
  console.warn = () => {};
  try {
    project.open("export.inp", "export.rpt", "");
    project.openH();
    project.initH(10);
    project.runH();
    return { heads: project.getNodeValues(NodeProperty.Head), report: "" };
  } catch (error) {
    try {
      project.close();
      return { report: `${workspace.readFile("export.rpt")}\n${error}` };
    } catch {
      return { report: String(error) };
    }
  } finally {
    console.warn = warn;
  }
}

function causeIn(report: string): string {
  const [, number, cause] = /Error (\d+): (.*)/.exec(report) ?? [];
  return number ? `error ${number}, ${cause.replace(/\s+/g, " ").replace(/[: ]+$/, "")}` : "it stops";
}

/** The same file must give the same heads in plain EPANET as it does here, with its repairs. */
async function headsDiffer(exported: Network, heads: ArrayLike<number>): Promise<string | undefined> {
  if (heads.length !== exported.nodes.length) return undefined;
  const { head, converged } = await solveNetwork(exported);
  const gaps = head.map((ours, node) => Math.abs(ours - heads[node] * fileScale(exported.flowUnit).length));
  const widest = gaps.reduce((most, gap) => Math.max(most, gap), 0);
  if (!converged || widest < SAME_HEAD) return undefined;
  return `${formatNumber(widest, 2)} m at ${exported.nodes[gaps.indexOf(widest)].id}`;
}

/** Opens and solves an exported network with plain EPANET, and says what a user would otherwise find out there. */
export async function checkExport(network: Network, exported: Uint8Array, repaired: boolean): Promise<Issue[]> {
  const has = (code: string): boolean => network.issues.some((issue) => issue.code === code);
  const remedy = repaired
    ? `Inspect ${network.name} for what remains, such as an ID or a line that is too long.`
    : `It keeps the faults of ${network.name}. Export it with repairs written in (repaired-inp) to mend them.`;
  const issues = network.issues.filter(({ code }) => code === "version-differs");
  const warn = (code: string, message: string): number => issues.unshift({ severity: "warning", code, message });
  const { heads, report } = await solvePlainly(exported);
  if (has("metric-pump-power")) {
    warn(
      "metric-pump-power",
      "EPANET 2.3.5 will show other pressures: it gives metric pumps 1.341 times their constant power.",
    );
  }
  if (!heads || (!repaired && (has("old-pump") || has("left-out")))) {
    warn("export-refused", `EPANET 2.3.5 will not solve this file${heads ? "" : ` (${causeIn(report)})`}. ${remedy}`);
  } else if (!has("metric-pump-power")) {
    const gap = await headsDiffer(readNetwork(exported, network.name, network.codePage?.name), heads);
    if (gap) warn("export-differs", `EPANET 2.3.5 reads this file differently: heads differ by ${gap}. ${remedy}`);
  }
  return issues;
}

/** An export with its repairs written in. Lines that EPANET still refuses become comments, if heads do not depend on them. */
export async function repairExport(
  network: Network,
  exported: Uint8Array,
): Promise<{ content: Uint8Array; issues: Issue[] }> {
  let content = writeRepairs(exported, network.name, network.codePage?.name);
  const issues: Issue[] = [];
  for (;;) {
    const { report } = await solvePlainly(content);
    const refused = [...report.matchAll(REFUSED_LINE)].filter(([, , section, line]) =>
      WITHOUT_EFFECT_ON_HEADS.test(`${section} ${line.trim()}`),
    );
    const before = issues.length;
    let section = "";
    const text = new TextDecoder().decode(content).replace(/^.+$/gm, (line) => {
      section = /^\s*\[(\w+)/.exec(line)?.[1].toUpperCase() ?? section;
      const cause = refused.find(([, , name, echo]) => name === section && echo.trim() === line.trim())?.[1];
      if (!cause) return line;
      const message = `"${line.trim()}" in [${section}] is now a comment, because EPANET refuses it: ${cause.replace(/\s+/g, " ").trim()}.`;
      issues.push({ severity: "notice", code: "line-commented-out", message });
      return `;${line}`;
    });
    // EPANET lists only its first few errors, so go round until none is left.
    if (issues.length === before)
      return { content, issues: [...(await checkExport(network, content, true)), ...issues] };
    content = new TextEncoder().encode(text);
  }
}
