import { createHash } from "node:crypto";
import type { Database } from "../sqlite/database";
import { damagedStudy } from "../storage-errors";

const hashes = new WeakMap<Uint8Array, string>();

/** Remembered for each array, because every job of a run asks. */
export function hashOf(bytes: Uint8Array): string {
  if (!hashes.has(bytes)) hashes.set(bytes, createHash("sha256").update(bytes).digest("hex"));
  return hashes.get(bytes)!;
}

/** Stores a network's bytes once, however many problems and runs use them. Returns their hash. */
export function storeNetwork(database: Database, bytes: Uint8Array): string {
  const hash = hashOf(bytes);
  if (!database.first("SELECT 1 FROM networks WHERE hash = ?", hash)) database.insert("networks", { hash, bytes });
  return hash;
}

export function loadNetwork(database: Database, hash: string): Uint8Array {
  const stored = database.first("SELECT bytes FROM networks WHERE hash = ?", hash)?.bytes;
  const bytes = stored instanceof Uint8Array && new Uint8Array(stored);
  if (bytes && hashOf(bytes) === hash) return bytes;
  throw damagedStudy(database.file, "a network is missing or does not match its checksum");
}

export function dropUnusedNetworks(database: Database): void {
  const used = ["problems", "run_problems", "plan_versions"].map((table) => `SELECT network FROM ${table}`);
  database.change(`DELETE FROM networks WHERE hash NOT IN (${used.join(" UNION ")})`);
}
