import { aNetwork } from "../builders";

/**
 * A small town drawn at random: a pumped ring with a tank, a hill behind a booster and a valley behind a PRV. Its
 * links answer to levels, pressures, timers, clocks and rules. Returns its text and the IDs of its parts.
 */
export function anOperatedTown(random) {
  const between = (low, high) => Number((low + (high - low) * random.next()).toFixed(2));
  const pick = (...items) => random.pick(items);

  const town = aNetwork().option("Accuracy", 0.00001).option("Trials", 200);
  const [junctions, links] = [[], []];
  const junction = (id, elevation) => {
    junctions.push(id);
    town.junction(id, { elevation, demand: random.chance(0.85) ? between(0.5, 3) : 0, pattern: "Day" });
    if (random.chance(0.08)) town.row("EMITTERS", id, between(0.05, 0.4));
  };
  const link = (kind, id, ...rest) => (links.push(id), town[kind](id, ...rest));
  const pipe = (id, from, to, status) =>
    link("pipe", id, from, to, { length: between(150, 700), diameter: pick(100, 150, 150, 200), status });
  const tank = (id, elevation) =>
    town.tank(id, { elevation, minLevel: 0.5, maxLevel: 5, level: pick(0.5, 5, 2.1, 3.6), diameter: between(7, 16) });

  /** Gives a link one of the ways in which EPANET can switch it. */
  const operate = (id, { node, low, high, kind = "JUNCTION" }, on = "OPEN") => {
    const quantity = kind === "TANK" ? "LEVEL" : "PRESSURE";
    const action = (what) => `LINK ${id} ${what === "OPEN" || what === "CLOSED" ? "STATUS" : "SETTING"} IS ${what}`;
    const hour = 1 + random.below(9);
    pick(
      () => {},
      () => town.control(`LINK ${id} ${on} IF NODE ${node} BELOW ${low}`),
      () =>
        town
          .control(`LINK ${id} ${on} IF NODE ${node} BELOW ${low}`)
          .control(`LINK ${id} CLOSED IF NODE ${node} ABOVE ${high}`),
      () => town.control(`LINK ${id} CLOSED AT TIME ${hour}`).control(`LINK ${id} ${on} AT TIME ${hour + 3}`),
      () => town.control(`LINK ${id} ${on} AT CLOCKTIME ${hour} AM`).control(`LINK ${id} CLOSED AT CLOCKTIME 11 AM`),
      () => town.rule(`${id}-low`, `IF ${kind} ${node} ${quantity} BELOW ${low}`, `THEN ${action(on)}`),
      () =>
        town.rule(`${id}-clock`, `IF SYSTEM CLOCKTIME >= ${hour} AM`, `THEN ${action(on)}`, `ELSE ${action("CLOSED")}`),
      () => town.rule(`${id}-timer`, `IF SYSTEM TIME >= ${hour}`, `THEN ${action(pick(on, "CLOSED"))}`),
    )();
  };
  const level = (node) => ({ node, kind: "TANK", low: between(1, 2.5), high: between(3.5, 4.8) });
  const pressure = (node) => ({ node, low: between(15, 28), high: between(55, 70) });

  town.pattern(
    "Day",
    Array.from({ length: 12 }, () => between(0.4, 1.8)),
  );
  town.time("Duration", "24:00").time("Start ClockTime", pick("12 AM", "3 AM")).time("Pattern Start", pick(0, 2));
  if (random.chance(0.3)) town.option("Demand Model", "PDA").option("Required Pressure", pick(10, 25));
  if (random.chance(0.3)) town.option("Demand Multiplier", 1.25);

  const ring = ["A", "B", "C", "D", "E"];
  for (const id of ring) junction(id, between(5, 20));
  ring.forEach((id, at) => (at < 4 || random.chance(0.7)) && pipe(`Ring${id}`, id, ring[(at + 1) % 5]));
  town.reservoir("Well", 5);
  tank("Tower", 50);
  pipe("Riser", pick("C", "D"), "Tower");
  const speeds = random.chance(0.2) ? "Speeds" : undefined;
  town.pattern("Speeds", [1, 1, 0, 1.1, 0.95]);
  link("pump", "Duty", "Well", "A", { curve: [[between(20, 35), 52]], pattern: speeds });
  if (!speeds) operate("Duty", level("Tower"));
  if (random.chance(0.6)) {
    link("pump", "Standby", "Well", "B", { curve: [[30, 48]] }).row("STATUS", "Standby", "Closed");
    operate("Standby", pick(level("Tower"), pressure("B")), pick("OPEN", 1.05));
  }
  if (random.chance(0.5)) {
    const status = pick("CV", "Closed", "Open");
    town.reservoir("Neighbour", between(42, 54));
    pipe("Import", "Neighbour", "E", status);
    if (status !== "CV") operate("Import", pressure("E"));
  }

  for (const id of ["Hill", "Top"]) junction(id, between(38, 48));
  link("pump", "Booster", "D", "Hill", { curve: [[between(12, 25), 32]] });
  pipe("Climb", "Hill", "Top");
  if (random.chance(0.7)) {
    tank("Cistern", 78);
    pipe("Feed", "Top", "Cistern");
    if (random.chance(0.5)) town.row("STATUS", "Booster", "Closed");
    operate("Booster", pick(level("Cistern"), pressure("Hill")));
  }

  for (const id of ["Vale", "Ford"]) junction(id, between(-25, -15));
  const setting = random.chance(0.05) ? 0 : between(30, 40);
  link("valve", "Reducer", "B", "Vale", { setting });
  const change = random.chance(0.3) && `LINK Reducer ${between(25, 45)} AT TIME ${1 + random.below(6)}`;
  // EPANET reports a valve that a control has fixed as having a setting of 0, so by hand the two cannot be told apart.
  if (change && setting) town.control(change);
  pipe("Lane", "Vale", "Ford");
  if (random.chance(0.6)) {
    pipe("Bypass", "C", "Ford", "Closed");
    operate("Bypass", { ...pressure("Ford"), high: 90 });
  }
  return { text: town.text(), junctions, links };
}

/** A loading's start, length and state, drawn at random. */
export function aLoading(random, links) {
  const pick = (...items) => random.pick(items);
  const time = `${1 + random.below(9)}:00`;
  const lasting = { period: "extended", duration: `${1 + random.below(4)}:00` };
  return {
    ...pick({}, { time }, { time, state: "simulated" }, lasting, { ...lasting, time }),
    ...pick({}, {}, {}, { tankLevels: pick(0, 0.3, 1) }),
    ...pick({}, {}, { demandMultiplier: 1.4 }),
    ...pick({}, {}, {}, { closedLinks: [pick(...links.filter((id) => /Duty|Standby|Import|Bypass/.test(id)))] }),
  };
}
