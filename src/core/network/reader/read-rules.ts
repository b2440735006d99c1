import { keywordOf, type Row } from "../inp/inp-text";
import { readTime } from "./clock";
import type { Draft } from "./draft";
import { shown } from "./issue-log";
import { findOperand, readAction } from "./read-controls";

const CLAUSES = ["RULE", "IF", "AND", "OR", "THEN", "ELSE", "PRIO", "DISABLED"] as const;
type Clause = (typeof CLAUSES)[number];

/** The parts of a rule that each clause may follow. AND and OR continue the part that they are in. */
const MAY_FOLLOW: Partial<Record<Clause, Clause[]>> = {
  IF: ["RULE"],
  OR: ["IF"],
  AND: ["IF", "THEN", "ELSE"],
  THEN: ["IF"],
  ELSE: ["THEN"],
  PRIO: ["THEN", "ELSE"],
  DISABLED: ["THEN", "ELSE", "PRIO"],
};
const NODE_WORDS = ["NODE", "JUNC", "RESER", "TANK"];
const LINK_WORDS = ["LINK", "PIPE", "PUMP", "VALVE"];
const ATTRIBUTES = {
  node: ["DEMAND", "HEAD", "GRADE", "LEVEL", "PRESSURE", "FILLTIME", "DRAINTIME"],
  link: ["FLOW", "STATUS", "SETTING"],
  system: ["DEMAND", "TIME", "CLOCKTIME"],
};
const RELATIONS = ["<>", "<=", ">=", "=", "<", ">", "IS", "NOT", "BELOW", "ABOVE"];

function expectWord(draft: Draft, row: Row, index: number, words: readonly string[]): string | undefined {
  const word = keywordOf(row.tokens[index], words);
  if (!word) {
    const found = index < row.tokens.length ? `has "${shown(row.tokens[index])}"` : "ends";
    draft.log.error("bad-rule", row.line, `This rule ${found} where one of these belongs: ${words.join(", ")}.`);
  }
  return word;
}

function readPremise(draft: Draft, row: Row): string {
  const object = expectWord(draft, row, 1, [...NODE_WORDS, ...LINK_WORDS, "SYSTEM"]);
  if (!object) return "";
  const kind = object === "SYSTEM" ? "system" : NODE_WORDS.includes(object) ? "node" : "link";
  let subject = "SYSTEM";
  if (kind === "node") subject = `NODE ${findOperand(draft, draft.nodes, row, 2)?.alias}`;
  if (kind === "link") subject = `LINK ${findOperand(draft, draft.links, row, 2)?.alias}`;
  const at = kind === "system" ? 2 : 3;
  const attribute = expectWord(draft, row, at, ATTRIBUTES[kind]);
  const relation = attribute && expectWord(draft, row, at + 1, RELATIONS);
  if (!relation) return "";
  const isTime = attribute === "TIME" || attribute === "CLOCKTIME";
  if (row.tokens.length > at + (isTime ? 4 : 3)) {
    const message = `This rule has "${shown(row.tokens.slice(at + 1).join(" "))}" where one relation and one value belong.`;
    draft.log.error("bad-rule", row.line, message);
    return "";
  }
  const value = isTime
    ? readTime(draft, row.line, row.tokens.slice(at + 2, at + 4)).text
    : (keywordOf(row.tokens[at + 2], ["OPEN", "CLOSED", "ACTIVE"]) ?? draft.numbers.read(row, at + 2, "rule's value"));
  return `${subject} ${attribute} ${relation} ${value}`;
}

function readRuleAction(draft: Draft, row: Row): string {
  if (row.tokens.length !== 6) {
    draft.log.error(
      "bad-rule",
      row.line,
      `An action must read "LINK id STATUS|SETTING IS value", but this has ${row.tokens.length - 1} words: ${shown(row.tokens.slice(1).join(", "))}.`,
    );
    return "";
  }
  const [alias, value] = readAction(draft, row, 2, 5);
  return `LINK ${alias} ${typeof value === "number" ? "SETTING" : "STATUS"} IS ${value}`;
}

function readPriority(draft: Draft, row: Row): number {
  draft.checkSurplus(row, 2, "the rule's priority");
  if (row.tokens.length > 1) return draft.numbers.read(row, 1, "rule's priority");
  draft.log.warning("assumed-value", row.line, "The rule's priority is missing, so 0 is assumed, as in EPANET.");
  return 0;
}

/** Where the clauses of a line start, after the first. A word that stands where an ID belongs starts none. */
function clauseStarts({ tokens }: Row): number[] {
  const takesId = (token: string): boolean => Boolean(keywordOf(token, ["RULE", ...NODE_WORDS, ...LINK_WORDS]));
  const starts: number[] = [];
  for (let at = 0; at < tokens.length; at++) {
    if (at > 0 && /^(RULE|IF|AND|OR|THEN|ELSE|PRIORITY|DISABLED)$/i.test(tokens[at])) starts.push(at);
    if (takesId(tokens[at])) at++;
  }
  return starts;
}

/** The rules' lines, one clause to each. */
function* clauseRows(draft: Draft): Generator<Row> {
  for (const row of draft.inp.rows("RULES")) {
    const starts = clauseStarts(row);
    if (starts.length) {
      const message = `This line holds ${starts.length + 1} clauses of a rule. All were read, but EPANET needs a line for each.`;
      draft.log.notice("rule-layout", row.line, message);
      draft.repairs.breaks.set(row.line, starts);
    }
    for (const [i, start] of [0, ...starts].entries()) yield { ...row, tokens: row.tokens.slice(start, starts[i]) };
  }
}

function checkLabel(draft: Draft, { tokens, line }: Row): void {
  if (tokens.length === 2) return;
  const label = tokens.slice(1).join("_") || `line-${line}`;
  draft.log.notice("rule-layout", line, `EPANET needs one word after RULE. This rule was read as ${shown(label)}.`);
  draft.repairs.replace(line, tokens, `RULE ${label}`);
}

export function readRules(draft: Draft): void {
  let part: Clause | undefined;
  let ruleLine = 0;
  const checkFinished = (): void => {
    if (part !== "RULE" && part !== "IF") return;
    draft.log.warning("incomplete-rule", ruleLine, "This rule has no THEN, so it does nothing.");
  };
  for (const row of clauseRows(draft)) {
    const clause = expectWord(draft, row, 0, CLAUSES) as Clause | undefined;
    if (!clause) continue;
    if (MAY_FOLLOW[clause]?.every((earlier) => earlier !== part)) {
      const message = `${shown(row.tokens[0])} is out of place. A rule runs RULE, IF, THEN, then ELSE and PRIORITY if any.`;
      draft.log.error("bad-rule", row.line, message);
    }
    if (clause === "RULE") {
      checkFinished();
      checkLabel(draft, row);
      ruleLine = row.line;
      draft.ruleLabels[`r${row.line}`] = row.tokens.slice(1).join(" ") || `on line ${row.line}`;
    } else if (clause === "DISABLED") draft.checkSurplus(row, 1, "DISABLED");
    if (clause !== "AND" && clause !== "OR" && clause !== "DISABLED") part = clause;

    let text: string = clause;
    if (clause === "RULE") text = `RULE r${row.line}`;
    else if (clause === "PRIO") text = `PRIORITY ${readPriority(draft, row)}`;
    else if (part === "IF" && clause !== "DISABLED") text += ` ${readPremise(draft, row)}`;
    else if (clause !== "DISABLED") text += ` ${readRuleAction(draft, row)}`;
    draft.emit("RULES", row.line, text);
  }
  checkFinished();
}
