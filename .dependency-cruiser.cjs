/** The layers that each may import at run time. Types may come from any layer, except into `core`. */
const LAYERS = {
  core: [],
  shared: ["core"],
  worker: ["core", "shared"],
  study: ["core", "shared"],
  cli: ["core", "shared", "study"],
  main: ["core", "shared", "study"],
  preload: ["shared"],
  renderer: ["core", "shared"],
};

/** Packages and Node's modules, and the only folders of `src` that may use them. */
const PACKAGES = {
  electron: ["main", "preload"],
  "vue|pinia": ["renderer"],
  "better-sqlite3|libsql": ["study"],
  "bullmq|ioredis": ["study/queue"],
  "fs|os|child_process": ["study", "cli", "main", "worker"],
  "http|https|http2|net|tls|dgram": [],
};

/** The folders of `core` and of the window, lowest first. Each imports only from those before it, types included. */
const ORDERS = {
  core: [
    ...["format", "text", "network", "backdrop", "limits", "problem", "tables", "hydraulics", "evaluation", "jobs"],
    ...["operators", "search", "analysis", "checks", "optimise", "evolution", "compare", "update", "programme"],
    ...["plan", "report"],
  ],
  renderer: [
    "theme",
    "commands",
    "stores",
    "components",
    "map",
    "works",
    "runs",
    "cases",
    "programme",
    "features",
    "frame",
  ],
};

const inFolders = (folders) => `^src/(${folders.join("|")})/`;

const layerRules = Object.entries(LAYERS).map(([layer, allowed]) => ({
  name: `layer-${layer}`,
  comment: "Imports point towards core.",
  from: { path: inFolders([layer]) },
  to: {
    path: "^src/",
    pathNot: inFolders([layer, ...allowed]),
    ...(layer !== "core" && { dependencyTypesNot: ["type-only"] }),
  },
}));

const packageRules = Object.entries(PACKAGES).map(([names, folders]) => ({
  name: `package-${names.split("|")[0]}`,
  from: { path: "^src/", pathNot: inFolders(folders) },
  to: { path: `(^|node_modules/(@types/)?)(${names})(/|$)` },
}));

const orderRules = Object.entries(ORDERS).flatMap(([layer, folders]) => [
  ...folders.map((folder, index) => ({
    name: `order-${layer}-${folder}`,
    from: { path: `^src/${layer}/${folder}/` },
    to: { path: `^src/${layer}/[^/]+/`, pathNot: `^src/${layer}/(${folders.slice(0, index + 1).join("|")})/` },
  })),
  {
    name: `order-${layer}-unlisted`,
    comment: "Give a new folder its place in ORDERS.",
    from: { path: `^src/${layer}/[^/]+/`, pathNot: `^src/${layer}/(${folders.join("|")})/` },
    to: {},
  },
]);

const featuresApart = {
  name: "features-apart",
  comment: "What two features share belongs in a folder below them.",
  from: { path: "^src/renderer/features/([^/]+)/" },
  to: { path: "^src/renderer/features/", pathNot: "^src/renderer/features/$1/" },
};

const noCircles = { name: "no-circles", comment: "Imports of types count too.", from: {}, to: { circular: true } };

const appOffline = {
  name: "app-offline",
  comment: "Only the command line uses the queue.",
  from: { path: "^src/", pathNot: inFolders(["cli", "study/queue"]) },
  to: { path: inFolders(["study/queue"]) },
};

module.exports = {
  forbidden: [noCircles, appOffline, featuresApart, ...layerRules, ...orderRules, ...packageRules].map((rule) => ({
    ...rule,
    severity: "error",
  })),
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "require", "node", "default"] },
  },
};
