import { formatNumber } from "../../core/format/wording";

/** A heading, and how to write the cell. Numbers align to the right. */
export type Column<Row> = [heading: string, cell: (row: Row) => string, align?: "right"];

export function table<Row>(rows: readonly Row[], columns: Column<Row>[]): string {
  const padded = columns.map(([heading, cell, align]) => {
    const cells = [heading, ...rows.map((row) => cell(row).replace(/\s+/g, " "))];
    const width = cells.reduce((widest, text) => Math.max(widest, text.length), 0);
    return cells.map((text) => (align ? text.padStart(width) : text.padEnd(width)));
  });
  return padded[0].map((_, line) => `  ${padded.map((cells) => cells[line]).join("  ")}`.trimEnd()).join("\n");
}

export function numberColumn<Row>(heading: string, value: (row: Row) => number, decimals = 0): Column<Row> {
  return [heading, (row) => formatNumber(value(row), decimals, decimals), "right"];
}

export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

export function durationText(seconds: number): string {
  if (seconds < 100) return `${formatNumber(seconds, seconds < 10 ? 1 : 0)} s`;
  return seconds < 6000 ? `${formatNumber(seconds / 60)} min` : `${formatNumber(seconds / 3600, 1)} h`;
}
