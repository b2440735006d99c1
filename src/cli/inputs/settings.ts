import type { z } from "zod";
import { InputError } from "../../core/issues";
import { validate } from "../../core/problem/read-problem";
import { defaultWorkers, randomSeed } from "../../study/runs/defaults";

/** The flag that sets a key of the settings. */
export function flagOf(key = ""): string {
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** Checks values that came from flags of the same names, and blames the flag. */
export function validateFlags<Schema extends z.ZodObject>(schema: Schema, flags: object): z.output<Schema> {
  const given = Object.entries(flags).filter(([key, value]) => Object.hasOwn(schema.shape, key) && value !== undefined);
  try {
    return validate(schema, Object.fromEntries(given)) as z.output<Schema>;
  } catch (error) {
    throw new InputError((error as InputError).issues.map((issue) => ({ ...issue, place: flagOf(issue.place) })));
  }
}

/** A run's settings from its flags, with a random seed and the default workers unless they say otherwise. */
export function settingsOf<Schema extends z.ZodObject>(schema: Schema, flags: object): z.output<Schema> {
  return validateFlags(schema, { seed: randomSeed(), workers: defaultWorkers(), ...flags });
}
