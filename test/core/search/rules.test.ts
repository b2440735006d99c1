import { describe, expect, it } from "vitest";
import { runInProcess } from "../../../src/core/jobs/run-in-process";
import { describeOperator } from "../../../src/core/operators/describe";
import { exportOperator } from "../../../src/core/operators/export";
import { parseOperator } from "../../../src/core/operators/parse";
import { runOptimiseJob } from "../../../src/core/optimise/jobs";
import { OptimiseProcedure } from "../../../src/core/optimise/procedure";
import { optimiseSettingsSchema } from "../../../src/core/optimise/settings";
import { cheapestDesign } from "../../../src/core/problem/design";
import { Random } from "../../../src/core/random";
import { RuleReader } from "../../../src/core/search/rules";
import { ProblemIndex } from "../../../src/core/evaluation/sensitivity/problem-index";
import { sampleSource } from "../../builders";
import { aTown } from "../../builders/town";
import { aWorkbench } from "../operators/support";

const workbench = aWorkbench();
const withRules = (...lines) => ["leave alone", ...lines].join("\n");
const ruleOf = (name, ...lines) => parseOperator(withRules(`to ${name}`, ...lines)).rules[name];

it.each([
  [["to wander", "weigh by 1"], 2, /"wander" cannot stand here/],
  [["to trim", "weigh by 1", "to trim", "weigh by 2"], 4, /already a rule to trim/],
  [["to trim", "weigh by 3"], 3, /at most 2/],
  [["to trim", "pick highest spend of 2", "weigh by 1"], 3, /none to pick/],
  [["to perturb", "increase diameter by 1"], 3, /Expected a move/],
  [["to perturb", "if rand < 0.5 then", "shrink up to 2 pipes", "end if"], 5, /needs an "else"/],
  [["to perturb with cases", "pick highest flow of 2", "shrink up to 2 pipes"], 3, /"flow" cannot stand here/],
])("the rule %j is refused at its line", (lines, line, message) => {
  const issues = [expect.objectContaining({ line, message: expect.stringMatching(message) })];
  expect(() => parseOperator(withRules(...lines))).toThrow(expect.objectContaining({ issues }));
});

it("rules are told in words, and left out of a function for another program", () => {
  const code = "pick highest velocity of 4\nincrease diameter by 1\nto perturb\nresize up to 9 pipes";
  expect(describeOperator(code).summary).toBe(
    "It enlarges pipes that run fastest. It also tells Optimise where to look for a cheaper design.",
  );
  expect(exportOperator({ name: "x", code }, "python")).not.toContain("resize");
});

describe("on a design with two works", () => {
  // Two-loop's pipes are equally long, so the larger costs more.
  const problem = workbench.problem(sampleSource("two-loop"));
  const design = cheapestDesign(problem);
  [design[2], design[5]] = [3, 9];
  const reader = () => new RuleReader(ProblemIndex.of(problem), design, Random.seeded(1), new Uint16Array(8), {});

  it("a pick finds the dearer, and a move keeps within its width", () => {
    const [rule, one] = [ruleOf("perturb", "pick highest spend of 40", "shrink up to 16 pipes"), reader()];
    const choices = Array.from({ length: 200 }, () => one.choose(rule));
    expect(new Set(choices.map(({ move, centre }) => `${move} ${centre}`))).toEqual(new Set(["shrink 5"]));
    const widths = choices.map(({ width }) => width);
    expect([Math.min(...widths), Math.max(...widths)]).toEqual([2, 16]);
  });

  it("a rule is walked until it ends in the move that is wanted, if it can", () => {
    const lines = ["if rand < 0.5 then", "shrink up to 2 pipes", "else", "resize up to 8 pipes", "end if"];
    const [rule, one] = [ruleOf("perturb", ...lines), reader()];
    const moves = Array.from({ length: 20 }, () => one.choose(rule, (move) => move === "resize").move);
    expect(new Set(moves)).toEqual(new Set(["resize"]));
    expect(one.choose(rule, (move) => move === "reroute")).toBeUndefined();
  });

  it("weights follow the measures, and what the perturbation changed", () => {
    const lines = ["if changed > 0.5 then", "weigh by 0.5", "else if spend > 0.5 then", "weigh by 2", "end if"];
    const weight = reader().weights(ruleOf("trim", ...lines), design.with(0, 1));
    expect([0, 2, 5].map(weight)).toEqual([0.5, 1, 2]);
  });
});

describe("the default optimiser", () => {
  async function sharesOf(source, code, without = []) {
    const settings = { seed: 1, workers: 1, evaluations: 1500, frontSize: 4, operator: { name: "own", code }, without };
    const procedure = new OptimiseProcedure(source, optimiseSettingsSchema.parse(settings));
    return (await runInProcess(procedure, (job) => runOptimiseJob(job, workbench))).shares;
  }

  it("perturbs by an operator's rule, unless rules are switched off", async () => {
    const [narrow, wide] = [2, 30].map((width) => withRules("to perturb", `shrink up to ${width} pipes`));
    const hanoi = sampleSource("hanoi");
    expect(await sharesOf(hanoi, narrow)).not.toEqual(await sharesOf(hanoi, wide));
    expect(await sharesOf(hanoi, narrow, ["rules"])).toEqual(await sharesOf(hanoi, wide, ["rules"]));
  });

  it("follows the rule for cases in a town", async () => {
    const shares = await sharesOf(aTown(), withRules("to perturb with cases", "enlarge up to 2 pipes"));
    expect(shares.map(({ name }) => name).filter((name) => /reroute|resize|shake/.test(name))).toEqual(["shake"]);
  });
});
