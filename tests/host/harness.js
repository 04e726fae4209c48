import { chromium } from "playwright-core";
import { inject, onTestFinished } from "vitest";
import { launchApp } from "./driver.js";

let browser;

/** Starts the app for one test. It closes when the test ends, and an uncaught error in any window fails the test. */
export async function openApp(options) {
  browser ??= chromium.connect(inject("browserEndpoint"));
  const app = await launchApp({ browser: await browser, built: inject("built"), ...options });
  onTestFinished(async () => {
    await app.close();
    if (app.errors.length)
      throw new Error(`Uncaught in the page:\n${app.errors.map((error) => error.stack || error.message).join("\n\n")}`);
  });
  return app;
}
