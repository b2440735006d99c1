import { FLOW_UNITS, isUsCustomary, type FlowUnit, type PressureUnit } from "../../units";
import { keywordOf, type Row } from "../inp/inp-text";
import type { HeadlossFormula } from "../network";
import type { Draft } from "./draft";
import { listed, shown } from "./issue-log";
import { looksNumeric, type Bound } from "./numbers";

export interface Options {
  flowUnit: FlowUnit;
  headloss: HeadlossFormula;
  /** The last line that sets each option, by the option's full name. */
  given: Map<string, { line: number; value: string | number }>;
  /** The lines that set three of the options; 0 without one. */
  lines: { units: number; headloss: number; multiplier: number };
}

const FLOW_WORDS = [...(Object.keys(FLOW_UNITS) as FlowUnit[]), "SI"] as const;
const FORMULAE = ["H-W", "D-W", "C-M"] as const;
const OTHER_SPELLINGS = new Map(
  Object.entries({
    ...{ "L/S": "LPS", "L/MIN": "LPM", "M3/H": "CMH", "M3/D": "CMD", "M3/S": "CMS" },
    ...{ HW: "H-W", DW: "D-W", CM: "C-M", M: "METERS", METRES: "METERS", FT: "FEET" },
  }),
);

/** By the letters that EPANET compares: the option's full name and its range. */
const NUMERIC: Record<string, [name: string, bound: Bound]> = {
  SPEC: ["SPECIFIC GRAVITY", "positive"],
  EMIT: ["EMITTER EXPONENT", "positive"],
  DEMA: ["DEMAND MULTIPLIER", "positive"],
  MINI: ["MINIMUM PRESSURE", "not negative"],
  REQ: ["REQUIRED PRESSURE", "not negative"],
  PRES: ["PRESSURE EXPONENT", "not negative"],
  VISC: ["VISCOSITY", "positive"],
  TRIAL: ["TRIALS", "positive"],
  ACCU: ["ACCURACY", "positive"],
  HEADERROR: ["HEADERROR", "not negative"],
  FLOWCHANGE: ["FLOWCHANGE", "not negative"],
  HTOL: ["HTOL", "positive"],
  QTOL: ["QTOL", "positive"],
  RQTOL: ["RQTOL", "positive"],
  CHECKFREQ: ["CHECKFREQ", "positive"],
  MAXCHECK: ["MAXCHECK", "positive"],
  DAMPLIMIT: ["DAMPLIMIT", "any"],
};
const WITHOUT_EFFECT_ON_HEADS = ["QUAL", "DIFF", "TOLER", "SEGM", "MAP", "VERI"];
const KEYWORDS = ["UNIT", "HEADL", "HYDR", "UNBA", "PATT", "BACK", ...Object.keys(NUMERIC), ...WITHOUT_EFFECT_ON_HEADS];

const PRESSURE_WORDS: Record<string, PressureUnit> = { PSI: "psi", KPA: "kPa", METERS: "m", FEET: "ft", BAR: "bar" };

export function pressureUnitOf({ given, flowUnit }: Options): PressureUnit {
  return PRESSURE_WORDS[given.get("PRESSURE")?.value ?? (isUsCustomary(flowUnit) ? "PSI" : "METERS")];
}

function setOption(draft: Draft, { given }: Options, row: Row, name: string, value: string | number): void {
  draft.emit("OPTIONS", row.line, `${name} ${value}`);
  given.set(name, { line: row.line, value });
  if (name !== "UNITS" && name !== "HEADLOSS") draft.checkRepeat(row, `the option ${name}`, value);
  draft.checkSurplus(row, `${name} ${value}`.split(" ").length, `the option ${name}`, "warning");
}

function choose<Word extends string>(
  draft: Draft,
  options: Options,
  row: Row,
  name: string,
  words: readonly Word[],
): Word | undefined {
  const token = row.tokens[name.split(" ").length] ?? "";
  const spelling = OTHER_SPELLINGS.get(token.toUpperCase());
  const word = keywordOf(spelling ?? token, words);
  if (word && spelling) {
    draft.log.notice("option-spelling", row.line, `"${token}" was read as ${word}.`);
    draft.repairs.replace(row.line, [token], word);
  }
  if (word) setOption(draft, options, row, name, word);
  else {
    const what = name === "HEADLOSS" ? "One formula must be chosen for the whole network" : "Choose one of";
    const message = `The option ${name} cannot be "${shown(token)}". ${what}: ${words.join(", ")}.`;
    draft.log.error(name === "HEADLOSS" ? "bad-headloss" : "bad-option", row.line, message);
  }
  return word;
}

function readNumeric(draft: Draft, options: Options, row: Row, [name, bound]: [string, Bound]): void {
  const { tokens, line } = row;
  const words = name.split(" ");
  if (tokens.length <= words.length) return ignore(draft, row, "is incomplete");
  const written = shown(tokens.slice(0, words.length).join(" "));
  // EPANET goes by the first word alone.
  if (words.length > 1 && !keywordOf(tokens[1], [words[1].slice(0, 3)])) {
    if (!looksNumeric(tokens[2])) return ignore(draft, row, "is not one of EPANET's");
    draft.log.warning("option-spelling", line, `"${written}" was read as ${name}, as in EPANET.`);
  }
  setOption(draft, options, row, name, draft.numbers.read(row, words.length, `option ${name}`, bound));
}

function ignore(draft: Draft, row: Row, reason: string): void {
  draft.repairs.disable(row);
  draft.log.warning(
    "ignored-option",
    row.line,
    `The option "${shown(row.tokens.join(" "))}" ${reason} and is ignored.`,
  );
}

function warnOfConflict(draft: Draft, earlier: Row | undefined, row: Row): void {
  if (!earlier || earlier.tokens[1].toUpperCase() === row.tokens[1].toUpperCase()) return;
  const message = `${shown(row.tokens[1])} replaces ${shown(earlier.tokens[1])} of line ${earlier.line} for the whole network, as in EPANET.`;
  draft.log.warning("conflicting-options", row.line, message);
}

function readDefaultPattern(draft: Draft, row: Row | undefined): void {
  const id = row?.tokens[1] ?? "1";
  const pattern = draft.patterns.byId.get(id);
  if (pattern) draft.emit("OPTIONS", row?.line ?? pattern.line, `PATTERN ${pattern.alias}`);
  // EPANET's editor writes "Pattern 1" into every file.
  else if (row && id !== "1") {
    const known = draft.patterns.byId.size ? ` The file has ${listed([...draft.patterns.byId.keys()])}.` : "";
    const message = `The default pattern ${shown(id)} is not defined, so demands without a pattern are constant.`;
    draft.log.notice("no-default-pattern", row.line, message + known);
  }
}

/** Needs the patterns. */
export function readOptions(draft: Draft): Options {
  const options: Options = {
    flowUnit: "GPM",
    headloss: "H-W",
    given: new Map(),
    lines: { units: 0, headloss: 0, multiplier: 0 },
  };
  const last = new Map<string, Row>();
  for (const row of draft.inp.rows("OPTIONS")) {
    const keyword = keywordOf(row.tokens[0], KEYWORDS);
    const second = keywordOf(row.tokens[1], ["EXP", "MODEL", "CONT", "BACK"]);
    if (keyword && WITHOUT_EFFECT_ON_HEADS.includes(keyword)) continue;
    if (!keyword || row.tokens.length < 2) {
      ignore(draft, row, keyword ? "is incomplete" : "is not one of EPANET's");
      continue;
    }
    if (keyword === "UNIT" || keyword === "HEADL") {
      options.lines[keyword === "UNIT" ? "units" : "headloss"] ||= row.line;
      warnOfConflict(draft, last.get(keyword), row);
    }
    last.set(keyword, row);
    if (keyword === "UNIT") {
      const word = choose(draft, options, row, "UNITS", FLOW_WORDS) ?? options.flowUnit;
      options.flowUnit = word === "SI" ? "LPS" : word;
    } else if (keyword === "HEADL")
      options.headloss = choose(draft, options, row, "HEADLOSS", FORMULAE) ?? options.headloss;
    else if (keyword === "HYDR") {
      draft.log.notice("hydraulics-file", row.line, "The hydraulics file is not used: each design is solved afresh.");
      draft.repairs.disable(row);
    } else if (keyword === "UNBA" && second === "CONT") {
      setOption(draft, options, row, "UNBALANCED", `CONTINUE ${parseInt(row.tokens[2], 10) || 0}`);
    } else if (keyword === "UNBA") choose(draft, options, row, "UNBALANCED", ["STOP", "CONTINUE"]);
    else if (keyword === "BACK") choose(draft, options, row, "BACKFLOW ALLOWED", ["YES", "NO"]);
    else if (keyword === "EMIT" && second === "BACK") {
      const message = `"${shown(row.tokens.slice(0, 2).join(" "))}" is from a preview of EPANET 2.3. It was read as BACKFLOW ALLOWED.`;
      draft.log.notice("option-spelling", row.line, message);
      draft.repairs.replace(row.line, row.tokens.slice(0, 2), "Backflow Allowed");
      choose(draft, options, row, "BACKFLOW ALLOWED", ["YES", "NO"]);
    } else if (keyword === "DEMA" && second === "MODEL") choose(draft, options, row, "DEMAND MODEL", ["DDA", "PDA"]);
    else if (keyword === "PRES" && second !== "EXP") {
      choose(draft, options, row, "PRESSURE", Object.keys(PRESSURE_WORDS));
    } else if (keyword === "PATT") {
      draft.checkSurplus(row, 2, "the option PATTERN", "warning");
      draft.checkRepeat(row, "the option PATTERN", row.tokens[1]);
    } else readNumeric(draft, options, row, NUMERIC[keyword]);
  }
  options.lines.multiplier = options.given.get("DEMAND MULTIPLIER")?.line ?? 0;
  readDefaultPattern(draft, last.get("PATT"));

  const line = draft.inp.named("OPTIONS")[0]?.line;
  if (!last.has("UNIT")) {
    const message = "No flow unit is given, so GPM is assumed, as in EPANET: lengths in feet and diameters in inches.";
    draft.log.notice(
      "no-units",
      line,
      `${message} If the model is metric, add a line such as "Units LPS" to [OPTIONS].`,
    );
  }
  if (!last.has("HEADL")) {
    draft.log.notice("no-headloss", line, "No head-loss formula is given, so Hazen-Williams is assumed, as in EPANET.");
  }
  return options;
}
