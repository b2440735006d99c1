import { InvalidArgumentError, Option } from "commander";
import { PRESSURE_UNITS, type PressureUnit } from "../../core/units";

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/i;

export interface Pressure {
  value: number;
  /** Undefined means the problem's. */
  unit?: PressureUnit;
}

function parseNumber(text: string): number {
  if (NUMBER.exec(text)?.[0] === text && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError("Expected a number such as 20000 or 2.5, with no separators.");
}

function parsePressure(text: string): Pressure {
  const number = NUMBER.exec(text)?.[0] ?? "";
  const suffix = text.slice(number.length).trim().toLowerCase();
  const units = Object.keys(PRESSURE_UNITS) as PressureUnit[];
  const unit = units.find((known) => known.toLowerCase() === suffix);
  if (number && (unit || !suffix)) return { value: parseNumber(number), unit };
  throw new InvalidArgumentError(`Expected a number such as 27.5, which may end in a unit: ${units.join(", ")}.`);
}

/** "0.2" or "20%"; undefined for what is no share from 0 to 1. */
export function readShare(text: string): number | undefined {
  const [, number, percent] = /^(\d+\.?\d*|\.\d+)(%?)$/.exec(text) ?? [];
  const share = Number(percent ? `${number}e-2` : number);
  return share <= 1 ? share : undefined;
}

export function splitList(text: string): string[] {
  return text
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);
}

export function textFlag(flags: string, description: string): Option {
  return new Option(flags, description);
}

export function numberFlag(flags: string, description: string): Option {
  return new Option(flags, description).argParser(parseNumber);
}

export function pressureFlag(flags: string, description: string): Option {
  return new Option(flags, description).argParser(parsePressure);
}

export function shareFlag(flags: string, description: string): Option {
  return new Option(flags, description).argParser((text) => {
    const share = readShare(text);
    if (share === undefined)
      throw new InvalidArgumentError("Expected a share from 0 to 1, or a percentage such as 20%.");
    return share;
  });
}

export function choiceFlag(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices);
}

/** Takes items separated by commas, and may be given more than once. */
export function listFlag(flags: string, description: string): Option {
  return new Option(flags, description).argParser((text, earlier: string[] = []) => [...earlier, ...splitList(text)]);
}

/** May be given more than once, for values that can hold commas. */
export function repeatedFlag(flags: string, description: string): Option {
  return new Option(flags, description).argParser((text, earlier: string[] = []) => [...earlier, text]);
}

/** Takes numbers separated by commas. "1,500,000" is refused, because it would read as three. */
export function numbersFlag(flags: string, description: string): Option {
  return new Option(flags, description).argParser((text) => {
    if (/,0\d/.test(text)) {
      throw new InvalidArgumentError("Commas separate the stages. Write each number without them, as in 1500000,2e6.");
    }
    return text.split(",").map((item) => parseNumber(item.trim()));
  });
}
