import { exemptionsText } from "../../checks/exemptions";
import { cautionsFor, onOneNetwork, sameLayout } from "../../compare/cautions";
import { largerIn, pipesThatDiffer } from "../../compare/differing-works";
import { ruleCostText } from "../../compare/rule-cost";
import { problemDifferences, searchDifferences } from "../../compare/settings";
import type { WholeGap } from "../../compare/whole-gap";
import { formatNumber, listed, moneyText } from "../../format/wording";
import type { Workbench } from "../../jobs/workbench";
import { sitesOf } from "../../problem/cost";
import { OBJECTIVES } from "../../problem/objectives";
import type { ProblemUnits } from "../../problem/problem";
import { matchModels } from "../../update/match-models";
import { modelChanges } from "../../update/model-changes";
import { assetPlaces } from "../assets";
import { usualPaper, type Cover } from "../document/cover";
import {
  bullets,
  figure,
  flattened,
  heading,
  lead,
  paragraph,
  section,
  spaced,
  strong,
  verdict,
  type Blocks,
  type Document,
} from "../document/document";
import { forReaders } from "../for-readers";
import { frontsPicture } from "../front-picture";
import { backdropDefinition } from "../map-backdrop";
import { mapPicture, widestPipe, worstDeficits, type LinkGroup } from "../map-picture";
import { RUN_COLOURS } from "../run-looks";
import { scheduleOf } from "../schedule";
import { extremeWarnings } from "../sections/extremes";
import { tightestText, warning } from "../sections/summary";
import { designTitle } from "../subject";
import { INK } from "../svg";
import { gapsOf, solveSides, type ComparedRun, type SavedSide } from "./compared-run";
import { causesTable, resultsTable, sideBySide, worksTables } from "./tables";

const MAP_HEIGHT = 330;

function gapText([first, ...others]: ComparedRun[], { total }: WholeGap, at: number): string {
  const share = first.record.cost ? ` (${formatNumber((100 * Math.abs(total)) / first.record.cost, 2)}%)` : "";
  const than = total
    ? `${moneyText(Math.abs(total), first.file.currency)}${share} ${total > 0 ? "more" : "less"} than`
    : "the same as";
  return `${others[at].letter} costs ${than} ${first.letter}.`;
}

/** A study has one backdrop for each network file, and a document holds one. */
const mapSubject = (
  { problem, networkKey }: ComparedRun,
  [first]: ComparedRun[],
): Parameters<typeof mapPicture>[0] => ({
  problem,
  backdrop: networkKey === first.networkKey ? first.backdrop : undefined,
});

const widestOf = (runs: ComparedRun[]): number =>
  Math.max(...runs.map(({ problem, results }) => widestPipe(problem, results)));

function differenceMap(runs: ComparedRun[], place: number): Blocks {
  const [a, b] = [runs[0], runs[place]];
  const { links } = a.problem.network;
  const differing = new Set(
    pipesThatDiffer([a, b].map(({ file, record }) => ({ file, design: record }))).map(({ pipe }) => pipe),
  );
  // Runs with other routes have no one map.
  if (!differing.size || !sameLayout(a.problem.network, b.problem.network)) return undefined;
  const larger = largerIn(a.results, b.results);
  const group = (label: string, colour: string, kind: number): LinkGroup => ({
    ...{ label, colour, line: "solid" },
    links: links.flatMap(({ id }, link) => (larger[link] === kind && (kind || differing.has(id)) ? link : [])),
  });
  const lines = [
    group(`Larger in ${a.letter}`, RUN_COLOURS[0], 1),
    group(`Larger in ${b.letter}`, RUN_COLOURS[place], 2),
    group("Same size, other work", INK, 0),
  ];
  const title = `Where ${a.letter} and ${b.letter} differ`;
  return figure(
    mapPicture(mapSubject(a, runs), {
      title,
      tallest: MAP_HEIGHT,
      results: a.results,
      marked: [],
      lines,
      widest: widestOf(runs),
    }),
    `${title}.`,
  );
}

function designOf(run: ComparedRun, runs: ComparedRun[]): Blocks {
  const { problem, design, results, letter } = run;
  const { feasible } = results.design;
  const title = `Run ${letter}: ${designTitle(run)}`;
  const picture = mapPicture(mapSubject(run, runs), {
    ...{ title, tallest: MAP_HEIGHT, results, deficits: worstDeficits(results), widest: widestOf(runs) },
    marked: scheduleOf(problem, design).filter(({ changed }) => changed),
    plant: assetPlaces(problem, design),
  });
  return [
    heading(title),
    verdict(
      feasible,
      feasible
        ? spaced(strong("It meets every limit that was set."), tightestText(run))
        : strong("It does not meet its limits."),
      [
        ...run.faults.map((fault) => forReaders(fault).message),
        ...extremeWarnings(problem, results).map(warning),
        exemptionsText(problem, results),
      ],
    ),
    figure(
      picture,
      `Works and head deficit of ${letter}${problem.loadings.length > 1 ? ", each junction in its worst loading" : ""}.`,
    ),
  ];
}

/** How the other runs' network files differ from the first one's. */
function modelDifferences([first, ...others]: ComparedRun[]): Blocks {
  return others
    .filter(({ networkKey }) => networkKey !== first.networkKey)
    .map(({ letter, network, problem }) => {
      const changes = modelChanges(first.network, network, matchModels(first.network, network), problem.units);
      return (
        changes.length > 0 && [
          heading(`From the model of ${first.letter} to that of ${letter}`),
          bullets(changes.map(({ message }) => message)),
        ]
      );
    });
}

function fronts(runs: ComparedRun[]): Blocks {
  const [{ file, settings, problem }] = runs;
  if (runs.some((run) => run.file.currency !== file.currency)) return undefined;
  const label = OBJECTIVES[settings.objective].label.toLowerCase();
  return figure(
    frontsPicture(runs, settings.objective, file.currency, problem.units),
    `Cost against ${label}. The rings mark the designs that are compared.`,
  );
}

function searches(runs: ComparedRun[]): Blocks {
  const line = (
    label: string,
    text: (result: ComparedRun["run"]["result"]) => string,
  ): { label: string; texts: string[] } => ({
    label,
    texts: runs.map(({ run }) => text(run.result)),
  });
  return sideBySide("Search", runs, [
    line("Designs on the front", ({ front }) => formatNumber(front.length)),
    line("Evaluations", ({ evaluations }) => formatNumber(evaluations)),
    line("Search time", ({ seconds }) => `${formatNumber(seconds, 1)} s`),
  ]);
}

/** Two to four designs, each of its own run, side by side and in one system of units. */
export async function comparisonOf(
  sides: SavedSide[],
  { units, cover }: { units: ProblemUnits; cover?: Cover },
  workbench: Workbench,
): Promise<Document> {
  const runs = await solveSides(sides, units, workbench);
  const gaps = gapsOf(sides, workbench);
  const differences = problemDifferences(runs, units);
  const settings = [...differences, ...searchDifferences(runs)];
  const cautions = cautionsFor(runs, differences);
  const sited = runs.map(({ file, record, problem, design }) => ({
    file,
    ...record,
    sites: sitesOf(problem, design).length,
  }));
  return {
    kind: "Comparison of runs",
    title: listed([...new Set(runs.map(({ problem }) => problem.name))]),
    subtitle: runs.map(({ letter, run }) => `${letter}: ${run.name || run.id}`).join(" · "),
    cover: { ...cover, paper: cover?.paper ?? usualPaper(units) },
    definitions: backdropDefinition(runs[0].backdrop),
    blocks: flattened([
      gaps.length > 0 && lead(spaced(...gaps.map((gap, at) => gapText(runs, gap, at)))),
      paragraph(ruleCostText(sited, differences)),
      cautions.length > 0 && verdict(false, spaced(...cautions)),
      resultsTable(runs),
      section("Why the costs differ", causesTable(runs, gaps)),
      section(
        "Settings that differ",
        settings.length
          ? sideBySide("Setting", runs, settings)
          : paragraph("None: the runs have the same problem, settings and seed."),
      ),
      section("Models that differ", modelDifferences(runs)),
      section(
        "Works that differ",
        onOneNetwork(runs) && [worksTables(runs, gaps), runs.slice(1).map((_, at) => differenceMap(runs, at + 1))],
      ),
      section(
        "The designs",
        runs.map((run) => designOf(run, runs)),
      ),
      section("The searches", [fronts(runs), searches(runs)]),
    ]),
  };
}
