import type { Design } from "../problem/problem";
import { readScore, SCORE_FIELDS, writeScore } from "./score-fields";
import type { EngineName, Snapshot, Solver } from "./solver";
import type { Bound, Score } from "../problem/score";

const MOST_BYTES = 16_000_000;
const MOST_SLOTS = 2 ** 16;

/**
 * Remembers the scores of recent designs in a table of fixed size, where a newcomer evicts whatever shares its slot.
 * It holds numbers and no objects, so it gives the garbage collector no work.
 */
export class CachedSolver implements Solver {
  readonly engine: EngineName;
  /** The design in hand, padded to whole words. */
  private readonly bytes: Uint8Array;
  private readonly words: Int32Array;
  private readonly designs: Int32Array;
  private readonly scores: Float64Array;
  /** By slot: the design's hash, which is never 0, or 0 for none. */
  private readonly hashes: Int32Array;

  constructor(
    private readonly solver: Solver,
    decisionCount: number,
  ) {
    this.engine = solver.engine;
    this.words = new Int32Array(Math.ceil(decisionCount / 4));
    this.bytes = new Uint8Array(this.words.buffer);
    const affordable = MOST_BYTES / (this.words.byteLength + 8 * SCORE_FIELDS);
    const slots = Math.min(MOST_SLOTS, 2 ** Math.floor(Math.log2(affordable)));
    this.designs = new Int32Array(slots * this.words.length);
    this.scores = new Float64Array(slots * SCORE_FIELDS);
    this.hashes = new Int32Array(slots);
  }

  get handedOver(): number | undefined {
    return this.solver.handedOver;
  }

  score(design: Design, parent?: Design, bound?: Bound): Score {
    this.bytes.set(design);
    const hash = this.hash();
    const slot = (hash >>> 1) & (this.hashes.length - 1);
    if (this.hashes[slot] === hash && this.matches(slot)) return readScore(this.scores, slot * SCORE_FIELDS);
    const score = this.solver.score(design, parent, bound);
    if (score.stoppedEarly) return score;
    this.hashes[slot] = hash;
    this.designs.set(this.words, slot * this.words.length);
    writeScore(this.scores, slot * SCORE_FIELDS, score);
    return score;
  }

  observe(design: Design): Snapshot[] {
    return this.solver.observe(design);
  }

  /** A remembered score carries a trace of the history that led to it, so the scores go too. */
  reset(): void {
    this.hashes.fill(0);
    this.solver.reset();
  }

  close(): void {
    this.solver.close();
  }

  private hash(): number {
    const { words } = this;
    let hash = 0;
    for (let i = 0; i < words.length; i++) {
      hash = Math.imul(hash ^ words[i], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return (Math.imul(hash, 0x85ebca6b) ^ (hash >>> 13)) | 1;
  }

  private matches(slot: number): boolean {
    const { words, designs } = this;
    for (let i = 0, at = slot * words.length; i < words.length; i++) if (designs[at + i] !== words[i]) return false;
    return true;
  }
}
