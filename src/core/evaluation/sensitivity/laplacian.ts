import type { Graph } from "../../network/graph";
import { minimumDegree } from "../../network/minimum-degree";

/** The order of elimination and the fill-in of a network's nodal matrix. They depend on its connections alone. */
export class EliminationPattern {
  /** Each node's place in the order. */
  readonly place: Int32Array;
  /** Column i of the factor has entries `start[i]` up to `start[i + 1]`, in rising `rows`. */
  readonly start: Int32Array;
  readonly rows: Int32Array;
  readonly entryOfLink: Int32Array;

  constructor(graph: Graph) {
    const count = graph.nodeCount;
    const neighbours = Array.from({ length: count }, () => new Set<number>());
    graph.from.forEach((from, link) => {
      neighbours[from].add(graph.to[link]);
      neighbours[graph.to[link]].add(from);
    });

    this.place = new Int32Array(count);
    const columns: number[][] = [];
    for (const [node, clique] of minimumDegree(neighbours)) this.place[node] = columns.push(clique) - 1;

    this.start = new Int32Array(count + 1);
    columns.forEach((column, i) => (this.start[i + 1] = this.start[i] + column.length));
    this.rows = Int32Array.from(columns.flatMap((column) => column.map((n) => this.place[n]).sort((a, b) => a - b)));
    this.entryOfLink = graph.from.map((from, link) => {
      const [a, b] = [this.place[from], this.place[graph.to[link]]];
      return this.rows.indexOf(Math.max(a, b), this.start[Math.min(a, b)]);
    });
  }
}

/** The network as linear resistors, factorised as L D Lᵀ. Grounded nodes keep their head. */
export class Laplacian {
  private readonly lower: Float64Array;
  private readonly pivot: Float64Array;
  private readonly inverseLower: Float64Array;
  private readonly inverseDiagonal: Float64Array;
  private readonly work: Float64Array;

  constructor(
    private readonly graph: Graph,
    private readonly pattern: EliminationPattern,
    private readonly conductance: Float64Array,
    private readonly grounded: Uint8Array,
  ) {
    this.lower = new Float64Array(pattern.rows.length);
    this.inverseLower = new Float64Array(pattern.rows.length);
    this.pivot = new Float64Array(graph.nodeCount);
    this.inverseDiagonal = new Float64Array(graph.nodeCount);
    this.work = new Float64Array(graph.nodeCount);
  }

  /** Takes up the current conductances and grounded nodes. */
  factorise(): void {
    const { lower, pivot, conductance, grounded, graph } = this;
    const { place, start, rows, entryOfLink } = this.pattern;
    // Pivots are summed from the conductances that remain, never by subtraction, so none can cancel to zero.
    const toGround = this.work.fill(0);
    lower.fill(0);
    for (let link = 0; link < conductance.length; link++) {
      const from = graph.from[link];
      const to = graph.to[link];
      if (!grounded[from] && !grounded[to]) lower[entryOfLink[link]] += conductance[link];
      else toGround[place[grounded[from] ? to : from]] += conductance[link];
    }
    for (let node = 0; node < place.length; node++) if (grounded[node]) toGround[place[node]] = Infinity;
    for (let i = 0; i < pivot.length; i++) {
      const end = start[i + 1];
      let total = toGround[i] + 1e-30;
      for (let p = start[i]; p < end; p++) total += lower[p];
      pivot[i] = 1 / total;
      if (total === Infinity) continue;
      for (let p = start[i]; p < end; p++) {
        const weight = lower[p] / total;
        toGround[rows[p]] += weight * toGround[i];
        for (let q = p + 1, target = start[rows[p]]; q < end; q++) {
          while (rows[target] !== rows[q]) target++;
          lower[target] += weight * lower[q];
        }
        lower[p] = weight;
      }
    }
    this.invert();
  }

  /** Turns flows injected at the nodes into their changes of head, in place. */
  solve(values: Float64Array): Float64Array {
    const { lower, pivot, work } = this;
    const { place, start, rows } = this.pattern;
    for (let node = 0; node < place.length; node++) work[place[node]] = values[node];
    for (let i = 0; i < work.length; i++) {
      const value = work[i];
      if (value !== 0) for (let p = start[i]; p < start[i + 1]; p++) work[rows[p]] += lower[p] * value;
    }
    for (let i = work.length - 1; i >= 0; i--) {
      let value = work[i] * pivot[i];
      for (let p = start[i]; p < start[i + 1]; p++) value += lower[p] * work[rows[p]];
      work[i] = value;
    }
    for (let node = 0; node < place.length; node++) values[node] = work[place[node]];
    return values;
  }

  /** The whole network's resistance between a link's ends, the link included. */
  resistanceAcross(link: number): number {
    const { place, entryOfLink } = this.pattern;
    const ends = this.inverseDiagonal[place[this.graph.from[link]]] + this.inverseDiagonal[place[this.graph.to[link]]];
    return ends - 2 * this.inverseLower[entryOfLink[link]];
  }

  /** The entries of the inverse that lie on the factor's pattern (Takahashi's recurrence). */
  private invert(): void {
    const { lower, pivot, inverseLower, inverseDiagonal } = this;
    const { start, rows } = this.pattern;
    inverseLower.fill(0);
    for (let i = pivot.length - 1; i >= 0; i--) {
      const end = start[i + 1];
      let diagonal = pivot[i];
      for (let p = start[i]; p < end; p++) {
        let sum = inverseLower[p] + lower[p] * inverseDiagonal[rows[p]];
        for (let q = p + 1, entry = start[rows[p]]; q < end; q++) {
          while (rows[entry] !== rows[q]) entry++;
          sum += lower[q] * inverseLower[entry];
          inverseLower[q] += lower[p] * inverseLower[entry];
        }
        inverseLower[p] = sum;
        diagonal += lower[p] * sum;
      }
      inverseDiagonal[i] = diagonal;
    }
  }
}
