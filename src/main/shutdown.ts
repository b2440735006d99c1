import { app, dialog } from "electron";
import type { MainContext } from "./context";

/** Asks before leaving a study whose runs are still going, or are not saved. */
export async function mayLeaveStudy({ session, window }: MainContext, action: string): Promise<boolean> {
  const count = session.activeRuns().length;
  if (session.trouble) {
    const { response } = await dialog.showMessageBox(window, {
      type: "warning",
      message: "Some runs are not saved in this study.",
      detail: `${session.trouble.message}\n\nThey will be stopped and saved in a new study on this computer, which Start lists.`,
      buttons: [`Save them and ${action}`, "Keep trying"],
      cancelId: 1,
    });
    return response === 0;
  }
  if (!count) return true;
  const { response } = await dialog.showMessageBox(window, {
    type: "question",
    message: count === 1 ? "A run is still going." : `${count} runs are still going.`,
    detail: "What has been found so far is kept, and a stopped run can be resumed later.",
    buttons: [`Stop and ${action}`, "Keep running"],
    defaultId: 1,
    cancelId: 1,
  });
  return response === 0;
}

/** On any shutdown, checkpoints the runs, closes the study and stops the workers before the process exits. */
export function closeCleanly(context: MainContext): void {
  const { window, session, log } = context;
  let agreed = false;
  let closing: Promise<void> | undefined;

  function closeNow(): void {
    agreed = true;
    if (!window.isDestroyed()) window.close();
  }

  window.on("close", (event) => {
    if (agreed || !(session.activeRuns().length || session.trouble)) return;
    event.preventDefault();
    void mayLeaveStudy(context, "close").then((yes) => yes && closeNow());
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, closeNow);

  app.on("window-all-closed", () => app.quit());
  app.on("will-quit", (event) => {
    event.preventDefault();
    closing ??= session
      .close()
      .catch((error) => log.error("The study did not close", error))
      .then(() => app.exit());
  });
}
