import type { Dialect } from "./export/dialect";
import { JAVASCRIPT } from "./export/javascript";
import { PYTHON } from "./export/python";
import { featuresIn, nodesOf, RANKED_FEATURES, type Condition, type NamedOperator, type Tree } from "./language";
import { parseOperator } from "./parse";
import { printOperator } from "./print";
import { simplify } from "./simplify";

export const EXPORT_FORMATS = {
  text: { label: "Operator file", extension: "operator" },
  javascript: { label: "JavaScript function", extension: "mjs" },
  python: { label: "Python function", extension: "py" },
} as const;

export type ExportFormat = keyof typeof EXPORT_FORMATS;

const ARGUMENTS = `mutate(design, network, random, count) returns a new design, and needs no library.
  design   the index of each decision's option
  network  decisions: [{ link, options: [{ diameter, cost }] }], options in order of capacity
  random   a function that returns a number in [0, 1)
  count    how many pipes to change (2), unless the operator has a "change" line`;

const HYDRAULICS = `This operator also reads the solved design from network, in metres and cubic metres a second:
  nodes    [{ head, elevation, min_pressure, checked }], checked being true where min_pressure must hold
  links    [{ from, to, flow, length, diameter, pipe }], pipe being false for pumps and valves
link, from and to are indices from 0. Flow is positive from "from" to "to".`;

function expressionOf(condition: Condition): string {
  if (condition.kind === "diameter") {
    const widening = `value("${condition.side}_widening", pipe)`;
    return { "<": `${widening} <= -1e-6`, ">": `${widening} >= 1e-6`, "=": `abs(${widening}) < 1e-6` }[
      condition.relation
    ];
  }
  const { feature, relation, value } = condition;
  const reader = RANKED_FEATURES.some((ranked) => ranked === feature) ? "rank" : "value";
  const left = feature === "rand" ? "random()" : feature === "shared_rand" ? "shared" : `${reader}("${feature}", pipe)`;
  return `${left} ${relation} ${value}`;
}

function statementsOf(node: Tree, dialect: Dialect): string[] {
  const nested = (tree: Tree): string[] => statementsOf(tree, dialect).map((line) => dialect.indent + line);
  switch (node.kind) {
    case "if":
      return dialect.branch(node.conditions.map(expressionOf), nested(node.yes), nested(node.no));
    case "pick": {
      const call = `pick(pipe, "${node.feature}", ${node.end === "highest" ? 1 : -1}, ${node.among})`;
      return [dialect.assign("pipe", call), ...statementsOf(node.next, dialect)];
    }
    case "step":
      return [dialect.assign("step", String(node.by))];
    case "gaussian":
      return [dialect.assign("step", `gaussian(${node.spread})`)];
    case "random":
      return [dialect.assign("step", "floor(random() * sizes(pipe)) - design[pipe]")];
    default:
      throw new Error("Only the mutation is exported, and it holds no rule's action.");
  }
}

/** An operator as a file: its own text, or a function for another program. */
export function exportOperator({ name, code }: NamedOperator, format: ExportFormat): string {
  const operator = simplify(parseOperator(code));
  if (format === "text") return code;
  const dialect = format === "python" ? PYTHON : JAVASCRIPT;
  const features = featuresIn(operator.tree);
  const nodes = nodesOf(operator.tree);
  const measures =
    features.some((feature) => feature !== "rand" && feature !== "shared_rand") ||
    nodes.some((node) => node.kind === "if" && node.conditions.some(({ kind }) => kind === "diameter"));
  // The name is the user's text, and must not be able to leave its comment.
  const title = `Mutation operator ${name.replace(/[^\p{L}\p{N} ._/-]/gu, "_")}, exported from Mainsmith.`;
  const preface = [
    title,
    printOperator({ ...operator, rules: undefined }).trimEnd(),
    ARGUMENTS,
    ...(measures ? [HYDRAULICS] : []),
  ]
    .join("\n\n")
    .split("\n")
    .map((line) => `${dialect.comment} ${line}`.trimEnd());
  const program = dialect.program({
    count: operator.count,
    measures,
    picks: nodes.some((node) => node.kind === "pick"),
    gaussian: nodes.some((node) => node.kind === "gaussian"),
    shared: features.includes("shared_rand"),
    statements: statementsOf(operator.tree, dialect),
  });
  return `${preface.join("\n")}\n${program}`;
}
