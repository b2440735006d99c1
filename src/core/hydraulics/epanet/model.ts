import { Project, StatusReport, Workspace, type LinkProperty, type NodeProperty } from "epanet-js";
import type { InputError } from "../../issues";
import { explainRefusal } from "../../network/explain-refusal";
import type { Network } from "../../network/network";

const REINITIALISE_FLOWS = 10;
const UNBALANCED = 1;
const FIRST_ERROR = 100;
/** EPANET 2.3's leak area and leak expansion, which epanet-js does not name. */
const LEAK_PROPERTIES: number[] = [26, 27];

/** The C toolkit beneath epanet-js. Its wrappers print warnings instead of returning them, and copy arrays twice. */
interface Toolkit {
  HEAPF64: Float64Array;
  HEAP32: Int32Array;
  FS: { unlink(path: string): void };
  _malloc(bytes: number): number;
  _free(pointer: number): void;
  _EN_initH(project: number, flag: number): number;
  _EN_runH(project: number, time: number): number;
  _EN_nextH(project: number, step: number): number;
  _EN_getnodevalues(project: number, property: number, values: number): number;
  _EN_getlinkvalues(project: number, property: number, values: number): number;
  _EN_getlinkvalue(project: number, index: number, property: number, value: number): number;
  _EN_getcontrolenabled(project: number, index: number, enabled: number): number;
  _EN_setcontrolenabled(project: number, index: number, enabled: number): number;
  _EN_setlinkvalue(project: number, index: number, property: number, value: number): number;
}

export type StepOutcome = "balanced" | "unbalanced" | "failed";

let loading: Promise<Workspace> | undefined;
let modelsOpened = 0;

function sharedWorkspace(): Promise<Workspace> {
  loading ??= (async () => {
    const workspace = new Workspace();
    await workspace.loadModule();
    return workspace;
  })();
  return loading;
}

/** One network, open in EPANET. Indices here count from 0; those of `project` count from 1. */
export class EpanetModel {
  /** Seconds into the simulation, of the last step solved. */
  time = 0;
  outcome: StepOutcome = "balanced";
  /** EPANET warned of the last step. */
  warned = false;
  /** Some step has not balanced since the solver was opened. */
  troubled = false;
  private readonly handle: number;
  private readonly scratch: number;
  private solving = false;

  private constructor(
    readonly project: Project,
    private readonly toolkit: Toolkit,
    private readonly network: Network,
    /** What it was opened from. */
    readonly text: string,
    private readonly reportFile: string,
    room: number,
  ) {
    this.handle = (project as unknown as { _projectHandle: number })._projectHandle;
    this.scratch = toolkit._malloc(8 * room);
  }

  static async open(network: Network): Promise<EpanetModel> {
    return EpanetModel.read(await sharedWorkspace(), network, network.solverText);
  }

  /** Opens a changed text, by default of the same network. Unlike `open`, it need not wait. */
  another(text: string, network = this.network): EpanetModel {
    return EpanetModel.read(this.project._ws as Workspace, network, text);
  }

  private static read(workspace: Workspace, network: Network, text: string): EpanetModel {
    const toolkit = workspace.instance as unknown as Toolkit;
    const [inputFile, reportFile] = ["inp", "rpt"].map((ending) => `model-${modelsOpened}.${ending}`);
    modelsOpened++;
    workspace.writeFile(inputFile, text);
    // Room for a value of every node, or of every link and a duplicate of each, and for the parts that are added.
    const added = Math.max(0, text.length - network.solverText.length);
    const room = Math.max(network.nodes.length, 2 * network.links.length) + added + 2;
    const model = new EpanetModel(new Project(workspace), toolkit, network, text, reportFile, room);
    try {
      model.project.open(inputFile, reportFile, "");
    } catch (error) {
      throw model.refusal(error);
    } finally {
      toolkit.FS.unlink(inputFile);
    }
    // The report lives in memory, and would grow with every warning of a long search.
    model.project.setStatusReport(StatusReport.NoReport);
    model.project.setReport("MESSAGES NO");
    return model;
  }

  /** Goes back to time zero and EPANET's own first guess of the flows. */
  restart(): void {
    if (!this.solving) {
      try {
        this.project.openH();
      } catch (error) {
        throw this.refusal(error);
      }
      this.solving = true;
    }
    this.toolkit._EN_initH(this.handle, REINITIALISE_FLOWS);
  }

  /** Discards the solver's state. EPANET demands this before the network's structure changes. */
  stopSolving(): void {
    if (this.solving) this.project.closeH();
    this.solving = this.troubled = false;
  }

  solveStep(): StepOutcome {
    const code = this.toolkit._EN_runH(this.handle, this.scratch);
    this.time = this.toolkit.HEAP32[this.scratch >> 2];
    this.warned = code > 0;
    this.outcome = code >= FIRST_ERROR ? "failed" : code === UNBALANCED ? "unbalanced" : "balanced";
    this.troubled ||= this.outcome !== "balanced";
    return this.outcome;
  }

  /** Moves to the next step, and returns the seconds until it; 0 at the end of the period. */
  advance(): number {
    const code = this.toolkit._EN_nextH(this.handle, this.scratch);
    return code < FIRST_ERROR ? this.toolkit.HEAP32[this.scratch >> 2] : 0;
  }

  /** Fills `values`, each multiplied by `scale`. */
  readNodes(property: NodeProperty, scale: number, values: Float64Array): Float64Array {
    this.toolkit._EN_getnodevalues(this.handle, property, this.scratch);
    return this.copyScratch(scale, values);
  }

  readLinks(property: LinkProperty, scale: number, values: Float64Array): Float64Array {
    this.toolkit._EN_getlinkvalues(this.handle, property, this.scratch);
    return this.copyScratch(scale, values);
  }

  linkValue(link: number, property: LinkProperty): number {
    this.toolkit._EN_getlinkvalue(this.handle, link + 1, property, this.scratch);
    return this.toolkit.HEAPF64[this.scratch >> 3];
  }

  leaks(link: number): boolean {
    return LEAK_PROPERTIES.some((property) => this.linkValue(link, property) > 0);
  }

  setLinkValue(link: number, property: LinkProperty, value: number): void {
    const code = this.toolkit._EN_setlinkvalue(this.handle, link + 1, property, value);
    if (code >= FIRST_ERROR) throw new Error(`EPANET refused ${value} for link ${link + 1}: error ${code}.`);
  }

  isControlEnabled(control: number): boolean {
    this.toolkit._EN_getcontrolenabled(this.handle, control + 1, this.scratch);
    return this.toolkit.HEAP32[this.scratch >> 2] === 1;
  }

  enableControl(control: number, enabled: boolean): void {
    this.toolkit._EN_setcontrolenabled(this.handle, control + 1, Number(enabled));
  }

  close(): void {
    this.stopSolving();
    this.project.close();
    this.toolkit._free(this.scratch);
    this.toolkit.FS.unlink(this.reportFile);
  }

  private copyScratch(scale: number, values: Float64Array): Float64Array {
    const heap = this.toolkit.HEAPF64;
    const start = this.scratch >> 3;
    for (let i = 0; i < values.length; i++) values[i] = heap[start + i] * scale;
    return values;
  }

  private refusal(error: unknown): InputError {
    // EPANET's error code says little. The causes are in its report, which closing flushes.
    this.project.close();
    return explainRefusal(this.network, this.project._ws.readFile(this.reportFile), (error as Error).message);
  }
}
