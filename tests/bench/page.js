// Starts the stand-in host for a measurement, and does what several parts of the bench do in it.
import { launchApp } from "../host/driver.js";

/** Wide enough for the margin, with both sidebars open. */
const VIEWPORT = { width: 1700, height: 900 };
const KEY_DELAY_MS = 100;
const QUIET = { windowMs: 400, busyMs: 40, mostWindows: 150 };

/** Runs in the page. */
function installProbes() {
  window.frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  window.until = async (test) => {
    const end = performance.now() + 120_000;
    while (!test()) {
      if (performance.now() > end) throw new Error(`This never came true: ${test}`);
      await sleep(8);
    }
    await window.frame();
  };
}

/** Runs in the page. Does the host's own slow work now, so that it is not charged to a plugin. */
async function warmHost() {
  const { vault, metadataCache } = window.app;
  // The browser loads a font in one long task, whoever first shows one of its characters.
  const sample = document.body.createDiv({ text: "🔴🟢🔵 数学 …·" });
  void sample.createEl("b", { text: "数学 é" }).createEl("i", { text: "é" }).offsetWidth;
  sample.remove();
  // The host fetches a file from its server when it is first read, plugins' files too.
  const paths = [...vault.adapter._disk.files.keys()];
  for (let at = 0; at < paths.length; at += 1000)
    await Promise.all(paths.slice(at, at + 1000).map((path) => vault.adapter.read(path)));
  await host.settle();
  // Obsidian has its metadata ready, where the host works out a note's when first asked.
  for (const file of vault.getFiles()) metadataCache.getFileCache(file);
}

/** The processor time that the page's main thread spends while `action` runs. */
export async function processorTime(app, action) {
  const session = await app.context.newCDPSession(app.page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const spent = async () =>
    (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration").value * 1000;
  const before = await spent();
  await action();
  const after = await spent();
  await session.detach();
  return after - before;
}

/** Waits until the page has next to nothing to do. */
export async function untilQuiet(app) {
  for (let count = 0; count < QUIET.mostWindows; count++)
    if ((await processorTime(app, () => app.page.waitForTimeout(QUIET.windowMs))) < QUIET.busyMs) return;
  throw new Error("The page never became idle.");
}

/** Readies a host that has just started or restarted. */
export async function prepare(app) {
  await app.page.evaluate(installProbes);
  await app.page.evaluate(warmHost);
  await untilQuiet(app);
}

/** Runs `measure` in a new browser. Inkmark is installed but switched off, unless `options` say otherwise. */
export async function inNewBrowser(options, measure) {
  const app = await launchApp({ viewport: VIEWPORT, inkmark: "disabled", ...options });
  try {
    await prepare(app);
    const result = await measure(app);
    if (app.errors.length > 0) throw app.errors[0];
    return result;
  } finally {
    await app.close();
  }
}

/** Switches Inkmark on with its sidebar open. Returns the page's time at the end of `onload`, and when the index was ready. */
export function indexVault(app) {
  return app.page.evaluate(async () => {
    const { plugins, workspace } = window.app;
    await workspace.ensureSideLeaf("inkmark-sidebar", "right", { reveal: true });
    await plugins.enablePlugin("inkmark");
    const loaded = performance.now();
    await plugins.plugins.inkmark.api.ready;
    const ready = performance.now();
    await window.until(() => document.querySelector(".inkmark-row"));
    return { loaded, ready };
  });
}

/** Puts the cursor at the start of a paragraph in the middle of the open note. */
export async function moveToMiddle(app) {
  const text = await app.text();
  await app.select(text.indexOf("\n\n", text.length / 2) + 2);
  await app.page.evaluate(() => window.app.workspace.activeEditor.editor.cm.dispatch({ scrollIntoView: true }));
  await untilQuiet(app);
}

/** Presses keys in the open note, at a quick typist's pace. */
export async function typeKeys(app, count) {
  const length = () => app.page.evaluate(() => window.app.workspace.activeEditor.editor.cm.state.doc.length);
  const before = await length();
  await app.page.keyboard.type("".padEnd(count, "ferry "), { delay: KEY_DELAY_MS });
  if ((await length()) < before + count) throw new Error("The keys did not all arrive.");
}

/** Waits for the work that is put off until typing stops: saving the note, and indexing it. */
export async function afterTyping(app) {
  await app.page.waitForTimeout(3500);
}
