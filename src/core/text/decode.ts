import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { InputError, type Issue } from "../issues";
import { guessCodePage } from "./code-page";

export interface DecodedText {
  /** Without a byte-order mark. Line ends are as they came. */
  text: string;
  /** Lower case: "utf-8", "utf-16le", "windows-1252" and so on. */
  encoding: string;
  hasByteOrderMark: boolean;
  /** The bytes are not Unicode, so the code page is the likeliest of several. */
  guessed: boolean;
}

/** Text to patch, and the way back to the file's own bytes. */
export interface EditableText {
  text: string;
  /** New words as `text` must hold them. `codePage` is that of a file that is not Unicode. */
  spell(words: string, codePage?: string): string;
  toBytes(edited: string): Uint8Array;
}

// Longest first: UTF-32LE's mark begins with UTF-16LE's.
const MARKS: [encoding: string, mark: Buffer][] = [
  ["utf-32le", Buffer.of(0xff, 0xfe, 0, 0)],
  ["utf-32be", Buffer.of(0, 0, 0xfe, 0xff)],
  ["utf-8", Buffer.of(0xef, 0xbb, 0xbf)],
  ["utf-16le", Buffer.of(0xff, 0xfe)],
  ["utf-16be", Buffer.of(0xfe, 0xff)],
];
const SNIFFED_BYTES = 4096;
const SAMPLED_WORDS = 1000;
/** In a string of bytes. Words end at blanks, quotes, commas and semicolons, which no double-byte character holds. */
const WORD_BEYOND_ASCII = /(?<![^\0- ",;])[^\0- ",;\x80-\xff]*[\x80-\xff][^\0- ",;]*/g;

/** Without a mark, UTF-16 shows in its ASCII characters: every other byte is zero. */
function sniffUtf16(bytes: Buffer): string | undefined {
  let [pairs, little, big] = [0, 0, 0];
  for (let i = 0; i + 1 < Math.min(bytes.length, SNIFFED_BYTES); i += 2) {
    if (bytes[i] || bytes[i + 1]) pairs++;
    if (bytes[i] && !bytes[i + 1]) little++;
    if (!bytes[i] && bytes[i + 1]) big++;
  }
  if (Math.max(little, big) <= Math.max(1, pairs / 3)) return undefined;
  return little > big ? "utf-16le" : "utf-16be";
}

function splitMark(bytes: Uint8Array): { mark: Buffer; body: Buffer; encoding?: string } {
  const all = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const hasAt = (mark: Buffer, offset: number): boolean => mark.equals(all.subarray(offset, offset + mark.length));
  const [encoding, mark] = MARKS.find(([, candidate]) => hasAt(candidate, 0)) ?? [sniffUtf16(all)];
  let length = 0;
  // An editor that does not know the mark adds a second one.
  while (mark && length < 4 * mark.length && hasAt(mark, length)) length += mark.length;
  return { mark: all.subarray(0, length), body: all.subarray(length), encoding };
}

function strictUtf8(bytes: Buffer): string | undefined {
  return isUtf8(bytes) ? bytes.toString() : undefined;
}

/** Reads Unicode in any of its forms, or a legacy code page: the `stated` one, or else the likeliest. */
export function decodeText(bytes: Uint8Array, stated?: string, file?: string): DecodedText {
  if (stated !== undefined && !iconv.encodingExists(stated)) {
    const message = `"${stated}" is not an encoding. Try windows-1252, windows-1251, gb18030 or shift_jis.`;
    throw InputError.of("encoding-unknown", message, { file });
  }
  const { mark, body, encoding = "utf-8" } = splitMark(bytes);
  const hasByteOrderMark = mark.length > 0;
  const text = encoding === "utf-8" ? strictUtf8(body) : iconv.decode(body, encoding);
  if (text !== undefined) return { text, encoding, hasByteOrderMark, guessed: false };
  if (stated) return { text: iconv.decode(body, stated), encoding: stated, hasByteOrderMark, guessed: false };

  // Files that several programs have edited mix UTF-8 with a code page, so each word is judged alone.
  const raw = body.toString("latin1");
  const sample = new Set<string>();
  for (const [word] of raw.matchAll(WORD_BEYOND_ASCII)) if (sample.add(word).size >= SAMPLED_WORDS) break;
  const legacyWords = [...sample].filter((word) => strictUtf8(Buffer.from(word, "latin1")) === undefined);
  const codePage = guessCodePage(legacyWords);
  const decodeWord = (word: Buffer): string => strictUtf8(word) ?? iconv.decode(word, codePage);
  // A few words of a code page are valid UTF-8 by chance.
  const mixed = legacyWords.length <= 0.75 * sample.size;
  return {
    text: mixed
      ? raw.replace(WORD_BEYOND_ASCII, (word) => decodeWord(Buffer.from(word, "latin1")))
      : iconv.decode(body, codePage),
    encoding: codePage,
    hasByteOrderMark,
    guessed: true,
  };
}

export function canEncode(text: string, encoding = "utf-8"): boolean {
  return iconv.decode(iconv.encode(text, encoding), encoding) === text;
}

/**
 * Opens a file for patching with ASCII text and with pieces of itself. Its lines and ASCII characters are those of
 * `decodeText`. Other characters may stay undecoded, so that every byte survives even a wrongly guessed code page.
 */
export function editableText(bytes: Uint8Array): EditableText {
  const { mark, body, encoding = "utf-8" } = splitMark(bytes);
  const [view, width] = encoding === "utf-8" ? ["latin1", 1] : [encoding, encoding.startsWith("utf-16") ? 2 : 4];
  const whole = body.length - (body.length % width);
  return {
    text: iconv.decode(body.subarray(0, whole), view, { stripBOM: false }),
    spell: (words, codePage = "utf-8") => (width > 1 ? words : iconv.encode(words, codePage).toString("latin1")),
    toBytes: (edited) => new Uint8Array(Buffer.concat([mark, iconv.encode(edited, view), body.subarray(whole)])),
  };
}

/** JSON is meant to be UTF-8. Names in a file that is not were read in a guessed code page. */
export function warnIfGuessed(bytes: Uint8Array, name: string): Issue[] {
  const { guessed, encoding } = decodeText(bytes);
  const message = `${name} is not UTF-8. It was read as ${encoding}, which is a guess. If names look wrong, save it as UTF-8.`;
  return guessed ? [{ severity: "warning", code: "encoding", message }] : [];
}
