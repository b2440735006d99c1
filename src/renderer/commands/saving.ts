import type { Issue } from "../../core/issues";
import { call } from "../api";
import { toast } from "../feedback";
import type { Command } from "./registry";

export async function announce(saving: Promise<{ name: string; warnings?: Issue[] } | null>): Promise<void> {
  const saved = await saving;
  if (!saved) return;
  const warnings = saved.warnings?.map(({ message }) => message) ?? [];
  toast([`Saved ${saved.name}.`, ...warnings].join("\n"), { kind: warnings.length ? "warning" : "success" });
}

export interface Picture {
  toPng(): Uint8Array | Promise<Uint8Array>;
}

/** Exports a map or a chart as it is on the screen. */
export function pictureCommand(what: string, stem: () => string, picture: () => Picture | null | undefined): Command {
  return {
    id: `export.${what.toLowerCase().replaceAll(" ", "-")}-png`,
    label: `${what} as shown (PNG)…`,
    menu: "export",
    group: "pictures",
    enabled: () => Boolean(picture()),
    run: async () => {
      const png = new Uint8Array(await picture()!.toPng());
      await announce(call("exports.picture", { name: `${stem()}-${what.toLowerCase()}`, png }));
    },
  };
}
