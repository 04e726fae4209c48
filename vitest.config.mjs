import { defineConfig } from "vitest/config";

// `npm run fuzz` lengthens the property tests by this factor.
const factor = Number(process.env.FUZZ_FACTOR ?? 1);

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "unit",
          include: ["tests/unit/**/*.test.{js,ts}"],
          testTimeout: 120_000 * factor,
        },
      },
      {
        test: {
          name: "browser",
          include: ["tests/browser/**/*.test.js"],
          globalSetup: "tests/host/global-setup.js",
          testTimeout: 180_000 * factor,
          hookTimeout: 60_000,
          expect: { poll: { timeout: 15_000, interval: 25 } },
        },
      },
    ],
  },
});
