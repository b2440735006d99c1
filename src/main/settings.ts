import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { z } from "zod";
import { preferencesSchema } from "../shared/requests/app";
import { makeFolder, writeFileAtomically } from "../study/files";
import type { Log } from "./log";

const bounds = z.object({ x: z.int(), y: z.int(), width: z.int().positive(), height: z.int().positive() });

/** Each key falls back by itself, so that one bad value does not cost the others. */
const settingsSchema = z.object({
  preferences: preferencesSchema.catch({ theme: "system", units: "auto" }),
  window: z.object({ bounds, maximised: z.boolean() }).optional().catch(undefined),
  /** Paths, latest first. */
  recentStudies: z.array(z.string()).catch([]),
  lastProblem: z.string().optional().catch(undefined),
  lastFolder: z.string().optional().catch(undefined),
});

type Values = z.infer<typeof settingsSchema>;

/** What the app remembers between starts. Losing it loses no work, so no failure here stops the app. */
export class Settings {
  private readonly values: Values;

  constructor(
    private readonly path: string,
    private readonly log: Pick<Log, "error">,
  ) {
    try {
      this.values = settingsSchema.parse(JSON.parse(readFileSync(path, "utf8")));
    } catch {
      this.values = settingsSchema.parse({});
    }
  }

  get<Key extends keyof Values>(key: Key): Values[Key] {
    return this.values[key];
  }

  set<Key extends keyof Values>(key: Key, value: Values[Key]): void {
    this.values[key] = value;
    try {
      makeFolder(dirname(this.path));
      writeFileAtomically(this.path, JSON.stringify(this.values, null, 2), 2);
    } catch (error) {
      this.log.error("The settings were not saved", error);
    }
  }
}
