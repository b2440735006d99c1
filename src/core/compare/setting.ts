import { counted, formatNumber, moneyText } from "../format/wording";

/** One thing that a run was asked, in words. */
export interface Setting {
  label: string;
  text: string;
  /** In full, where `text` rounds or abridges. Two runs differ in a setting if this does. */
  exact?: string;
  /** Of a setting that is a set of pipes or nodes. */
  ids?: string[];
}

/** A loading, a group of pipes, an asset or the like. Runs are matched by its name, and failing that by its place. */
export interface Part {
  name: string;
  /** It stands for all the settings, where another run has no such part. */
  summary: string;
  settings: Setting[];
}

export type Value = Omit<Setting, "label">;

/** More digits than these are the noise of converting units. */
const DIGITS = 6;

export function measure(value: number, unit = "", decimals = 2): Value {
  const [text, exact] = [formatNumber(value, decimals), formatNumber(Number(value.toPrecision(DIGITS)), 12)];
  return { text: `${Number(text) === 0 ? exact : text} ${unit}`.trim(), exact: `${exact} ${unit}`.trim() };
}

export function price(amount: number, currency: string | undefined, per?: string): Value {
  const unit = per ? ` per ${per}` : "";
  // A price for each unit of length changes with the units, and a lump sum does not.
  return {
    text: moneyText(amount, currency) + unit,
    exact: per ? measure(amount, unit.trim()).exact : formatNumber(amount, 6),
  };
}

export function idSet(ids: string[], noun: string): Value {
  const sorted = [...new Set(ids)].sort();
  return { text: counted(sorted.length, noun), exact: JSON.stringify(sorted), ids: sorted };
}

type Worded = Value | string | false | undefined;
/** How one key of a problem file is put in words. A default gives nothing, so that spelling it out is no difference. */
type Field<Given> = (value: Given) => [label: string, value: Worded][];
export type Fields<Of> = { [Key in keyof Of]?: Field<NonNullable<Of[Key]>> };

export function one<Given>(label: string, word: (value: Given) => Worded): Field<Given> {
  return (value) => [[label, word(value)]];
}

/** For a key that is told elsewhere, or that changes no result. */
export const untold = (): [] => [];

/** A key that `fields` does not know is told as it is written, so that no difference goes unseen. */
export function settingsOf<Of extends object>(object: Of, fields: Fields<Of>): Setting[] {
  return Object.entries(object).flatMap(([key, given]) => {
    if (given === undefined) return [];
    const field =
      (fields[key as keyof Of] as Field<unknown> | undefined) ??
      one(key, (value) => value !== false && JSON.stringify(value));
    return field(given).flatMap(([label, value]) =>
      value ? { label, ...(typeof value === "string" ? { text: value } : value) } : [],
    );
  });
}

/** For a key whose value has settings of its own. */
export function within<Of extends object>(fields: NoInfer<Fields<Of>>): Field<Of> {
  return (object) => settingsOf(object, fields).map(({ label, ...value }) => [label, value]);
}
