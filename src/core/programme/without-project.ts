import { violationsOf } from "../analysis/violations";
import { CANNOT_BE_SUPPLIED, capitalised, counted, formatNumber } from "../format/wording";
import type { DesignResults } from "../hydraulics/design-results";
import type { EpanetSolver } from "../hydraulics/epanet/epanet-solver";
import type { Design, Problem } from "../problem/problem";
import { findProject, type Programme, type StagedProject } from "./programme";
import { failures, worsened } from "./reasons";
import { unbuiltOf, withWorks, worksOf } from "./works";

/** A junction at its worst without a project. Pressures are in metres. */
export interface LostService {
  junction: string;
  /** The loading, and the fire or outage if there is one. */
  loading: string;
  case?: string;
  /** Its lowest in that loading, with the project and without it. Below zero, it cannot be supplied. */
  pressureWith: number;
  pressure: number;
  shortfall: number;
}

/** What follows if one project is never built, and all the others in the programme are. */
export interface WithoutProject {
  project: StagedProject;
  /** The answer in a sentence. */
  headline: string;
  /** The junctions that fall short of their minimum pressure, or further short. The worst come first. */
  junctions: LostService[];
  /** The fires and outages that pass only with it. */
  cases: string[];
  /** The worst breach of each limit, a sentence each. */
  failures: string[];
  /** What its absence adds to the pumping bill. */
  energyCost: number;
}

function lostService(problem: Problem, lacking: DesignResults, whole: DesignResults): LostService[] {
  const indexOf = new Map(problem.network.nodes.map(({ id }, index) => [id, index]));
  const all = problem.loadings.flatMap((loading, at) =>
    violationsOf(problem, loading, lacking.loadings[at], "minPressure").flatMap(({ id, amount, inCase }) => {
      const [node, built] = [indexOf.get(id)!, whole.loadings[at]];
      if (!worsened(amount, built.violations.minPressure![node])) return [];
      const [pressureWith, pressure] = [built, lacking.loadings[at]].map(({ lowestPressure }) => lowestPressure[node]);
      return { junction: id, loading: loading.name, case: inCase, pressureWith, pressure, shortfall: amount };
    }),
  );
  const listed = new Set<string>();
  return all
    .sort((a, b) => b.shortfall - a.shortfall)
    .filter(({ junction }) => !listed.has(junction) && listed.add(junction));
}

function headlineOf({ junctions, cases, failures }: Pick<WithoutProject, "junctions" | "cases" | "failures">): string {
  if (!junctions.length) {
    return failures.length
      ? "No junction falls short without it, but another limit is broken."
      : "Nothing more fails without it.";
  }
  const fires = cases.filter((name) => name.startsWith("fire at ")).length;
  const noun = fires === cases.length ? "hydrant" : fires ? "case" : "outage";
  const dry = junctions.filter(({ pressure }) => pressure < 0).length;
  const ofThem = junctions.length === 1 ? "it" : dry === junctions.length ? "they" : `${formatNumber(dry)} of them`;
  return [
    `Without it, ${counted(junctions.length, "junction")} ${junctions.length === 1 ? "falls" : "fall"} short`,
    dry ? `, and at the worst ${ofThem} ${CANNOT_BE_SUPPLIED}.` : ".",
    cases.length
      ? ` ${counted(cases.length, noun)} that ${cases.length === 1 ? "passes" : "pass"} with it would fail.`
      : "",
  ].join("");
}

/** Has EPANET solve the programme's finished network with a project and without it, at the problem's own demand. */
export function withoutProject(
  { problem, solver, design }: { problem: Problem; solver: EpanetSolver; design: Design },
  programme: Programme,
  id: string,
): { answer: WithoutProject; lacking: DesignResults } {
  const project = findProject(programme, id, "optional");
  const others = programme.projects.filter((other) => other.stage !== null && other !== project);
  const [whole, lacking] = [[...others, project], others].map((built) =>
    solver.results(withWorks(unbuiltOf(problem, design), design, worksOf(problem, built))),
  );
  const cases = problem.loadings.flatMap(({ cases = [] }, at) => {
    const [before, after] = [whole, lacking].map(({ loadings }) => loadings[at].cases?.margin ?? []);
    return cases.flatMap(({ name }, index) => (after[index] < 0 && before[index] >= 0 ? name : []));
  });
  const found = {
    junctions: lostService(problem, lacking, whole),
    cases,
    failures: failures(problem, lacking, whole).map(capitalised),
  };
  const energyCost = (lacking.design.energyCost ?? 0) - (whole.design.energyCost ?? 0);
  return { answer: { project, headline: headlineOf(found), ...found, energyCost }, lacking };
}
