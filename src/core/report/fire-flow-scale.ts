/** The lower end of each failing class, as a share of the flow required. */
const SHARES = [0.75, 0.5, 0.25, 0];

/**
 * Maps in the app and in reports colour a hydrant as they do a deficit, so that a colour is as bad on one as on another.
 * This is its index among the classes of `deficitScale`.
 */
export function fireFlowClass({
  passes,
  available,
  required,
}: {
  passes: boolean;
  available: number;
  required: number;
}): number {
  if (passes) return 0;
  return 1 + (available > 0 ? SHARES.findIndex((share) => available >= share * required) : SHARES.length);
}

/** Of those classes. `flow` is given where every hydrant needs the same, and writes a share of that. */
export function fireFlowLabels(flow?: { text(share: number): string; unit: string }): string[] {
  const text = (share: number): string => flow?.text(share) ?? `${100 * share}`;
  const unit = flow ? ` ${flow.unit}` : "% of need";
  return [
    flow ? `${text(1)}${unit} or more` : "Enough",
    ...SHARES.map((share, step) =>
      share ? `${text(share)}–${text(SHARES[step - 1] ?? 1)}${unit}` : `Under ${text(SHARES[step - 1])}${unit}`,
    ),
    "None",
  ];
}
