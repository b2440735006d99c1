import type { InpText, Row } from "../inp/inp-text";
import { Repairs } from "../inp/repairs";
import type { SectionName } from "../inp/section-names";
import { LONGEST_EPANET_ID } from "../limits";
import type { NetworkLink, NetworkNode, Point } from "../network";
import { IssueLog, shown } from "./issue-log";
import { NumberReader } from "./numbers";

/** Anything in a file that has an ID. */
export interface Part {
  id: string;
  line: number;
  /** Its ID in the solver's text: a letter and its line. EPANET never sees users' IDs. */
  alias: string;
}

export interface DraftNode extends Part {
  /** Its `position` is set last, when [COORDINATES] is read. */
  node: NetworkNode;
  /** The solver's line, after the alias. */
  fields: string;
  /** It gives or draws water in some category. */
  hasDemand: boolean;
  /** Cut off from every source, with no demand. */
  leftOut?: boolean;
}

export interface DraftLink extends Part {
  /** `from` and `to` are set once it is known which nodes stay. */
  link: NetworkLink;
  ends: [DraftNode | undefined, DraftNode | undefined];
  /** The solver's line, after the aliases of the link and its ends. */
  fields: string;
  leftOut?: boolean;
}

export interface Curve extends Part {
  points: Point[];
  used?: boolean;
}

/** The parts of one kind, by ID. */
export class Registry<T extends Part> {
  readonly byId = new Map<string, T>();
  private byUpperCase?: Map<string, T>;

  constructor(
    private readonly kind: string,
    private readonly log: IssueLog,
    /** Given for the parts that EPANET needs to see before their use. */
    private readonly repairs?: Repairs,
  ) {}

  /** The ID, line and alias of the part that a row defines. */
  name(row: Row): Part {
    return { id: row.tokens[0], line: row.line, alias: this.kind[0] + row.line };
  }

  add(part: T): void {
    const { id, line } = part;
    const first = this.byId.get(id);
    if (first) {
      this.log.error("duplicate-id", line, `The ${this.kind} ID ${shown(id)} is already used on line ${first.line}.`);
      return;
    }
    if (!id) this.log.error("missing-value", line, `The ${this.kind}'s ID is empty.`);
    if (id.length > LONGEST_EPANET_ID) {
      const message = `The ID ${shown(id)} was kept, but EPANET allows only ${LONGEST_EPANET_ID} characters.`;
      this.log.notice("long-id", line, message);
    }
    this.byId.set(id, part);
  }

  /** The part that a token names. Otherwise logs an error that begins with `user`, such as "Pipe P4 ends at". */
  find(row: Row, index: number, user: string): T | undefined {
    const id = row.tokens[index] ?? "";
    const part = this.byId.get(id);
    if (part && this.repairs && part.line > row.line && !this.repairs.outOfOrder) {
      this.repairs.outOfOrder = true;
      const message = `${user} ${this.kind} ${shown(id)}, which is defined later, on line ${part.line}.`;
      this.log.notice(
        "section-order",
        row.line,
        `${message} Any order is read here, but EPANET needs ${this.kind}s first.`,
      );
    }
    if (part) return part;
    this.byUpperCase ??= new Map([...this.byId.values()].map((known) => [known.id.toUpperCase(), known]));
    const similar = this.byUpperCase.get(id.toUpperCase());
    const hint = similar ? ` IDs are case-sensitive: line ${similar.line} has ${shown(similar.id)}.` : "";
    const message = `${user} ${this.kind} ${shown(id)}, which the file does not define.${hint}`;
    this.log.error(`undefined-${this.kind}`, row.line, message);
    return undefined;
  }
}

/** A network while it is being read. */
export class Draft {
  readonly log = new IssueLog();
  readonly repairs = new Repairs();
  readonly numbers = new NumberReader(this.log, this.repairs);
  readonly nodes = new Registry<DraftNode>("node", this.log, this.repairs);
  readonly links = new Registry<DraftLink>("link", this.log, this.repairs);
  readonly ruleLabels: Record<string, string> = {};
  readonly patterns = new Registry<Part>("pattern", this.log);
  readonly curves = new Registry<Curve>("curve", this.log);
  /** The solver's lines, apart from those of nodes and links. A line is dropped if the part that owns it is left out. */
  readonly solverLines = new Map<SectionName, { text: string; owner?: DraftNode | DraftLink }[]>();
  hasEnergyPrice = false;
  /** Seconds, by the name of the option in [TIMES]. */
  readonly times = new Map<string, number>();
  private readonly settings = new Map<string, { line: number; value: string | number }>();

  constructor(readonly inp: InpText) {}

  /** The comment carries the user's line into EPANET's error reports. */
  emit(section: SectionName, line: number, text: string, owner?: DraftNode | DraftLink): void {
    const lines = this.solverLines.get(section) ?? [];
    this.solverLines.set(section, lines);
    lines.push({ text: `${text} ;${line}`, owner });
  }

  /** The alias of an optional pattern, or "". */
  patternAt(row: Row, index: number, user: string): string {
    return row.tokens[index] ? (this.patterns.find(row, index, `${user} follows`)?.alias ?? "") : "";
  }

  /** EPANET skips what follows a row's last value, though it may be a second line run into this one. */
  checkSurplus(row: Row, expected: number, subject: string, severity: "notice" | "warning" = "notice"): void {
    if (row.tokens.length <= expected) return;
    const surplus = shown(row.tokens.slice(expected).join(" "));
    const message = `"${surplus}" after the values of ${subject} is ignored, as in EPANET.`;
    this.log[severity]("surplus-values", row.line, message);
  }

  /** Of two lines that set the same thing, EPANET keeps the later. `subject` names that thing, and is its key. */
  checkRepeat({ line }: Pick<Row, "line">, subject: string, value: string | number): void {
    const earlier = this.settings.get(subject);
    this.settings.set(subject, { line, value });
    if (!earlier || Object.is(earlier.value, value)) return;
    this.log.notice("overridden-line", line, `This line replaces ${subject} on line ${earlier.line}, as in EPANET.`);
  }
}
