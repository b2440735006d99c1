/** The pressure that `upstream_head` and `downstream_head` read at a junction that is exactly at its limit. */
export const HEAD_AT_LIMIT = 30;

/** Measures whose size depends on the network. Conditions see a pipe's rank among the decided pipes, from 0 to 1. */
export const RANKED_FEATURES = ["velocity", "headloss", "flow", "gain", "saving"] as const;
export const PICK_FEATURES = [...RANKED_FEATURES, "margin", "position"] as const;
export const FEATURES = ["rand", "shared_rand", "upstream_head", "downstream_head", "short", ...PICK_FEATURES] as const;

/** What rules may read of a pipe in any search, each from 0 to 1. */
const PIPE_MEASURES = ["spend", "position", "length", "crowding", "bottleneck", "tried"] as const;
const HYDRAULIC_MEASURES = [...PIPE_MEASURES, "flow", "headloss", "slack"] as const;
const CASE_MEASURES = [...PIPE_MEASURES, "binding"] as const;

/** The choices of the default optimiser that an operator may make, and the measures that each may read. */
export const RULES = {
  perturb: HYDRAULIC_MEASURES,
  repair: [...HYDRAULIC_MEASURES, "changed"],
  trim: [...HYDRAULIC_MEASURES, "changed"],
  "perturb with cases": CASE_MEASURES,
  "repair with cases": [...CASE_MEASURES, "changed"],
  "trim with cases": [...CASE_MEASURES, "changed"],
} as const;
export type RuleName = keyof typeof RULES;
export const RULE_NAMES = Object.keys(RULES) as RuleName[];
export const MOVES = ["shrink", "remove", "enlarge", "resize", "reroute"] as const;
export const MOST_WEIGHT = 2;

export type Move = (typeof MOVES)[number];
export type Measure = (typeof RULES)[RuleName][number];
export type Feature = (typeof FEATURES)[number] | Measure;
export type PickFeature = (typeof PICK_FEATURES)[number];
export type Side = "upstream" | "downstream";

export type Condition =
  | { kind: "threshold"; feature: Feature; relation: "<" | ">"; value: number }
  /** The neighbour's diameter stands on the left, the pipe's own on the right. */
  | { kind: "diameter"; side: Side; relation: "<" | ">" | "=" };

export type Terminal =
  /** Catalogue sizes up or down; 0 leaves the pipe alone. */
  { kind: "step"; by: number } | { kind: "gaussian"; spread: number } | { kind: "random" };

/** How a rule ends: in a perturbation of up to `width` pipes, or in what a pipe's merit is multiplied by. */
export type RuleAction = { kind: "move"; move: Move; width: number } | { kind: "weigh"; by: number };

export interface Branch {
  kind: "if";
  /** All must hold. */
  conditions: Condition[];
  yes: Tree;
  no: Tree;
}

/** Draws further pipes until there are `among`, and carries on with the best of them. */
export interface PickNode {
  kind: "pick";
  end: "highest" | "lowest";
  feature: PickFeature | Measure;
  among: number;
  next: Tree;
}

export type Tree = Terminal | RuleAction | Branch | PickNode;

/** How many pipes one mutation changes. With `percent`, `most` is a share of the decided pipes. */
export interface PipeCount {
  least: number;
  most: number;
  percent: boolean;
}

export interface Operator {
  /** Without it, the run's `pipesPerMutation` holds. */
  count?: PipeCount;
  /** The mutation. */
  tree: Tree;
  rules?: Rules;
}

export type Rules = Partial<Record<RuleName, Tree>>;

export function rulesOf({ rules }: Pick<Operator, "rules">): [RuleName, Tree][] {
  return RULE_NAMES.flatMap((name) => (rules?.[name] ? [[name, rules[name]] as [RuleName, Tree]] : []));
}

/** An operator as runs, libraries and files hold it. */
export interface NamedOperator {
  name: string;
  code: string;
}

export const LEAVE_ALONE: Terminal = { kind: "step", by: 0 };

export function childrenOf(tree: Tree): Tree[] {
  return tree.kind === "if" ? [tree.yes, tree.no] : tree.kind === "pick" ? [tree.next] : [];
}

/** Parents before their children. */
export function nodesOf(tree: Tree): Tree[] {
  return [tree, ...childrenOf(tree).flatMap(nodesOf)];
}

/** What the tree's thresholds and picks read. */
export function featuresIn(tree: Tree): Feature[] {
  const read = nodesOf(tree).flatMap((node): Feature[] => {
    if (node.kind === "pick") return [node.feature];
    return node.kind === "if" ? node.conditions.flatMap((test) => (test.kind === "threshold" ? test.feature : [])) : [];
  });
  return [...new Set(read)];
}
