import { z } from "zod";

/** With "keep", an option's index must fit the one byte that a design gives it. */
export const MOST_OPTIONS = 255;
const id = z.string().min(1);

export const pumpTypeSchema = z.strictObject({
  curve: z
    .array(z.tuple([z.number().nonnegative(), z.number().nonnegative()]))
    .min(1)
    .max(200)
    .describe("Flows and heads, in the network file's units"),
  efficiency: z.number().gt(1, "expected a percentage, such as 75").max(100),
});

const option = z.strictObject({
  name: id,
  cost: z.number().nonnegative(),
  addVolume: z.number().positive().optional().describe("The tank's diameter grows to hold this much more"),
  replace: id.optional().describe("The pump becomes this entry of pumpTypes"),
  add: id.optional().describe("A pump of this entry of pumpTypes runs beside it"),
  setting: z.number().nonnegative().optional().describe("The valve's new setting"),
  levels: z
    .strictObject({ low: z.number(), high: z.number() })
    .optional()
    .describe("They replace the levels of its BELOW and ABOVE controls"),
});

export const assetSchema = z.strictObject({
  name: id,
  tank: id.optional(),
  pump: id.optional(),
  valve: id.optional(),
  options: z.array(option).min(1).max(MOST_OPTIONS),
});

export type PumpType = z.infer<typeof pumpTypeSchema>;
export type AssetFile = z.infer<typeof assetSchema>;

/** How an option changes a tank, a pump or a valve. Figures are in the network file's units. */
export type AssetChange =
  | { action: "addVolume"; node: number; volume: number }
  | { action: "replacePump" | "addPump"; link: number; pump: PumpType }
  | { action: "setting"; link: number; setting: number }
  | { action: "levels"; link: number; low: number; high: number };
