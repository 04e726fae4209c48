// Tests take turns with a few windows. Nothing that one test does may reach the next.
import { describe, expect, test } from "vitest";
import { openApp } from "../host/harness.js";

const bare = (options) => openApp({ inkmark: false, ...options });

/** Gives `next` the app of a test that runs right after one that did `use`, and whether the two had one window. */
function afterUse(name, use, next) {
  describe(name, { shuffle: false }, () => {
    let usedPage;
    test("one test leaves its traces", async () => {
      const app = await bare({ files: { "a.md": "one" }, start: "a.md" });
      usedPage = app.page;
      expect(await app.text()).toBe("one");
      await use(app);
    });
    test("the next finds none", async () => {
      const app = await bare();
      await next(app, app.page === usedPage);
    });
  });
}

async function leaveTraces(app) {
  await app.page.evaluate(async () => {
    localStorage.setItem("left", "over");
    sessionStorage.setItem("left", "over");
    await new Promise((resolve) => (indexedDB.open("left").onsuccess = resolve));
    window.name = "left over";
    await navigator.clipboard.writeText("left over");
  });
  await app.page.setViewportSize({ width: 700, height: 500 });
  await app.page.mouse.move(300, 300);
  app.page.on("console", () => {});
  await app.popOut();
  expect([await app.clipboard(), app.context.pages().length]).toEqual(["left over", 2]);
}

afterUse("a window that is reused", leaveTraces, async (app, isReused) => {
  await app.host.settle();
  const inPage = await app.page.evaluate(async () => ({
    stored: [localStorage.length, sessionStorage.length, (await indexedDB.databases()).length],
    name: window.name,
    size: [innerWidth, innerHeight],
    // The browser may put its own pointer into the corner, so only the place of the last test's mouse tells.
    hovered: document.elementFromPoint(300, 300).matches(":hover"),
  }));
  expect([isReused, app.page.listenerCount("console")]).toEqual([true, 0]);
  expect(inPage).toEqual({ stored: [0, 0, 0], name: "", size: [1280, 800], hovered: false });
  expect([await app.clipboard(), await app.host.paths(), app.context.pages().length]).toEqual(["", [], 1]);
});

const LASTING = {
  "a held key": ({ page }) => page.keyboard.down("Shift"),
  "an init script": ({ context }) => context.addInitScript("window.left = true"),
  "a clock": ({ page }) => page.clock.setFixedTime(0),
};

for (const [name, use] of Object.entries(LASTING))
  afterUse(`a window with ${name} is not reused`, use, (_, isReused) => expect(isReused).toBe(false));
