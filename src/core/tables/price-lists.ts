import { InputError, type Issue } from "../issues";
import type { CatalogueSize } from "../problem/schema";
import { WALL } from "./bores";
import { findTable, holdsNumber, type TableKind } from "./find-table";
import { Findings } from "./findings";
import { readGrids } from "./grids";
import { COST_PART, priceListKind, readPriceList, type Units } from "./price-list";
import { folded, type TableInput, type TableOptions } from "./table";

export interface PriceLists {
  /** One for each column of prices. Only where there are several do they have their headings for names. */
  lists: { name?: string; sizes: CatalogueSize[] }[];
  currency?: string;
  issues: Issue[];
}

const SURFACE =
  /road|street|highway|carriageway|foot(?:way|path)|sidewalk|verge|pave|asphalt|tarmac|gravel|grass|field|unmade|urban|rural|stra(?:ss|ß)e|gehweg|pflaster|gelande|chaussee|trottoir|accotement|calzada|acera/;
const NO_PRICE = /length|weight|mass|kg|\bpn\b|\bsdr\b|pressure|quantity|\bqty\b|year|code|\bitem\b|\bno\b/;

/** The headings of the columns of numbers that `isPrice` accepts, beside a column of diameters. */
async function headingsOf(
  input: TableInput,
  units: Units,
  options: TableOptions,
  isPrice: (heading: string) => boolean,
): Promise<string[]> {
  const kind = priceListKind(units);
  const [diameter, cost, roughness] = kind.roles;
  const accepts = (heading: string): boolean =>
    isPrice(heading) && !diameter.fit(heading) && !roughness.fit(heading) && !WALL.test(heading);
  // No two headings fit equally well, so that they do not count as rivals.
  const seen: string[] = [];
  const fit = (heading: string): number => (accepts(heading) ? seen.indexOf(heading) + 1 || seen.push(heading) : 0);
  const wide: TableKind = { ...kind, roles: [diameter, { ...cost, fit }] };
  const columns = options.columns?.diameter ? { diameter: options.columns.diameter } : undefined;
  try {
    const grids = await readGrids(input, options);
    const table = findTable(grids, wide, { ...options, columns }, new Findings(input.name));
    const rows = table.grid.rows.slice(table.headerRow + 1);
    return table.headings
      .map(String)
      .filter((heading, index) => accepts(folded(heading)) && rows.some((row) => holdsNumber(row[index], cost)));
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** Reads a price list that may have a column of prices for each road surface. Naming the cost column reads only that. */
export async function readPriceLists(input: TableInput, units: Units, options: TableOptions = {}): Promise<PriceLists> {
  const read = (cost?: string): ReturnType<typeof readPriceList> =>
    readPriceList(input, units, cost === undefined ? options : { ...options, columns: { ...options.columns, cost } });
  const find = async (isPrice: (heading: string) => boolean): Promise<string[]> =>
    options.columns?.cost === undefined ? headingsOf(input, units, options, isPrice) : [];

  let names = await find((heading) => heading !== "" && !NO_PRICE.test(heading));
  const surfaces = await find((heading) => SURFACE.test(heading));
  // Parts of one price, such as supply and laying, are not prices of their own.
  const hasParts = names.some((name) => COST_PART.test(folded(name)) && !SURFACE.test(folded(name)));
  if (surfaces.length > 1) names = !hasParts && surfaces.every((name) => names.includes(name)) ? names : surfaces;
  else {
    try {
      const { sizes, ...rest } = await read();
      return { lists: [{ sizes }], ...rest };
    } catch (error) {
      if (!(error instanceof InputError) || names.length < 2 || hasParts) throw error;
    }
  }
  const lists = [];
  for (const name of names) lists.push({ name, ...(await read(name)) });
  const [currency, other] = new Set(lists.flatMap((list) => list.currency ?? []));
  if (other) {
    const message = `The costs mix ${currency} and ${other}. Give them in one currency.`;
    throw InputError.of("currencies-mixed", message, { file: input.name });
  }
  const issues = new Map(lists.flatMap((list) => list.issues).map((issue) => [JSON.stringify(issue), issue]));
  return { lists: lists.map(({ name, sizes }) => ({ name, sizes })), currency, issues: [...issues.values()] };
}
