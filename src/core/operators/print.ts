import { rulesOf, type Condition, type Operator, type PipeCount, type Tree } from "./language";

function printCondition(condition: Condition): string {
  return condition.kind === "diameter"
    ? `${condition.side}_diameter ${condition.relation} current_diameter`
    : `${condition.feature} ${condition.relation} ${condition.value}`;
}

/** One node's own line, without its children. */
export function printNode(node: Tree): string {
  switch (node.kind) {
    case "if":
      return `if ${node.conditions.map(printCondition).join(" and ")} then`;
    case "pick":
      return `pick ${node.end} ${node.feature} of ${node.among}`;
    case "gaussian":
      return `shift diameter by gaussian ${node.spread}`;
    case "move":
      return `${node.move} up to ${node.width} ${node.width === 1 ? "pipe" : "pipes"}`;
    case "weigh":
      return `weigh by ${node.by}`;
    case "random":
      return "random diameter";
    case "step":
      return node.by === 0
        ? "leave alone"
        : `${node.by > 0 ? "increase" : "decrease"} diameter by ${Math.abs(node.by)}`;
  }
}

export function printCount({ least, most, percent }: PipeCount): string {
  if (percent) return `change ${least} to ${most}% of pipes`;
  if (least < most) return `change ${least} to ${most} pipes`;
  return `change ${least} ${least === 1 ? "pipe" : "pipes"}`;
}

export interface PrintedLine {
  depth: number;
  text: string;
  /** The node that the line belongs to; none for the `change` line and the heading of a rule. */
  node?: Tree;
}

function treeLines(node: Tree, depth: number): PrintedLine[] {
  const line = (text: string): PrintedLine => ({ depth, text, node });
  const first = line(printNode(node));
  if (node.kind === "pick") return [first, ...treeLines(node.next, depth)];
  if (node.kind !== "if") return [first];
  return [first, ...treeLines(node.yes, depth + 1), line("else"), ...treeLines(node.no, depth + 1), line("end if")];
}

export function printLines({ count, tree, rules }: Operator): PrintedLine[] {
  return [
    ...(count ? [{ depth: 0, text: printCount(count) }] : []),
    ...treeLines(tree, 0),
    ...rulesOf({ rules }).flatMap(([name, rule]) => [{ depth: 0, text: `to ${name}` }, ...treeLines(rule, 1)]),
  ];
}

export function printOperator(operator: Operator): string {
  return printLines(operator)
    .map(({ depth, text }) => `${"  ".repeat(depth)}${text}\n`)
    .join("");
}
