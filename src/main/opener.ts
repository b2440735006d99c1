import { existsSync, statSync } from "node:fs";
import { basename, extname } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { InputError } from "../core/issues";
import type { ProblemSource } from "../core/problem/problem";
import { warnIfGuessed } from "../core/text/decode";
import type { ImportReport } from "../shared/requests/start";
import { readUserFile } from "../study/files";
import { defaultStudyPath, STUDY_EXTENSION } from "../study/installation";
import { BRIEF_LOCK_SECONDS, patiently, presenceOf } from "../study/patience";
import { readProblemSource } from "../study/problem-source";
import { driveSilent } from "../study/storage-errors";
import { Study } from "../study/study";
import type { MainContext } from "./context";
import { toFailure } from "./dispatch";
import { mayLeaveStudy } from "./shutdown";
import { addUnderFreeName, withoutNumber } from "./names";
import { importOperator } from "./operator-library";

const RECENT_STUDIES = 8;

type FileKind = "study" | "problem" | "operator" | "network";

function kindOf(path: string): FileKind {
  const extension = extname(path).slice(1).toLowerCase();
  if ([STUDY_EXTENSION, "db", "sqlite"].includes(extension)) return "study";
  return extension === "json" ? "problem" : extension === "operator" ? "operator" : "network";
}

function openStudyFile(path: string, ifMissing: "create" | "refuse"): Promise<Study> {
  return patiently(async () => {
    if ((await presenceOf(path)) === "silent") throw driveSilent(path);
    return Study.open(path, { ifMissing, lockSeconds: BRIEF_LOCK_SECONDS });
  });
}

function refuseToReplace(path: string): void {
  if (!existsSync(path)) return;
  throw InputError.of("exists", "A new study never replaces a file. Choose another name.", { file: path });
}

/** Opens whatever the user hands over, by dialog, drop, command line or the system's file associations. */
export class Opener {
  /** Why a study did not open at the start. It is forgotten once the user opens one. */
  startFailure?: string;
  private turn: Promise<unknown>;
  private release!: () => void;

  constructor(private readonly context: MainContext) {
    this.turn = new Promise<void>((resolve) => (this.release = resolve));
    context.session.on("rescued", (path) => {
      context.log.info(`Runs that could not be saved are in ${path}`);
      this.remember(path);
    });
  }

  /** The study that was open last time, or else the user's own. */
  async restoreStudy(): Promise<void> {
    const own = defaultStudyPath();
    const failures: string[] = [];
    for (const path of new Set([this.context.settings.get("recentStudies")[0] ?? own, own])) {
      try {
        await this.useStudy(await openStudyFile(path, path === own ? "create" : "refuse"));
        break;
      } catch (error) {
        this.context.log.error("A study did not open", error);
        failures.push(toFailure(error).message);
      }
    }
    this.startFailure = failures.join(" ") || undefined;
  }

  /** Files wait until the page can show what became of them. */
  pageIsReady(): void {
    this.release();
  }

  /** One at a time. What went wrong goes to the import panel. */
  open(path: string, kind = kindOf(path)): Promise<void> {
    const opened = this.turn.then(async () => {
      this.context.emit("start.opening", basename(path));
      try {
        const report = await (kind === "study" ? this.openStudy(path) : patiently(() => this.importFile(path, kind)));
        this.context.emit("start.opened", report);
      } catch (error) {
        this.context.emit("start.opened", await this.refusal(path, error));
      }
    });
    this.turn = opened.catch(() => undefined);
    return opened;
  }

  async createStudy(path: string): Promise<void> {
    refuseToReplace(path);
    if (await mayLeaveStudy(this.context, "switch study")) await this.useStudy(await openStudyFile(path, "create"));
  }

  /** Carries the open study and its runs over to a new file. */
  async moveStudy(path: string): Promise<void> {
    refuseToReplace(path);
    await this.context.session.moveTo(await openStudyFile(path, "create"));
    this.announce(path);
  }

  /** Adds a sample to the study, unless a problem on its network is there, however that has been edited since. */
  addSample(source: ProblemSource, { fresh = false }): { problem: string; isEdited: boolean } {
    const untouched = this.findProblem(source, true);
    const edited = untouched || fresh ? undefined : this.findProblem(source, false);
    const problem = untouched ?? edited ?? addUnderFreeName(this.context.session.study, source);
    return { problem, isEdited: edited !== undefined };
  }

  private async openStudy(path: string): Promise<null> {
    if (path !== this.context.session.path && (await mayLeaveStudy(this.context, "switch study"))) {
      await this.useStudy(await openStudyFile(path, "refuse"));
    }
    return null;
  }

  private async importFile(path: string, kind: FileKind): Promise<ImportReport> {
    const { session } = this.context;
    if (kind === "operator") {
      return { file: basename(path), issues: [], operator: importOperator(session.study, readUserFile(path), path) };
    }
    const given = kind === "problem" ? readProblemSource(path) : undefined;
    const network = given ?? { networkName: basename(path), networkBytes: readUserFile(path) };
    const { report, file } = await session.pool.run("importFile", { ...network, problemName: basename(path) });
    if (given) report.issues.unshift(...warnIfGuessed(readUserFile(path), basename(path)));
    if (!file) return report;
    const source = { ...network, file };
    const known = this.findProblem(source, given !== undefined);
    return { ...report, known: known !== undefined, problem: known ?? addUnderFreeName(session.study, source) };
  }

  private async refusal(path: string, error: unknown): Promise<ImportReport> {
    const { message, issues = [{ severity: "error", code: "failure", message }], file = path } = toFailure(error);
    if (!(error instanceof InputError)) this.context.log.error(`${path} did not open`, error);
    const quotable = issues.some(({ line }) => line) && statSync(file, { throwIfNoEntry: false })?.isFile();
    const quoted =
      quotable && (await this.context.session.pool.run("quoteLines", { bytes: readUserFile(file), issues }));
    return { file: basename(file), issues: quoted || issues };
  }

  private findProblem({ networkName, networkBytes, file }: ProblemSource, sameFile: boolean): string | undefined {
    const { problems } = this.context.session.study;
    // A name may have been given a number as its problem came in.
    const unnumbered = (own: typeof file): object => ({ ...own, name: withoutNumber(own.name || networkName) });
    return problems.list().find((summary) => {
      if (summary.networkName !== networkName) return false;
      const stored = problems.get(summary.id);
      const isSame = isDeepStrictEqual(unnumbered(stored.file), unnumbered(file));
      return !Buffer.compare(stored.networkBytes, networkBytes) && (!sameFile || isSame);
    })?.id;
  }

  private async useStudy(study: Study): Promise<void> {
    await this.context.session.use(study);
    this.announce(study.path);
  }

  private announce(path: string): void {
    this.startFailure = undefined;
    this.remember(path);
    this.context.emit("study.opened", undefined);
  }

  private remember(path: string): void {
    const { settings } = this.context;
    const others = settings.get("recentStudies").filter((other) => other !== path);
    settings.set("recentStudies", [path, ...others].slice(0, RECENT_STUDIES));
  }
}
