import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { NamedBytes } from "../../core/backdrop/backdrop";
import { measurePicture, worldFileNames } from "../../core/backdrop/picture";
import type { Handlers } from "../../shared/contract";
import type { backdropsRequests } from "../../shared/requests/backdrops";
import { readUserFile } from "../../study/files";
import { patiently } from "../../study/patience";
import type { MainContext } from "../context";

const FILTERS = [
  { name: "Pictures and GeoJSON", extensions: ["png", "jpg", "jpeg", "bmp", "geojson", "json"] },
  { name: "All files", extensions: ["*"] },
];

const read = (path: string): NamedBytes => ({ name: basename(path), bytes: readUserFile(path) });

function withWorldFile(path: string): { file: NamedBytes; worldFile?: NamedBytes } {
  const file = read(path);
  const names = worldFileNames(file.name);
  const beside = readdirSync(dirname(path)).find((name) => names.includes(name.toLowerCase()));
  return { file, worldFile: beside === undefined ? undefined : read(join(dirname(path), beside)) };
}

export function backdropsHandlers({ session, files }: MainContext): Handlers<typeof backdropsRequests> {
  return {
    "backdrops.get": ({ network }) => {
      const backdrop = session.study.backdrops.find(network) ?? null;
      // The study may be someone else's.
      if (backdrop?.kind === "picture") measurePicture(backdrop);
      return backdrop;
    },
    "backdrops.choose": async ({ network }) => {
      const networkBytes = session.study.networkBytes(network);
      const named = await session.pool.run("namedBackdrop", { networkBytes });
      const title = named ? `Choose a backdrop (the model names ${named})` : "Choose a backdrop";
      const path = await files.chooseToOpen({ title, filters: FILTERS });
      if (path === null) return null;
      const chosen = await patiently(() => withWorldFile(path));
      const backdrop = await session.pool.run("readBackdrop", { networkBytes, ...chosen });
      const placedBy = backdrop.kind === "picture" ? (chosen.worldFile?.name ?? "the model's [BACKDROP]") : undefined;
      return { backdrop, placedBy };
    },
    "backdrops.save": ({ network, backdrop }) => session.study.backdrops.save(network, backdrop),
    "backdrops.delete": ({ network }) => session.study.backdrops.delete(network),
  };
}
