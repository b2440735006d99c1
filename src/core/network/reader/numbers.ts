import type { Row } from "../inp/inp-text";
import type { Repairs } from "../inp/repairs";
import { shown, type IssueLog } from "./issue-log";

export type Bound = "any" | "positive" | "not negative";

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$|^0x[\da-f]+$/i;
const DECIMAL_COMMA = /^[+-]?\d*,\d+(e[+-]?\d+)?$/i;
const COMMA_OR_THOUSANDS = /^[+-]?[1-9]\d{0,2},\d{3}$/;
const THOUSANDS = /^[+-]?[1-9]\d{0,2}((,\d{3})+\.\d*|(,\d{3}){2,})$/;
const MOST_DOUBTS = 10_000;

export function looksNumeric(token: string): boolean {
  return PLAIN.test(token) || DECIMAL_COMMA.test(token) || THOUSANDS.test(token);
}

/** Reads the numbers of one file. A value at fault is logged and comes back as NaN, so that reading goes on. */
export class NumberReader {
  private sawDecimalComma = false;
  private lastRepairedLine = 0;
  private readonly doubts: { line: number; token: string }[] = [];

  constructor(
    private readonly log: IssueLog,
    private readonly repairs: Repairs,
  ) {}

  /** `what` names the value for a message: "length of pipe P1". */
  read(row: Row, index: number, what: string, bound: Bound = "any"): number {
    const token = row.tokens[index];
    if (token === undefined) {
      this.log.error("missing-value", row.line, `The ${what} is missing.`);
      return NaN;
    }
    const value = this.parse(token, row.line);
    if (Number.isNaN(value)) {
      const hint = /\s/.test(token) ? " It holds a space that does not separate values, such as a no-break space." : "";
      this.log.error("not-a-number", row.line, `The ${what} is "${shown(token)}", which is not a number.${hint}`);
    } else if (bound !== "any" && (value < 0 || (value === 0 && bound === "positive"))) {
      const rule = bound === "positive" ? "must be above zero" : "cannot be negative";
      this.log.error("out-of-range", row.line, `The ${what} is ${shown(token)}, but ${rule}.`);
      return NaN;
    }
    return value;
  }

  /** NaN, and no error, where the token is not a number. */
  parse(token: string, line: number): number {
    const value = PLAIN.test(token) ? Number(token) : this.repair(token, line);
    return Number.isFinite(value) ? value : NaN;
  }

  /** As `parse`, but an ambiguous number is NaN. For values that are not worth refusing a file over. */
  parseIfClear(token: string, line: number): number {
    return !this.sawDecimalComma && COMMA_OR_THOUSANDS.test(token) ? NaN : this.parse(token, line);
  }

  /** "1,200" is a decimal only in a file whose other numbers show that it uses decimal commas. */
  settleDoubts(): void {
    for (const { line, token } of this.doubts) {
      const [decimal, whole] = [Number(token.replace(",", ".")), token.replace(",", "")];
      if (this.sawDecimalComma) {
        const message = `"${token}" was read as ${decimal}, not ${whole}, because the file has other decimal commas.`;
        this.log.notice("decimal-comma", line, message);
      } else {
        this.log.error("ambiguous-number", line, `"${token}" may be ${decimal} or ${whole}. Write it without a comma.`);
      }
    }
  }

  private repair(token: string, line: number): number {
    const tidy = token.trim().replace(/^[−–]/, "-");
    if (!looksNumeric(tidy)) return NaN;
    const decimalComma = DECIMAL_COMMA.test(tidy);
    const value = Number(decimalComma ? tidy.replace(",", ".") : tidy.replaceAll(",", ""));
    this.repairs.replace(line, [token], String(value));
    if (!this.sawDecimalComma && COMMA_OR_THOUSANDS.test(tidy)) {
      if (this.doubts.length < MOST_DOUBTS) this.doubts.push({ line, token: tidy });
      return value;
    }
    this.sawDecimalComma ||= decimalComma;
    if (line !== this.lastRepairedLine) {
      const [code, kind] = decimalComma ? ["decimal-comma", "a decimal comma"] : ["number-format", "a form"];
      this.log.notice(code, line, `"${shown(token)}" has ${kind} that EPANET does not read. It was read as ${value}.`);
    }
    this.lastRepairedLine = line;
    return value;
  }
}
