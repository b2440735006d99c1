import type { Study } from "../study";
import { newRevision } from "../tables/revisions";
import { digestOf } from "../tables/stored-values";

/** What a merge did that adding a record does not cover. */
export interface MergeChange {
  /** `updated`: only the other study had changed it. `conflict`: both had. `kept` and `restored`: one had deleted it. */
  kind: "updated" | "conflict" | "kept" | "restored";
  message: string;
}

/** One thing that users edit, as each of the two studies has it. */
export interface Copies<Value> {
  /** Its key among the revisions. */
  thing: string;
  /** To begin a sentence: "The problem “Town”". */
  label: string;
  ours?: Value;
  theirs?: Value;
  take(theirs: Value): void;
  /** Saves theirs beside ours, and says where. Nothing need be said where ours already holds all of theirs. */
  keepBoth?(ours: Value, theirs: Value): string | undefined;
  /** It belongs to a record that has just been added, so its arrival goes without saying. */
  quiet?: boolean;
}

/** Brings things from one study into another, and lists what it did. */
export class Merger {
  readonly changes: MergeChange[] = [];

  constructor(
    readonly into: Study,
    readonly from: Study,
    /** Marks the other study's copy of a thing that both have changed: "from Ann's copy". */
    readonly origin: string,
  ) {}

  say(kind: MergeChange["kind"], message: string): void {
    this.changes.push({ kind, message });
  }

  /** Returns true if the thing is new to this study. A merge deletes nothing. */
  merge<Value>({ thing, label, ours, theirs, take, keepBoth, quiet }: Copies<Value>): boolean {
    const [here, there] = [this.into.revisions, this.from.revisions];
    if (theirs === undefined && (ours === undefined || !there.isRecorded(thing))) return false;
    const [mine, other] = [here.lineage(thing, ours), there.lineage(thing, theirs)];
    const all = new Set([...mine.all, ...other.all]);

    if (ours === undefined) {
      if (!quiet && here.isRecorded(thing)) this.say("restored", `${label} had been deleted here, and is back.`);
      take(theirs!);
      // The edits that were deleted with it must not count as seen, or another copy's would be passed over.
      here.replace(thing, other);
      return true;
    }
    if (mine.all.has(other.latest)) return false;
    if (theirs === undefined) {
      this.say("kept", `${label} was deleted in the other study. It stays here.`);
      here.replace(thing, { latest: mine.latest, all: new Set([...mine.all, other.latest]) });
    } else if (digestOf(ours) === digestOf(theirs)) {
      here.replace(thing, { latest: other.all.has(mine.latest) ? other.latest : mine.latest, all });
    } else if (other.all.has(mine.latest)) {
      take(theirs);
      this.say("updated", `${label} has the other study's changes.`);
      here.replace(thing, { latest: other.latest, all });
    } else if (keepBoth) {
      const outcome = keepBoth(ours, theirs);
      if (outcome) this.say("conflict", `${label} was changed in both studies. ${outcome}`);
      here.replace(thing, { latest: newRevision(), all });
    } else {
      this.say("conflict", `${label} was changed in both studies. There is room for one, so yours stays.`);
    }
    return false;
  }
}

/** The keys that either study has, each once. */
export function inEither({ into, from }: Merger, keysOf: (study: Study) => string[]): string[] {
  return [...new Set([...keysOf(from), ...keysOf(into)])];
}
