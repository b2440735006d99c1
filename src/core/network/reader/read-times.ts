import { keywordOf } from "../inp/inp-text";
import { readStartClock, readTime } from "./clock";
import type { Draft } from "./draft";
import { shown } from "./issue-log";

const NAMES: Record<string, string> = {
  DURA: "DURATION",
  HYDR: "HYDRAULIC TIMESTEP",
  QUAL: "QUALITY TIMESTEP",
  RULE: "RULE TIMESTEP",
  STAR: "START CLOCKTIME",
  "PATT TIME": "PATTERN TIMESTEP",
  "PATT STAR": "PATTERN START",
  "REPO TIME": "REPORT TIMESTEP",
  "REPO STAR": "REPORT START",
};
const WITHOUT_EFFECT_ON_HEADS = ["STAT", "MINI"];
/** EPANET counts seconds in 32 bits. */
const MOST_HOURS = 2 ** 31 / 3600;

/** Returns the duration in seconds. */
export function readTimes(draft: Draft): number {
  let duration = 0;
  for (const { tokens, line } of draft.inp.rows("TIMES")) {
    if (keywordOf(tokens[0], WITHOUT_EFFECT_ON_HEADS)) continue;
    const [first, second] = tokens.map((token) => token.slice(0, 4).toUpperCase());
    const name = NAMES[first] ?? NAMES[`${first} ${second}`];
    if (!name) {
      const message = `The time option "${shown(tokens.join(" "))}" is not one of EPANET's and is ignored.`;
      draft.log.warning("ignored-option", line, message);
      draft.repairs.disable({ line });
      continue;
    }
    // As in EPANET, the value is the last token, or the last two where there is a unit.
    const value = tokens.slice(1).slice(/\d/.test(tokens.at(-1)!) ? -1 : -2);
    if (tokens.slice(0, -value.length).some((token) => /^\d/.test(token))) {
      const message = `"${shown(tokens.join(" "))}" has more than one time. Write each option on a line of its own.`;
      draft.log.error("bad-time", line, message);
      continue;
    }
    const time = name === "START CLOCKTIME" ? readStartClock(draft, line, value) : readTime(draft, line, value);
    draft.checkRepeat({ line }, `the time option ${name}`, time.hours);
    if (time.hours >= MOST_HOURS) draft.log.error("out-of-range", line, `${name} is longer than EPANET can count.`);
    if (name === "DURATION") duration = Math.round(time.hours * 3600);
    draft.times.set(name, Math.round(time.hours * 3600));
    draft.emit("TIMES", line, `${name} ${time.text}`);
  }
  return duration;
}
