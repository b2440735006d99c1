import { dialog } from "electron";
import { basename, extname } from "node:path";
import { STUDY_EXTENSION } from "../study/installation";
import type { MainContext } from "./context";
import { toFailure } from "./dispatch";
import type { Opener } from "./opener";

const ENDING = `.${STUDY_EXTENSION}`;

/** When the study stops taking a run's work, says so and offers to go on in a new file. */
export function offerToSaveElsewhere({ session, window, files, log }: MainContext, opener: Opener): void {
  let asking = false;

  async function ask(cause: string): Promise<void> {
    const { response } = await dialog.showMessageBox(window, {
      type: "warning",
      message: "The study cannot be saved at the moment.",
      detail: `${cause}\n\nRuns go on. Their work is kept in memory, and is saved as soon as the study is back.`,
      buttons: ["Save elsewhere…", "Keep trying"],
      cancelId: 1,
    });
    if (response !== 0 || !session.path) return;
    const path = await files.chooseToSave({
      title: "Save the study elsewhere",
      defaultName: basename(session.path, extname(session.path)) + ENDING,
      filters: [{ name: "Mainsmith studies", extensions: [STUDY_EXTENSION] }],
    });
    if (path) await opener.moveStudy(path.endsWith(ENDING) ? path : path + ENDING);
  }

  session.on("trouble", async ({ message }) => {
    if (asking) return;
    asking = true;
    for (let cause: string | undefined = message; cause && !window.isDestroyed();) {
      cause = await ask(cause).then(
        () => undefined,
        (error: unknown) => {
          log.error("The study was not saved elsewhere", error);
          return toFailure(error).message;
        },
      );
    }
    asking = false;
  });
}
