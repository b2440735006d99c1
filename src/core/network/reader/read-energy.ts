import { keywordOf, type Row } from "../inp/inp-text";
import type { Draft } from "./draft";
import { shown } from "./issue-log";
import { useCurve } from "./read-series";

const FORMS = "GLOBAL or PUMP id, then PRICE, PATTERN or EFFICIENCY and a value; or DEMAND CHARGE and a value";

/** Passes a line to the solver, or says why it cannot be used. */
function readLine(draft: Draft, row: Row): string | undefined {
  const { tokens, line } = row;
  const scope = keywordOf(tokens[0], ["GLOB", "PUMP", "DEMA"]);
  const key = scope === "DEMA" ? "CHARGE" : keywordOf(tokens.at(-2), ["PRICE", "PATT", "EFFI"]);
  if (!scope || !key || tokens.length !== (scope === "PUMP" ? 4 : 3)) return `it must read ${FORMS}`;
  const pump = scope === "PUMP" ? draft.links.byId.get(tokens[1]) : undefined;
  if (scope === "PUMP" && pump?.link.type !== "pump") return `the network has no pump ${shown(tokens[1])}`;

  const token = tokens.at(-1)!;
  let value: string | number | undefined;
  if (key === "PATT") {
    value = draft.patterns.byId.get(token)?.alias;
    if (!value) return `the network has no pattern ${shown(token)}`;
  } else if (key === "EFFI" && pump) {
    const curve = draft.curves.byId.get(token);
    if (!curve) return `the network has no curve ${shown(token)}`;
    if (curve.points.some(([x], i) => i > 0 && x <= curve.points[i - 1][0])) {
      return `the flows of curve ${shown(token)} do not rise`;
    }
    value = useCurve(draft, curve);
  } else {
    value = draft.numbers.parseIfClear(token, line);
    if (!(key === "EFFI" ? value > 0 : value >= 0)) return `"${shown(token)}" is not a value that it can have`;
    if (key === "PRICE" && value > 0) draft.hasEnergyPrice = true;
    if (key === "CHARGE" && value > 0) {
      const message = `The demand charge of ${value} for each kW of peak power is left out of pumping costs.`;
      draft.log.notice("demand-charge-left-out", line, message);
    }
  }
  const subject = pump ? `PUMP ${pump.alias}` : scope === "DEMA" ? "DEMAND" : "GLOBAL";
  const name = { CHARGE: "CHARGE", PRICE: "PRICE", PATT: "PATTERN", EFFI: "EFFICIENCY" }[key];
  draft.checkRepeat(row, `the energy ${name.toLowerCase()}${pump ? ` of pump ${shown(pump.id)}` : ""}`, value);
  draft.emit("ENERGY", line, `${subject} ${name} ${value}`, pump);
  return undefined;
}

/** Prices and efficiencies have no bearing on heads, so a bad line is never an error. */
export function readEnergy(draft: Draft): void {
  for (const row of draft.inp.rows("ENERGY")) {
    const fault = readLine(draft, row);
    if (!fault) continue;
    const message = `This line of [ENERGY] is ignored: ${fault}. Pumping costs are worked out without it.`;
    draft.log.warning("ignored-line", row.line, message);
    draft.repairs.disable(row);
  }
}
