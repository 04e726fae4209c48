import { chromium } from "playwright-core";
import { inject, onTestFinished, test } from "vitest";
import { launchOptions } from "./browser.js";
import { launchApp } from "./driver.js";
import { WindowPool } from "./window-pool.js";

const windows = new WindowPool();
let browser;

/** Each worker has a browser of its own, since all windows of a browser share one clipboard. */
// eslint-disable-next-line no-empty-pattern -- Vitest requires a fixture to destructure its first argument.
export const workerHooks = test.extend("workerBrowser", { scope: "worker" }, async ({}, { onCleanup }) => {
  browser = await chromium.launch(launchOptions());
  onCleanup(() => browser.close());
});

/** Starts the app for one test. It closes when the test ends, and an uncaught error in any window fails the test. */
export async function openApp(options) {
  let hasPassed = false;
  const openWindow = (screen, appOptions) => windows.open(screen, appOptions, () => hasPassed);
  const app = await launchApp({ browser, openWindow, built: inject("built"), reusesCode: true, ...options });
  onTestFinished(async ({ task }) => {
    // A test that has failed may still be running, and must not reach into the next one's window.
    hasPassed = task.result.state === "pass";
    await app.close();
    if (app.errors.length)
      throw new Error(`Uncaught in the page:\n${app.errors.map((error) => error.stack || error.message).join("\n\n")}`);
  });
  await app.page.evaluate(() => navigator.clipboard.writeText(""));
  return app;
}
