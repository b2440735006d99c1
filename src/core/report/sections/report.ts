import { usualPaper } from "../document/cover";
import { flattened, section, type Document } from "../document/document";
import { roomUnder } from "../document/first-page";
import { backdropDefinition } from "../map-backdrop";
import { designTitle, type ExportSubject } from "../subject";
import { basisSection, notesSection } from "./basis";
import { capitalSection } from "./capital";
import { firesSection, outagesSection } from "./cases";
import { criteriaSection } from "./criteria";
import { demandsSection } from "./demands";
import { frontSection } from "./front";
import { operationSection } from "./operation";
import { planChangesSection } from "./plan-changes";
import { deficienciesSection, pressuresSection } from "./pressures";
import { projectSheets, worksFigure } from "./projects";
import { materialsSection, scheduleSection } from "./quantities";
import { repeatSection } from "./repeat";
import { reportSubjectOf } from "./report-subject";
import { summary } from "./summary";

const APPENDIX = { appendix: true };

/** The report on a design or a programme. It goes from what was asked, through what is wrong, to what to build. */
export async function reportOf(given: ExportSubject): Promise<Document> {
  const subject = await reportSubjectOf(given);
  const { problem, programme, run, cover } = subject;
  const subtitle = [
    designTitle(subject),
    run && (run.name || `Run ${run.id}`),
    run?.created?.slice(0, 10),
    problem.network.name,
  ];
  const paper = cover?.paper ?? usualPaper(problem.units);
  const firstPage = summary(subject);
  return {
    kind: "Water network works",
    title: problem.name,
    subtitle: [...new Set(subtitle)].filter((part) => part && part !== problem.name).join(" · "),
    cover: { ...cover, paper },
    definitions: backdropDefinition(subject.backdrop),
    blocks: flattened([
      firstPage,
      worksFigure(subject, roomUnder(firstPage, paper)),
      { kind: "contents" },
      section("Criteria", criteriaSection(problem)),
      section("Demands", await demandsSection(subject)),
      section("Present deficiencies", deficienciesSection(subject)),
      section(programme ? "Capital programme" : "Capital cost", capitalSection(subject)),
      section("Changes to the plan", planChangesSection(subject)),
      section("Pressures with the works", pressuresSection(subject)),
      section("Fire flow", firesSection(subject)),
      section("Outages", outagesSection(subject)),
      section(problem.energy ? "Storage and pumping" : "Storage", operationSection(subject)),
      section("The projects", projectSheets(subject), { newPage: true }),
      section("Bill of materials", materialsSection(subject), { ...APPENDIX, newPage: true }),
      section("Pipe schedule", scheduleSection(subject), APPENDIX),
      section("What other budgets would buy", frontSection(subject), APPENDIX),
      section("Basis of the design", basisSection(problem), APPENDIX),
      section("Notes on the model and the solver", notesSection(subject), APPENDIX),
      section(run ? "Repeating the run" : "Checking the design", repeatSection(subject), APPENDIX),
    ]),
  };
}
