import iconv from "iconv-lite";
import { CODE_PAGES } from "../text/encodings";
import type { Network } from "./network";

/** A sentence to follow "no such ID", where a wrongly guessed code page may be the cause. Otherwise empty. */
export function encodingHint({ codePage, bytes }: Network, id: string): string {
  if (!codePage || !/[\x80-\uffff]/.test(id)) return "";
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const better = Object.keys(CODE_PAGES).find((name) => {
    const spelt = iconv.encode(id, name);
    return name !== codePage.name && iconv.decode(spelt, name) === id && file.includes(spelt);
  });
  const reading = ` The file is not UTF-8, and was read as ${codePage.name}${codePage.guessed ? ", which is a guess" : ""}.`;
  return better
    ? `${reading} It has this name if read as ${better} (--encoding ${better}).`
    : `${reading} Name its code page (--encoding).`;
}
