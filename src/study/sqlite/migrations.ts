/** "Msmt", in the SQLite header of every study. */
export const APPLICATION_ID = 0x4d736d74;

/**
 * The script at index n takes a study from format n to n + 1. A released script never changes, not even its spacing:
 * a study is trusted only if its tables read exactly as these scripts leave them.
 */
export const MIGRATIONS: readonly string[] = [
  `
CREATE TABLE networks (
  hash TEXT PRIMARY KEY,
  bytes BLOB NOT NULL
) STRICT;

CREATE TABLE problems (
  id TEXT PRIMARY KEY,
  name TEXT NOT NULL,
  network_name TEXT NOT NULL,
  network TEXT NOT NULL REFERENCES networks,
  created TEXT NOT NULL,
  updated TEXT NOT NULL,
  draft BLOB NOT NULL
) STRICT;

CREATE TABLE runs (
  id TEXT PRIMARY KEY,
  kind TEXT NOT NULL,
  status TEXT NOT NULL,
  name TEXT NOT NULL,
  note TEXT NOT NULL,
  starred INTEGER NOT NULL,
  problem TEXT,
  problem_name TEXT NOT NULL,
  seed INTEGER NOT NULL,
  workers INTEGER NOT NULL,
  version TEXT NOT NULL,
  created TEXT NOT NULL,
  updated TEXT NOT NULL,
  figures TEXT NOT NULL,
  error TEXT,
  owner TEXT
) STRICT;

CREATE TABLE run_problems (
  run TEXT NOT NULL REFERENCES runs ON DELETE CASCADE,
  position INTEGER NOT NULL,
  network_name TEXT NOT NULL,
  network TEXT NOT NULL REFERENCES networks,
  file BLOB NOT NULL,
  PRIMARY KEY (run, position)
) STRICT;

CREATE TABLE run_parts (
  run TEXT NOT NULL REFERENCES runs ON DELETE CASCADE,
  part TEXT NOT NULL,
  content BLOB NOT NULL,
  PRIMARY KEY (run, part)
) STRICT;

CREATE TABLE designs (
  id TEXT PRIMARY KEY,
  run TEXT NOT NULL REFERENCES runs ON DELETE CASCADE,
  name TEXT NOT NULL,
  created TEXT NOT NULL,
  design BLOB NOT NULL
) STRICT;

CREATE TABLE operators (
  name TEXT PRIMARY KEY,
  code TEXT NOT NULL,
  note TEXT NOT NULL,
  run TEXT,
  updated TEXT NOT NULL
) STRICT;
`,
  `
CREATE TABLE backdrops (
  network TEXT PRIMARY KEY REFERENCES networks ON DELETE CASCADE,
  backdrop BLOB NOT NULL
) STRICT;
`,
  `
CREATE TABLE plans (
  id TEXT PRIMARY KEY,
  name TEXT NOT NULL,
  problem TEXT,
  updated TEXT NOT NULL
) STRICT;

CREATE TABLE plan_versions (
  plan TEXT NOT NULL REFERENCES plans ON DELETE CASCADE,
  position INTEGER NOT NULL,
  network_name TEXT NOT NULL,
  network TEXT NOT NULL REFERENCES networks,
  content BLOB NOT NULL,
  PRIMARY KEY (plan, position)
) STRICT;

CREATE TABLE revisions (
  thing TEXT NOT NULL,
  revision TEXT NOT NULL,
  latest INTEGER NOT NULL,
  PRIMARY KEY (thing, revision)
) STRICT;
`,
];
