import type { NetworkOutline } from "../../../core/network/network";
import type { RunDetails } from "../../../shared/requests/runs";
import { problemFacts, searchFacts, type Fact } from "../../runs/run-facts";

export interface DifferingSetting {
  label: string;
  /** One for each run. */
  texts: string[];
}

/** Where unlike things have one description, as two price lists of one name do, they are numbered. */
function told(facts: Fact[]): string[] {
  return facts.map(({ text, identity }) => {
    const versions = [...new Set(facts.filter((other) => other.text === text).map((other) => other.identity))];
    return versions.length > 1 ? `${text}, version ${versions.indexOf(identity) + 1}` : text;
  });
}

function differing(runs: Fact[][]): DifferingSetting[] {
  return runs[0].flatMap(({ label, identity }, line) => {
    const facts = runs.map((run) => run[line]);
    return facts.every((fact) => fact.identity === identity) ? [] : [{ label, texts: told(facts) }];
  });
}

type RunOnNetwork = RunDetails & { network: NetworkOutline };

export function differingSettings(runs: RunOnNetwork[]): { problem: DifferingSetting[]; search: DifferingSetting[] } {
  return { problem: differing(runs.map(problemFacts)), search: differing(runs.map(searchFacts)) };
}

/** Whether two networks have the same nodes and links, so that one can be laid over the other. */
export function sameLayout(a: NetworkOutline, b: NetworkOutline): boolean {
  const alike = (these: { id: string }[], those: { id: string }[]): boolean =>
    these.length === those.length && these.every(({ id }, index) => id === those[index].id);
  const sameEnds = (): boolean => a.links.every(({ from, to }, i) => from === b.links[i].from && to === b.links[i].to);
  return a === b || (alike(a.nodes, b.nodes) && alike(a.links, b.links) && sameEnds());
}

/** Plain words on why the runs' figures do not measure the same thing; none if they do. */
export function cautionsFor(runs: RunOnNetwork[]): string[] {
  const labels = differingSettings(runs).problem.map(({ label }) => label);
  const cautions: string[] = [];
  if (runs.some(({ network }) => !sameLayout(network, runs[0].network))) {
    cautions.push("These runs are on different networks, so their costs and deficits do not measure the same thing.");
  } else if (labels.length) {
    const parts = labels.map((label) => (label === "Network" ? "network file" : label.toLowerCase())).join(", ");
    cautions.push(
      `These runs solve different problems. They differ in: ${parts}. A lower cost need not mean a better search.`,
    );
  }
  if (labels.includes("Units")) cautions.push("Their units differ, and are converted to those on show.");
  if (labels.includes("Currency")) cautions.push("Their currencies differ, and costs are not converted.");
  if (runs.some(({ settings }) => settings.objective !== runs[0].settings.objective)) {
    cautions.push("Their objectives differ, so their fronts were not searched for the same trade-off.");
  }
  return cautions;
}
