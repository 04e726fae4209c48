// Loading the app in a used window takes a quarter of the work of a new window, so tests take turns with a few.
import { newWindow } from "./window.js";

/** Playwright's methods whose effect outlasts a page load. A window is not reused once one of them has been called. */
function lastingMethods({ context, page }) {
  const ofBoth = [
    ...["addInitScript", "exposeBinding", "exposeFunction", "route", "routeFromHAR", "routeWebSocket"],
    ...["setDefaultNavigationTimeout", "setDefaultTimeout", "setExtraHTTPHeaders"],
  ];
  return [
    [context, [...ofBoth, "clearPermissions", "grantPermissions", "newCDPSession", "setGeolocation", "setOffline"]],
    [page, [...ofBoth, "addLocatorHandler", "emulateMedia"]],
    [page.clock, ["fastForward", "install", "pauseAt", "resume", "runFor", "setFixedTime", "setSystemTime"]],
    [page.keyboard, ["down"]],
    [page.mouse, ["down"]],
  ];
}

async function newReusableWindow(screen, appOptions) {
  const win = await newWindow(screen, appOptions);
  const devtools = await win.context.newCDPSession(win.page);
  const reusable = { ...win, devtools, touch: screen.touch, scale: screen.scale, isSpent: false };
  for (const [object, names] of lastingMethods(win)) {
    for (const name of names) {
      const method = object[name].bind(object);
      object[name] = (...args) => {
        reusable.isSpent = true;
        return method(...args);
      };
    }
  }
  return reusable;
}

/** What a test may listen for. Playwright has listeners of its own for other events, and those must stay. */
const EVENTS = ["console", "dialog", "download", "filechooser", "page", "pageerror", "popup", "request", "response"];

/** Leaves one blank page, with nothing stored, nobody listening and the mouse outside it. */
async function wipe({ server, context, page, devtools }) {
  await page.evaluate(() => {
    sessionStorage.clear();
    window.name = "";
  });
  // The test is over, so an error while its app is torn down is nobody's.
  context.removeAllListeners("weberror");
  for (const event of EVENTS) for (const source of [context, page]) source.removeAllListeners(event);
  await page.goto("about:blank");
  await Promise.all(context.pages().map((other) => other !== page && other.close()));
  await page.mouse.move(-1, -1);
  await devtools.send("Storage.clearDataForOrigin", { origin: new URL(server.url).origin, storageTypes: "all" });
}

export class WindowPool {
  #idle = [];

  /** Like `newWindow`, but closing the window gives it back, provided that `mayReuse()` is then true. */
  async open(screen, appOptions, mayReuse) {
    const win = (await this.#reuse(screen, appOptions)) ?? (await newReusableWindow(screen, appOptions));
    let closing;
    return { ...win, close: () => (closing ??= this.#giveBack(win, mayReuse())) };
  }

  async #reuse({ browser, viewport, touch, scale }, appOptions) {
    const at = this.#idle.findLastIndex(
      (win) => win.context.browser() === browser && win.touch === touch && win.scale === scale,
    );
    if (at < 0) return null;
    const [win] = this.#idle.splice(at, 1);
    await win.server.replaceApp(appOptions);
    await win.page.setViewportSize(viewport);
    return win;
  }

  async #giveBack(win, mayReuse) {
    if (!mayReuse || win.isSpent || win.page.isClosed()) return win.close();
    await wipe(win);
    this.#idle.push(win);
  }
}
