import { app, dialog, type BrowserWindow, type FileFilter } from "electron";
import { basename, dirname, extname, join } from "node:path";
import { InputError } from "../core/issues";
import { readUserFile, safeFileName, writeFileAtomically } from "../study/files";
import { patiently, presenceOf } from "../study/patience";
import { StorageError } from "../study/storage-errors";
import type { Session } from "./session";
import type { Settings } from "./settings";

interface OpenOptions {
  title: string;
  filters: FileFilter[];
}

interface SaveOptions extends OpenOptions {
  /** With its extension. It may hold a user's text: it is made safe here. */
  defaultName: string;
}

type Content = Uint8Array | string;

/** The only way to the user's files: each is chosen in a dialog. Every method gives null if the user cancels. */
export class UserFiles {
  constructor(
    private readonly window: BrowserWindow,
    private readonly settings: Settings,
    private readonly session: Session,
  ) {}

  async open(options: OpenOptions): Promise<{ name: string; bytes: Uint8Array } | null> {
    const path = await this.chooseToOpen(options);
    return path === null ? null : { name: basename(path), bytes: await patiently(() => readUserFile(path)) };
  }

  /** `produce` is called once the user has chosen a place. */
  async save(
    options: SaveOptions,
    produce: (path: string) => Content | Promise<Content>,
  ): Promise<{ name: string } | null> {
    const path = await this.chooseToSave(options);
    if (path === null) return null;
    const content = await patiently(() => produce(path));
    for (;;) {
      try {
        await patiently(() => writeFileAtomically(path, content, 1));
        return { name: basename(path) };
      } catch (error) {
        if (!(error instanceof StorageError && error.code === "file-in-use")) throw error;
        const question = { message: error.message, buttons: ["Try again", "Cancel"], cancelId: 1 };
        if ((await dialog.showMessageBox(this.window, { type: "warning", ...question })).response) return null;
      }
    }
  }

  async chooseToOpen(options: OpenOptions): Promise<string | null> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window, {
      ...options,
      defaultPath: await this.folder(),
      properties: ["openFile"],
    });
    return canceled ? null : this.remember(filePaths[0]);
  }

  async chooseToSave({ defaultName, ...options }: SaveOptions): Promise<string | null> {
    const extension = extname(defaultName);
    const name = safeFileName(defaultName.slice(0, defaultName.length - extension.length)) + extension;
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      ...options,
      defaultPath: join(await this.folder(), name),
      properties: ["createDirectory", "showOverwriteConfirmation"],
    });
    if (canceled || !filePath) return null;
    if (filePath === this.session.path) {
      throw InputError.of("study-open", "This is the study that is open. Choose another name.", { file: filePath });
    }
    return this.remember(filePath);
  }

  private async folder(): Promise<string> {
    const last = this.settings.get("lastFolder");
    return last && (await presenceOf(last)) === "present" ? last : app.getPath("home");
  }

  private remember(path: string): string {
    this.settings.set("lastFolder", dirname(path));
    return path;
  }
}
