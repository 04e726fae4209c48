// What the measurements need on the page.

/** Runs in the page. */
function installProbes() {
  window.frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  window.api = () => window.app.plugins.plugins.inkmark.api;
  window.watchTasks = async (action) => {
    const long = [];
    const observer = new PerformanceObserver((list) => long.push(...list.getEntries()));
    await sleep(0);
    observer.observe({ type: "longtask" });
    let start = performance.now();
    await action(() => (start = performance.now()));
    const total = performance.now() - start;
    await sleep(300);
    observer.disconnect();
    return { total, long: long.filter((task) => task.startTime >= start - 1).map((task) => task.duration) };
  };
}

export async function settle(app) {
  await app.page.evaluate(installProbes);
  // The browser loads a font in one long task, whoever first shows one of its characters.
  await app.page.evaluate(
    () =>
      document.body.createDiv({ text: "🔴🟢🔵 数学 …·" }).createEl("b", { text: "数学 é" }).createEl("i", { text: "é" })
        .offsetWidth,
  );
  await app.host.settle();
  // Obsidian has its metadata ready, where the host works out a note's when first asked.
  await app.page.evaluate(() =>
    window.app.vault.getFiles().forEach((file) => window.app.metadataCache.getFileCache(file)),
  );
  await app.page.waitForTimeout(1000);
}
