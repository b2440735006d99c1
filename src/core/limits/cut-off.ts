import { z } from "zod";
import { FLOW_UNITS } from "../units";
import { defineLimit } from "./limit";

/** An outage's violation is placed at the first link that it closes. */
export const mostCutOff = defineLimit({
  keys: { mostCutOff: z.number().nonnegative().optional().describe("The most demand that one outage may cut off") },
  resolve: (file, { units }) => ({ mostCutOff: (file.mostCutOff ?? Infinity) * FLOW_UNITS[units.flow] }),
  applies: ({ mostCutOff }) => mostCutOff < Infinity,
  judge({ mostCutOff }, { outage }, worst) {
    if (outage) worst[outage.link] = Math.max(worst[outage.link], outage.lostDemand - mostCutOff);
  },
  scale: FLOW_UNITS.LPS,
  label: "Most demand cut off",
  element: "pipe",
  code: "too-much-cut-off",
  phrase: "above the most demand that its outage may cut off",
  unit: ({ flow }) => ({ name: flow, size: FLOW_UNITS[flow] }),
  stated: (file, units) => (file.mostCutOff === undefined ? undefined : `${file.mostCutOff} ${units.flow}`),
});
