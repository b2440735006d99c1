import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import manifest from "../../package.json";

export const PRODUCT_VERSION: string = manifest.version;
export const STUDY_EXTENSION = "mainsmith";

// This file and the bundles that it ends up in (out/node, out/main) all lie two folders below the root.
const ROOT = resolve(dirname(fileURLToPath(import.meta.url)), "../..");

export const WORKER_ENTRY = join(ROOT, "out/node/worker.cjs");

export function resourcePath(...parts: string[]): string {
  return join(ROOT, "resources", ...parts);
}

export function dataFolder(): string {
  if (process.platform === "win32") return join(process.env.APPDATA || join(homedir(), "AppData/Roaming"), "Mainsmith");
  if (process.platform === "darwin") return join(homedir(), "Library/Application Support/Mainsmith");
  return join(process.env.XDG_DATA_HOME || join(homedir(), ".local/share"), "mainsmith");
}

/** The user's own study, which the app and the command line share. */
export function defaultStudyPath(): string {
  return resolve(process.env.MAINSMITH_STUDY || join(dataFolder(), `My study.${STUDY_EXTENSION}`));
}
