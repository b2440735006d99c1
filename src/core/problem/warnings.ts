/**
 * What an engineer must hear of a design, even where it meets every limit: EPANET's warnings 2 to 6, and some of our
 * own. Each text completes a sentence about the nodes or links that are named. New entries go at the end, because a
 * score holds them as bits.
 */
export const WARNINGS = {
  "unstable-statuses": { about: "links", text: "EPANET converged only by freezing the status of every link" },
  disconnected: { about: "nodes", text: "closed links cut off a demand from every source" },
  "pump-cannot-deliver": { about: "links", text: "a pump stops, because it cannot deliver the head" },
  "pump-beyond-curve": { about: "links", text: "a pump runs beyond the end of its curve" },
  "valve-cannot-deliver": { about: "links", text: "a valve cannot hold its setting" },
  "negative-pressure": { about: "nodes", text: "a junction with a demand is under zero pressure" },
  "tank-drained": { about: "nodes", text: "a tank empties, or ends well below where it began" },
  "closed-link-reopened": { about: "links", text: "a control or rule opens a link that the loading closes" },
  "pipe-shrunk": { about: "links", text: "a pipe that could be kept is replaced by a smaller one" },
  "demand-not-met": { about: "nodes", text: "a junction gets less than its demand, for want of pressure" },
  "below-vacuum": {
    about: "nodes",
    text: "water passes a junction at a pressure below a vacuum, or an emitter draws water in",
  },
  "unstable-operation": {
    about: "links",
    text: "the operation is unstable, so a difference as small as rounding decides whether the limits are met",
  },
} as const;

export type WarningCode = keyof typeof WARNINGS;
/** A fire or an outage may also be solved before a rule that is true in it has acted. */
export type CaseWarningCode = WarningCode | "snapshot-differs";
/** For each warning that arose, the indices of its nodes or links. */
export type Warnings = Partial<Record<WarningCode, number[]>>;

export const WARNING_CODES = Object.keys(WARNINGS) as WarningCode[];

/** The warnings to show beside one fire or outage. That one which fails has pressures under zero is no news. */
export function tellingWarnings<Code extends string>({
  passes,
  warnings,
}: {
  passes: boolean;
  warnings: Code[];
}): Code[] {
  return warnings.filter((code) => passes || (code !== "negative-pressure" && code !== "below-vacuum"));
}

/** A further bit of a score's warnings: some checked junction is under zero pressure. */
export const UNSUPPLIED = 1 << 30;

export function warningBits(codes: Iterable<WarningCode>): number {
  let bits = 0;
  for (const code of codes) bits |= 1 << WARNING_CODES.indexOf(code);
  return bits;
}

export function warningCodes(bits: number): WarningCode[] {
  return WARNING_CODES.filter((_, bit) => bits & (1 << bit));
}
