import { randomBytes } from "node:crypto";
import type { Database } from "../sqlite/database";
import { digestOf } from "./stored-values";

/** The revisions that a thing has had in this study, or in any that was merged into it. */
export interface Lineage {
  latest: string;
  all: ReadonlySet<string>;
}

const REVISION_BYTES = 8;

export function newRevision(): string {
  return randomBytes(REVISION_BYTES).toString("hex");
}

function recordedLatest(database: Database, thing: string): string | undefined {
  const row = database.first("SELECT revision FROM revisions WHERE thing = ? AND latest", thing);
  return row && String(row.revision);
}

/** A thing that was never edited is known by its content, so two copies of an older study agree on it. */
function firstRevision(value: unknown): string {
  return digestOf(value).slice(0, 2 * REVISION_BYTES);
}

export function latestRevision(database: Database, thing: string, value: () => unknown): string {
  return recordedLatest(database, thing) ?? firstRevision(value());
}

/** Notes that a thing is about to be changed or deleted. Call it in the transaction that does so. */
export function revise(database: Database, thing: string, value: () => unknown): void {
  if (!database.change("UPDATE revisions SET latest = 0 WHERE thing = ? AND latest", thing)) {
    database.insert("revisions", { thing, revision: firstRevision(value()), latest: 0 }, "ON CONFLICT DO NOTHING");
  }
  database.insert("revisions", { thing, revision: newRevision(), latest: 1 });
}

/**
 * Tells a merge which of two copies of a thing descends from the other. Clocks cannot: the later of two edits may have
 * been made without sight of the earlier. A thing is a kind and an ID, such as "problem k3x9a2bc".
 */
export class Revisions {
  constructor(private readonly database: Database) {}

  isRecorded(thing: string): boolean {
    return recordedLatest(this.database, thing) !== undefined;
  }

  lineage(thing: string, value: unknown): Lineage {
    const latest = latestRevision(this.database, thing, () => value);
    const rows = this.database.all("SELECT revision FROM revisions WHERE thing = ?", thing);
    return { latest, all: new Set([latest, ...rows.map(({ revision }) => String(revision))]) };
  }

  replace(thing: string, { latest, all }: Lineage): void {
    this.database.write(() => {
      this.database.change("DELETE FROM revisions WHERE thing = ?", thing);
      for (const revision of new Set([latest, ...all])) {
        this.database.insert("revisions", { thing, revision, latest: +(revision === latest) });
      }
    });
  }
}
