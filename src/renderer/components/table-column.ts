import type { Component } from "vue";

export interface TableColumn<Row> {
  label: string;
  /** Shown under the label. */
  unit?: string;
  /** The least width in pixels. Spare room is shared in proportion. */
  width: number;
  numeric?: boolean;
  /** Left out when there is no room for it. Such columns come last. */
  optional?: boolean;
  text(row: Row): string;
  /** A small sign before the text. */
  mark?(row: Row): { icon: Component; label: string } | undefined;
  /** What to sort by, if not the text. */
  order?(row: Row): number;
  tone?(row: Row): "muted" | "strong" | "accent" | "danger" | undefined;
}
