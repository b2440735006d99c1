import { z } from "zod";
import { coverSchema } from "../../core/report/document/cover";
import { request } from "../contract";

export const preferencesSchema = z.strictObject({
  theme: z.enum(["system", "light", "dark"]),
  /** `auto` follows the problem that is open. */
  units: z.enum(["auto", "si", "us"]),
  /** Of the last report, and the name of its problem. */
  cover: coverSchema.extend({ problem: z.string() }).optional(),
});

const menuCommand = z.strictObject({
  id: z.string().max(100),
  label: z.string().max(100),
  menu: z.enum(["file", "export", "edit", "view", "theme", "units", "run", "help"]),
  /** Neighbours of different groups have a separator between them. */
  group: z.string().max(100).optional(),
  /** In Electron's notation, such as "CmdOrCtrl+Shift+E". */
  shortcut: z
    .string()
    .regex(/^((CmdOrCtrl|Shift|Alt)\+)*([!-~]|[A-Z]\w+)$/)
    .optional(),
  enabled: z.boolean(),
  checked: z.boolean().optional(),
});

export type Preferences = z.infer<typeof preferencesSchema>;
export type MenuCommand = z.infer<typeof menuCommand>;

export const appRequests = {
  "app.preferences": request<Preferences>()(z.void()),
  "app.setPreferences": request()(preferencesSchema),
  "app.setMenu": request()(z.array(menuCommand).max(200)),
  "app.editText": request()(z.enum(["undo", "redo"])),
  "app.copy": request()(z.string()),
  "app.copyDiagnostics": request()(z.void()),
  "app.showLog": request()(z.void()),
  "app.logError": request()(z.string().max(10_000)),
};

export interface AppEvents {
  /** The ID of the command that was chosen from a native menu. */
  "app.command": string;
}
