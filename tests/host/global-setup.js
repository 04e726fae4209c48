import { launchOptions } from "./browser.js";
import { buildHost, buildInkmark } from "./bundle.js";

/** One build for the whole run. A broken build fails the tests that load Inkmark. */
export default async function setup(project) {
  // Installs a browser if there is none, before two workers can both try to.
  launchOptions();
  const build = async () => {
    const [host, inkmark] = await Promise.all([buildHost(), buildInkmark().catch(() => undefined)]);
    project.provide("built", { host, inkmark });
  };
  await build();
  project.onTestsRerun(build);
}
