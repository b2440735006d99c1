import { catalogueOddities } from "./catalogue-oddities";
import type { Issue } from "../issues";
import type { ProblemUnits } from "../problem/problem";
import { MAX_CATALOGUE_SIZES, type CatalogueSize } from "../problem/schema";
import { DIAMETER_UNITS, LENGTH_UNITS } from "../units";
import { boresOf, INSIDE, OUTSIDE, WALL } from "./bores";
import type { TableKind } from "./find-table";
import { costMeasure, diameterMeasure, roughnessMeasure, wordPattern } from "./measures";
import { openTable } from "./open-table";
import { readColumn, type FilledTable } from "./read-column";
import { askAboutRivals } from "./rival-columns";
import { stockLengths } from "./stock-lengths";
import { folded, placeOf, type TableInput, type TableOptions } from "./table";

export interface PriceList {
  /** In the problem's units, smallest first. */
  sizes: CatalogueSize[];
  /** Where the table names one. */
  currency?: string;
  issues: Issue[];
}

export type Units = Pick<ProblemUnits, "diameter" | "length">;

const DIAMETER = /diam|durchmesser|nennweite|srednica|prumer|диаметр|直径|管径|口径|呼び径|관경|직경/;
const SHORT_DIAMETER = wordPattern("dia|sizes?|bore|dn|nps|nb|calibre|ø|⌀|∅|ду");
const COST =
  /cost|price|preis|kosten|prix|precio|preco|prezzo|prijs|custo|цена|стоимость|单价|価格|単価|价格|단가|가격/;
const SHORT_COST = wordPattern("rates?|couts?|pris|cena|tarif|tariff|capex");
/** A part of a pipe's cost, or the whole of it, under a heading that does not say "cost". */
export const COST_PART =
  /total|\bsum\b|all.in|\blay|\blaid|instal|labou?r|excav|trench|reinstat|fitting|supply|material|gesamt|verleg|\bpose\b|fourniture|итого|合计|合計/;
const PER_UNIT = /unit|einheit/;
const ROUGHNESS = /rough|rugos|rau+h?(?:ig|h)?[hk]eit|scabrezza|ruwheid|hazen|manning|шероховат|粗糙|粗度/;
const SHORT_ROUGHNESS = /^(?:h-?w ?)?(?:c|k|ks)(?:[ -]?(?:factor|value|coefficient))?(?: ?\(.*\))?$|^h-?w$/;

export function priceListKind(units: Units): TableKind {
  const diameterFit = (heading: string): number => {
    const { unit } = diameterMeasure(heading);
    const named = DIAMETER.test(heading) || SHORT_DIAMETER.test(heading) || /^d(?: ?[([].*)?$/.test(heading);
    // "ID" alone is an identifier; with a unit it is the inside diameter.
    const sided = unit && /^(?:id|od|i\.d|o\.d)\b/.test(heading);
    if (COST.test(heading) || WALL.test(heading) || !(named || sided || /^(?:mm|inch|inches)$/.test(heading))) return 0;
    const side = INSIDE.test(heading) ? 12 : OUTSIDE.test(heading) ? 4 : 8;
    return side + (DIAMETER.test(heading) ? 2 : 0) + (unit?.name === units.diameter ? 1 : 0);
  };
  const costFit = (heading: string): number => {
    const { unit, currency } = costMeasure(heading);
    if (!(COST.test(heading) || SHORT_COST.test(heading) || currency)) return 0;
    if (unit) return unit.name === `per ${units.length}` ? 4 : 3;
    return PER_UNIT.test(heading) ? 2 : 1;
  };
  const roughnessFit = (heading: string): number => Number(ROUGHNESS.test(heading) || SHORT_ROUGHNESS.test(heading));
  return {
    roles: [
      { name: "diameter", fit: diameterFit, measure: diameterMeasure, units: ["mm", "cm", "m", "in"] },
      {
        name: "cost",
        fit: costFit,
        measure: costMeasure,
        units: ["per m", "per km", "per ft", "per 100 ft", "per mile"],
      },
      { name: "roughness", fit: roughnessFit, measure: roughnessMeasure },
    ],
    values: ["cost"],
    example: '"Diameter (mm)" and "Cost (€/m)"',
  };
}

/** One size for each diameter, from the three columns' values. */
function sizesIn(table: FilledTable, values: (number | undefined)[][]): CatalogueSize[] {
  const { grid, rows, columns, findings } = table;
  const sizes = new Map<number, { size: CatalogueSize; row: number }>();
  rows.forEach((row, at) => {
    const [diameter, cost, roughness] = values.map((column) => column[at]);
    const refuse = (column: number, code: string, message: string): void =>
      findings.add("error", code, message, placeOf(grid, row, columns[column].index));
    if (diameter === undefined) return refuse(0, "value-missing", "The diameter is missing.");
    if (cost === undefined) return refuse(1, "value-missing", "The cost is missing. Give one, or delete the row.");
    if (diameter === 0 && cost === 0) {
      const message = 'A diameter of 0 was passed over. To let a pipe stay unbuilt, allow "omit" or "keep".';
      return findings.add("notice", "row-skipped", message, placeOf(grid, row));
    }
    if (diameter <= 0) return refuse(0, "value-out-of-range", "A diameter must be above 0.");
    if (cost < 0) return refuse(1, "value-out-of-range", "A cost cannot be negative.");
    if (roughness !== undefined && roughness <= 0) return refuse(2, "value-out-of-range", "Roughness must be above 0.");
    if ([diameter, cost, roughness].includes(NaN)) return;

    const earlier = sizes.get(diameter);
    if (!earlier) sizes.set(diameter, { row, size: { diameter, cost, ...(roughness && { roughness }) } });
    else if (earlier.size.cost === cost && earlier.size.roughness === roughness) {
      findings.add("notice", "row-repeated", `It repeats row ${earlier.row + 1}.`, placeOf(grid, row));
    } else {
      const message = `Row ${earlier.row + 1} has this diameter with other figures. Keep one, or make a catalogue for each material.`;
      refuse(0, "diameter-repeated", message);
    }
  });
  return [...sizes.values()].map(({ size }) => size).sort((a, b) => a.diameter - b.diameter);
}

export async function readPriceList(input: TableInput, units: Units, options: TableOptions = {}): Promise<PriceList> {
  const { wall, length, ...named } = options.columns ?? {};
  const table = await openTable(input, priceListKind(units), {
    ...options,
    columns: Object.keys(named).length ? named : undefined,
  });
  const { columns, findings } = table;
  const [diameter, cost] = columns;
  // The bore is meant where a table has one, and the nominal size before the outside diameter.
  if (!INSIDE.test(folded(diameter.heading))) {
    askAboutRivals(table, diameter, (heading) => diameter.role.fit(heading) > 0 && !OUTSIDE.test(heading));
  }
  askAboutRivals(
    table,
    cost,
    (heading) => cost.role.fit(heading) > 0 || (COST_PART.test(heading) && !/length|weight/.test(heading)),
  );
  const wanted = [
    { name: units.diameter, scale: DIAMETER_UNITS[units.diameter] },
    { name: `per ${units.length}`, scale: 1 / LENGTH_UNITS[units.length] },
  ];
  const lengths = stockLengths(table, { name: units.length, scale: LENGTH_UNITS[units.length] }, length);
  const read = columns.map((column, at) =>
    readColumn(table, column, lengths && column === cost ? undefined : wanted[at]),
  );
  if (lengths) {
    read[1].values = read[1].values.map((price, at) => price && Number((price / lengths[at]!).toPrecision(10)));
    read[1].unit = wanted[1].name;
  }
  const bores = boresOf(table, read[0].values, wanted[0], wall);
  const sizes = sizesIn(table, [bores, ...read.slice(1).map(({ values }) => values)]);
  const { currencies } = read[1];
  if (currencies.length > 1) {
    findings.add("error", "currencies-mixed", `The costs mix ${currencies.join(" and ")}. Give them in one currency.`);
  }
  if (!sizes.length) findings.conclude();
  if (!sizes.length || sizes.length > MAX_CATALOGUE_SIZES) {
    const message = `It has ${sizes.length} sizes. A catalogue holds from 1 to ${MAX_CATALOGUE_SIZES}.`;
    findings.add("error", "size-count", message);
  }
  const [diameterUnit, costUnit] = read.map(({ unit }) => unit);
  if (!costUnit && diameterUnit && (diameterUnit === "in") !== (units.length === "ft")) {
    const message = `Are the costs per ${units.length}? They were read so, but the diameters are in ${diameterUnit}. Write the unit in the heading.`;
    findings.add("warning", "unit-in-doubt", message);
  }
  const issues = [...findings.conclude(), ...catalogueOddities("The price list", sizes, units)];
  return { sizes, ...(currencies.length && { currency: currencies[0] }), issues };
}
