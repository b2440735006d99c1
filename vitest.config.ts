import { defineConfig } from "vitest/config";

/** These start real worker processes and the real command line, so they need out/node built first. */
const NEED_BUILD = ["test/{cli,study,worker,main}/**/*.test.ts", "test/*.test.ts"];

export default defineConfig({
  test: {
    // Vitest would leave one core idle, which is half of a small machine.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        // These share no state but caches, and loading the solvers again for each file took a fifth of the time.
        test: {
          name: "source",
          isolate: false,
          include: ["test/**/*.test.ts"],
          exclude: [...NEED_BUILD, "test/queue/**"],
        },
      },
      { extends: true, test: { name: "built", include: NEED_BUILD, globalSetup: "test/build-node.ts" } },
    ],
  },
});
