import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// `npm run fuzz` lengthens the property tests by this factor.
const factor = Number(process.env.FUZZ_FACTOR ?? 1);

export default defineConfig({
  test: {
    // A browser test spends much of its time waiting for timers and frames, so there is one worker to spare.
    maxWorkers: Math.min(availableParallelism() + 1, 8),
    projects: [
      {
        test: {
          name: "unit",
          include: ["tests/unit/**/*.test.{js,ts}"],
          isolate: false,
          setupFiles: "tests/support/fresh-modules.js",
          testTimeout: 120_000 * factor,
        },
      },
      {
        test: {
          name: "browser",
          include: ["tests/browser/**/*.test.js"],
          isolate: false,
          setupFiles: "tests/host/file-setup.js",
          globalSetup: "tests/host/global-setup.js",
          testTimeout: 180_000 * factor,
          hookTimeout: 60_000,
          expect: { poll: { timeout: 15_000, interval: 25 } },
        },
      },
    ],
  },
});
