import { childrenOf, featuresIn, nodesOf, rulesOf, type Feature, type Operator, type Tree } from "./language";
import { parseOperator } from "./parse";
import { printCount, printLines, printNode, printOperator } from "./print";
import { deadNodes, simplify } from "./simplify";
import { summarise } from "./summarise";

const PAPER_FEATURES: Feature[] = ["rand", "upstream_head", "downstream_head"];

export interface DiagramNode {
  kind: "condition" | "pick" | "action";
  label: string;
  /** No pipe can reach it. */
  dead: boolean;
  /** A condition has two, for yes and no; a pick has one. */
  children: DiagramNode[];
}

/** All that a screen needs to show an operator. Plain data. */
export interface OperatorDescription {
  code: string;
  /** The same behaviour without dead branches and equal twins. */
  simplified: string;
  language: "paper" | "rich";
  /** Its `change` line, if it has one. */
  count?: string;
  lines: { depth: number; text: string; dead: boolean }[];
  /** Of the mutation. */
  diagram: DiagramNode;
  /** What it does, in plain words. */
  summary: string;
}

function diagramOf(node: Tree, dead: Set<Tree>): DiagramNode {
  return {
    kind: node.kind === "if" ? "condition" : node.kind === "pick" ? "pick" : "action",
    label: printNode(node).replace(/^if (.*) then$/, "$1"),
    dead: dead.has(node),
    children: childrenOf(node).map((child) => diagramOf(child, dead)),
  };
}

function isRich({ count, tree, rules }: Operator): boolean {
  return (
    rules !== undefined ||
    count !== undefined ||
    nodesOf(tree).some((node) => node.kind === "gaussian") ||
    featuresIn(tree).some((feature) => !PAPER_FEATURES.includes(feature))
  );
}

/** Throws an InputError that gives the line at fault. */
export function describeOperator(code: string, file?: string): OperatorDescription {
  const operator = parseOperator(code, file);
  const trees = [operator.tree, ...rulesOf(operator).map(([, rule]) => rule)];
  const dead = new Set(trees.flatMap((tree) => [...deadNodes(tree)]));
  return {
    code: printOperator(operator),
    simplified: printOperator(simplify(operator)),
    language: isRich(operator) ? "rich" : "paper",
    count: operator.count && printCount(operator.count),
    lines: printLines(operator).map(({ depth, text, node }) => ({ depth, text, dead: !!node && dead.has(node) })),
    diagram: diagramOf(operator.tree, dead),
    summary: summarise(simplify(operator)),
  };
}
