import { z } from "zod";
import type { ProblemUnits } from "../units";
import { defineLimit, judgePipes } from "./limit";

/** Metres in a kilometre and feet in 1,000 feet are the same ratio. */
const PER_THOUSAND = 0.001;
const unitName = ({ length }: ProblemUnits): string => (length === "ft" ? "ft/1,000 ft" : "m/km");

export const maxHeadloss = defineLimit({
  keys: { maxHeadloss: z.number().positive().optional().describe("In an open pipe, for 1,000 of its length") },
  resolve: (file) => ({ maxHeadloss: (file.maxHeadloss ?? Infinity) * PER_THOUSAND }),
  applies: ({ maxHeadloss }) => maxHeadloss < Infinity,
  judge: ({ maxHeadloss }, step, worst) => judgePipes(step.gradients(), maxHeadloss, step, worst),
  // About what 1 m/s more adds in a 300 mm main.
  scale: 10 * PER_THOUSAND,
  mostFlow: ({ maxHeadloss }, bore) => bore.flowAtGradient(maxHeadloss),
  label: "Maximum head loss",
  element: "pipe",
  code: "headloss-too-high",
  phrase: "above the maximum head loss",
  unit: (units) => ({ name: unitName(units), size: PER_THOUSAND }),
  stated: (file, units) => (file.maxHeadloss ? `${file.maxHeadloss} ${unitName(units)}` : undefined),
});
