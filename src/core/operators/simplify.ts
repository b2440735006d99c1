import { nodesOf, rulesOf, type Condition, type Feature, type Operator, type Tree } from "./language";

type Threshold = Extract<Condition, { kind: "threshold" }>;

/** A condition whose outcome is settled on the way to a node. */
interface Fact {
  condition: Condition;
  holds: boolean;
}

const UNBOUNDED: Feature[] = ["upstream_head", "downstream_head", "margin"];
const DRAWS: Feature[] = ["rand", "shared_rand"];
/** These describe the mutation or the design, so they outlast a `pick`. */
const NOT_OF_THE_PIPE: Feature[] = ["shared_rand", "short"];

function meets(value: number, { relation, value: limit }: Threshold): boolean {
  return relation === "<" ? value < limit : value > limit;
}

/** The outcomes that a condition can still have, found by trying a value from each stretch between the thresholds. */
function outcomesOf(condition: Condition, facts: Fact[]): boolean[] {
  if (condition.kind === "diameter") {
    const allows = (relation: string, { condition: known, holds }: Fact): boolean =>
      known.kind !== "diameter" || known.side !== condition.side || (known.relation === relation) === holds;
    return ["<", "=", ">"]
      .filter((relation) => facts.every((fact) => allows(relation, fact)))
      .map((relation) => relation === condition.relation);
  }
  const { feature } = condition;
  const relevant = facts.flatMap(({ condition: known, holds }) =>
    known.kind === "threshold" && known.feature === feature && feature !== "rand" ? [{ known, holds }] : [],
  );
  const [low, high] = UNBOUNDED.includes(feature) ? [-Infinity, Infinity] : [0, 1];
  const inside = [condition.value, ...relevant.map(({ known }) => known.value)].filter((v) => v > low && v < high);
  const marks = [low, ...new Set(inside.sort((a, b) => a - b)), high];
  const between = marks.slice(1).map((mark, index) => mark / 2 + marks[index] / 2);
  // A random draw lands on no mark exactly.
  return [...between, ...(DRAWS.includes(feature) ? [] : marks)]
    .filter((value) => relevant.every(({ known, holds }) => meets(value, known) === holds))
    .map((value) => meets(value, condition));
}

function prune(node: Tree, facts: Fact[], reached: Set<Tree>): Tree {
  reached.add(node);
  if (node.kind === "pick") {
    if (node.among === 1) return prune(node.next, facts, reached);
    const lasting = facts.filter(({ condition: c }) => c.kind === "threshold" && NOT_OF_THE_PIPE.includes(c.feature));
    return { ...node, next: prune(node.next, lasting, reached) };
  }
  if (node.kind !== "if") return node;
  const conditions: Condition[] = [];
  const ifSo = [...facts];
  for (const condition of node.conditions) {
    const outcomes = outcomesOf(condition, ifSo);
    if (!outcomes.includes(true)) return prune(node.no, facts, reached);
    if (!outcomes.includes(false)) continue;
    conditions.push(condition);
    ifSo.push({ condition, holds: true });
  }
  const yes = prune(node.yes, ifSo, reached);
  if (!conditions.length) return yes;
  // When several conditions fail together, nothing is known of any one.
  const ifNot = conditions.length === 1 ? [...facts, { condition: conditions[0], holds: false }] : facts;
  const no = prune(node.no, ifNot, reached);
  return JSON.stringify(yes) === JSON.stringify(no) ? yes : { kind: "if", conditions, yes, no };
}

function simplifyTree(tree: Tree): Tree {
  const pruned = prune(tree, [], new Set());
  return JSON.stringify(pruned) === JSON.stringify(tree) ? tree : simplifyTree(pruned);
}

/** Drops dead branches, settled conditions and branches with equal twins. Every outcome keeps its probability. */
export function simplify(operator: Operator): Operator {
  const rules = Object.fromEntries(rulesOf(operator).map(([name, rule]) => [name, simplifyTree(rule)]));
  return { ...operator, tree: simplifyTree(operator.tree), ...(operator.rules && { rules }) };
}

/** The nodes that no pipe of any design can reach. */
export function deadNodes(tree: Tree): Set<Tree> {
  const reached = new Set<Tree>();
  prune(tree, [], reached);
  return new Set(nodesOf(tree).filter((node) => !reached.has(node)));
}
