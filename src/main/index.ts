import { app, ipcMain, Menu, nativeTheme } from "electron";
import { join, resolve } from "node:path";
import { requests } from "../shared/api";
import { CHANNELS } from "../shared/bridge";
import { PRODUCT_VERSION } from "../study/installation";
import type { MainContext } from "./context";
import { dispatcher } from "./dispatch";
import type { Emit } from "./emit";
import { UserFiles } from "./files";
import { appHandlers } from "./handlers/app";
import { backdropsHandlers } from "./handlers/backdrops";
import { comparisonsHandlers } from "./handlers/comparisons";
import { operatorsHandlers } from "./handlers/operators";
import { plansHandlers } from "./handlers/plans";
import { problemHandlers } from "./handlers/problem";
import { programmesHandlers } from "./handlers/programmes";
import { runsHandlers } from "./handlers/runs";
import { startHandlers } from "./handlers/start";
import { closeCleanly } from "./shutdown";
import { Log } from "./log";
import { keepShortcutsFromMenu } from "./menu";
import { Opener } from "./opener";
import { offerToSaveElsewhere } from "./save-elsewhere";
import { isFromPage, lockDown, PAGE_URL, servePage } from "./security";
import { RunReader } from "./run-reader";
import { Session } from "./session";
import { Settings } from "./settings";
import { receiveFiles } from "./system-files";
import { createWindow } from "./window";

function createContext(log: Log): MainContext {
  const settings = new Settings(join(app.getPath("userData"), "settings.json"), log);
  nativeTheme.themeSource = settings.get("preferences").theme;
  const window = createWindow(settings);
  const emit: Emit = (name, payload) => {
    if (!window.isDestroyed()) window.webContents.send(CHANNELS.event, name, payload);
  };
  const session = new Session(emit, log);
  return { session, files: new UserFiles(window, settings, session), emit, window, settings, log };
}

function answerPage(context: MainContext, opener: Opener): void {
  const reader = new RunReader(context.session);
  const handlers = {
    ...appHandlers(context),
    ...startHandlers(context, opener),
    ...problemHandlers(context),
    ...runsHandlers(context, reader),
    ...programmesHandlers(context, reader),
    ...plansHandlers(context, reader),
    ...backdropsHandlers(context),
    ...operatorsHandlers(context),
    ...comparisonsHandlers(context, reader),
  };
  const dispatch = dispatcher(requests, handlers, context.log, () => context.session.checkDrive());
  const page = context.window.webContents;
  ipcMain.handle(CHANNELS.request, (event, name, input) =>
    isFromPage(event, page) ? dispatch(name, input) : { failure: { message: "Unknown sender." } },
  );
  ipcMain.on(CHANNELS.drop, (event, path) => {
    if (isFromPage(event, page) && typeof path === "string") void opener.open(path);
  });
}

async function start(): Promise<void> {
  const log = new Log(join(app.getPath("userData"), "mainsmith.log"));
  process.on("uncaughtException", (error) => log.error("Uncaught", error));
  process.on("unhandledRejection", (error) => log.error("Unhandled", error));
  log.info(`Mainsmith ${PRODUCT_VERSION} on Electron ${process.versions.electron}`);
  lockDown();
  // Nothing here uses WebGL, and a machine with no graphics card would wait for its emulation to start.
  app.commandLine.appendSwitch("disable-software-rasterizer");
  Menu.setApplicationMenu(null);
  app.setAboutPanelOptions({ applicationName: "Mainsmith", applicationVersion: PRODUCT_VERSION });
  const handFilesTo = receiveFiles();

  await app.whenReady();
  servePage(join(__dirname, "../renderer"));
  const context = createContext(log);
  const opener = new Opener(context);
  answerPage(context, opener);
  offerToSaveElsewhere(context, opener);
  closeCleanly(context);
  if (process.platform === "darwin") keepShortcutsFromMenu(context.window.webContents);
  handFilesTo(context.window, (path) => opener.open(path));

  // Runs live outside the page, so a page that crashes only needs loading again.
  context.window.webContents.on("render-process-gone", (_event, { reason }) => {
    log.error(`The page ended: ${reason}`);
    if (["crashed", "oom", "killed"].includes(reason) && !context.window.isDestroyed()) context.window.reload();
  });
  await Promise.all([context.window.loadURL(PAGE_URL), opener.restoreStudy()]);
}

app.setName("Mainsmith");
app.setPath("userData", resolve(process.env.MAINSMITH_HOME || join(app.getPath("appData"), "Mainsmith")));
if (app.requestSingleInstanceLock()) void start();
else app.quit();
