import type { Candidate } from "../../evaluation/candidate";
import { UNSUPPLIED } from "../../problem/warnings";
import type { Box } from "./hypervolume";

/** How much of the reference point's second objective each e-fold beyond the reference point counts for. */
const WEIGHT_BEYOND_REFERENCE = 0.02;

/** Squeezes deficits beyond the reference point, which would otherwise claim all the room on a front. */
export function compressedSecond(second: number, { cornerLoss }: Box): number {
  if (cornerLoss <= 0 || second <= cornerLoss) return second;
  return cornerLoss * (1 + WEIGHT_BEYOND_REFERENCE * Math.log(second / cornerLoss));
}

/** Cuts a front, in order of cost, down to `size` by dropping what adds least hypervolume. Both ends stay. */
export function thinFront(front: readonly Candidate[], size: number, box: Box): Candidate[] {
  let kept = [...front];
  while (kept.length > Math.max(size, 2)) {
    const losses = kept.map(({ second }) => compressedSecond(second, box));
    const last = kept.length - 1;
    const shares = kept.map(({ cost }, i) =>
      i === 0 || i === last ? Infinity : (kept[i + 1].cost - cost) * (losses[i - 1] - losses[i]),
    );
    // Dropping a point raises its neighbours' shares, so a pass takes only the smallest few and never two in a row.
    const quota = Math.min(kept.length - size, Math.ceil(kept.length / 20));
    const order = kept.map((_, i) => i).sort((a, b) => shares[a] - shares[b] || a - b);
    const dropped = new Set<number>();
    for (const i of order.slice(0, quota)) if (!dropped.has(i - 1) && !dropped.has(i + 1)) dropped.add(i);
    kept = kept.filter((_, i) => !dropped.has(i));
  }
  return kept;
}

/** Thins the designs that supply every checked junction apart from the others, and gives them half of the room or more. */
export function thinFavouringSupplied(front: readonly Candidate[], size: number, box: Box): Candidate[] {
  const isSupplied = ({ score }: Candidate): boolean => -score.margin <= (box.suppliedWithin ?? Infinity);
  const others = front.filter((candidate) => !isSupplied(candidate));
  const room = size - Math.min(others.length, size >> 1);
  const supplied = thinFront(front.filter(isSupplied), room, box).slice(-room);
  const left = size - supplied.length;
  return [...thinFront(others, left, box).slice(0, left), ...supplied].sort((a, b) => a.cost - b.cost);
}

/**
 * Of a front that EPANET has solved, keeps no more designs with a pressure under zero than designs without. No real
 * network has such pressures, and on one like Hanoi they would crowd out the rest.
 */
export function withFewUnsupplied(front: readonly Candidate[], box: Box): Candidate[] {
  const unsupplied = front.filter(({ score }) => score.warnings & UNSUPPLIED);
  const room = front.length - unsupplied.length || unsupplied.length;
  const kept = new Set(thinFront(unsupplied, room, box).slice(0, room));
  return front.filter((candidate) => kept.has(candidate) || !(candidate.score.warnings & UNSUPPLIED));
}
