import { _electron, expect, type ElectronApplication, type Page } from "@playwright/test";
import type { Result as Violation } from "axe-core";
import { mkdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Runtime } from "../../scripts/electron/runtime";

type Electron = typeof import("electron");
type View = "Start" | "Problem" | "Runs" | "Compare" | "Plan" | "Operators";

const AXE = createRequire(import.meta.url).resolve("axe-core/axe.min.js");

/** The real app, in a home folder of its own. Only the system's dialogs are answered for the user. */
export class App {
  electron!: ElectronApplication;
  /** A new one after each `launch` or `restart`. */
  page!: Page;
  /** Console errors and uncaught exceptions. A test that provokes one takes it out. */
  readonly errors: string[] = [];
  private running = false;

  constructor(readonly home: string) {}

  /** A place for a test's own files. */
  path(name: string): string {
    return join(this.home, name);
  }

  get studyPath(): string {
    return this.path("My study.mainsmith");
  }

  get runtime(): Runtime & { env: Record<string, string> } {
    if (!process.env.MAINSMITH_RUNTIME) throw new Error("Run these tests with `npm run test:desktop`.");
    const runtime = JSON.parse(process.env.MAINSMITH_RUNTIME) as Runtime;
    const env = {
      ...process.env,
      ...runtime.env,
      MAINSMITH_HOME: this.path("settings"),
      MAINSMITH_STUDY: this.studyPath,
    } as Record<string, string>;
    delete env.ELECTRON_RUN_AS_NODE;
    return { ...runtime, env };
  }

  async launch(...files: string[]): Promise<Page> {
    const { executable, args, env } = this.runtime;
    this.electron = await _electron.launch({
      executablePath: executable,
      args: [...args, ...files],
      env,
      colorScheme: null,
      timeout: 90_000,
    });
    this.running = true;
    this.electron.once("close", () => (this.running = false));
    const context = this.electron.context();
    context.setDefaultTimeout(45_000);
    context.on("console", (message) => message.type() === "error" && this.errors.push(message.text()));
    context.on("weberror", (error) => this.errors.push(String(error.error().stack)));
    // On Electron 25 Playwright hands over an empty object.
    await this.electron.evaluate((given) => {
      Object.assign(globalThis, { electronForTests: given?.app ? given : process.mainModule!.require("electron") });
    });
    this.page = await this.electron.firstWindow();
    await this.page.getByRole("navigation", { name: "Views" }).waitFor();
    return this.page;
  }

  /** Closes the window, and agrees to stop any run that is going. */
  async close(): Promise<void> {
    if (!this.running) return;
    const closed = this.electron.waitForEvent("close", { timeout: 90_000 });
    await this.inMain(({ BrowserWindow, dialog }) => {
      dialog.showMessageBox = async () => ({ response: 0, checkboxChecked: false });
      setTimeout(() => BrowserWindow.getAllWindows().forEach((window) => window.close()));
    });
    await closed;
  }

  /** Sends the main process a signal, and waits for its end. */
  async signal(name: NodeJS.Signals): Promise<void> {
    const closed = this.electron.waitForEvent("close", { timeout: 90_000 });
    process.kill(await this.inMain(() => process.pid), name);
    await closed;
  }

  /** Asks the main process, as the page would. */
  request(name: string, input?: unknown): Promise<unknown> {
    return this.page.evaluate(`mainsmith.request("${name}", ${JSON.stringify(input)}).then(({ value }) => value)`);
  }

  async restart(...files: string[]): Promise<Page> {
    await this.close();
    return this.launch(...files);
  }

  /** Runs a function in the main process. It may use nothing from the test but its JSON argument. */
  inMain<Result, Arg = undefined>(work: (electron: Electron, arg: Arg) => Result, arg?: Arg): Promise<Awaited<Result>> {
    // tsx wraps functions in `__name`.
    return this.electron.evaluate(`{
      const __name = (named) => named;
      (${work})(globalThis.electronForTests, ${JSON.stringify(arg)});
    }`);
  }

  /** From now on, every Open dialog picks this file. */
  answerOpen(path: string): Promise<void> {
    return this.inMain(({ dialog }, file) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [file] });
    }, path);
  }

  /** From now on, every Save dialog picks this name in the home folder. Gives the whole path. */
  async answerSave(name: string): Promise<string> {
    await this.inMain(({ dialog }, filePath) => {
      dialog.showSaveDialog = async () => ({ canceled: false, filePath });
    }, this.path(name));
    return this.path(name);
  }

  /** Chooses a command from the native menus by its ID. */
  async menu(id: string): Promise<void> {
    const choose = (): Promise<boolean> =>
      this.inMain(({ Menu }, command) => {
        const item = Menu.getApplicationMenu()?.getMenuItemById(command);
        if (item?.enabled) item.click();
        return item?.enabled ?? false;
      }, id);
    await expect.poll(choose, { message: `The menus offer ${id}`, timeout: 45_000 }).toBe(true);
  }

  /** File ▸ Open. A network with notices leaves its import panel open, unless `proceed` goes on from it. */
  async open(path: string, { proceed = true } = {}): Promise<void> {
    await this.answerOpen(path);
    await this.menu("file.open");
    if (!proceed) return;
    const onward = this.page.getByRole("dialog").getByRole("button", { name: "Continue" });
    await onward
      .or(this.page.getByRole("main", { name: "Problem" }))
      .first()
      .waitFor();
    if (await onward.isVisible()) await onward.click();
  }

  /** One click on the Start view, which leads to the Problem view. */
  async openSample(title: string): Promise<void> {
    await this.page
      .getByRole("region", { name: "Samples" })
      .getByRole("button", { name: new RegExp(`^${title}`) })
      .click();
    await this.page.getByRole("main", { name: "Problem" }).waitFor();
  }

  async show(view: View): Promise<void> {
    await this.page.getByRole("navigation", { name: "Views" }).getByRole("button", { name: view }).click();
  }

  async setTheme(theme: "light" | "dark"): Promise<void> {
    await this.menu(`theme.${theme}`);
    await this.page.locator(`html[style*="color-scheme: ${theme}"]`).waitFor();
  }

  /** Sets the size of the page, without the window's frame and menu bar. */
  async resize(width: number, height: number): Promise<void> {
    const [innerWidth, innerHeight] = await this.page.evaluate<number[]>("[innerWidth, innerHeight]");
    await this.inMain(
      ({ BrowserWindow }, [wider, taller]) => {
        const [window] = BrowserWindow.getAllWindows();
        const bounds = window.getBounds();
        window.setBounds({ x: 0, y: 0, width: bounds.width + wider, height: bounds.height + taller });
      },
      [width - innerWidth, height - innerHeight],
    );
    await expect
      .poll(() => this.page.evaluate("[innerWidth, innerHeight]"), { timeout: 45_000 })
      .toEqual([width, height]);
  }

  async screenshot(path: string): Promise<void> {
    mkdirSync(dirname(path), { recursive: true });
    await this.page.screenshot({ path, animations: "disabled" });
  }

  /** Fails on any serious or critical finding of axe. */
  async expectAccessible(): Promise<void> {
    await this.page.evaluate(`if (!window.axe) { ${readFileSync(AXE, "utf8")}\n}; 0`);
    // Colours are measured wrongly while they fade. As text, because the benchmarks check this file without the DOM.
    await this.page.evaluate(`Promise.allSettled(
      document.getAnimations().filter((one) => one instanceof CSSTransition).map((one) => one.finished)
    ).then(() => {})`);
    const violations = await this.page.evaluate<Violation[]>(
      `axe.run({ resultTypes: ["violations"], preload: false }).then((results) => results.violations)`,
    );
    const findings = violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 200)} ${node.failureSummary}`));
    expect(findings).toEqual([]);
  }
}
