// V8 fetches an imported number from memory at every use. So a binary has blanks where it would read the layout,
// which are filled with one loading's own addresses and counts before it is compiled.

import type { MemoryLayout } from "./memory-layout/lay-out";

export interface Binary {
  base64: string;
  /** The name in the layout of each blank. */
  blanks: string[];
}

/** A blank is a constant that counts up from this. No code has such a number, and it takes all five bytes of LEB128. */
export const FIRST_BLANK = 0x5eed0000;
const I32_CONST = 0x41;
const SHIFTS = [0, 7, 14, 21, 28];

const byteOf = (value: number, shift: number): number => ((value >> shift) & 0x7f) | (shift < 28 ? 0x80 : 0);

export function fillBlanks({ base64, blanks }: Binary, memoryLayout: MemoryLayout): Uint8Array<ArrayBuffer> {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  for (let at = bytes.indexOf(I32_CONST); at >= 0; at = bytes.indexOf(I32_CONST, at + 1)) {
    const number = SHIFTS.reduce((sum, shift, i) => sum | ((bytes[at + 1 + i] & 0x7f) << shift), 0);
    const name = blanks[number - FIRST_BLANK];
    if (name && SHIFTS.every((shift, i) => bytes[at + 1 + i] === byteOf(number, shift))) {
      SHIFTS.forEach((shift, i) => (bytes[at + 1 + i] = byteOf(memoryLayout[name], shift)));
    }
  }
  return bytes;
}
