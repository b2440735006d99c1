/** Up to this many values in both samples together, the rank test counts every arrangement. */
const EXACT_UP_TO = 24;

export function meanOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** The sample standard deviation; 0 for a single value. */
export function sdOf(values: readonly number[]): number {
  if (values.length < 2) return 0;
  const mean = meanOf(values);
  return Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1));
}

/** Ranks from 1 for the least. Equal values share the mean of their places. */
export function midRanks(values: readonly number[]): number[] {
  const sorted = [...values].sort((a, b) => a - b);
  return values.map((value) => (sorted.indexOf(value) + sorted.lastIndexOf(value)) / 2 + 1);
}

/** The chance that a standard normal value lies further than `z` from zero. */
function normalTails(z: number): number {
  const density = Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
  if (z < 3) {
    let sum = 0;
    for (let odd = 1, term = z; term > 1e-17; odd += 2, term *= (z * z) / odd) sum += term;
    return 1 - 2 * density * sum;
  }
  // The series loses its digits in the far tail, where Laplace's continued fraction converges fast.
  let fraction = z;
  for (let k = 60; k > 0; k--) fraction = z + k / fraction;
  return (2 * density) / fraction;
}

/** The share of all ways to choose `size` of the ranks whose sum lies at least `distance` from its expectation. */
function exactTails(ranks: number[], size: number, distance: number): number {
  const total = ranks.length * (ranks.length + 1);
  const ways = Array.from({ length: size + 1 }, () => new Float64Array(total + 1));
  ways[0][0] = 1;
  for (const doubled of ranks.map((rank) => 2 * rank)) {
    for (let chosen = size; chosen > 0; chosen--) {
      for (let sum = doubled; sum <= total; sum++) ways[chosen][sum] += ways[chosen - 1][sum - doubled];
    }
  }
  const expected = size * (ranks.length + 1);
  const extreme = ways[size].reduce(
    (all, count, sum) => all + (Math.abs(sum - expected) >= 2 * distance ? count : 0),
    0,
  );
  return extreme / ways[size].reduce((all, count) => all + count);
}

/** Mann and Whitney's two-sided test, and Vargha and Delaney's A: the chance that a value of `a` exceeds one of `b`. */
export function rankTest(a: readonly number[], b: readonly number[]): { p: number; effect: number } {
  const ranks = midRanks([...a, ...b]);
  const pairs = a.length * b.length;
  const wins = ranks.slice(0, a.length).reduce((sum, rank) => sum + rank, 0) - (a.length * (a.length + 1)) / 2;
  const distance = Math.abs(wins - pairs / 2);
  const effect = wins / pairs;
  if (distance === 0) return { p: 1, effect };
  if (ranks.length <= EXACT_UP_TO) return { p: exactTails(ranks, a.length, distance), effect };
  // Taking the spread from the ranks themselves allows for ties.
  const spread = sdOf(ranks) * Math.sqrt(pairs / ranks.length);
  return { p: normalTails((distance - 0.5) / spread), effect };
}

/** Holm's step-down correction, in the order given. */
export function holm(ps: readonly number[]): number[] {
  const adjusted = [...ps];
  let highest = 0;
  [...ps.keys()]
    .sort((a, b) => ps[a] - ps[b])
    .forEach((index, place) => {
      highest = Math.max(highest, Math.min(1, (ps.length - place) * ps[index]));
      adjusted[index] = highest;
    });
  return adjusted;
}

/** Fisher's exact test for pairs, one-sided: the share of all ways to sign the differences that sum to as much or more. */
export function signFlipTest(differences: readonly number[]): number {
  const sums = differences.reduce((all, each) => all.flatMap((sum) => [sum + each, sum - each]), [0]);
  return sums.filter((sum) => sum >= sums[0]).length / sums.length;
}
