import { isUsCustomary } from "../../units";
import { keywordOf } from "../inp/inp-text";
import type { SectionName } from "../inp/section-names";
import type { Draft } from "./draft";
import type { Options } from "./read-options";

/** Whether any of the model's inputs, emitters apart, is a pressure. */
function takesPressures({ inp, links, nodes }: Draft, { given }: Options): boolean {
  return (
    given.get("DEMAND MODEL")?.value === "PDA" ||
    [...links.byId.values()].some(({ link }) => ["PRV", "PSV", "PBV"].includes(link.valveKind ?? "")) ||
    [...inp.rows("CONTROLS")].some(
      ({ tokens }) => /^node/i.test(tokens[4]) && nodes.byId.get(tokens[5])?.node.type === "junction",
    ) ||
    [...inp.rows("RULES")].some(({ tokens }) => tokens.some((token) => keywordOf(token, ["PRESSURE"])))
  );
}

/**
 * Most engineers still run EPANET 2.2, which reads some files differently from 2.3.5.
 * Version 2.3 parted the pressure unit from the flow unit: github.com/OpenWaterAnalytics/EPANET/pull/862.
 */
export function checkVersion(draft: Draft, options: Options): void {
  const { given, flowUnit } = options;
  const say = (line: number, message: string): void => draft.log.notice("version-differs", line, message);
  const differs = "so it gives other pressures than EPANET 2.3.5, which is followed here";
  const us = isUsCustomary(flowUnit);
  const pressure = given.get("PRESSURE");
  if (pressure) {
    const unit = pressure.value;
    if (unit === "BAR" || unit === "FEET") say(pressure.line, `EPANET 2.2 does not have the pressure unit ${unit}.`);
    else if (us !== (unit === "PSI") && takesPressures(draft, options)) {
      say(
        pressure.line,
        `With flows in ${flowUnit}, EPANET 2.2 takes settings in ${us ? "psi" : "metres"}, not ${unit}, ${differs}.`,
      );
    } else if (!us && unit === "KPA" && draft.inp.count("EMITTERS")) {
      say(pressure.line, `EPANET 2.2 takes emitter coefficients for kPa, not metres, ${differs}.`);
    }
  }

  const firstWith = (section: SectionName, word: RegExp): number | undefined =>
    [...draft.inp.rows(section)].find(({ tokens }) => word.test(tokens.at(-1)!))?.line;
  const backflow = given.get("BACKFLOW ALLOWED");
  const additions = {
    "pipe leakage": draft.inp.named("LEAKAGE").find(({ rowCount }) => rowCount)?.firstRowLine,
    "the flow unit CMS": flowUnit === "CMS" ? given.get("UNITS")?.line : undefined,
    "positional control valves": [...draft.links.byId.values()].find(({ link }) => link.valveKind === "PCV")?.line,
    "emitters without backflow": backflow?.value === "NO" && draft.inp.count("EMITTERS") ? backflow.line : undefined,
    "disabled controls": firstWith("CONTROLS", /^disabled/i),
    "disabled rules": firstWith("RULES", /^disabled/i),
  };
  for (const [feature, line] of Object.entries(additions)) {
    if (line) say(line, `EPANET 2.2 does not have ${feature}. Check this model and its exports with EPANET 2.3.`);
  }
}
