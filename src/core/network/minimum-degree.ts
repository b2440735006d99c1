/**
 * Orders the unknowns of a sparse symmetric matrix for elimination, by multiple minimum degree (Liu, 1985). Yields each
 * with its neighbours at the time. `neighbours` is used up.
 */
export function* minimumDegree(neighbours: Set<number>[]): Generator<[unknown: number, clique: number[]]> {
  let remaining = [...neighbours.keys()];
  while (remaining.length) {
    const least = remaining.reduce((degree, unknown) => Math.min(degree, neighbours[unknown].size), Infinity);
    // Taking all that do not touch each other lets the processor work on several columns at once.
    const touched = new Set<number>();
    const later: number[] = [];
    for (const unknown of remaining) {
      if (neighbours[unknown].size > least || touched.has(unknown)) {
        later.push(unknown);
        continue;
      }
      const clique = [...neighbours[unknown]];
      for (const a of clique) {
        touched.add(a);
        neighbours[a].delete(unknown);
        for (const b of clique) if (a !== b) neighbours[a].add(b);
      }
      yield [unknown, clique];
    }
    remaining = later;
  }
}
