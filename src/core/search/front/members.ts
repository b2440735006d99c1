import type { Candidate } from "../../evaluation/candidate";
import { OBJECTIVES } from "../../problem/objectives";
import { anyScale, type SearchContext } from "../context";
import type { Box } from "./hypervolume";
import { compressedSecond } from "./thinning";

const NEAR_FEASIBLE_END = 0.25;
const BESIDE_WIDE_GAP = 0.4;
const GAPS_COMPARED = 24;

/** The hypervolume that could lie hidden between a member's two neighbours. */
function gapAround({ archive: { members }, box }: SearchContext, index: number): number {
  const [left, right] = [members[index - 1] ?? members[index], members[index + 1] ?? members[index]];
  return (right.cost - left.cost) * (compressedSecond(left.second, box) - compressedSecond(right.second, box));
}

function isAbsurd({ second, score }: Candidate, box: Box): boolean {
  return second > box.cornerLoss || -score.margin > (box.suppliedWithin ?? Infinity);
}

/** Any member, but more often one near the cheapest feasible design or beside a wide gap, and seldom one with absurd pressures. */
export function pickMember(context: SearchContext): number {
  const { archive, objective, box, random } = context;
  const { members } = archive;
  const draw = random.next();
  if (draw < NEAR_FEASIBLE_END) {
    const fromEnd = Math.floor(members.length * random.next() ** 3);
    return OBJECTIVES[objective].tradesShortfall ? members.length - 1 - fromEnd : fromEnd;
  }
  let index = random.below(members.length);
  if (draw < NEAR_FEASIBLE_END + BESIDE_WIDE_GAP) {
    let widest = gapAround(context, index);
    for (let left = anyScale(random, GAPS_COMPARED); left > 0; left--) {
      const rival = random.below(members.length);
      const gap = gapAround(context, rival);
      if (gap > widest) [index, widest] = [rival, gap];
    }
  } else {
    for (let tries = 0; tries < 3 && isAbsurd(members[index], box); tries++) index = random.below(members.length);
  }
  return index;
}

/** A member some way along the front from another: usually near, sometimes far. */
export function memberNear({ archive, random }: SearchContext, index: number): Candidate {
  const { members } = archive;
  const offset = anyScale(random, members.length / 2) * (random.chance(0.5) ? 1 : -1);
  return members[index + offset] ?? members[index - offset] ?? members[index];
}

/** What the front pays for a unit of the second objective near a member, with noise so that its concave parts are explored too. */
export function priceOfSecond({ archive, box, random }: SearchContext, index: number): number {
  const { members } = archive;
  const span = anyScale(random, members.length / 8 + 1);
  const [left, right] = [members[Math.max(0, index - span)], members[Math.min(members.length - 1, index + span)]];
  const overall = (box.cornerCost - box.leastCost) / (box.cornerLoss - box.leastLoss);
  const price =
    left === right ? overall * Math.exp(random.normal()) : (right.cost - left.cost) / (left.second - right.second);
  return price * Math.exp(0.3 * random.normal());
}
