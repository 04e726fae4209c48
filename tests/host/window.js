import { chromium } from "playwright-core";
import { launchOptions } from "./browser.js";
import { startServer } from "./server.js";

/** A server for the app, and a blank page in a browser context of its own. With no `browser`, it starts one. */
export async function newWindow({ browser, viewport, touch, scale }, appOptions) {
  const server = await startServer(appOptions);
  const ownBrowser = browser ? null : await chromium.launch(launchOptions());
  const context = await (browser ?? ownBrowser).newContext({
    viewport,
    hasTouch: touch,
    deviceScaleFactor: scale,
    permissions: ["clipboard-read", "clipboard-write"],
  });
  context.setDefaultTimeout(20_000);
  const page = await context.newPage();
  const close = async () => {
    await (ownBrowser ?? context).close();
    server.close();
  };
  return { server, context, page, close };
}
