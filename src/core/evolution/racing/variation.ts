import { childrenOf, MOST_WEIGHT, MOVES, nodesOf, RULE_NAMES, RULES } from "../../operators/language";
import type { Condition, Measure, Operator, RuleName, Tree } from "../../operators/language";
import { parseOperator } from "../../operators/parse";
import { printOperator } from "../../operators/print";
import { simplify } from "../../operators/simplify";
import type { Random } from "../../random";
import { decodeGenome, randomGenome } from "../genome";
import type { Language, Part } from "../settings";

/** Trees stay small enough to read. */
const MOST_NODES = 20;
const WIDTHS = [1, 2, 3, 5, 8, 15, 30, 60, 120, 250];
const WEIGHTS = [0.25, 0.5, 0.7, 1, 1.4, 2];

/** The choices that the searches make by hand, as nearly as rules can put them. A missing rule is varied from here. */
const HAND_MADE = parseOperator(`
  leave alone
  to perturb
    if rand < 0.35 then
      reroute up to 60 pipes
    else if rand < 0.5 then
      resize up to 120 pipes
    else if rand < 0.3 then
      enlarge up to 5 pipes
    else
      shrink up to 5 pipes
    end if
  to perturb with cases
    pick highest spend of 2
    if rand < 0.35 then
      enlarge up to 5 pipes
    else if rand < 0.5 then
      reroute up to 8 pipes
    else if rand < 0.3 then
      resize up to 8 pipes
    else
      remove up to 8 pipes
    end if`).rules!;

function rulesOfPart(part: Part): RuleName[] {
  return RULE_NAMES.filter((name) => part === (name.endsWith("cases") ? "case-rules" : "rules"));
}

/** The text of `base` with one part of `donor`. */
export function withPart(base: Operator, donor: Operator, part: Part): string {
  if (part === "mutation") return printOperator({ ...donor, rules: base.rules });
  const taken = rulesOfPart(part).map((name) => [name, donor.rules?.[name]]);
  return printOperator({ ...base, rules: { ...base.rules, ...Object.fromEntries(taken) } });
}

/** A random branch with an action on each side. */
function randomRule(name: RuleName, random: Random): Tree {
  const measure = (): Measure => random.pick<Measure>(RULES[name]);
  const perturbs = name.startsWith("perturb");
  const action = (): Tree => {
    if (!perturbs) return { kind: "weigh", by: random.pick(WEIGHTS) };
    const move = random.pick(MOVES);
    const wide = name === "perturb" && (move === "resize" || move === "reroute");
    const next: Tree = { kind: "move", move, width: random.pick(wide ? WIDTHS.slice(4) : WIDTHS.slice(0, 6)) };
    if (random.chance(0.4)) return next;
    const end = random.chance(0.5) ? "highest" : "lowest";
    return { kind: "pick", end, feature: measure(), among: random.pick([2, 3, 4, 8]), next };
  };
  const condition: Condition = {
    kind: "threshold",
    feature: random.chance(perturbs ? 0.5 : 0.1) ? "rand" : measure(),
    relation: random.chance(0.5) ? "<" : ">",
    value: (2 + random.below(7)) / 10,
  };
  return { kind: "if", conditions: [condition], yes: action(), no: action() };
}

function replaced(tree: Tree, old: Tree, fresh: Tree): Tree {
  if (tree === old) return fresh;
  if (tree.kind === "pick") return { ...tree, next: replaced(tree.next, old, fresh) };
  return tree.kind === "if"
    ? { ...tree, yes: replaced(tree.yes, old, fresh), no: replaced(tree.no, old, fresh) }
    : tree;
}

/** The node with one of its numbers moved. */
function nudged(node: Tree, random: Random): Tree {
  const factor = random.chance(0.5) ? 2 : 0.5;
  const scaled = (value: number, least: number, most: number): number =>
    Math.max(least, Math.min(most, Math.round(value * factor)));
  if (node.kind === "pick") return { ...node, among: scaled(node.among, 1, 32) };
  if (node.kind === "move") return { ...node, width: scaled(node.width, 1, 1000) };
  if (node.kind === "weigh") return { ...node, by: scaled(100 * node.by, 10, 100 * MOST_WEIGHT) / 100 };
  if (node.kind !== "if") return node;
  const conditions = node.conditions.map((test) => {
    if (test.kind !== "threshold") return test;
    const step = (test.feature.endsWith("_head") ? 3 : 0.1) * (1 + random.below(3)) * (factor > 1 ? 1 : -1);
    return { ...test, value: Number((test.value + step).toFixed(2)) || 0 };
  });
  return { ...node, conditions };
}

/** One of Koza's mutations, or his crossover. `fresh` is a random tree, and `mate` the other parent's. */
function edited(tree: Tree, fresh: Tree, mate: Tree, random: Random): Tree {
  const node = random.pick(nodesOf(tree));
  const branch = nodesOf(fresh).find((other) => other.kind === "if")!;
  const pick = nodesOf(fresh).find((other) => other.kind === "pick");
  const edits = [
    () => nudged(node, random),
    () => nudged(node, random),
    () => random.pick(nodesOf(fresh)),
    () => random.pick(nodesOf(mate)),
    () => ({ ...branch, no: node }),
    () => (pick ? { ...pick, next: node.kind === "pick" ? node.next : node } : { ...branch, yes: node }),
    () => random.pick(childrenOf(node)) ?? node,
  ];
  // Cloned, since a node is found by its identity and must not stand in two places.
  const child = replaced(tree, node, structuredClone(random.pick(edits)()));
  return nodesOf(child).length <= Math.max(MOST_NODES, nodesOf(tree).length) ? child : tree;
}

/** A child that differs from its mother in one part only. */
export function childOf(mother: Operator, father: Operator, part: Part, language: Language, random: Random): Operator {
  let child = mother;
  // Trials are noisy, so a child must differ enough for the difference to show.
  for (let edits = 1 + random.below(part === "mutation" ? 3 : 4); edits > 0; edits--) {
    if (part === "mutation") {
      const fresh = decodeGenome(randomGenome(2, random), language);
      child = random.chance(0.2)
        ? { ...child, count: random.pick([fresh, fresh, father]).count }
        : { ...child, tree: edited(child.tree, fresh.tree, father.tree, random) };
    } else {
      const name = rulesOfPart(part)[random.pick([0, 0, 0, 1, 2])];
      const treeOf = ({ rules }: Operator): Tree => rules?.[name] ?? HAND_MADE[name] ?? { kind: "weigh", by: 1 };
      const rule = edited(treeOf(child), randomRule(name, random), treeOf(father), random);
      child = { ...child, rules: { ...child.rules, [name]: rule } };
    }
  }
  const { rules, ...rest } = simplify(child);
  // A rule that weighs all pipes alike does nothing.
  const telling = Object.entries(rules ?? {}).filter(([, rule]) => rule.kind !== "weigh");
  return telling.length ? { ...rest, rules: Object.fromEntries(telling) } : rest;
}
