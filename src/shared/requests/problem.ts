import { z } from "zod";
import type { Issue } from "../../core/issues";
import { optimiseSettingsSchema } from "../../core/optimise/settings";
import { draftSchema } from "../../core/problem/draft";
import type { ProblemFile } from "../../core/problem/schema";
import type { JobOutput } from "../../worker/jobs";
import { request } from "../contract";

export interface NetworkIdentity {
  networkName: string;
  /** The same for network files whose bytes are the same. */
  networkKey: string;
}

const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array, "expected bytes");
const id = z.strictObject({ problem: z.string() });
/** The window sends the draft that it shows, so an answer never rests on an older one. */
const draft = id.extend({ file: draftSchema });

const tableSchema = z.union([
  z.strictObject({ name: z.string(), text: z.string() }),
  z.strictObject({ name: z.string(), bytes }),
]);
const tableRequest = draft.extend({
  table: tableSchema,
  options: z.strictObject({
    decimal: z.enum(["point", "comma"]).optional(),
    sheet: z.string().optional(),
    columns: z.record(z.string(), z.string()).optional(),
    units: z.record(z.string(), z.string()).optional(),
  }),
});

/** Main draws a seed, and counts the processors, where the user has not chosen. */
const runSettingsSchema = optimiseSettingsSchema.partial({ seed: true, workers: true }).omit({ startFrom: true });
export type RunSettings = z.input<typeof runSettingsSchema>;

export const problemRequests = {
  "problem.get": request<{ file: ProblemFile } & NetworkIdentity>()(id),
  /** A `NetworkOutline` as JSON. */
  "problem.network": request<string>()(id),
  "problem.save": request()(draft),
  "problem.solve": request<JobOutput<"solveExisting">>()(draft),
  /** These two are of the draft's first loading, in the existing network. */
  "problem.sweep": request<JobOutput<"sweep">>()(draft.extend({ from: z.int().nonnegative() })),
  "problem.case": request<JobOutput<"solveCase">>()(draft.extend({ case: z.int().nonnegative() })),
  "problem.check": request<Issue[]>()(draft),
  /** Ends a slow check that is no longer wanted, which then fails as `CANCELLED`. */
  "problem.dropCheck": request()(id),
  "problem.suggest": request<JobOutput<"suggestPipes">>()(draft),
  "problem.suggestLinks": request<JobOutput<"suggestLinks">>()(draft),
  "problem.peakTime": request<number | null>()(draft),
  "problem.chooseTable": request<{ name: string; bytes: Uint8Array } | null>()(z.void()),
  "problem.readPrices": request<JobOutput<"readPrices">>()(tableRequest),
  "problem.readLimits": request<JobOutput<"readLimits">>()(tableRequest),
  "problem.readHydrants": request<JobOutput<"readHydrants">>()(tableRequest),
  /** Gives the new run's ID. */
  "problem.optimise": request<string>()(draft.extend({ settings: runSettingsSchema })),
  /** Gives the names of the files that were written. */
  "problem.export": request<string[] | null>()(draft),
  "problem.savePicture": request<{ name: string } | null>()(id.extend({ png: bytes })),
};
