// better-sqlite3 ships its binaries, and says `"gypfile": false` so that npm does not compile it. But npm leaves that
// field out of the lock file, and an install from the lock then runs node-gyp, which needs Python. This puts it back
// after each change of dependencies. See https://github.com/WiseLibs/better-sqlite3/issues/1516.
const { readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");

const path = join(__dirname, "../package-lock.json");
const lock = JSON.parse(readFileSync(path, "utf8"));
const entry = lock.packages["node_modules/better-sqlite3"];
if (entry.gypfile !== false) {
  entry.gypfile = false;
  writeFileSync(path, `${JSON.stringify(lock, null, 2)}\n`);
}
