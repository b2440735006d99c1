import { LRUCache } from "lru-cache";
import { InputError } from "../core/issues";
import type { DesignRecord, ProblemSource } from "../core/problem/problem";
import type { DesignAddress } from "../shared/requests/runs";
import type { Run } from "../study/runs/run";
import type { EditedDesign } from "../worker/jobs/edited-design";
import type { Session } from "./session";

/** The four of a comparison, and the one in the Runs view. */
const RUNS_KEPT = 5;

/** Reads runs from the study and keeps the latest few, so that a step along a front need not unpack it all again. */
export class RunReader {
  private readonly kept = new LRUCache<string, Run<"optimise">>({ max: RUNS_KEPT });

  constructor(private readonly session: Session) {}

  run(id: string): Run<"optimise"> {
    const { runs } = this.session.study;
    const summary = runs.summary(id);
    // A copy of the study has runs of the same IDs.
    const key = `${id} ${this.session.path}`;
    const known = this.kept.get(key);
    if (known?.updated === summary.updated) return { ...known, ...summary, kind: known.kind };
    const run = runs.get(id, "optimise");
    this.kept.set(key, run);
    return run;
  }

  source(id: string): ProblemSource {
    return this.run(id).sources[0];
  }

  /** What a worker needs to solve a design, and what to call it. */
  design({ run: id, design, edits }: DesignAddress): { input: EditedDesign; name: string; record: DesignRecord } {
    const { sources, result } = this.run(id);
    const onFront = result?.front.find((other) => other.id === design);
    const named = onFront ? undefined : this.session.study.designs.list(id).find((other) => other.id === design);
    const found = onFront ?? named;
    if (!found) throw InputError.of("unknown-design", `Run ${id} has no design "${design}".`);
    const name = named?.name ?? `Design ${design}`;
    return {
      input: { source: sources[0], choices: found.choices, assets: found.assets, edits },
      name: edits.length ? `${name} (edited)` : name,
      record: found,
    };
  }
}
