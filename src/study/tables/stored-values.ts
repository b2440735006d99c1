import { createHash, randomInt } from "node:crypto";
import { z } from "zod";
import { InputError } from "../../core/issues";
import type { Database } from "../sqlite/database";
import { pack, unpack } from "../sqlite/packing";
import { damagedStudy } from "../storage-errors";

const ID_LETTERS = "abcdefghjkmnpqrstuvwxyz";
const ID_CHARACTERS = `${ID_LETTERS}23456789`;

/** Short enough to type, and random so that a record keeps its ID when studies are merged. */
export function newId(): string {
  const pick = (from: string): string => from[randomInt(from.length)];
  return pick(ID_LETTERS) + Array.from({ length: 7 }, () => pick(ID_CHARACTERS)).join("");
}

/** The ID that every copy of a study gives to a record made from `origin`, so that a merge does not double it. */
export function derivedId(...origin: string[]): string {
  const bytes = createHash("sha256").update(JSON.stringify(origin)).digest().subarray(0, 8);
  return Array.from(bytes, (byte) => ID_LETTERS[byte % ID_LETTERS.length]).join("");
}

/** The same for equal values, whatever the order of their keys. */
export function digestOf(value: unknown): string {
  const hash = (content: string | Uint8Array): string => createHash("sha256").update(content).digest("hex");
  const text = JSON.stringify(value ?? null, (_, part: unknown) => {
    if (ArrayBuffer.isView(part)) return hash(new Uint8Array(part.buffer, part.byteOffset, part.byteLength));
    if (typeof part !== "object" || part === null || Array.isArray(part)) return part;
    return Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)));
  });
  return hash(text);
}

export const idSchema = z.string().regex(/^[a-z0-9]{1,32}$/);
export const timeSchema = z.iso.datetime();

export function now(): string {
  return new Date().toISOString();
}

/** A study may come from anyone, so all that is read from it passes through here. */
export function validated<T>(database: Database, what: string, schema: z.ZodType<T>, value: unknown): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw damagedStudy(database.file, [what, path.join("."), message].filter(Boolean).join(": "));
}

/** Returns the value as it was stored, because zod's copy would drop a pipe named `__proto__`. */
export function unpacked<T>(database: Database, what: string, schema: z.ZodType<T>, blob: unknown): T {
  let value: unknown;
  try {
    value = unpack(blob as Uint8Array);
  } catch {
    throw damagedStudy(database.file, `${what} cannot be read`);
  }
  validated(database, what, schema, value);
  return value as T;
}

/** Refuses a value that could not be read back, which would make the whole study count as damaged. */
export function checked<T>(what: string, schema: z.ZodType, value: T): T {
  const { error } = schema.safeParse(value);
  if (!error) return value;
  const [{ path, message }] = error.issues;
  const cause = [path.join("."), message].filter(Boolean).join(": ");
  throw InputError.of("not-saved", `${what} cannot be saved (${cause}). The study is as it was.`);
}

export function packed(what: string, schema: z.ZodType, value: unknown): Uint8Array {
  return pack(checked(what, schema, value));
}

/** "Town (label)", or "Town (label 2)" if one of `others` has that name. */
export function freeName(stem: string, label: string, others: { name: string }[]): string {
  for (let copy = 1; ; copy++) {
    const name = `${stem} (${label}${copy > 1 ? ` ${copy}` : ""})`;
    if (!others.some((other) => other.name === name)) return name;
  }
}
