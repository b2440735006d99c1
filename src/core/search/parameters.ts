/**
 * How readily a walk takes an uphill step. The temperature is a share of `of`: the cost of an average decision, the last
 * step of an average piece of work, or all the cost that days bear on. It falls from `first` to `last` over a run, and between the
 * shares `quench` and `cold` of the budget it also falls to zero.
 */
export interface Heat {
  of: "decision" | "work" | "days";
  first: number;
  last: number;
  quench: number;
  cold: number;
}

/** How a design is shaken. All but the last are chances. */
export interface Shake {
  /** That the move is centred on a piece of work; that it enlarges; that it takes works out altogether. */
  onWork: number;
  enlarge: number;
  altogether: number;
  /** That each pipe but the first takes part. */
  takesPart: number;
  /** That only existing works are enlarged; that others nearby are cut back to pay for it. */
  enlargeWorks: number;
  trade: number;
  /** The most sizes by which a pipe steps. */
  mostSizes: number;
}

/** Every figure that the search was tuned by. docs/reference/optimiser.md says on which problems. */
export const PARAMETERS = {
  /** The shares of the effort that go to the front. The search for the cheapest design has the rest. */
  front: {
    estimable: 0.25,
    /** Once several fresh walks have found the same best design. */
    settled: 0.8,
    cases: 0.2,
    /** While the front of a problem with cases is first sketched. */
    sketch: 0.6,
    /** A day is slow to solve, and most of what the walk tries is near the limits and so joins the front anyway. */
    days: 0.03,
  },

  heats: {
    estimated: { of: "decision", first: 0.3, last: 0.3, quench: 0, cold: 1 },
    repaired: { of: "work", first: 0.5, last: 0.5, quench: 0, cold: 0.85 },
    /** Pipes are many and cheap. At the temperature that a change of pump needs, they would fill with needless work. */
    pipes: { of: "days", first: 0.0015, last: 0.00054, quench: 0.85, cold: 1 },
    plant: { of: "days", first: 0.005, last: 0.0018, quench: 0.85, cold: 1 },
  } satisfies Record<string, Heat>,

  /** How often each move is drawn, where credit does not choose. */
  weights: {
    ...{ shake: 60, regroup: 10, lay: 30 },
    ...{ plant: 72, plan: 12, ease: 14, shift: 10, relieve: 10, swap: 3, graft: 2, supply: 0.5 },
  },

  /** A penalty is a share of the cost for a metre of violation in the days. */
  penalty: {
    first: 0.02,
    least: 0.012,
    most: 10,
    /**
     * It rises at each step that ends beyond the limits, and else falls. Over a whole run its logarithm could change by
     * `reach`, but by no less and no more at one step than `steps` says.
     */
    reach: 80,
    steps: [0.002, 0.05],
    /**
     * Metres of violation that count for little at first. When a pump switches is sensitive to every change, so small
     * violations come and go by chance, and would bar most good moves. The slack is gone when the quench begins.
     */
    slack: 0.6,
  },

  walk: {
    elites: 8,
    /** The most trees that are drawn for one start. */
    trees: 12,
    /** A second start is dropped once it foresees this many times the cost of the first. */
    farDearer: 1.1,
    /**
     * Moves without a better design before a walk ends. Where a walk starts matters most, so the first are short. Each
     * is longer than the last, up to so many moves for each decision.
     */
    firstPatience: 30,
    patienceGrowth: 1.15,
    mostPatience: 3,
    /** Where the problem is not estimable: this many moves, and the square of the number of decisions. */
    leastPatience: 60,
    /** A walk that is still infeasible, where others have not been, loses patience this many times as fast. */
    impatience: 5,
    /** A move that found nothing to change uses this much of the patience that others do. */
    emptyMove: 0.1,
    /** The search counts as settled once so many fresh walks have found the best design again. */
    settledAfter: 3,
    /** The share of its patience that a walk uses up before it borrows from other designs. */
    graftAfter: 0.2,
    /** The chance that it then borrows from an earlier walk, and not from the best design known. */
    fromElite: 0.7,
    /** Coming back down after an uphill step earns this share of the credit of a new best. */
    recoveryCredit: 0.1,
    /** The credit for coming nearer to feasible, as a share of the cost saved. */
    feasibilityCredit: 0.01,
    /** With cases, a limit of the days that no design has met by this share of the budget is waived. */
    waiveAfter: 0.35,
    /** Until this share of the budget, islands with plant ignore one another, so that each finds its own way to run it. */
    apart: 0.6,
    /** After that, a walk that is this many temperatures dearer than the best design known moves to it. */
    rejoinGap: 8,
    /** From this share of the budget on, only the best design known is improved. */
    endgame: 0.85,
  },

  /** A trial changes the plant, designs the pipes for it, and is kept if it then beats the design that it came from. */
  trial: {
    /** The share of the budget in which trials are made. */
    until: 0.45,
    /** A trial lasts this many moves for each piece of work, but long enough to find a main that suits the new plant. */
    moves: 2,
    leastMoves: 30,
    /** It ends at once if it starts this share dearer than its rival. */
    hopeless: 0.05,
  },

  localSearch: {
    mostSteps: 60,
    /** Exchanges tried, and kept, in one plan. */
    exchanges: 10,
    exchangesKept: 3,
    /** Steps that bring no progress. After so many the search only repairs. */
    setbacks: 2,
    /** Steps that only repair, after which the search gives up on a design. */
    mostRepairs: 4,
    /** How much the estimates are distrusted for each setback; see `PlanSettings.caution`. */
    caution: 0.04,
    /** A saving under this share of an average decision's cost does not count as progress. */
    progress: 0.02,
    /** In the same unit: it stops once it foresees a cost this far above what would be accepted. */
    hope: 0.5,
    /** The first plan may not undo the move, so it is allowed this much more. */
    firstAllowance: 1.5,
  },

  mend: {
    /** Cases near a change that are checked before any others. */
    nearbyCases: 4,
    /** Works near each enlarged pipe that it may have made needless. */
    nearbyWorks: 8,
    /** Times that a design is repaired for cases that it turns out to fail, and the most cases that join each time. */
    mostRounds: 6,
    mostJoining: 4,
    /** The most failing cases that choose a change together. */
    mostBreadth: 2,
    /** The greatest deviation of the logarithm of the prices that a repair sees, so that repairs differ. */
    noise: 0.6,
    /** The most by which the price of the pipe just taken out is multiplied, so that it is not simply put back. */
    mostAversion: 5,
    /** Most moves save less than this share of the pumping bill. One in n is allowed to save n times as much. */
    energySaved: 0.05,
    /** A saving that the days last forbade is tried again with this chance, since days are slow to solve. */
    retryDays: 0.15,
  },

  opening: {
    /** Failing cases that are repaired together, and how many of them choose each change. */
    districtCases: 8,
    breadth: 4,
    /** Repairs may undo each other. After this many passes over the cases, the strongest design takes over. */
    mostPasses: 12,
    /** The most changes that are made for the days before the cases are repaired. */
    dayChanges: 12,
    /** The first trim takes the works in about this many districts, of at least so many works. */
    trimDistricts: 20,
    leastTrimmed: 8,
  },

  /** A repair by estimates weighs every pipe again, so it needs a harder shake and no help in paying for it. */
  shakes: {
    estimated: {
      onWork: 0.8,
      enlarge: 0.3,
      altogether: 0.3,
      takesPart: 0.6,
      enlargeWorks: 0.3,
      trade: 0,
      mostSizes: 2,
    },
    repaired: {
      onWork: 0.97,
      enlarge: 0.4,
      altogether: 0.6,
      takesPart: 1,
      enlargeWorks: 0.7,
      trade: 0.6,
      mostSizes: 1,
    },
  } satisfies Record<string, Shake>,

  moves: {
    /** The most pipes in a shake. */
    widest: 9,
    /** The most sizes by which it enlarges them, where there are days. */
    mostSizesForDays: 3,
    /** Metres. A new main prices this much head at about what the works that it replaces had cost. */
    headForSaving: 100,
    /** The share of moves that go to a zone that breaks a limit, while there is one. */
    focus: 0.6,
    /** m/s. A main that is laid to save energy is sized for a velocity around this. */
    economicVelocity: 0.7,
    /** Chances: that the main to enlarge is drawn blindly; that shifted work leaves its old pipe; that a new route replaces one. */
    blind: 0.15,
    vacate: 0.75,
    replaceRoute: 0.8,
    /** Chances for plant: that only one pump's decisions change; that an asset is kept; that it takes a neighbouring option. */
    onePump: 0.3,
    keep: 0.15,
    neighbour: 0.25,
    /** The chance that a like pump of the station copies the new option, and likewise that the two exchange theirs. */
    sibling: 0.15,
    /** The assets whose options are solved when a failing day is repaired. */
    assetsTried: 2,
    /** Differences within this many links of each other are grafted together. */
    graftReach: 2,
  },

  /** Which changes are worth solving the days for. */
  memory: {
    /** A change that adds more than this share to the cost is seldom tried. While much fails, its price would go unnoticed. */
    dear: 0.03,
    /** A change that last made the design dearer by this share is tried e times less often. */
    discouraging: 0.008,
    mostRemembered: 0.2,
    /** Even the worst change is tried this often, because the design around it moves on. */
    leastChance: 0.05,
  },
};
