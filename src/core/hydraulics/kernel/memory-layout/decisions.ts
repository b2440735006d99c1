import * as layout from "../assembly/layout";
import type { LoopModel } from "../loop-model";
import type { Element } from "../elements";
import { startsOf, type Arena } from "./arena";
import { FIELDS } from "./pipes";
import type { Uniformity } from "./uniformity";

function layOutOptions(arena: Arena, { variants }: Element, index: number): number {
  // From one loading to the next, a pipe's options differ only in whether they are closed, and in their limits.
  const key = `options ${index} ${variants.map(({ coefficients: c }) => (c.resistance > 0 ? c.inverseArea : "-")).join()}`;
  return arena.once(key, () => {
    const options = new Float64Array((variants.length * layout.OPTION_BYTES) / 8);
    variants.forEach(({ coefficients, diameter }, option) => {
      const start = option * layout.OPTION_BYTES;
      for (const [name, , offset] of FIELDS) options[(start + offset) / 8] = coefficients[name];
      options[(start + layout.OPTION_DIAMETER) / 8] = diameter;
    });
    return arena.floats(options);
  });
}

function layOutChanges(arena: Arena, { problem, elements, seats }: LoopModel, rows: number, cells: Uniformity): number {
  const byDecision = problem.decisions.map((): number[] => []);
  elements.forEach(({ decision }, element) => decision !== undefined && byDecision[decision].push(element));
  const order = [...byDecision.map(([first]) => first), ...byDecision.flatMap((own) => own.slice(1))];
  const changes = arena.reserve(order.length * layout.CHANGE_BYTES);
  const addressOf = new Map(order.map((element, i) => [element, changes + i * layout.CHANGE_BYTES]));
  for (const own of byDecision) {
    own.forEach((element, i) => {
      const { from, to, variants } = elements[element];
      const fields = [
        [layout.CHANGE_PIPE, rows + seats[element].place],
        [layout.CHANGE_OPTIONS, layOutOptions(arena, elements[element], element)],
        [layout.CHANGE_LOSSES, arena.zeros(variants.length)],
        [layout.CHANGE_FROM, cells.cellOf(element, from)],
        [layout.CHANGE_TO, cells.cellOf(element, to)],
        [layout.CHANGE_NEXT, addressOf.get(own[i + 1]) ?? 0],
      ];
      const change = new DataView(arena.memory.buffer, addressOf.get(element));
      for (const [offset, address] of fields) change.setUint32(offset, address, true);
    });
  }
  return changes;
}

export function layOutDecisions(
  arena: Arena,
  loopModel: LoopModel,
  rows: number,
  cells: Uniformity,
): Record<string, number> {
  const { decisions } = loopModel.problem;
  return {
    decisionCount: decisions.length,
    design: arena.once("design", () => arena.reserve(decisions.length)),
    parent: arena.once("parent", () => arena.reserve(decisions.length)),
    appliedDesign: arena.reserve(decisions.length),
    optionStarts: arena.ints(startsOf(decisions.map(({ options }) => options.length))),
    changes: layOutChanges(arena, loopModel, rows, cells),
  };
}
