import { costOf, sameDesign } from "../../problem/design";
import type { Design } from "../../problem/problem";
import type { Move, Rules } from "../../operators/language";
import { RuleReader } from "../rules";
import { layRoute } from "./routes";
import type { TownContext } from "./town-context";

/** Cases near a change that are checked before any others. */
const NEARBY_CASES = 4;
/** Works near each enlarged pipe that it may have made needless. */
const NEARBY_WORKS = 8;
/** Times that a design is repaired for cases that it turns out to fail. */
const MOST_ROUNDS = 6;
/** The typical deviation of the logarithm of the prices that a repair sees, so that repairs differ. */
const NOISE = 0.3;
const MOST_REMOVED = 10;
const MOST_BREADTH = 2;
/** Chances: that works are removed by their governing case, not by place; that they go altogether; that others go as some grow. */
const BY_CASE = 0.3;
const ALTOGETHER = 0.6;
const TRADE = 0.6;
/** Metres. A new route prices this much head at about what the removal saved. */
const HEAD_FOR_SAVING = 100;

const DISTRICT_MOVES = ["rebuild", "enlarge", "route"] as const;
type DistrictMove = (typeof DISTRICT_MOVES)[number];

interface Removal {
  count: number;
  /** Works are taken by their governing case, not by place. */
  byCase: boolean;
  /** They go altogether, not by one size. */
  altogether: boolean;
}

/** A move, the decision at its centre, and how much it spoils: by a rule's choice, or else as the move sees fit. */
interface MovePlan {
  move: DistrictMove;
  focus: number;
  removal?: Removal;
  reader: RuleReader;
}

const MOVE_OF_RULE: Record<Move, DistrictMove> = {
  shrink: "rebuild",
  remove: "rebuild",
  resize: "rebuild",
  enlarge: "enlarge",
  reroute: "route",
};

/**
 * Large-neighbourhood search (Shaw 1998) in one district: spoil the design there, repair it, and trim it. The work is
 * done on the few cases that bind in the district, and only a design that is still cheap enough meets all the others.
 */
export class Districts {
  private readonly tries: Uint16Array;

  constructor(
    private readonly context: TownContext,
    private readonly rules: Rules = {},
  ) {
    this.tries = new Uint16Array(context.index.problem.decisions.length);
  }

  /** What to attempt next; nothing where the design has no works. */
  plan(current: Design): MovePlan | undefined {
    const { index, random, trim } = this.context;
    const works = index.works(current);
    if (!works.length) return undefined;
    const binding = (d: number): number =>
      works.reduce((count, other) => count + Number(trim.governing[other] === trim.governing[d]), 0);
    const reader = new RuleReader(index.problemIndex, current, random, this.tries, { binding });
    const rule = this.rules["perturb with cases"];
    const choice = rule && reader.choose(rule);
    if (choice) {
      const { move, centre, width } = choice;
      const [focus = works[0]] = index.nearest(centre, 1, (d) => index.cheaper[d][current[d]] >= 0);
      const altogether = move === "remove" || (move !== "shrink" && random.chance(ALTOGETHER));
      return {
        move: MOVE_OF_RULE[move],
        focus,
        removal: { count: width, byCase: move === "resize", altogether },
        reader,
      };
    }
    // Of two works the dearer, since there is more to save in it.
    const [a, b] = [random.pick(works), random.pick(works)];
    const focus = index.price(b, current[b]) > index.price(a, current[a]) ? b : a;
    return { move: random.pick(DISTRICT_MOVES), focus, reader };
  }

  /** A design that passes every case and costs no more than `ceiling`, if the move finds one. */
  attempt({ move, focus, removal, reader }: MovePlan, current: Design, ceiling: number): Design | undefined {
    const { index, random, trim, watch } = this.context;
    const design = current.slice();
    const biases = new Map<number, number>();
    const noise = 2 * NOISE * random.next();
    const bias = (d: number): number => biases.get(d) ?? biases.set(d, Math.exp(noise * random.normal())).get(d)!;

    const spoilt =
      move === "enlarge" ? this.enlarge(design, focus, removal?.count) : this.remove(design, focus, removal);
    const perturbed = design.slice();
    const repairWeight = reader.weights(this.rules["repair with cases"], perturbed);
    const trimRule = this.rules["trim with cases"];
    const governing = [focus, ...spoilt].map((d) => trim.governing[d]).filter((one) => one >= 0);
    const cases = [...new Set([...governing, ...watch.near(focus, NEARBY_CASES)])];
    if (move !== "enlarge" && random.chance(0.5)) biases.set(focus, 1 + 4 * random.next());
    if (move === "route")
      this.reroute(design, cases, costOf(index.problem, current) - costOf(index.problem, design), bias);
    const price = (d: number): number => bias(d) / repairWeight(d);
    return this.complete(design, current, cases, ceiling, price, trimRule && reader.weights(trimRule, perturbed));
  }

  /** Trims the given works against the cases around them. */
  trimAround(works: number[], current: Design): Design | undefined {
    const design = current.slice();
    const cases = this.casesAround(works);
    this.context.trim.run(design, works, cases);
    return this.complete(design, current, cases, costOf(this.context.index.problem, current));
  }

  /** Takes one district's choices from another design. */
  graft(district: number[], donor: Design, current: Design): Design | undefined {
    const { problem } = this.context.index;
    const design = current.slice();
    for (const d of district) design[d] = donor[d];
    const ceiling = costOf(problem, current) - 1e-6;
    return costOf(problem, design) > ceiling
      ? undefined
      : this.complete(design, current, this.casesAround(district), ceiling);
  }

  private casesAround(decisions: number[]): number[] {
    const { trim, watch } = this.context;
    const cases = decisions.flatMap((d) => [trim.governing[d], ...watch.near(d, 1)]);
    return [...new Set(cases)].filter((one) => one >= 0);
  }

  /** Repairs and trims a design that differs from `current` in a few places, until it passes every case. */
  private complete(
    design: Design,
    current: Design,
    cases: number[],
    ceiling: number,
    bias?: (decision: number) => number,
    trimWeight?: (decision: number) => number,
  ): Design | undefined {
    const { index, random, repair, trim, watch } = this.context;
    const breadth = 1 + random.below(MOST_BREADTH);
    for (let round = 0; round < MOST_ROUNDS; round++) {
      if (!repair.run(design, cases, { breadth, bias }) || sameDesign(design, current)) return undefined;
      trim.run(design, this.suspects(design, current, round === 0, trimWeight), cases);
      if (costOf(index.problem, design) > ceiling || sameDesign(design, current)) return undefined;
      const failing = watch.failing(design, 4);
      if (!failing.length) return design;
      cases.unshift(...failing.filter((one) => !cases.includes(one)));
    }
    return undefined;
  }

  /** What may now be larger than it need be: the old works first, so that the new get their chance. */
  private suspects(design: Design, current: Design, oldFirst: boolean, weight?: (d: number) => number): number[] {
    const { index, random } = this.context;
    const isWork = (d: number): boolean => index.cheaper[d][design[d]] >= 0;
    const changed: number[] = [];
    for (let d = 0; d < design.length; d++) if (design[d] > current[d]) changed.push(d);
    const around = changed.flatMap((d) => index.nearest(d, NEARBY_WORKS, isWork));
    const eased = new Set(changed.map((d) => this.context.trim.governing[d]));
    const related = index.works(design).filter((d) => eased.has(this.context.trim.governing[d]));
    const all = random.shuffle([...new Set([...around, ...related, ...index.assets])]);
    if (weight) all.sort((a, b) => weight(b) - weight(a));
    if (!oldFirst) return all;
    return [...all.filter((d) => design[d] <= current[d]), ...all.filter((d) => design[d] > current[d])];
  }

  /** Takes the nearest works back, by a size or altogether. */
  private remove(design: Design, focus: number, removal?: Removal): number[] {
    const { index, random } = this.context;
    const { count, byCase, altogether } = removal ?? {
      count: Math.floor(MOST_REMOVED ** random.next() + 0.5),
      byCase: random.chance(BY_CASE),
      altogether: random.chance(ALTOGETHER),
    };
    const { governing } = this.context.trim;
    const removed = byCase
      ? [
          focus,
          ...random.shuffle(index.works(design).filter((d) => d !== focus && governing[d] === governing[focus])),
        ].slice(0, 2 * count)
      : index.nearest(focus, count, (d) => index.cheaper[d][design[d]] >= 0);
    const steps = altogether ? Infinity : 1;
    for (const d of removed) {
      for (let step = 0; step < steps && index.cheaper[d][design[d]] >= 0; step++)
        design[d] = index.cheaper[d][design[d]];
    }
    return removed;
  }

  /** Makes a few pipes a size larger, in the hope that more is then saved around them. */
  private enlarge(design: Design, focus: number, count?: number): number[] {
    const { index, random } = this.context;
    const canGrow = (d: number): boolean => index.larger[d][design[d]] >= 0;
    const chosen = random.chance(0.7)
      ? index.nearest(focus, count ?? 1 + random.below(5), (d) => canGrow(d) && index.cheaper[d][design[d]] >= 0)
      : random.shuffle([...index.nearest(focus, 12, canGrow), ...index.assets.filter(canGrow)]).slice(0, 1);
    for (const d of chosen) design[d] = index.larger[d][design[d]];
    if (!random.chance(TRADE)) return chosen;
    const others = index.nearest(
      focus,
      1 + random.below(MOST_REMOVED),
      (d) => !chosen.includes(d) && index.cheaper[d][design[d]] >= 0,
    );
    for (const d of others)
      design[d] = random.chance(ALTOGETHER) ? index.problemIndex.cheapest[d] : index.cheaper[d][design[d]];
    return [...chosen, ...others];
  }

  /** `saved` is what the removal saved, which sets the price of head. */
  private reroute(design: Design, cases: number[], saved: number, bias: (decision: number) => number): void {
    const { index, random, trials, trim } = this.context;
    // A removal that splits a site may save nothing, and Dijkstra's method never ends where a step has a negative price.
    if (saved <= 0) return;
    const one = trim.firstFailing(design, cases);
    if (one < 0 || trials.slack(one) === -Infinity) return;
    const loading = trials.loadingOf(one);
    const place = loading.judge.placeOf(loading.judge.worst);
    if (place?.limit !== "minPressure") return;
    const node = place.index;
    const snapshot = loading.snapshot();
    const head = snapshot.head[node] - loading.judge.slacks[node];
    const nearby = index.graph.linksAt(node).reduce((most, link) => Math.max(most, Math.abs(snapshot.flow[link])), 0);
    const flow = (loading.current.hydrant?.flow ?? 3 * nearby) * (0.4 + 0.6 * random.next());
    const headPrice = (saved / HEAD_FOR_SAVING) * Math.exp(random.normal());
    if (flow > 0) layRoute(index, design, snapshot, { node, head, flow, headPrice, bias });
  }
}
