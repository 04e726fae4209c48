import { chromium } from "playwright-core";
import { launchOptions } from "./browser.js";
import { buildHost, buildInkmark } from "./bundle.js";

/** One browser and one build for the whole run. A broken build fails the tests that load Inkmark. */
export default async function setup(project) {
  const build = async () => {
    const [host, inkmark] = await Promise.all([buildHost(), buildInkmark().catch(() => undefined)]);
    project.provide("built", { host, inkmark });
  };
  const starting = chromium.launchServer({ ...launchOptions(), host: "127.0.0.1" });
  await build();
  const server = await starting;
  project.provide("browserEndpoint", server.wsEndpoint());
  project.onTestsRerun(build);
  return () => server.close();
}
