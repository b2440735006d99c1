import { rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, extname, join } from "node:path";
import { dataFolder, STUDY_EXTENSION } from "./installation";
import type { RunKeeper } from "./runs/keeper";
import { Study } from "./study";
import { newId } from "./tables/stored-values";

/** Saves the runs that a study would not take in a new study on this machine, and returns its path. */
export function rescueRuns(keeper: RunKeeper, studyPath: string): string {
  const name = `${basename(studyPath, extname(studyPath))} rescued ${newId()}.${STUDY_EXTENSION}`;
  try {
    return saveIn(join(dataFolder(), name), keeper);
  } catch {
    return saveIn(join(tmpdir(), name), keeper);
  }
}

function saveIn(path: string, keeper: RunKeeper): string {
  const study = Study.open(path);
  try {
    keeper.moveTo(study);
    return path;
  } finally {
    study.close();
    if (keeper.ids().length) rmSync(path, { force: true });
  }
}
