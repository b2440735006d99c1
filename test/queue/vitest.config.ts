import { resolve } from "node:path";
import { defineConfig } from "vitest/config";

/** Apart from `npm test`, because these need `redis-server` and `openssl` on the PATH. */
export default defineConfig({
  test: {
    root: resolve(import.meta.dirname, "../.."),
    include: ["test/queue/*.test.ts"],
    globalSetup: "test/build-node.ts",
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000, interval: 50 } },
  },
});
