import { keywordOf, type Row } from "../inp/inp-text";
import type { NetworkLink, Point } from "../network";
import type { Curve, Draft } from "./draft";
import { shown } from "./issue-log";
import { looksNumeric } from "./numbers";
import { useCurve } from "./read-series";

const FIRST_VALUE = 3;
const KILOWATTS_PER_HORSEPOWER = 0.7457;

/** EPANET 2.3.5 converts a metric file's kilowatts to horsepower twice. Scaling them down undoes one conversion. */
function constantPower(draft: Draft, row: Row, index: number, metric: boolean): string {
  const id = shown(row.tokens[0]);
  const power = draft.numbers.read(row, index, `power of pump ${id}`, "positive");
  if (!metric) return `POWER ${power}`;
  const message =
    `Pump ${id} delivers ${power} kW here, as in EPANET 2.2. ` +
    "EPANET 2.3.5 will differ: it gives a metric file's constant-power pumps 1.341 times their power.";
  draft.log.notice("metric-pump-power", row.line, message, { links: [row.tokens[0]] });
  return `POWER ${power * KILOWATTS_PER_HORSEPOWER}`;
}

function headCurve(draft: Draft, row: Row, curve: Curve | undefined): string {
  const points = curve?.points ?? [];
  const rises = points.some(([, head], i) => i > 0 && head >= points[i - 1][1]);
  if (rises || (points.length === 1 && Math.min(...points[0]) <= 0)) {
    const where = curve!.line === row.line ? "" : ` (${shown(curve!.id)}, line ${curve!.line})`;
    const rule = rises ? "its head must fall as flow rises" : "its flow and head must be above zero";
    const message = `Pump ${shown(row.tokens[0])} cannot use its curve${where}: ${rule}.`;
    draft.log.error("bad-pump-curve", row.line, message, { links: [row.tokens[0]] });
  }
  return `HEAD ${useCurve(draft, curve)}`;
}

/** Version 1 of EPANET gave a pump as bare numbers. A sixth, the greatest flow, follows from the other five. */
function readOldPump(draft: Draft, row: Row, count: number, metric: boolean): string {
  const id = shown(row.tokens[0]);
  const report = (meaning: string): void => {
    const message = `Pump ${id} is in the form of EPANET 1, and was read as ${meaning}.`;
    draft.log.notice("old-pump", row.line, message, { links: [row.tokens[0]] });
  };
  const numbers = row.tokens.slice(FIRST_VALUE, FIRST_VALUE + count);
  if (count === 1) {
    draft.repairs.replace(row.line, numbers, `POWER ${draft.numbers.parse(numbers[0], row.line)}`);
    report(`a constant power of ${shown(row.tokens[FIRST_VALUE])} ${metric ? "kW" : "hp"}`);
    return constantPower(draft, row, FIRST_VALUE, metric);
  }
  if (count !== 2 && count !== 5 && count !== 6) {
    const forms = "1 (power), 2 (head, flow) or 5 (shutoff head, head, flow, head, flow)";
    draft.log.error("bad-pump", row.line, `Pump ${id} has ${count} numbers. The form of EPANET 1 takes ${forms}.`);
    return "";
  }
  const value = (index: number): number => draft.numbers.read(row, FIRST_VALUE + index, `curve of pump ${id}`);
  const point = (index: number): Point => [value(index + 1), value(index)];
  const points: Point[] = count === 2 ? [point(0)] : [[0, value(0)], point(1), point(3)];
  const curve = points.map(([flow, head]) => `head ${head} at flow ${flow}`).join(", ");
  report(`a curve through ${curve}${count === 6 ? "; the last number is not needed" : ""}`);
  let name = `pump-line-${row.line}`;
  while (draft.curves.byId.has(name)) name += "a";
  draft.repairs.replace(row.line, numbers, `HEAD ${name}`);
  for (const [flow, head] of points) draft.repairs.add("CURVES", ` ${name}  ${flow}  ${head}`);
  return headCurve(draft, row, { ...draft.curves.name(row), points });
}

/** Returns the solver's fields. */
export function readPump(draft: Draft, row: Row, link: NetworkLink, metric: boolean): string {
  const { tokens, line } = row;
  const id = shown(tokens[0]);
  let index = FIRST_VALUE;
  while (index < tokens.length && looksNumeric(tokens[index])) index++;
  // EPANET takes the last value of a repeated keyword.
  const fields = new Map<string, string>();
  if (index > FIRST_VALUE) fields.set("OLD", readOldPump(draft, row, index - FIRST_VALUE, metric));

  for (; index + 1 < tokens.length; index += 2) {
    const keyword = keywordOf(tokens[index], ["POWE", "HEAD", "PATT", "SPEE"]);
    if (!keyword) {
      const message = `Pump ${id} has "${shown(tokens[index])}" where HEAD, POWER, SPEED or PATTERN belongs.`;
      draft.log.error("bad-keyword", line, message);
      return "";
    }
    const read = {
      POWE: () => constantPower(draft, row, index + 1, metric),
      HEAD: () => headCurve(draft, row, draft.curves.find(row, index + 1, `Pump ${id} has the head`)),
      PATT: () => `PATTERN ${draft.patternAt(row, index + 1, `Pump ${id}`) || '""'}`,
      SPEE: () => `SPEED ${draft.numbers.read(row, index + 1, `speed of pump ${id}`, "not negative")}`,
    };
    fields.set(keyword, read[keyword]());
    const points = keyword === "HEAD" && draft.curves.byId.get(tokens[index + 1])?.points;
    if (points) link.duty = points[points.length >> 1];
  }
  draft.checkSurplus(row, index, `pump ${id}`);
  if (!["OLD", "POWE", "HEAD"].some((keyword) => fields.has(keyword))) {
    draft.log.error("bad-pump", line, `Pump ${id} needs a HEAD curve or a POWER.`, { links: [tokens[0]] });
  }
  return [...fields.values()].join(" ");
}
