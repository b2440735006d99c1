import type { Candidate } from "../../evaluation/candidate";

/** Below this many items, sorting by insertion beats the built-in sort, whose set-up dominates. */
const SHORT_LIST = 40;

function byViolationThenObjectives(a: Candidate, b: Candidate): number {
  if (a.violation !== b.violation) return a.violation < b.violation ? -1 : 1;
  return a.cost - b.cost || a.second - b.second;
}

/** A stable sort. */
function sorted(candidates: readonly Candidate[]): Candidate[] {
  const list = candidates.slice();
  if (list.length > SHORT_LIST) return list.sort(byViolationThenObjectives);
  for (let i = 1; i < list.length; i++) {
    const candidate = list[i];
    let at = i;
    for (; at > 0 && byViolationThenObjectives(list[at - 1], candidate) > 0; at--) list[at] = list[at - 1];
    list[at] = candidate;
  }
  return list;
}

/**
 * Non-dominated sorting under constrained dominance, best front first, each front by rising cost.
 * With two objectives one sorted sweep is enough. Equal candidates share a front.
 */
export function sortIntoFronts(candidates: readonly Candidate[]): Candidate[][] {
  const fronts: Candidate[][] = [];
  let violation = -1;
  let firstOpen = 0;
  for (const candidate of sorted(candidates)) {
    if (candidate.violation !== violation) [violation, firstOpen] = [candidate.violation, fronts.length];
    let rank = firstOpen;
    for (; rank < fronts.length; rank++) {
      const last = fronts[rank][fronts[rank].length - 1];
      if (candidate.second < last.second || (candidate.second === last.second && candidate.cost === last.cost)) break;
    }
    (fronts[rank] ??= []).push(candidate);
  }
  return fronts;
}

/** Deb's crowding distance for a front in order of cost. The two ends get Infinity. */
export function crowdingDistances(front: readonly Candidate[]): number[] {
  const last = front.length - 1;
  const costSpan = front[last].cost - front[0].cost || 1;
  const lossSpan = front[0].second - front[last].second || 1;
  const distances = [Infinity];
  for (let i = 1; i < last; i++) {
    const before = front[i - 1];
    const after = front[i + 1];
    distances.push((after.cost - before.cost) / costSpan + (before.second - after.second) / lossSpan);
  }
  if (last > 0) distances.push(Infinity);
  return distances;
}

/** The indices of the `count` greatest values, greatest first. Of equals, the earlier comes first. */
function greatest(values: number[], count: number): number[] {
  if (values.length > SHORT_LIST)
    return [...values.keys()].sort((a, b) => values[b] - values[a] || a - b).slice(0, count);
  const order: number[] = [];
  for (let i = 0; i < values.length; i++) {
    let at = order.length;
    for (; at > 0 && values[order[at - 1]] < values[i]; at--) if (at < count) order[at] = order[at - 1];
    if (at < count) order[at] = i;
  }
  return order;
}

/** The best `count` by non-dominated rank, then by crowding. */
export function selectByRankAndCrowding(candidates: readonly Candidate[], count: number): Candidate[] {
  const chosen: Candidate[] = [];
  for (const front of sortIntoFronts(candidates)) {
    const room = count - chosen.length;
    if (room === 0) break;
    if (front.length <= room) for (const candidate of front) chosen.push(candidate);
    else for (const index of greatest(crowdingDistances(front), room)) chosen.push(front[index]);
  }
  return chosen;
}
