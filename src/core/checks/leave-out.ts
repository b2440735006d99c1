import type { Issue } from "../issues";
import type { NetworkOutline } from "../network/network";
import type { LoadingFile, ProblemFile } from "../problem/schema";

/** Whether an issue of the checks names hydrants, outages or junctions that `leaveOut` would take out. */
export function isBeyondRescue({ code }: Issue): boolean {
  return code.endsWith("-beyond-rescue") || code === "min-pressure-unreachable";
}

/** An issue with no place is about the loadings that have no cases. */
function isAbout({ place }: Issue, { fireFlow, outages }: LoadingFile, index: number): boolean {
  return place ? place === `loadings[${index}]` : !fireFlow && !outages;
}

/**
 * The problem without what the checks found beyond rescue: its hydrants and outages go, and its junctions are exempt in
 * the loadings that they fail. A loading that loses every case stays, as a plain one.
 */
export function leaveOut(file: ProblemFile, { nodes, links }: NetworkOutline, issues: Issue[]): ProblemFile {
  const idsOf = (elements: { id: string; type: string }[], wanted: string): string[] =>
    elements.flatMap(({ id, type }) => (type === wanted ? id : []));
  const loadings = (file.loadings ?? [{ name: "At the start" }]).map((before, index) => {
    const named = (code: string): Set<string> =>
      new Set(
        issues.flatMap((one) => (one.code === code && isAbout(one, before, index) && (one.nodes ?? one.links)) || []),
      );
    const { fireFlow, outages, ...loading }: LoadingFile = before;
    const [hydrants, closed] = [named("hydrant-beyond-rescue"), named("outage-beyond-rescue")];
    const junctions = named("min-pressure-unreachable");
    if (junctions.size) {
      const exempt = new Set([...(loading.limits?.exempt ?? file.limits.exempt ?? []), ...junctions]);
      loading.limits = { ...loading.limits, exempt: [...exempt] };
    }
    if (fireFlow && hydrants.size) {
      const all = fireFlow.hydrants === "all" ? idsOf(nodes, "junction") : fireFlow.hydrants;
      const kept = all.filter((id) => !hydrants.has(id));
      const flows = Object.entries(fireFlow.flowAt ?? {}).filter(([id]) => !hydrants.has(id));
      const flowAt = flows.length ? Object.fromEntries(flows) : undefined;
      return kept.length ? { ...loading, fireFlow: { ...fireFlow, hydrants: kept, flowAt } } : loading;
    }
    if (outages && closed.size) {
      const all = outages.links === "all" ? idsOf(links, "pipe") : outages.links;
      const kept = all.filter((entry) => [entry].flat().some((id) => !closed.has(id)));
      return kept.length ? { ...loading, outages: { links: kept } } : loading;
    }
    return { ...before, ...loading };
  });
  return issues.some(isBeyondRescue) ? { ...file, loadings } : file;
}
