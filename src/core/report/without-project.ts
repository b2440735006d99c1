import { CANNOT_BE_SUPPLIED, counted, formatNumber, listed, moneyText } from "../format/wording";
import type { withoutProject } from "../programme/without-project";
import { PRESSURE_UNITS } from "../units";
import { assetPlaces } from "./assets";
import { usualPaper } from "./document/cover";
import { facts, figure, flattened, paragraph, table, verdict, type Document } from "./document/document";
import { backdropDefinition } from "./map-backdrop";
import { mapPicture, widestPipe, worstDeficits } from "./map-picture";
import { sheetOf } from "./sheets";
import { designTitle, type ExportSubject } from "./subject";

/** These keep it to one page. */
const MOST_LISTED = 6;
const MOST_FAILURES = 2;
const MAP_HEIGHT = 340;
const LEFT_OUT_COLOUR = "#323f4b";

/** One page that answers "What if we do not build this project?" */
export function withoutProjectPage(
  subject: ExportSubject,
  { answer, lacking }: ReturnType<typeof withoutProject>,
): Document {
  const { problem, design, cover } = subject;
  const { network, units, file } = problem;
  const { project, headline, junctions, cases, failures, energyCost } = answer;
  const { id } = project;
  const money = (amount: number): string => moneyText(Math.round(amount), file.currency);
  const supply = (metres: number): string =>
    metres < 0
      ? CANNOT_BE_SUPPLIED
      : `${formatNumber(metres / PRESSURE_UNITS[units.pressure], 1, 1)} ${units.pressure}`;

  const shortfalls = new Map(junctions.map(({ junction, shortfall }) => [junction, shortfall]));
  const isShort = (node: number): boolean => shortfalls.has(network.nodes[node].id);
  const plant = assetPlaces(problem, design).filter(({ name }) => project.assets.includes(name));
  const links = network.links.flatMap((link, index) => (project.pipes.includes(link.id) ? index : []));
  const affected = network.links.flatMap(({ from, to }, index) => (isShort(from) || isShort(to) ? index : []));
  const picture = mapPicture(subject, {
    title: `Map of the junctions that lose service without project ${id}`,
    tallest: MAP_HEIGHT,
    results: lacking,
    // What fails with the project too is not its doing. An unchecked junction stays NaN.
    deficits: worstDeficits(lacking).map((deficit, node) => shortfalls.get(network.nodes[node].id) ?? 0 * deficit),
    marked: [],
    lines: links.length ? [{ label: "Not built", colour: LEFT_OUT_COLOUR, line: "dashed", links }] : [],
    plant,
    focus: [...links, ...plant.map(({ anchor }) => anchor)],
    alsoShown: affected,
    widest: widestPipe(problem, lacking),
  });
  const worst = sheetOf("Junctions that lose service", junctions.slice(0, MOST_LISTED), [
    { heading: "Junction", value: ({ junction }) => junction },
    { heading: "Lowest with it", value: ({ pressureWith }) => supply(pressureWith) },
    { heading: "Without it", value: ({ pressure }) => supply(pressure) },
    { heading: "When", value: (lost) => [lost.loading, lost.case].filter(Boolean).join(", ") },
  ]);
  const others = junctions.length - MOST_LISTED;
  // A network that fails may pump less for that very reason, so the bill is given only where nothing fails.
  const bill = !failures.length && Math.abs(energyCost) >= 1;

  return {
    kind: `Without project ${id}`,
    title: project.name,
    subtitle: `${designTitle(subject)} · ${network.name}`,
    cover: { ...cover, paper: cover?.paper ?? usualPaper(units) },
    definitions: backdropDefinition(subject.backdrop),
    blocks: flattened([
      verdict(!failures.length, headline, failures.slice(0, MOST_FAILURES)),
      facts([
        ["Not built", project.description],
        ["Not spent", money(project.cost)],
        ["Pumping bill", bill && `${money(Math.abs(energyCost))} ${energyCost > 0 ? "higher" : "lower"}`],
        ["Cases that then fail", listed(cases)],
      ]),
      figure(picture, "Junctions that fall short of their minimum pressure, or further short, each at its worst."),
      table(worst),
      paragraph(
        others > 0 && `The map shows ${counted(others, "more junction")}.`,
        "The figures are EPANET's, with every other project of the programme built, at the demand that they were sized for.",
      ),
    ]),
  };
}
