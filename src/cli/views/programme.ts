import { exemptIds } from "../../core/checks/exemptions";
import { CANNOT_BE_SUPPLIED, counted, formatNumber, listed, moneyText } from "../../core/format/wording";
import type { ProblemFile } from "../../core/problem/schema";
import type { Condition, Programme, Stage, StagedProject } from "../../core/programme/programme";
import { type Column, paragraphs, table } from "./table";

type Row = Condition & Partial<Stage> & { name: string };

export function programmeText({ before, stages, projects }: Programme, file: ProblemFile): string {
  const money = (amount?: number): string => (amount === undefined ? "" : moneyText(Math.round(amount), file.currency));
  const rows: Row[] = [{ name: "Before", ...before }, ...stages.map((one, at) => ({ name: `${at + 1}`, ...one }))];
  const columns: (Column<Row> | false)[] = [
    ["Stage", ({ name }) => name],
    ["Budget", ({ budget }) => money(budget), "right"],
    ["Spent", ({ cost }) => money(cost), "right"],
    stages.some(({ growth }) => growth !== 1) && ["Demand", ({ growth = 1 }) => `× ${growth}`, "right"],
    before.failingCases !== null && ["Failing cases", (row) => formatNumber(row.failingCases ?? 0), "right"],
    ["Failing junctions", ({ failing }) => formatNumber(failing), "right"],
    [`Deficit (${file.units.pressure})`, ({ deficit }) => formatNumber(deficit, 1, 1), "right"],
    ["Feasible", ({ feasible, supplied }) => (feasible ? "yes" : supplied ? "no" : `no; some ${CANNOT_BE_SUPPLIED}`)],
    ["Warnings", ({ warnings }) => warnings.join(", ")],
  ];
  const entry = ({ id, name, cost, description, reason }: StagedProject): string =>
    `  ${id}. ${name}: ${money(cost)}\n${[description, reason].map((line) => line && `     ${line}\n`).join("")}`;
  const listing = (stage: number | null): string | false => {
    const own = projects.filter((project) => project.stage === stage);
    const heading = `${stage ? `Stage ${stage}` : "Left out"}, ${counted(own.length, "project")}`;
    return own.length > 0 && `${heading}:\n${own.map(entry).join("").trimEnd()}`;
  };
  const exempt = exemptIds(file);
  return paragraphs(
    ...stages.map((_, at) => listing(at + 1)),
    listing(null),
    "EPANET's figures after each stage:",
    table(
      rows,
      columns.filter((column): column is Column<Row> => Boolean(column)),
    ),
    exempt.length > 0 && `The limits are not applied at ${listed(exempt, Infinity)}.`,
  );
}
