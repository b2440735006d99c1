import { InputError } from "../issues";
import { FEATURES, LEAVE_ALONE, MOST_WEIGHT, MOVES, PICK_FEATURES, RULE_NAMES, RULES } from "./language";
import type { Condition, Operator, PipeCount, RuleAction, RuleName, Rules, Terminal, Tree } from "./language";

const MAX_DEPTH = 64;
const MAX_LINES = 5000;
const MAX_STEP = 255;
const MAX_AMONG = 1000;
const MAX_PIPES = 100_000;
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/;
const MIRRORED = { "<": ">", ">": "<", "=": "=" } as const;
const STATEMENTS =
  '"if … then", "pick …", "increase diameter by …", "decrease diameter by …", "shift diameter by gaussian …", ' +
  '"random diameter" or "leave alone"';

interface Line {
  number: number;
  /** In lower case, without its comment, and with single spaces. */
  text: string;
}

function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

class Parser {
  private readonly lines: Line[];
  private position = 0;
  /** The rule that is being read; none in the mutation. */
  private rule?: RuleName;

  constructor(
    code: string,
    private readonly file?: string,
  ) {
    this.lines = code
      .split(/\r\n|\r|\n/)
      .map((raw, index) => ({
        number: index + 1,
        text: raw.split("#")[0].replace(/\s+/g, " ").trim().toLowerCase(),
      }))
      .filter(({ text }) => text);
  }

  operator(): Operator {
    if (!this.lines.length) this.fail({ number: 1, text: "" }, `The operator is empty. Start with ${STATEMENTS}.`);
    if (this.lines.length > MAX_LINES) this.fail(this.lines[MAX_LINES], `An operator has at most ${MAX_LINES} lines.`);
    const count = /^change\b/.test(this.lines[0].text) ? this.count(this.lines[this.position++]) : undefined;
    const tree = this.tree(0);
    const rules: Rules = {};
    while (this.position < this.lines.length) {
      const line = this.lines[this.position++];
      if (!/^to\b/.test(line.text)) {
        this.fail(line, `The operator is already complete, so ${quoted(line.text)} has no place.`);
      }
      this.rule = this.feature(line, line.text.slice(3), RULE_NAMES);
      if (rules[this.rule]) this.fail(line, `There is already a rule ${line.text}.`);
      rules[this.rule] = this.tree(0);
    }
    return { ...(count && { count }), tree, ...(this.rule && { rules }) };
  }

  private fail(line: Line, message: string): never {
    throw InputError.of("operator-syntax", message, { file: this.file, line: line.number });
  }

  private number(line: Line, text: string): number {
    const value = Number(text);
    if (!NUMBER.test(text) || !Number.isFinite(value)) this.fail(line, `Expected a number, not ${quoted(text)}.`);
    return value || 0;
  }

  private whole(line: Line, text: string, most: number): number {
    const value = this.number(line, text);
    if (Number.isInteger(value) && value >= 1 && value <= most) return value;
    return this.fail(line, `Expected a whole number from 1 to ${most}, not ${quoted(text)}.`);
  }

  private feature<Name extends string>(line: Line, text: string, names: readonly Name[]): Name {
    const name = names.find((known) => known === text);
    return name ?? this.fail(line, `${quoted(text)} cannot stand here. Use one of ${names.join(", ")}.`);
  }

  private count(line: Line): PipeCount {
    const [, first, last, percent] =
      /^change (\S+)(?: to ([^\s%]+)( ?% of)?)? pipes?$/.exec(line.text) ??
      this.fail(line, 'Expected "change 2 pipes", "change 1 to 4 pipes" or "change 1 to 10% of pipes".');
    const least = this.whole(line, first, MAX_PIPES);
    const most = this.whole(line, last ?? first, percent ? 100 : MAX_PIPES);
    if (!percent && most < least) this.fail(line, `The range runs backwards, from ${least} to ${most}.`);
    return { least, most, percent: Boolean(percent) };
  }

  private tree(depth: number): Tree {
    const line =
      this.lines[this.position++] ??
      this.fail(this.lines[this.lines.length - 1], `The operator stops short. Expected ${STATEMENTS} next.`);
    return this.statement(line, depth);
  }

  private statement(line: Line, depth: number): Tree {
    if (depth > MAX_DEPTH) this.fail(line, `An operator nests at most ${MAX_DEPTH} deep.`);
    if (/^if\b/.test(line.text)) return this.branch(line, depth);
    if (!/^pick\b/.test(line.text)) return this.rule ? this.action(line) : this.terminal(line);
    if (this.weighs) this.fail(line, "This rule weighs every pipe, so it has none to pick.");
    const [, end, feature, among] =
      /^pick (highest|lowest) (\S+) of (\S+)$/.exec(line.text) ??
      this.fail(line, 'Expected a pick such as "pick highest velocity of 4" or "pick lowest margin of 2".');
    return {
      kind: "pick",
      end: end === "highest" ? end : "lowest",
      feature: this.feature(line, feature, this.rule ? RULES[this.rule] : PICK_FEATURES),
      among: this.whole(line, among, MAX_AMONG),
      next: this.tree(depth + 1),
    };
  }

  private branch(line: Line, depth: number): Tree {
    const [, test] = /^if (.+) then$/.exec(line.text) ?? this.fail(line, 'Expected "if CONDITION then" on one line.');
    const conditions = test.split(" and ").map((text) => this.condition(line, text));
    const yes = this.tree(depth + 1);
    const closer = (): Line => this.lines[this.position++] ?? this.fail(line, 'This "if" has no "end if".');
    let next = closer();
    if (next.text.startsWith("else if ")) {
      return { kind: "if", conditions, yes, no: this.statement({ ...next, text: next.text.slice(5) }, depth + 1) };
    }
    if (this.rule && !this.weighs && next.text !== "else") this.fail(next, 'Every "if" of this rule needs an "else".');
    let no: Tree = this.rule ? { kind: "weigh", by: 1 } : { ...LEAVE_ALONE };
    if (next.text === "else") {
      no = this.tree(depth + 1);
      next = closer();
    }
    if (!/^end ?if$/.test(next.text)) {
      const expected = `Expected the "end if" of line ${line.number}, not ${quoted(next.text)}.`;
      this.fail(next, `${expected} A branch holds one action, and at most one "else".`);
    }
    return { kind: "if", conditions, yes, no };
  }

  private condition(line: Line, text: string): Condition {
    const [, left, sign, right] =
      /^(\w+) ?([<>=]) ?([^<>=]+)$/.exec(text) ??
      this.fail(line, `Expected a condition with one <, > or =, such as "rand > 0.5", not ${quoted(text)}.`);
    const relation = sign as keyof typeof MIRRORED;
    if (!this.rule && left.endsWith("_diameter")) {
      const mirrored = left === "current_diameter";
      const [neighbour, own] = mirrored ? [right, left] : [left, right];
      const side = (["upstream", "downstream"] as const).find((name) => neighbour === `${name}_diameter`);
      if (!side || own !== "current_diameter") {
        this.fail(line, "Compare upstream_diameter or downstream_diameter with current_diameter.");
      }
      return { kind: "diameter", side, relation: mirrored ? MIRRORED[relation] : relation };
    }
    const feature = this.feature(line, left, this.rule ? ["rand" as const, ...RULES[this.rule]] : FEATURES);
    if (relation === "=") this.fail(line, `Only diameters can be equal. Compare ${feature} with < or >.`);
    const value = this.number(line, feature.endsWith("_head") ? right.replace(/ ?m$/, "") : right);
    return { kind: "threshold", feature, relation, value };
  }

  private get weighs(): boolean {
    return this.rule !== undefined && !this.rule.startsWith("perturb");
  }

  private action(line: Line): RuleAction {
    if (this.weighs) {
      const [, text] =
        /^weigh by (\S+)$/.exec(line.text) ?? this.fail(line, 'Expected a weight such as "weigh by 1.5".');
      const by = this.number(line, text);
      if (by <= 0 || by > MOST_WEIGHT) this.fail(line, `The weight must be above 0 and at most ${MOST_WEIGHT}.`);
      return { kind: "weigh", by };
    }
    const [, move, width] =
      /^(\S+) up to (\S+) pipes?$/.exec(line.text) ??
      this.fail(line, 'Expected a move such as "resize up to 30 pipes".');
    return { kind: "move", move: this.feature(line, move, MOVES), width: this.whole(line, width, MAX_PIPES) };
  }

  private terminal(line: Line): Terminal {
    if (/^to\b/.test(line.text)) this.fail(line, `Rules follow the mutation, which needs ${STATEMENTS} here.`);
    if (line.text === "leave alone") return { ...LEAVE_ALONE };
    if (line.text === "random diameter") return { kind: "random" };
    const step = /^(in|de)crease diameter by (\S+)$/.exec(line.text);
    if (step) return { kind: "step", by: (step[1] === "in" ? 1 : -1) * this.whole(line, step[2], MAX_STEP) };
    if (/^change\b/.test(line.text)) this.fail(line, '"change" belongs on the first line, once.');
    const [, text] =
      /^shift diameter by gaussian (\S+)$/.exec(line.text) ??
      this.fail(line, `Expected ${STATEMENTS}, not ${quoted(line.text)}.`);
    const spread = this.number(line, text);
    if (spread <= 0 || spread > MAX_STEP) this.fail(line, `The spread must be above 0 and at most ${MAX_STEP}.`);
    return { kind: "gaussian", spread };
  }
}

/** Throws an InputError that gives the line at fault. */
export function parseOperator(code: string, file?: string): Operator {
  return new Parser(code, file).operator();
}
