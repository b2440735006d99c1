import { listed, moneyText } from "../../format/wording";
import type { Point } from "../../network/network";
import { assetPlaces, type AssetPlace } from "../assets";
import { facts, figure, heading, paragraph, type Blocks } from "../document/document";
import { mapPicture, widestPipe } from "../map-picture";
import type { ReportedProject, ReportSubject } from "./report-subject";
import { sizeTables } from "./sizes";

/** Projects beyond this many get neither a map nor a page of their own. */
const MOST_SHEETS = 60;
const PROJECT_MAP_HEIGHT = 340;
/** Where page 1 has less room than the least, the map goes to page 2. */
const WORKS_MAP_HEIGHT = { least: 260, most: 560 };

/** A project's pipes and the links at its assets, and those assets. */
function placeOf(
  { problem, design }: ReportSubject,
  project: ReportedProject,
): { links: number[]; plant: AssetPlace[] } {
  const pipes = new Set(project.pipes);
  const plant = assetPlaces(problem, design).filter(({ name }) => project.assets.includes(name));
  const links = problem.network.links.flatMap(({ id }, link) => (pipes.has(id) ? link : []));
  return { links: [...links, ...plant.map(({ anchor }) => anchor)], plant };
}

export function worksFigure(subject: ReportSubject, room: number): Blocks {
  const { problem, design, results, schedule, projects } = subject;
  const { nodes, links } = problem.network;
  const badges = projects.flatMap((project): [Point, string][] => {
    const place = placeOf(subject, project);
    const position = place.plant[0]?.position ?? nodes[links[place.links[0]]?.from]?.position;
    return position && projects.length > 1 ? [[position, project.id]] : [];
  });
  const picture = mapPicture(subject, {
    title: "Map of the works",
    tallest: room < WORKS_MAP_HEIGHT.least ? WORKS_MAP_HEIGHT.most : Math.min(room, WORKS_MAP_HEIGHT.most),
    results,
    marked: schedule,
    plant: assetPlaces(problem, design),
    widest: widestPipe(problem, results),
    badges,
    pipeLabels: badges.length ? undefined : "sizes",
  });
  const key = badges.length
    ? "The circles hold project numbers"
    : `Figures are new diameters (${problem.units.diameter})`;
  return figure(picture, `${projects.length ? `The works. ${key}` : "The network"}. Lines widen with diameter.`);
}

function projectMap(subject: ReportSubject, project: ReportedProject): Blocks {
  const { problem, results, schedule } = subject;
  const { links, plant } = placeOf(subject, project);
  if (!links.length) return undefined;
  const pipes = new Set(project.pipes);
  const names = new Map(plant.map(({ position, type, id }) => [`${type} ${id}`, position]));
  const picture = mapPicture(subject, {
    title: `Map of project ${project.id}`,
    tallest: PROJECT_MAP_HEIGHT,
    results,
    marked: schedule.filter(({ pipe }) => pipes.has(pipe)),
    plant,
    widest: widestPipe(problem, results),
    focus: links,
    pipeLabels: "ids",
    names: [...names].map(([name, position]) => [position, name]),
  });
  return figure(picture, `Project ${project.id}.`);
}

/** A page for each project, which can be handed on by itself. */
export function projectSheets(subject: ReportSubject): Blocks {
  const { problem, projects } = subject;
  const money = (amount: number): string => moneyText(Math.round(amount), problem.file.currency);
  const sizesOf = sizeTables(subject);
  return projects.map((project, index) => {
    const { id, name, description, reason, needs, stage, worksCost, cost } = project;
    return [
      index === 0 &&
        paragraph(
          "A project is needed for what happens if all the others are built and it is not.",
          "“Why this size?” tries the next smaller choice, with all else built.",
        ),
      heading(`Project ${id}: ${name}`, { newPage: index > 0 && index <= MOST_SHEETS }),
      facts([
        ["Works", description],
        [
          "Cost",
          cost > worksCost ? `${money(cost)}, of which the works are ${money(worksCost)}` : cost ? money(cost) : "None",
        ],
        ["Stage", stage ? String(stage) : undefined],
        ["Why it is needed", reason],
        ["Does little without", needs.length > 0 && `${needs.length > 1 ? "Projects" : "Project"} ${listed(needs)}`],
      ]),
      index < MOST_SHEETS && [projectMap(subject, project), sizesOf(project)],
    ];
  });
}
