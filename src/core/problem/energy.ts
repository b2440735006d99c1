import { z } from "zod";

const SECONDS_IN_A_YEAR = 365 * 24 * 3600;
export const TIME_OF_DAY = /^([01]?\d|2[0-3]):[0-5]\d$/;

export const energySchema = z.strictObject({
  loading: z.string().describe("The name of the extended period whose pumping bill joins the cost"),
  timesAYear: z.number().positive().optional().describe("By default as often as it fits in 365 days"),
  years: z.int().min(1).max(200).optional(),
  discountRate: z.number().min(0).lt(1, "expected a share under 1, such as 0.05 for 5%").optional(),
  price: z.number().positive().optional().describe("For a kWh, in place of the network file's prices"),
  tariff: z
    .array(
      z.strictObject({
        from: z.string().regex(TIME_OF_DAY, 'expected a time of day, such as "07:00"'),
        price: z.number().nonnegative(),
      }),
    )
    .min(1)
    .optional()
    .describe("In place of price: each price holds until the next one's time of day"),
});

export type Energy = z.infer<typeof energySchema>;

export function tariffSeconds(from: string): number {
  const [hours, minutes] = from.split(":").map(Number);
  return 60 * (60 * hours + minutes);
}

/** What one period's bill counts for: the present worth of an annuity that is paid at each year's end. */
export function presentWorth(energy: Energy, duration: number): number {
  const { timesAYear = SECONDS_IN_A_YEAR / duration, years = 1, discountRate = 0 } = energy;
  return timesAYear * (discountRate ? (1 - (1 + discountRate) ** -years) / discountRate : years);
}
