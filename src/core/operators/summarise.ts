import { nodesOf, rulesOf, type Operator, type PickNode, type Tree } from "./language";

/** The pipes that a pick prefers, by its highest and its lowest end. */
const PREFERENCES: Partial<Record<PickNode["feature"], [string, string]>> = {
  gain: ["that buy most pressure for their cost", "that buy least pressure for their cost"],
  saving: ["that save most for the pressure lost", "that save least for the pressure lost"],
  margin: ["with pressure to spare", "that lack pressure"],
  velocity: ["that run fastest", "that run slowest"],
  headloss: ["that lose most head", "that lose least head"],
  flow: ["that carry most", "that carry least"],
  position: ["that are largest", "that are smallest"],
};

const AND = new Intl.ListFormat("en-GB");

/** The commonest pick before a step in this direction; "" for steps with none, and undefined for no such step. */
function preferenceFor(tree: Tree, direction: number): string | undefined {
  const goes = (node: Tree): boolean => node.kind === "step" && Math.sign(node.by) === direction;
  if (!nodesOf(tree).some(goes)) return undefined;
  const phrases = nodesOf(tree).flatMap((node) =>
    node.kind === "pick" && goes(node.next) ? (PREFERENCES[node.feature]?.[node.end === "highest" ? 0 : 1] ?? []) : [],
  );
  const uses = (phrase: string): number => phrases.filter((other) => other === phrase).length;
  return [...phrases].sort((a, b) => uses(b) - uses(a))[0] ?? "";
}

/** What the tree's conditions look at, chance aside. */
function cluesOf(tree: Tree): string[] {
  const conditions = nodesOf(tree).flatMap((node) => (node.kind === "if" ? node.conditions : []));
  const clues = conditions.flatMap((test) => {
    if (test.kind === "diameter") return "its neighbours' sizes";
    if (test.feature.endsWith("rand")) return [];
    return test.feature === "position" ? "its size" : /_head|margin|short/.test(test.feature) ? "pressures" : "flows";
  });
  return [...new Set(clues)];
}

function summariseMutation(tree: Tree): string {
  const steps = Object.entries({ enlarges: 1, shrinks: -1 }).flatMap(([verb, direction]) => {
    const preference = preferenceFor(tree, direction);
    return preference === undefined ? [] : { verb, preference };
  });
  if (steps.some(({ preference }) => preference)) {
    return `It ${AND.format(steps.map(({ verb, preference }) => `${verb} pipes ${preference || "at random"}`))}.`;
  }
  const draws = nodesOf(tree).some(({ kind }) => kind === "gaussian" || kind === "random");
  if (!steps.length && !draws) return "It changes no pipe.";
  const verbs = draws ? "resizes" : steps.map(({ verb }) => verb).join(" or ");
  const clues = cluesOf(tree);
  return `It takes a pipe at random and ${verbs} it${clues.length ? `, going by ${AND.format(clues)}` : ""}.`;
}

/** An operator in a sentence or two, for someone who will not read its tree. */
export function summarise(operator: Operator): string {
  const mutation = summariseMutation(operator.tree);
  const rules = rulesOf(operator).map(([name]) => name.split(" ")[0]);
  const steers = Object.entries({
    perturb: "where to look for a cheaper design",
    repair: "which pipe to enlarge first",
    trim: "which saving to take first",
  }).flatMap(([rule, phrase]) => (rules.includes(rule) ? phrase : []));
  return steers.length ? `${mutation} It also tells Optimise ${AND.format(steers)}.` : mutation;
}
