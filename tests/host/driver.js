import { join } from "node:path";
import { root } from "./bundle.js";
import { newWindow } from "./window.js";

const MODES = {
  live: { mode: "source", source: false },
  source: { mode: "source", source: true },
  reading: { mode: "preview" },
};

/**
 * Starts the host in a browser and returns its remote control. Needs no test runner, so scripts can use it too.
 * The harness passes an `openWindow` that reuses windows.
 */
export async function launchApp({
  browser,
  openWindow = newWindow,
  viewport = { width: 1280, height: 800 },
  touch = false,
  scale = 1,
  theme = "light",
  ...options
} = {}) {
  const { server, context, page, close } = await openWindow({ browser, viewport, touch, scale }, { theme, ...options });
  const errors = [];
  context.on("weberror", (event) => errors.push(event.error()));
  const ready = () => page.evaluate(() => window.hostReady ?? Promise.reject(new Error("The host did not start")));
  const popup = async (action) => (await Promise.all([context.waitForEvent("page"), action()]))[0];

  /** `window.host`, with every method returning a promise. */
  const host = new Proxy(
    {},
    {
      get: (_, name) =>
        name === "then"
          ? undefined
          : (...args) => page.evaluate(([name, args]) => window.host[name](...args), [name, args]),
    },
  );

  const app = {
    page,
    context,
    host,
    errors,
    url: server.url,
    editor: page.locator(".markdown-source-view:visible"),
    reading: page.locator(".markdown-reading-view:visible"),

    async open(path, mode = "live", where = false) {
      if (!MODES[mode]) throw new Error(`The mode must be live, source or reading, not ${mode}`);
      await page.evaluate(
        async ([path, state, where]) => {
          const file = window.app.vault.getFileByPath(path);
          if (!file) throw new Error(`There is no ${path} in the vault`);
          await window.app.workspace.getLeaf(where).openFile(file, { state, active: true });
          await window.host.settle();
        },
        [path, MODES[mode], where],
      );
    },

    command: (id) =>
      page.evaluate(
        (id) => {
          if (!window.app.commands.findCommand(id)) throw new Error(`There is no command ${id}`);
          return window.app.commands.executeCommandById(id);
        },
        id.includes(":") ? id : `inkmark:${id}`,
      ),

    text: (path) =>
      page.evaluate((path) => {
        const { workspace } = window.app;
        const view = path
          ? workspace.getLeavesOfType("markdown").find((leaf) => leaf.view.file?.path === path)?.view
          : workspace.activeEditor;
        return view ? view.editor.getValue() : window.host.read(path);
      }, path),

    select: (...targets) =>
      page.evaluate((targets) => {
        const { editor } = window.app.workspace.activeEditor;
        const text = editor.getValue();
        const offsets = (target) => {
          if (typeof target !== "string") return [target].flat();
          const needle = target.replace("‸", "");
          const at = text.indexOf(needle);
          if (at < 0) throw new Error(`The note does not contain ${JSON.stringify(needle)}`);
          return target.includes("‸") ? [at + target.indexOf("‸")] : [at, at + needle.length];
        };
        editor.focus();
        editor.setSelections(
          targets
            .map(offsets)
            .map(([anchor, head = anchor]) => ({ anchor: editor.offsetToPos(anchor), head: editor.offsetToPos(head) })),
        );
      }, targets),

    setMarked: (marked) =>
      page.evaluate((marked) => {
        const { cm } = window.app.workspace.activeEditor.editor;
        const { EditorSelection } = window.host.require("@codemirror/state");
        const { isolateHistory } = window.host.require("@codemirror/commands");
        const ranges = [];
        let insert = "";
        let anchor = 0;
        for (const char of marked) {
          if (char === "«") anchor = insert.length;
          else if (char === "»" || char === "‸")
            ranges.push(EditorSelection.range(char === "»" ? anchor : insert.length, insert.length));
          else insert += char;
        }
        cm.focus();
        cm.dispatch({
          changes: { from: 0, to: cm.state.doc.length, insert },
          selection: ranges.length ? EditorSelection.create(ranges) : { anchor: 0 },
          annotations: isolateHistory.of("full"),
        });
      }, marked),

    marked: () =>
      page.evaluate(() => {
        const { doc, selection } = window.app.workspace.activeEditor.editor.cm.state;
        return selection.ranges.reduceRight(
          (text, { from, to }) =>
            text.slice(0, from) + (from === to ? "‸" : `«${text.slice(from, to)}»`) + text.slice(to),
          doc.toString(),
        );
      }),

    selection: () => page.evaluate(() => window.app.workspace.activeEditor.editor.getSelection()),
    activePath: () => page.evaluate(() => window.app.workspace.getActiveFile()?.path ?? null),
    undo: () => page.evaluate(() => window.app.workspace.activeEditor.editor.undo()),
    clipboard: () => page.evaluate(() => navigator.clipboard.readText()),
    notices: () => host.notices(),
    menu: (title) =>
      page
        .locator(".menu-item")
        .filter({ has: page.getByText(title, { exact: true }) })
        .click(),
    enable: (id = "inkmark") => page.evaluate((id) => window.app.plugins.enablePlugin(id), id),
    disable: (id = "inkmark") => page.evaluate((id) => window.app.plugins.disablePlugin(id), id),

    async longPress(locator, { contextMenu = false } = {}) {
      const box = await locator.boundingBox();
      const session = await context.newCDPSession(locator.page());
      const touchPoints = [{ x: box.x + box.width / 2, y: box.y + box.height / 2 }];
      await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints });
      await page.waitForTimeout(900);
      if (contextMenu) {
        const [{ x: clientX, y: clientY }] = touchPoints;
        const init = { bubbles: true, cancelable: true, pointerType: "touch", clientX, clientY };
        await locator.evaluate((el, init) => el.dispatchEvent(new PointerEvent("contextmenu", init)), init);
      }
      await session.send("Input.dispatchTouchEvent", {
        type: contextMenu ? "touchCancel" : "touchEnd",
        touchPoints: [],
      });
      await session.detach();
    },

    async openSettings(id = "inkmark") {
      const open = () =>
        page.evaluate((id) => {
          window.app.setting.close();
          window.app.setting.open();
          if (!window.app.setting.openTabById(id)) throw new Error(`${id} has no settings tab`);
        }, id);
      return (await page.evaluate(() => window.host.require("obsidian").Platform.isMobile))
        ? open().then(() => page)
        : popup(open);
    },

    popOut: (type) =>
      popup(() =>
        page.evaluate((type) => {
          const { workspace } = window.app;
          workspace.moveLeafToPopout(type ? workspace.getLeavesOfType(type)[0] : workspace.activeLeaf);
        }, type),
      ),

    async restart(changes, options) {
      await Promise.all([page.waitForEvent("load"), host.restart(changes, options)]);
      await ready();
    },

    async screenshot(path = join(root, "test-results", `${Date.now()}.png`)) {
      await page.screenshot({ path });
      return path;
    },

    close,
  };

  try {
    await page.goto(server.url);
    await ready();
  } catch (error) {
    await app.close();
    throw errors[0] ?? error;
  }
  return app;
}
