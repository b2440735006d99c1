import { keywordOf } from "../inp/inp-text";
import type { Draft } from "./draft";
import { shown } from "./issue-log";

export interface Time {
  hours: number;
  /** As EPANET takes it. Its own arithmetic is kept, because it rounds to seconds differently in each section. */
  text: string;
}

const HOURS_IN = { SEC: 1 / 3600, MIN: 1 / 60, HOU: 1, DAY: 24 };
const SHORT_UNITS: Record<string, keyof typeof HOURS_IN> = { S: "SEC", H: "HOU", HR: "HOU", HRS: "HOU", D: "DAY" };
const UNITS = ["SEC", "MIN", "HOU", "DAY", "AM", "PM"] as const;
const LONGEST_TIME = 40;
/** EPANET's editor writes AM and PM in the language of the user's Windows. In capitals, without points. */
const LOCAL_HALF_DAYS = {
  AM: ["ÖÖ", "上午", "午前", "오전", "ΠΜ", "ص", "قظ", "SA", "DOP", "DE", "VORM", "VM", "FM", "AP", "ДП", "PG"],
  PM: ["ÖS", "下午", "午後", "오후", "ΜΜ", "م", "بظ", "CH", "ODP", "DU", "NACHM", "NM", "EM", "IP", "ПП", "PTG"],
};

function unitOf(word: string): (typeof UNITS)[number] | undefined {
  const bare = word.replaceAll(".", "").toUpperCase();
  const halfDay = (["AM", "PM"] as const).find((half) => LOCAL_HALF_DAYS[half].includes(bare));
  return SHORT_UNITS[bare] ?? keywordOf(bare, UNITS) ?? halfDay;
}

function interpret(
  draft: Draft,
  line: number,
  value: string,
  word: string,
): (Time & { repaired: boolean }) | undefined {
  const parts = value.split(":").filter(Boolean);
  const numbers = parts.map((part) => draft.numbers.parse(part, line));
  const hours = numbers.reduce((sum, part, i) => sum + part / 60 ** i, 0);
  if (parts.length === 0 || parts.length > 3 || !(hours >= 0)) return undefined;
  const text = numbers.join(":");
  if (!word) return { hours, text, repaired: false };

  const known = keywordOf(word, UNITS);
  const unit = known ?? unitOf(word);
  if (unit === "AM" || unit === "PM") {
    if (hours < 13)
      return { hours: (hours % 12) + (unit === "PM" ? 12 : 0), text: `${text} ${unit}`, repaired: !known };
    return unit === "PM" && hours < 24 ? { hours, text, repaired: true } : undefined;
  }
  if (parts.length > 1) return unit === "HOU" ? { hours, text, repaired: true } : undefined;
  return unit && { hours: hours * HOURS_IN[unit], text: `${text} ${unit}`, repaired: !known };
}

function describe(hours: number): string {
  const minutes = Math.round(hours * 60);
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
}

/** Reads a value and an optional unit: `6.5`, `6:30`, `90 MIN`, `6:30 PM`. Logs what it repairs or cannot read. */
export function readTime(draft: Draft, line: number, tokens: string[]): Time {
  const written = shown(tokens.join(" "));
  const joined = tokens.length === 1 && written.length < LONGEST_TIME && /^([\d.,:]+)([a-z][a-z.]*)$/i.exec(written);
  const [value = "", word = ""] = joined ? joined.slice(1) : tokens;
  const time = value.length < LONGEST_TIME ? interpret(draft, line, value, word) : undefined;
  if (!time) {
    draft.log.error("bad-time", line, `"${written}" is not a time. Write it as 6.5, 6:30, 90 MIN or 6:30 PM.`);
    return { hours: NaN, text: "" };
  }
  if (time.repaired || joined) {
    const afternoon =
      /^p/i.test(word) && time.hours >= 13 ? ` (${describe(time.hours - 12).replace(":00", "")} PM)` : "";
    const message = `EPANET does not read the time "${written}". It was read as ${describe(time.hours)}${afternoon}.`;
    draft.log.notice("clock-time", line, message);
    draft.repairs.replace(line, tokens, time.text);
  }
  return time;
}

/** The start's clock time matters only to controls and rules. Without any, an unknown word for AM or PM is no error. */
export function readStartClock(draft: Draft, line: number, tokens: string[]): Time {
  const goesByClock = (): boolean =>
    [...draft.inp.rows("CONTROLS", "RULES")].some((row) => row.tokens.some((token) => /^clock/i.test(token)));
  if (tokens.length < 2 || !/^\d/.test(tokens[0]) || unitOf(tokens[1]) || goesByClock())
    return readTime(draft, line, tokens);
  const message = `"${shown(tokens[1])}" is not AM or PM, and is ignored. No control or rule goes by the clock, so heads do not change.`;
  draft.log.notice("clock-time", line, message);
  draft.repairs.replace(line, [tokens[1]], "");
  return readTime(draft, line, [tokens[0]]);
}
