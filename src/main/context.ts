import type { BrowserWindow } from "electron";
import type { Emit } from "./emit";
import type { UserFiles } from "./files";
import type { Log } from "./log";
import type { Session } from "./session";
import type { Settings } from "./settings";

/** What the handlers of requests work with. */
export interface MainContext {
  session: Session;
  files: UserFiles;
  emit: Emit;
  window: BrowserWindow;
  settings: Settings;
  log: Log;
}
