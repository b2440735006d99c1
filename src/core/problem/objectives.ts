/** The figures that a run can trade against cost. */
type Figures = { deficit: number; resilience: number | null; failing?: number };

interface ObjectiveDefinition {
  label: string;
  /** What more money buys along the front. */
  gain: string;
  /** Signed so that less is better. */
  second(figures: Figures): number;
  /** The front runs from designs that fall short to the feasible one. Otherwise all its designs are feasible. */
  tradesShortfall: boolean;
  /** It is a pressure, and so has a unit. */
  isPressure: boolean;
}

/** Each name is also the key of its figure in a design. */
export const OBJECTIVES = {
  deficit: {
    label: "Head deficit",
    gain: "less head deficit",
    second: ({ deficit }) => deficit,
    tradesShortfall: true,
    isPressure: true,
  },
  resilience: {
    label: "Resilience",
    gain: "more resilience",
    second: ({ resilience }) => -(resilience ?? 0),
    tradesShortfall: false,
    isPressure: false,
  },
  failing: {
    label: "Failing junctions",
    gain: "fewer failing junctions",
    second: ({ failing }) => failing ?? 0,
    tradesShortfall: true,
    isPressure: false,
  },
} as const satisfies Record<string, ObjectiveDefinition>;

export type Objective = keyof typeof OBJECTIVES;
export const OBJECTIVE_NAMES = Object.keys(OBJECTIVES) as [Objective, ...Objective[]];

/** Of a front in order of cost: the cheapest feasible design, or else the one nearest to feasible. */
export function feasibleEnd<T>(front: readonly T[], objective: Objective): T | undefined {
  return front.at(OBJECTIVES[objective].tradesShortfall ? -1 : 0);
}
