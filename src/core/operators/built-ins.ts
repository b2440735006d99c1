import evolved from "../../../resources/operators/evolved.json";
import { InputError } from "../issues";
import type { NamedOperator } from "./language";
import { parseOperator } from "./parse";
import { printOperator } from "./print";

export interface BuiltInOperator extends NamedOperator {
  description: string;
}

const SMOOTHING = `
  if upstream_diameter > current_diameter and downstream_diameter = current_diameter then
    increase diameter by 1
  else if downstream_diameter < current_diameter then
    decrease diameter by 1
  else
    increase diameter by 2
  end if`;

const GP1 = `
  if rand < 0 then
    if rand > 0.5 then
      increase diameter by 1
    else
      increase diameter by 3
    end if
  else if rand > 0.5 then
    if rand > 0.3 then
      increase diameter by 1
    else
      decrease diameter by 1
    end if
  else if rand > 0.5 then
    ${SMOOTHING}
  else if downstream_head > 40 then
    decrease diameter by 1
  else if downstream_head < 30 then
    increase diameter by 2
  end if`;

const STEP = `
  if rand > 0.5 then
    increase diameter by 1
  else
    decrease diameter by 1
  end if`;

const GP5 = `
  if rand > 0.5 then
    ${STEP}
  else if rand > 0.5 then
    if rand > 0.5 then
      increase diameter by 3
    else
      increase diameter by 2
    end if
  else
    decrease diameter by 2
  end if`;

function builtIn(name: string, code: string, description: string): BuiltInOperator {
  return { name, code: printOperator(parseOperator(code)), description };
}

/** GP1, GP5 and GP10 are from Figure 4 of McClymont, Keedwell, Savić and Randall-Smith (2014). */
export const BUILT_IN_OPERATORS: readonly BuiltInOperator[] = [
  builtIn("evolved", evolved.code, "Bred by Mainsmith. The default optimiser has it among its moves."),
  builtIn("evolved-large", evolved.code, "Another name for evolved."),
  builtIn("GP1", GP1, "The paper's best: random steps, pipe smoothing and pressure correction."),
  builtIn("GP5", GP5, "The paper's purely random operator, which favours small steps."),
  builtIn("GP10", SMOOTHING, "The paper's pipe smoothing, with no randomness."),
  builtIn("gaussian", "shift diameter by gaussian 1", "A normally distributed step of at least one size."),
  builtIn("step", STEP, "One size up or down, at random."),
];

/** Ignores case. */
export function findBuiltInOperator(name: string): BuiltInOperator | undefined {
  return BUILT_IN_OPERATORS.find((operator) => operator.name.toLowerCase() === name.toLowerCase());
}

export function builtInOperator(name: string): BuiltInOperator {
  const operator = findBuiltInOperator(name);
  if (operator) return operator;
  const names = BUILT_IN_OPERATORS.map((known) => known.name).join(", ");
  throw InputError.of("operator-unknown", `No built-in operator is called "${name}". There are ${names}.`);
}
