import { formatNumber, listed, moneyText } from "../../format/wording";
import type { Point } from "../../network/network";
import { assetPlaces } from "../assets";
import { mapPicture, widestPipe } from "../map-picture";
import { markup, type Content, type Markup } from "../markup";
import { projectsSheet, stagesSheet } from "../programme-sheets";
import { sheetOf, withoutColumns } from "../sheets";
import { table, unbroken, type Figure } from "./parts";
import type { ReportSubject } from "./report-subject";

type Listed = ReportSubject["projects"][number];

/** About thirty pages. Projects beyond it are described with no map. */
const MOST_MAPS = 90;
/** Three projects fill a page. */
const PROJECT_MAP_HEIGHT = 215;
const LARGE_PROJECT = 4;

/** A project's pipes, the links at its assets, and where its assets are. */
function placeOf({ problem, design }: ReportSubject, project: Listed): { links: number[]; plant: [Point, string][] } {
  const pipes = new Set(project.pipes);
  const assets = assetPlaces(problem, design).filter(({ name }) => project.assets.includes(name));
  return {
    links: [
      ...problem.network.links.flatMap(({ id }, link) => (pipes.has(id) ? link : [])),
      ...assets.map(({ anchor }) => anchor),
    ],
    plant: [...new Map(assets.map(({ position, type, id }) => [`${type} ${id}`, position]))].map(([name, at]) => [
      at,
      name,
    ]),
  };
}

export function worksFigure(subject: ReportSubject, figure: Figure): Markup {
  const { problem, results, schedule, projects } = subject;
  const { nodes, links } = problem.network;
  const pipes = new Set(projects.flatMap((project) => project.pipes));
  const badges = projects.flatMap((project): [Point, string][] => {
    const place = placeOf(subject, project);
    const position = place.plant[0]?.[0] ?? nodes[links[place.links[0]]?.from]?.position;
    return position && projects.length > 1 ? [[position, project.id]] : [];
  });
  const picture = mapPicture(subject, {
    title: "Map of the works",
    tallest: 470,
    results,
    marked: schedule.filter(({ pipe }) => pipes.has(pipe)),
    widest: widestPipe(problem, results),
    badges,
    pipeLabels: badges.length ? undefined : "sizes",
  });
  const figures = badges.length
    ? "The circles hold project numbers"
    : `Figures are new diameters (${problem.units.diameter})`;
  return figure(picture, `The works. ${figures}. Lines widen with diameter.`);
}

function projectBlock(subject: ReportSubject, project: Listed, index: number): Markup {
  const { problem, results, schedule } = subject;
  const { id, name, description, reason, needs, stage, worksCost, cost = worksCost } = project;
  const { links, plant } = placeOf(subject, project);
  const pipes = new Set(project.pipes);
  const picture =
    links.length > 0 &&
    index < MOST_MAPS &&
    mapPicture(subject, {
      title: `Map of project ${id}`,
      tallest: PROJECT_MAP_HEIGHT * (pipes.size >= LARGE_PROJECT ? 1.8 : 1),
      results,
      marked: schedule.filter(({ pipe }) => pipes.has(pipe)),
      widest: widestPipe(problem, results),
      focus: links,
      pipeLabels: "ids",
      names: plant,
    });
  const when = stage === undefined ? "" : stage === null ? "Left out · " : `Stage ${stage} · `;
  const after =
    needs.length > 0 && ` It does little without ${needs.length > 1 ? "projects" : "project"} ${listed(needs)}.`;
  return markup`<div class="project"><h3><span>${id}. ${name}</span> <span>${when}${cost ? moneyText(Math.round(cost), problem.file.currency) : "No cost"}</span></h3><p>${description} <b>Why:</b> ${unbroken(reason)}${after}</p>${
    picture && markup`<figure>${picture}</figure>`
  }</div>`;
}

function programmeTables({ problem, programme, projects }: ReportSubject): Content {
  if (!programme) {
    const sheet = sheetOf("Projects", projects, [
      { heading: "Project", value: ({ id }) => id },
      { heading: "Name", value: ({ name }) => name },
      { heading: "Cost", unit: problem.file.currency, decimals: 0, value: ({ worksCost }) => worksCost },
    ]);
    const total = ["Total", null, projects.reduce((sum, { worksCost }) => sum + worksCost, 0)];
    return projects.length > 1 && markup`<div class="dense">${table({ ...sheet, total })}</div>`;
  }
  const { contingency = 0, fees = 0, growth } = programme.settings;
  const stages = withoutColumns(
    stagesSheet(problem, programme),
    ...["Deficit", "Warnings"],
    ...(growth ? [] : ["Demand growth"]),
    ...(programme.before.failingCases === null ? ["Failing cases"] : []),
  );
  const markups = Object.entries({ Contingency: contingency, Fees: fees });
  const added = markups.flatMap(([name, percent]) =>
    percent ? `${formatNumber(percent, 2)}% for ${name.toLowerCase()}` : [],
  );
  const unused = [...markups.flatMap(([name, percent]) => (percent ? [] : name)), ...(added.length ? [] : ["Works"])];
  const costs = withoutColumns(
    projectsSheet(problem, programme),
    "Description",
    "Reason",
    "Needs",
    "Assets",
    ...unused,
  );
  return [
    markup`<p>Each row gives the network as it stands after that stage.${
      programme.before.failingCases !== null && " A case is one fire or one outage."
    } What a stage does not spend is added to the next one's budget.${added.length > 0 && ` Costs include ${added.join(", and then ")}.`}</p>`,
    table(stages),
    markup`<div class="dense">${table(costs)}</div>`,
  ];
}

export function projectsSection(subject: ReportSubject): Content {
  return [
    programmeTables(subject),
    markup`<p>Projects are numbered by the good that each does alone for its cost. A project's reason is what happens if all the others are built and it is not.</p>`,
    subject.projects.map((project, index) => projectBlock(subject, project, index)),
  ];
}
