import { DIAMETER_UNITS, FLOW_UNITS, LENGTH_UNITS, PRESSURE_UNITS } from "../units";

/** A unit that a table states, and what one of it is worth in SI. */
export interface StatedUnit {
  name: string;
  scale: number;
}

/** What the words of a heading, or those around a number, say. Words are as `folded` gives them. */
export interface Statement {
  unit?: StatedUnit;
  /** For prices in thousands or millions. */
  multiplier?: number;
  currency?: string;
  /** The words that were not understood. A heading has some; a cell may not. */
  rest: string;
  /** It states a unit, but none that we can convert. */
  foreignUnit?: string;
}

export type Measure = (words: string) => Statement;

/** Matches whole words in any script. */
export function wordPattern(alternatives: string): RegExp {
  return new RegExp(`(?<!\\p{L})(?:${alternatives})(?!\\p{L})`, "u");
}

type Spellings = (StatedUnit & { pattern: RegExp })[];

/** Earlier entries win, so that "diameter in mm" is not in inches. */
function spellings(...entries: [name: string, scale: number, alternatives: string][]): Spellings {
  return entries.map(([name, scale, alternatives]) => ({ name, scale, pattern: wordPattern(alternatives) }));
}

const METRES = "m|met(?:er|re|ro)s?|м|米";
const FEET = "ft|feet|foot|pieds?|pies?|fu(?:ss|ß)";

const DIAMETERS = spellings(
  ["mm", DIAMETER_UNITS.mm, "mm|millimet(?:er|re)s?|мм|毫米"],
  ["cm", 0.01, "cm|centimet(?:er|re)s?"],
  ["m", 1, METRES],
  ["ft", LENGTH_UNITS.ft, FEET],
  ["in", DIAMETER_UNITS.in, 'in|ins|inch|inches|"|zoll|pulg|pulgadas?|pouces?|pollici'],
  ["mm", DIAMETER_UNITS.mm, "dn|ду"],
  ["in", DIAMETER_UNITS.in, "nps"],
);
const LENGTHS = spellings(
  ["km", LENGTH_UNITS.km, "km|kilomet(?:er|re)s?|км"],
  ["m", 1, `${METRES}|ml|lm|lfm|lfdm|rm|rmt`],
  ["ft", LENGTH_UNITS.ft, `${FEET}|lf|lft|l\\.f`],
  ["yd", 3 * LENGTH_UNITS.ft, "yd|yards?"],
  ["mile", 5280 * LENGTH_UNITS.ft, "mi|miles?"],
);
const PRESSURES = spellings(
  ["kPa", PRESSURE_UNITS.kPa, "kpa|kn ?/ ?m\\^?2"],
  ["MPa", 1000 * PRESSURE_UNITS.kPa, "mpa|n ?/ ?mm\\^?2"],
  ["mbar", PRESSURE_UNITS.bar / 1000, "mbar"],
  ["bar", PRESSURE_UNITS.bar, "bars?|barg|бар"],
  ["psi", PRESSURE_UNITS.psi, "psig?|p\\.s\\.i|lb[fs]? ?/ ?(?:in\\^?2|sq\\.? ?in)"],
  ["ft", PRESSURE_UNITS.ft, `(?:${FEET})(?: ?h2o| head)?`],
  ["m", 1, `m ?(?:h2o|wc|ws|wk|ce|ca|head)|m\\.c\\.a|${METRES}`],
);

function unitIn(words: string, known: Spellings): Statement {
  const found = known.find(({ pattern }) => pattern.test(words));
  if (!found) return { rest: words };
  return { unit: { name: found.name, scale: found.scale }, rest: words.replace(found.pattern, " ") };
}

const DIAMETER_SIGNS = new RegExp(wordPattern("dn|nps|nb|id|d|dia|ø|⌀|∅|φ|ф").source, "gu");

export const diameterMeasure: Measure = (words) => {
  const statement = unitIn(words, DIAMETERS);
  return { ...statement, rest: statement.rest.replace(DIAMETER_SIGNS, " ") };
};

export const lengthMeasure: Measure = (words) => unitIn(words, LENGTHS);

/** Brackets that hold a short word or a ratio, and so probably a unit. */
const BRACKETED = /[([] ?((?!(?:min|max|req|fire|new|opt)\p{L}*\.? ?[)\]])\p{L}[^\s)\]]{0,4}|[^)\]]*\/[^)\]]*) ?[)\]]/u;
const FOREIGN_PRESSURES = wordPattern(
  "pa|hpa|atm|(?:kgf?|kp|n|t|lbf?) ?/ ?(?:c?m|ft)\\^?2?|(?:mm|cm|in) ?(?:hg|h2o|wc|ws)|psia|psf",
);

export const pressureMeasure: Measure = (words) => {
  const statement = unitIn(words, PRESSURES);
  const unknown = statement.unit ? undefined : BRACKETED.exec(words)?.[1];
  return { ...statement, foreignUnit: FOREIGN_PRESSURES.exec(words)?.[0] ?? unknown };
};

const PER_TIME = " ?(?:/|per) ?";
const LITRES = "l|lt|ltrs?|lit(?:er|re)s?|dm\\^?3|л";
const CUBIC_METRES = "m\\^?3|cum|cbm|mc|м3";
const FLOWS = spellings(
  [
    "IGPM",
    FLOW_UNITS.IMGD / (1e6 / 1440),
    `igpm|(?:imp(?:erial)?|uk)\\.? ?(?:gpm|gal(?:lons?)?${PER_TIME}min(?:ute)?)`,
  ],
  ["GPM", FLOW_UNITS.GPM, `(?:us ?)?(?:gpm|gal(?:lons?)?${PER_TIME}min(?:ute)?)`],
  ["CFS", FLOW_UNITS.CFS, `cfs|ft\\^?3${PER_TIME}s(?:ec)?`],
  ["IMGD", FLOW_UNITS.IMGD, "imgd"],
  ["MGD", FLOW_UNITS.MGD, "mgd"],
  ["AFD", FLOW_UNITS.AFD, "afd"],
  ["MLD", FLOW_UNITS.MLD, `mld|ml${PER_TIME}d(?:ay)?`],
  ["LPM", FLOW_UNITS.LPM, `lpm|(?:${LITRES})${PER_TIME}(?:min(?:ute)?|мин)`],
  ["LPS", FLOW_UNITS.LPS, `lps|(?:${LITRES})${PER_TIME}(?:s|sec|seg|sek|second|с)`],
  ["CMH", FLOW_UNITS.CMH, `cmh|(?:${CUBIC_METRES})${PER_TIME}(?:h|hr|hour|ч)`],
  ["CMD", FLOW_UNITS.CMD, `cmd|(?:${CUBIC_METRES})${PER_TIME}d(?:ay)?`],
  ["CMS", FLOW_UNITS.CMS, `cms|(?:${CUBIC_METRES})${PER_TIME}s(?:ec)?`],
);
const FOREIGN_FLOWS = wordPattern(`gp[hds]|cfm|lp[hd]|(?:${LITRES}|${CUBIC_METRES}|gal|kg|ft3)${PER_TIME}\\p{L}+`);

export const flowMeasure: Measure = (words) => {
  // Journals write L/s as "L s-1".
  const ratio = words.replace(/[ .·*]?(s|min|h|d)\^?-1(?!\d)/, "/$1");
  const statement = unitIn(ratio, FLOWS);
  if (!statement.unit)
    return { ...statement, foreignUnit: FOREIGN_FLOWS.exec(ratio)?.[0] ?? BRACKETED.exec(ratio)?.[1] };
  // "1000 gpm" in a heading may scale the column, or may be one hydrant's class.
  return { ...statement, foreignUnit: /[([] ?(?:x ?)?(?:1[0,]{2,}|thousands?)\b/.exec(words)?.[0] };
};

/** Roughness keeps the network file's unit, so a stated one is only passed over. */
export const roughnessMeasure: Measure = (words) => ({ rest: words.replace(wordPattern("mm|c|k|ks|n"), " ") });

const CURRENCY_CODES =
  "usd|eur|gbp|chf|cad|aud|nzd|jpy|cny|rmb|inr|brl|mxn|zar|sek|nok|dkk|pln|czk|huf|ron|rub|krw|aed|sar|sgd|hkd|myr|idr|php|kes|egp|clp|cop";
const CURRENCY = new RegExp(
  `(?:(?<!\\p{L})(?:us|nz|hk|au|ca|[acrs]))?\\p{Sc}|${wordPattern(`[km]?(?:${CURRENCY_CODES})|euros?|dollars?|kr|rs|zł|kc|руб|元|円|원`).source}`,
  "u",
);
const CURRENCY_NAMES = new Map(
  Object.entries({ "€": "EUR", EURO: "EUR", EUROS: "EUR", "£": "GBP", US$: "USD", R$: "BRL", "₹": "INR" }),
);
const PREFIXED_CURRENCY = new RegExp(`(?<!\\p{L})([km])(?=\\p{Sc}|(?:${CURRENCY_CODES})(?!\\p{L}))`, "u");
const THOUSANDS = /(?<![\d,.])'?000s?(?!\d)|thousands?|\p{Sc}k(?!\p{L})/u;
const PER =
  /(?:\/|(?<!\p{L})(?:per|pro|par|por|je|au|al|за)(?!\p{L})) ?(\d(?:[.,]?\d)*)?[ -]?(?:(?:lin(?:ea[lr])?|running)\.? ?)?([\p{L}.]+\d?)/gu;
const FOREIGN_PER =
  /^(?:kg|t|tons?|tonnes?|lbs?|m[23]|ft[23]|each|ea|pcs?|pieces?|pipe|length|bar|barre|stange|stk|stuck|stick|joint|coil|roll|rod|chain|in|inch|mm|cm)\.?$/;
/** "Cost (ft)" or "Price LF". A bare "m" may stand for millions, so it is not among these. */
const BARE_LENGTH = wordPattern(`${FEET}|lf|lft|yd|yards?|km|miles?|met(?:er|re)s?`);
const SOME_LENGTH = new RegExp(`\\d[ -]?(?:${METRES}|${FEET})(?!\\p{L})`, "u");
const FOREIGN_MONEY = wordPattern("cents?|pence|lakhs?|crores?|万元|千円|тыс");

function multiplierIn(words: string): number | undefined {
  const prefix = PREFIXED_CURRENCY.exec(words)?.[1];
  if (prefix === "m" || /million|\p{Sc}m ?(?:\/|per)/u.test(words)) return 1e6;
  return prefix === "k" || THOUSANDS.test(words) ? 1e3 : undefined;
}

function perLengthIn(words: string): Statement {
  let foreignUnit = /\beach\b/.exec(words)?.[0];
  for (const [phrase, count, name] of words.matchAll(PER)) {
    const { unit } = unitIn(name, LENGTHS);
    if (FOREIGN_PER.test(name)) foreignUnit = phrase;
    else if (unit) {
      const scale = 1 / (unit.scale * Number(count?.replace(/[.,](?=\d{3})/g, "").replace(",", ".") ?? 1));
      return { unit: { name: `per ${count ? `${count} ` : ""}${unit.name}`, scale }, rest: words.replace(phrase, " ") };
    }
  }
  // "Price (6 m length)" and "Price at 2 m deep" cannot be told apart by their figures.
  foreignUnit ??= SOME_LENGTH.exec(words)?.[0];
  const bare = unitIn(BARE_LENGTH.exec(words)?.[0] ?? "", LENGTHS).unit;
  if (!bare || foreignUnit) return { rest: words, foreignUnit };
  return { unit: { name: `per ${bare.name}`, scale: 1 / bare.scale }, rest: words.replace(BARE_LENGTH, " ") };
}

export const costMeasure: Measure = (words) => {
  const statement = perLengthIn(words);
  const sign = CURRENCY.exec(statement.rest.replace(PREFIXED_CURRENCY, ""))?.[0].toUpperCase();
  return {
    ...statement,
    foreignUnit: statement.foreignUnit ?? FOREIGN_MONEY.exec(words)?.[0],
    multiplier: multiplierIn(statement.rest),
    currency: sign && (CURRENCY_NAMES.get(sign) ?? sign),
    rest: statement.rest.replace(CURRENCY, " "),
  };
};
