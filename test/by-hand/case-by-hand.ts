// Builds a fire or an outage in a file's text, and reads plain EPANET's answer. Files are in L/s and metres.
import { Project, Workspace } from "epanet-js";
import { InpByHand } from "./inp-by-hand";

const NODE = { elevation: 0, head: 10, minLevel: 20, askedFor: 32 };
const LINK = { setting: 12, state: 16 };
const TYPE = { checkValve: 0, pipe: 1, pump: 2, prv: 3, psv: 4 };
const [TANK, SET_CLOSED] = [2, 2];

const workspace = new Workspace();
await workspace.loadModule();

/** Every step of a run of this many seconds. */
function run(inp, seconds) {
  workspace.writeFile("by-hand.inp", inp.set("TIMES", "Duration", seconds / 3600).text());
  const project = new Project(workspace);
  const result = { steps: [], balanced: true };
  const { warn } = console;
  console.warn = (text) => (result.balanced &&= !/Warning [12]\)/.test(text));
  try {
    project.open("by-hand.inp", "by-hand.rpt", "");
    const each = (kind, read) => Array.from({ length: project.getCount(kind) }, (_, i) => read(i + 1, i));
    const nodes = each(0, (n) => ({
      ...{ id: project.getNodeId(n), type: project.getNodeType(n) },
      ...{ elevation: project.getNodeValue(n, NODE.elevation), minLevel: project.getNodeValue(n, NODE.minLevel) },
    }));
    const links = each(2, (n) => {
      const { node1, node2 } = project.getLinkNodes(n);
      return { id: project.getLinkId(n), type: project.getLinkType(n), from: node1 - 1, to: node2 - 1 };
    });
    project.openH();
    project.initH(10);
    do {
      const time = project.runH();
      const [head, askedFor] = [NODE.head, NODE.askedFor].map((property) => [...project.getNodeValues(property)]);
      const [setting, state] = [LINK.setting, LINK.state].map((property) => [...project.getLinkValues(property)]);
      const pressure = nodes.map(({ elevation }, i) => head[i] - elevation);
      result.steps.push({ time, pressure, askedFor, setting, state });
    } while (project.nextH() > 0);
    project.closeH();
    return { ...result, nodes, links };
  } finally {
    project.close();
    console.warn = warn;
  }
}

/** A check valve or a valve with a setting that EPANET has shut would open again for water that came the right way. */
function isShut({ type }, { state, setting }, at) {
  return state[at] === SET_CLOSED && type !== TYPE.checkValve && (type <= TYPE.pump || setting[at] === 0);
}

/** Runs to the time, and writes the tanks' levels and the switched links' states into the file. */
function startFrom(inp, seconds) {
  const { steps, nodes, links, balanced } = run(inp.copy(), seconds);
  const last = steps.find(({ time }) => time === seconds);
  if (!balanced || !last) return false;
  inp.setLevels((id) => last.pressure[nodes.findIndex((node) => node.id === id)]);
  const switched = inp.switchedLinks();
  links.forEach((link, at) => {
    if (!switched.has(link.id)) return;
    const open = link.type === TYPE.pipe || !last.setting[at] ? "Open" : last.setting[at];
    inp.setStatus(link.id, isShut(link, last, at) ? "Closed" : open);
  });
  inp.moveClock(seconds);
  return true;
}

function reachable(inp, { nodes, links, steps: [first] }, lasts) {
  const switched = inp.switchedLinks();
  const patterned = new Set(inp.rows("PUMPS").flatMap((row) => (/ PATTERN /i.test(row.join(" ")) ? row[0] : [])));
  const isEmpty = (node) => nodes[node].type === TANK && first.pressure[node] < nodes[node].minLevel + 1e-4;
  const onward = nodes.map(() => []);
  links.forEach((link, at) => {
    const mayOpen = lasts && !inp.heldShut?.has(link.id) && (switched.has(link.id) || patterned.has(link.id));
    // A valve that has no status line and no control keeps its setting, even one of 0.
    const keepsSetting = link.type > TYPE.pump && !switched.has(link.id) && !inp.get("STATUS", link.id);
    if (isShut(link, first, at) && !mayOpen && !keepsSetting) return;
    const regulates = (link.type === TYPE.prv || link.type === TYPE.psv) && (keepsSetting || first.setting[at] > 0);
    onward[link.from].push(link.to);
    if (link.type !== TYPE.checkValve && link.type !== TYPE.pump && !regulates) onward[link.to].push(link.from);
  });
  const reached = new Set([...nodes.keys()].filter((node) => nodes[node].type > 0 && !isEmpty(node)));
  for (const node of reached) for (const next of lasts || !isEmpty(node) ? onward[node] : []) reached.add(next);
  return reached;
}

/** One loading of a problem file, with whole hours for its times. Undefined if EPANET cannot run to its start. */
export function loadingByHand(text, loading, { minPressure, nodes: which }) {
  const [start, lasts] = [loading.time, loading.duration].map((clock = "0") => 3600 * parseInt(clock));
  const base = new InpByHand(text);
  base.set("OPTIONS", "Demand Multiplier", base.multiplier * (loading.demandMultiplier ?? 1));
  if (loading.fireFlow) base.set("OPTIONS", "Demand Model", "DDA");
  const closed = loading.closedLinks ?? [];
  for (const link of closed) base.close(link);
  if (start && (lasts || loading.state === "simulated") && !startFrom(base, start)) return undefined;
  base.movePatterns(start);
  if (loading.tankLevels !== undefined) base.setLevels((_, low, high) => low + loading.tankLevels * (high - low));

  const solve = (inp, { hydrant, cutOff = [] }) => {
    const { steps, nodes, balanced } = run(inp, lasts);
    const lowest = new Map();
    for (const { pressure, askedFor } of steps) {
      nodes.forEach(({ id, type }, at) => {
        if (type > 0 || cutOff.includes(id) || (which === "demand" && !(askedFor[at] > 0) && id !== hydrant)) return;
        lowest.set(id, Math.min(lowest.get(id) ?? Infinity, pressure[at]));
      });
    }
    const isLow = ({ pressure }, at) => pressure[at] < nodes[at].minLevel + 0.01;
    const drains = nodes.some(({ type }, at) => type === TANK && steps.slice(1).some((step) => isLow(step, at)));
    return { balanced, drains, lowest, margin: Math.min(...lowest.values()) - minPressure };
  };
  const supplied = (inp, heldShut) => {
    const solved = run(inp.copy(), 0);
    return { ...solved, reached: reachable(Object.assign(inp.copy(), { heldShut: new Set(heldShut) }), solved, lasts) };
  };
  let before;

  return {
    fire: (hydrant, flow) => solve(base.copy().addFire(hydrant, flow), { hydrant }),
    outage(link) {
      before ??= supplied(base, closed);
      const inp = base.copy().close(link);
      const after = supplied(inp, [...closed, link]);
      const lost = [...before.reached].filter((node) => !after.reached.has(node) && before.nodes[node].type === 0);
      const cutOff = lost.map((node) => before.nodes[node].id);
      for (const id of cutOff) inp.dropDemand(id);
      const demandLost = lost.reduce((sum, node) => sum + Math.max(0, before.steps[0].askedFor[node]), 0);
      const solved = solve(inp, { cutOff });
      return { ...solved, balanced: solved.balanced && before.balanced, cutOff, demandLost };
    },
  };
}
