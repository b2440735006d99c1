import readXlsxFile from "read-excel-file/node";
import { describe, expect, it } from "vitest";
import { readNetwork } from "../../../src/core/network/read-network";
import { solveNetwork } from "../../../src/core/hydraulics/epanet/solve-network";
import { costOf, designFromChoices } from "../../../src/core/problem/design";
import { programmeIssues } from "../../../src/core/programme/issues";
import { orderProjects } from "../../../src/core/programme/order";
import { changeProgramme, planProgramme } from "../../../src/core/programme/plan";
import { exportProgramme } from "../../../src/core/report/export-programme";
import { aNetwork } from "../../builders";
import { aPumpedTown } from "../../builders/pumped-town";
import { prepared } from "../advice/prepared";

const KEEP_OR_SIZE = [{ pipes: "all", actions: ["keep", "size"], catalogue: "new" }];
const BRANCHES = [
  [600, 14],
  [900, 11],
  [400, 19],
  [1300, 9],
  [750, 15],
];

/** A wide trunk with a narrow branch at each of its junctions. The design replaces the branches, with 200 mm. */
function aComb(overrides = {}) {
  const network = aNetwork().reservoir("T0", 40);
  const choices = {};
  BRANCHES.forEach(([length, demand], i) => {
    network
      .junction(`T${i + 1}`, { demand: 0 })
      .junction(`J${i}`, { demand })
      .pipe(`M${i}`, `T${i}`, `T${i + 1}`, { diameter: 300, length: 300 })
      .pipe(`B${i}`, `T${i + 1}`, `J${i}`, { diameter: 100, length });
    Object.assign(choices, { [`M${i}`]: "keep", [`B${i}`]: 200 });
  });
  return prepared(network, { decisions: KEEP_OR_SIZE, limits: { minPressure: 30 }, ...overrides }, choices);
}

function* ordersOf(items) {
  if (!items.length) yield [];
  for (const item of items) for (const rest of ordersOf(items.filter((other) => other !== item))) yield [item, ...rest];
}

const total = (values) => values.reduce((sum, value) => sum + value, 0);

describe("ordering", () => {
  it.each([
    [[0.3, 0.3, 0.41], undefined],
    [[0.2, 0.25, 0.2], undefined],
    [
      [0.35, 0.2, 0.2],
      [1, 1.2, 1.5],
    ],
  ])("equals the best of every order, with budgets %j and growth %j", async (shares, growth) => {
    const { problem, design } = await aComb();
    const budgets = shares.map((share) => share * costOf(problem, design));
    const { projects, stages } = await planProgramme(problem, design, { budgets, growth });
    expect(projects).toHaveLength(5);

    const grown = await Promise.all(budgets.map((_, s) => aComb({ loadings: [{ demandMultiplier: growth?.[s] }] })));
    const deficit = (stage, built) => {
      const choices = Object.fromEntries(problem.network.links.map(({ id }) => [id, "keep"]));
      for (const { pipes } of built) choices[pipes[0]] = 200;
      return grown[stage].solver.score(designFromChoices(problem, { choices })).deficit;
    };
    const sums = [...ordersOf(projects)].map((order) =>
      total(
        budgets.map((_, stage) => {
          let funds = total(budgets.slice(0, stage + 1));
          return deficit(
            stage,
            order.filter(({ cost }) => (funds -= cost) >= 0),
          );
        }),
      ),
    );
    expect(Math.max(...sums)).toBeGreaterThan(1.2 * Math.min(...sums));
    expect(total(stages.map((stage) => stage.deficit))).toBeCloseTo(Math.min(...sums), 4);
    expect(stages.every(({ carried }) => carried >= 0)).toBe(true);
  });

  it("finds by swaps what the greedy order misses, where there are too many projects to try all", () => {
    // The best ratio is the first project's, but with it the second, which is worth more than all else, does not fit.
    const costs = [2, 10, ...Array(12).fill(9)];
    const gains = [4, 15, ...Array(12).fill(1)];
    const harm = (_, built) => 100 - total(built.map((project) => gains[project]));
    const stages = orderProjects({ costs, needs: costs.map(() => []), funds: [10, 12], harm, allowance: 1000 });
    expect(stages).toEqual([1, 0, ...Array(12).fill(null)]);
  });

  it("makes one project of two new pipes that only help together, and spends nothing on half of it", async () => {
    const network = aNetwork()
      .reservoir("R", 40)
      .junction("A", { demand: 0 })
      .junction("B", { demand: 0 })
      .junction("C", { demand: 20 })
      .pipe("Old", "R", "C", { diameter: 100, length: 1000 })
      .pipe("In", "R", "A", { length: 100 })
      .pipe("Spare", "A", "B", { diameter: 300 })
      .pipe("Out", "B", "C", { length: 100 });
    const decisions = [{ pipes: ["In", "Out"], actions: ["omit", "size"], catalogue: "new" }];
    const limits = { minPressure: 30, nodes: "demand" };
    const { problem, design } = await prepared(network, { decisions, limits }, { In: 200, Out: 200 });
    const half = costOf(problem, design) / 2;
    const { projects, stages } = await planProgramme(problem, design, { budgets: [half, half] });
    expect(projects).toMatchObject([{ pipes: ["In", "Out"], stage: 2, name: "Lay pipes In and Out" }]);
    expect(stages).toMatchObject([
      { cost: 0, carried: half, choices: { In: "omit", Out: "omit" }, feasible: false },
      { cost: 2 * half, deficit: 0, feasible: true },
    ]);
  });
});

describe("a programme", () => {
  it("prices projects with their sites, contingency and fees, and says what fails without each", async () => {
    const { problem, design } = await aComb({ siteCost: 1000, fixedCost: 500 });
    const { projects } = await planProgramme(problem, design, { budgets: [1e7], contingency: 20, fees: 10 });
    expect(total(projects.map(({ worksCost }) => worksCost))).toBeCloseTo(costOf(problem, design));
    expect(projects[0]).toMatchObject({ required: true, stage: 1, contingency: 100, fees: 60, cost: 660 });
    expect(projects.find(({ pipes }) => pipes[0] === "B3")).toMatchObject({
      description: "Replace 1,300 m of main with 200 mm pipe.",
      reason: expect.stringMatching(/^Without it, node J3 is [\d.]+ m below its minimum pressure\.$/),
    });
  });

  it("names the fires that fail without a project", async () => {
    const loadings = [{ demandMultiplier: 0.1, fireFlow: { hydrants: ["J0", "J3"], flow: 25 } }];
    const { problem, design } = await aComb({ loadings });
    const { projects, before, stages } = await planProgramme(problem, design, { budgets: [1e7] });
    const reason = (pipe) => projects.find(({ pipes }) => pipes[0] === pipe).reason;
    expect(reason("B3")).toBe("Without it, node J3 cannot be supplied, with a fire at J3.");
    expect(reason("B1")).toContain("No limit depends on it");
    expect([before.failingCases, stages[0].failingCases]).toEqual([2, 0]);
  });

  it("builds nothing on too small a budget, and lists what is left", async () => {
    const { problem, design } = await aComb();
    const programme = await planProgramme(problem, design, { budgets: [10, 10] });
    expect(programme.left).toEqual(["1", "2", "3", "4", "5"]);
    expect(programme.stages[1]).toMatchObject({ cost: 0, carried: 20, deficit: programme.before.deficit });
    expect(programmeIssues(programme).map(({ code }) => code)).toEqual(["projects-left"]);
  });

  it("shows the effect of a move, and keeps a name when it is ordered anew", async () => {
    const { problem, design } = await aComb();
    const half = costOf(problem, design) / 2;
    const planned = await planProgramme(problem, design, { budgets: [half, half] });
    const { id } = planned.projects.find(({ stage }) => stage === 2);
    const changed = await changeProgramme(problem, design, planned, [{ id, stage: 1, name: "Mill Lane" }]);
    expect(changed.stages[0].deficit).toBeLessThan(planned.stages[0].deficit);
    expect(programmeIssues(changed).map(({ code }) => code)).toEqual(["stage-overspent"]);
    const again = await planProgramme(problem, design, planned.settings, changed);
    expect(again.projects.find((project) => project.id === id)).toMatchObject({ name: "Mill Lane", stage: 2 });
    expect(() => changeProgramme(problem, design, planned, [{ id, stage: 3 }])).toThrow("no stage 3");
  });

  it("exports a network that gives each stage's deficit, with its growth, and tables of the works", async () => {
    const subject = { ...(await aComb()), designName: "1", version: "1" };
    const half = costOf(subject.problem, subject.design) / 2;
    const planned = await planProgramme(subject.problem, subject.design, { budgets: [half, 1], growth: [1, 1.3] });
    const programme = await changeProgramme(subject.problem, subject.design, planned, [{ id: "1", name: "=1+1" }]);
    const { files, issues } = await exportProgramme("inp", subject, programme);
    expect([issues, files.map(({ suffix }) => suffix)]).toEqual([[], ["-stage-1", "-stage-2"]]);
    for (const [index, { content }] of files.entries()) {
      const network = readNetwork(content, "stage.inp");
      const { head } = await solveNetwork(network);
      const short = network.nodes.map(({ elevation }, node) => Math.max(0, 30 - (head[node] - elevation)));
      expect(total(short.slice(0, -1))).toBeCloseTo(programme.stages[index].deficit, 2);
    }
    const only = async (format) => Buffer.from((await exportProgramme(format, subject, programme)).files[0].content);
    const sheets = await readXlsxFile(await only("xlsx"));
    expect(sheets.map(({ sheet }) => sheet)).toEqual(["Stages", "Projects", "Pipes", "Notes"]);
    expect(sheets[1].data.find(([id]) => id === "1")[1]).toBe("=1+1");
    const { features } = JSON.parse(await only("geojson"));
    expect(features.filter(({ properties }) => properties.stage === null)).toHaveLength(programme.left.length);
  });
});

describe("a new pump with new switching levels", () => {
  const [levels, replace] = [{ low: 1.5, high: 3.5 }, "poor"];
  async function planned(assets) {
    // These levels have the pump running in the dear hours.
    const text = Buffer.from(aPumpedTown().bytes())
      .toString()
      .replace("BELOW 1.5", "BELOW 2")
      .replace("ABOVE 3.5", "ABOVE 3");
    const town = { build: () => readNetwork(Buffer.from(text), "town.inp") };
    const { problem, solver } = await prepared(town, {
      decisions: [],
      pumpTypes: { poor: { curve: [[25, 48]], efficiency: 59.8 } },
      assets,
      energy: { loading: "Day", years: 20 },
      limits: { minPressure: 10, nodes: "demand" },
      loadings: [{ name: "Day", period: "extended" }],
    });
    const design = Uint8Array.from(assets, () => 1);
    const bill = (...picks) => solver.score(Uint8Array.from(picks)).energyCost;
    return { bill, ...(await planProgramme(problem, design, { budgets: [1500, 1500, 1500] })) };
  }
  const apart = () =>
    planned([
      { name: "Pump", pump: "U", options: [{ name: "new", cost: 4000, replace }] },
      { name: "Levels", pump: "U", options: [{ name: "higher", cost: 0, levels }] },
    ]);
  const money = (amount) => Math.round(amount).toLocaleString("en-GB");

  it("gives the saving to the levels, which do not wait for the pump's money", async () => {
    const { projects, bill } = await apart();
    expect(projects.find(({ assets }) => assets[0] === "Levels")).toMatchObject({
      stage: 1,
      reason: `It saves ${money(bill(1, 0) - bill(1, 1))} in pumping.`,
    });
    expect(projects.find(({ assets }) => assets[0] === "Pump")).toMatchObject({
      stage: 3,
      reason: expect.stringContaining(`It adds ${money(bill(1, 1) - bill(0, 1))} to the pumping bill.`),
    });
  });

  it("gives each its share where one option brings both", async () => {
    const { bill } = await apart();
    const { projects } = await planned([
      { name: "Both", pump: "U", options: [{ name: "new", cost: 4000, replace, levels }] },
    ]);
    expect(projects[0].reason).toBe(
      `The change in how it is run saves ${money(bill(0, 0) - bill(0, 1))} in pumping. ` +
        `What is built then adds ${money(bill(1, 1) - bill(0, 1))} to the pumping bill.`,
    );
  });
});
