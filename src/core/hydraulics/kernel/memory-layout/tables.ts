import { BINS_PER_OCTAVE, TABLE_OCTAVES } from "../assembly/layout";

const EXPONENT_BIAS = 1023;

/** A function at the centre of every bin, in the order in which `assembly/elementary.ts` looks them up. */
export function tabulate(valueAt: (centre: number) => number): Float64Array {
  const table = new Float64Array(TABLE_OCTAVES * BINS_PER_OCTAVE);
  for (let octave = -TABLE_OCTAVES / 2; octave < TABLE_OCTAVES / 2; octave++) {
    const start = ((octave + EXPONENT_BIAS) % TABLE_OCTAVES) * BINS_PER_OCTAVE;
    for (let bin = 0; bin < BINS_PER_OCTAVE; bin++) {
      table[start + bin] = valueAt(2 ** octave * (1 + (bin + 0.5) / BINS_PER_OCTAVE));
    }
  }
  return table;
}
