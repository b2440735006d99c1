import { Random } from "../../../../src/core/random";
import { aLoopedNetwork } from "../../../builders";
import { aProblem } from "../kernel/agreement";

const ROUGHNESS = { "H-W": 130, "D-W": 0.1, "C-M": 0.011 };

/** A tank on the grid, at about the reservoirs' head, so that it both fills and drains. */
function addTank({ network, pipe, id, at, between, random }, ...more) {
  const level = random.pick([between(1, 5), between(1, 5), 0.5, 6]);
  network.row("TANKS", id, between(64, 68), level, 0.5, 6, between(5, 12), 0, ...more);
  pipe(`${id}in`, ...random.shuffle([id, at()]), { diameter: random.pick([100, 150]) });
}

/** A pump that lifts from the grid to a district with a tank of its own. */
function addBoostedZone({ network, pipe, id, at, between, random }, drive = {}) {
  const curves = [
    [[12, 35]],
    [0, 12, 24].map((flow, i) => [flow, [50, 38, 15][i]]),
    [0, 8, 16, 30].map((flow, i) => [flow, [52, 44, 32, 5][i]]),
  ];
  network.junction(`${id}a`, { elevation: 30 }).junction(`${id}b`, { elevation: 40, demand: between(2, 5) });
  network.tank(`${id}T`, { elevation: between(88, 95), level: between(2, 4), diameter: between(7, 12) });
  pipe(`${id}1`, `${id}a`, `${id}b`).pipe(`${id}2`, `${id}b`, `${id}T`, { roughness: network.roughness });
  network.pump(id, at(), `${id}a`, { curve: random.pick(curves), ...drive });
}

function addLevelControls({ network, id, between }, on = "OPEN") {
  network.control(`LINK ${id} ${on} IF NODE ${id}T BELOW ${between(1, 2.5)}`);
  network.control(`LINK ${id} CLOSED IF NODE ${id}T ABOVE ${between(4, 5.5)}`);
}

/** Each adds something to a street grid. `id` is unused so far, and `at()` draws a junction not drawn before. */
export const FEATURES = {
  tank: (tools) => addTank(tools),
  overflowingTank: (tools) => addTank(tools, "*", "YES"),
  curvedTank(tools) {
    tools.network.curve(
      `${tools.id}V`,
      [0, 2, 4, 7].map((level) => [level, 20 * level + 8 * level ** 2]),
    );
    addTank(tools, `${tools.id}V`);
  },
  levelControls(tools) {
    const { network, id, between, assets } = tools;
    addBoostedZone(tools);
    addLevelControls(tools, tools.random.pick(["OPEN", 1.1]));
    network
      .curve(`${id}E`, [
        [2, 30],
        [12, 80],
        [30, 55],
      ])
      .row("ENERGY", "Pump", id, "Efficiency", `${id}E`);
    network.row("ENERGY", "Pump", id, "Price", between(0.1, 0.3));
    assets.push(
      {
        name: `${id}plant`,
        pump: id,
        options: [{ replace: "large" }, { add: "small" }, { replace: "small", add: "small" }],
      },
      {
        name: `${id}levels`,
        pump: id,
        options: [{ levels: { low: 2, high: 3.5 } }, { levels: { low: 3, high: 5.8 } }],
      },
      { name: `${id}storage`, tank: `${id}T`, options: [{ addVolume: 100 }, { addVolume: 400 }] },
    );
  },
  constantPower(tools) {
    addBoostedZone(tools, { power: tools.between(3, 6) });
    addLevelControls(tools);
  },
  speedPattern(tools) {
    tools.network.pattern(`${tools.id}S`, [1, 0, 0.95, 0, 0, 1.1]);
    addBoostedZone(tools, { pattern: `${tools.id}S` });
  },
  levelRules(tools) {
    const { network, id, between, assets } = tools;
    addBoostedZone(tools);
    network.rule(
      `${id}on`,
      `IF TANK ${id}T LEVEL < ${between(1.5, 2.5)}`,
      "OR SYSTEM CLOCKTIME = 11 PM",
      `THEN PUMP ${id} STATUS IS OPEN`,
    );
    network.rule(
      `${id}off`,
      `IF TANK ${id}T LEVEL >= ${between(4, 5.5)}`,
      `THEN PUMP ${id} STATUS IS CLOSED`,
      "PRIORITY 2",
    );
    network.rule(
      `${id}slow`,
      `IF TANK ${id}T FILLTIME <= 4`,
      `AND PUMP ${id} STATUS IS OPEN`,
      `THEN PUMP ${id} SETTING IS 0.95`,
    );
    assets.push({ name: `${id}plant`, pump: id, options: [{ add: "small" }] });
  },
  timedPipe({ network, pipe, id, at, between }) {
    pipe(id, at(), at());
    network
      .control(`LINK ${id} CLOSED AT TIME ${between(1, 6)}`)
      .control(`LINK ${id} OPEN AT CLOCKTIME ${between(1, 11)} PM`);
  },
  pressureControls({ network, pipe, id, at, between }) {
    const watched = at();
    const pressure = 69 - network.build().nodes.find((node) => node.id === watched).elevation;
    network.reservoir(id, 71);
    pipe(id, id, at(), { diameter: 100, status: "Closed" });
    network.control(`LINK ${id} OPEN IF NODE ${watched} BELOW ${pressure - between(0, 2)}`);
    network.control(`LINK ${id} CLOSED AT TIME ${between(8, 20)}`);
  },
  ruledValve({ network, pipe, id, at, between, assets }) {
    for (const end of "ab") network.junction(id + end, { demand: between(1, 4) });
    pipe(`${id}1`, `${id}a`, `${id}b`).valve(id, at(), `${id}a`, { setting: between(35, 70) });
    network.rule(
      id,
      `IF LINK ${id}1 FLOW > ${between(1, 3)}`,
      `AND SYSTEM DEMAND > ${between(10, 30)}`,
      "AND SYSTEM TIME > 2",
      `THEN VALVE ${id} SETTING IS 55`,
      `ELSE VALVE ${id} SETTING IS 42`,
    );
    assets.push({ name: `${id}setting`, valve: id, options: [{ setting: 38 }, { setting: 90 }] });
  },
  tidalSource({ network, pipe, id, at }) {
    network.pattern(`${id}H`, [1, 1.03, 0.98, 0.93]).reservoir(id, 69, { pattern: `${id}H` });
    pipe(id, id, at(), { status: "CV", diameter: 100 });
  },
  sustainer({ network, pipe, id, at, between }) {
    network.junction(id, { demand: between(0, 3) }).valve(id, at(), id, { kind: "PSV", setting: between(45, 65) });
    pipe(`${id}out`, id, at());
  },
  limitedSource({ network, pipe, id, at, between, random }) {
    network.reservoir(id, between(68, 80)).junction(`${id}a`);
    pipe(`${id}in`, id, `${id}a`).valve(id, `${id}a`, at(), {
      kind: "FCV",
      setting: between(1, 20),
      minorLoss: random.pick([0, 3]),
    });
    network.control(`LINK ${id} ${between(1, 9)} AT TIME ${between(3, 9)}`);
  },
  throttle({ network, id, at, between }) {
    network.valve(id, at(), at(), { kind: "TCV", setting: between(1, 300), minorLoss: 2 });
    network
      .control(`LINK ${id} OPEN AT TIME 4`)
      .control(`LINK ${id} CLOSED AT TIME 7.3`)
      .control(`LINK ${id} 50 AT TIME 11`);
  },
  breaker({ network, id, at, between }) {
    network.junction(id, { demand: between(2, 9) });
    network.valve(id, at(), id, { kind: "PBV", setting: between(1, 6), diameter: 50, minorLoss: 4 });
  },
  generalValve({ network, id, at }) {
    network
      .curve(`${id}L`, [
        [0, 0],
        [2, 0.1],
        [10, 3],
      ])
      .valve(id, at(), at(), { kind: "GPV", setting: `${id}L` });
  },
  positionalValve({ network, id, at, between, random }) {
    network.curve(`${id}K`, [
      [20, 5],
      [60, 45],
      [100, 100],
    ]);
    network.row("VALVES", id, at(), at(), 100, "PCV", between(10, 90), 3, random.pick([`${id}K`, undefined]));
    network.control(`LINK ${id} ${between(10, 90)} AT TIME 5`);
  },
  ownPatterns({ network, id, at, between }) {
    for (const end of "abc") {
      network.pattern(id + end, [between(0, 2), 0, between(-1, 2), 1, 0]);
      network.row("DEMANDS", at(), between(1, 4), id + end);
    }
  },
  emitters({ network, at, between, random }) {
    network
      .option("Emitter Exponent", random.pick([0.5, 0.8, 1.2]))
      .option("Backflow Allowed", random.pick(["YES", "NO"]));
    network.row("EMITTERS", at(), between(0.02, 0.1)).row("EMITTERS", at(), between(0.02, 0.1));
  },
  leaks({ network, between, random }) {
    for (const pipe of ["P1", "P3", "P4", "P9"])
      network.row("LEAKAGE", pipe, between(0, 5), random.pick([0, between(0, 0.1)]));
  },
  pressureDriven({ network, between, random }) {
    network.option("Demand Model", "PDA").option("Minimum Pressure", random.pick([0, 50]));
    network.option("Required Pressure", between(55, 65)).option("Pressure Exponent", random.pick([0.5, 0.7]));
  },
};

/** A street grid that runs for a day, with these features, every kind of decision and every limit. `loadingFor` replaces the day. */
export function anOperatedProblem({ features, snapshot = false, loadingFor = undefined, ...grid }) {
  const random = Random.seeded(grid.seed);
  const network = aLoopedNetwork(grid);
  const between = (low, high) => Number((low + random.next() * (high - low)).toFixed(2));
  const junctions = random.shuffle(Array.from({ length: grid.junctions }, (_, i) => `J${i + 1}`));
  const roughness = (network.roughness = ROUGHNESS[grid.headloss ?? "H-W"]);
  const assets = [];
  const tools = {
    ...{ network, random, between, assets },
    at: () => junctions.pop(),
    pipe: (id, from, to, more) => network.pipe(id, from, to, { roughness, ...more }),
  };
  network
    .pattern(
      "1",
      Array.from({ length: 12 }, () => between(0.2, 1.8)),
    )
    .pattern("tariff", [0.5, 0.5, 1, 2, 1]);
  network.row("ENERGY", "Global Price", 0.2).row("ENERGY", "Global Pattern", "tariff");
  network
    .time("Hydraulic Timestep", random.pick(["1:00", "0:25"]))
    .time("Pattern Timestep", random.pick(["1:00", "1:30"]));
  network.time("Pattern Start", random.pick(["0:00", "0:40"])).time("Start ClockTime", random.pick(["12 am", "5 am"]));
  network.time("Report Timestep", random.pick(["1:00", "2:00"]));
  features.forEach((name, i) => FEATURES[name]({ ...tools, id: `X${i}-` }));

  const spanning = (grid.reservoirs ?? 1) + grid.junctions - 1;
  const groups = [[], [], []];
  network
    .build()
    .links.filter(({ type }) => type === "pipe")
    .forEach(({ id }, i) =>
      groups[i < spanning || !id.startsWith("P") ? random.pick([0, 1, 1]) : random.below(3)].push(id),
    );
  const decisions = [
    { pipes: groups[0], actions: ["size"] },
    { pipes: groups[1], actions: ["keep", "reline", "duplicate"], reline: { cost: 20, roughness } },
    { pipes: groups[2], actions: ["omit", "size"] },
  ];
  const period = { period: "extended", duration: random.pick(["24:00", "20:10"]) };
  return aProblem(network, {
    decisions: decisions.filter(({ pipes }) => pipes.length).map((decision) => ({ ...decision, catalogue: "new" })),
    pumpTypes: {
      small: { curve: [[6, 36]], efficiency: 70 },
      large: {
        curve: [
          [0, 55],
          [10, 48],
          [20, 36],
          [40, 4],
        ],
        efficiency: 82,
      },
    },
    assets: assets.map(({ options, ...asset }) => ({
      ...asset,
      options: options.map((option, i) => ({ name: `option ${i}`, cost: 100, ...option })),
    })),
    limits: {
      ...{ minPressure: 50, maxPressure: 62, maxVelocity: 0.8, maxHeadloss: 4 },
      ...{ nodes: random.pick(["junctions", "demand"]), pipes: random.pick(["all", "new"]) },
      tanks: { recover: true, reserve: 0.4 },
    },
    loadings: [loadingFor?.(network.build()) ?? { name: "Day", ...(snapshot ? { time: "3:00" } : period) }],
    energy: snapshot || loadingFor ? undefined : { loading: "Day", timesAYear: 1 },
  });
}
