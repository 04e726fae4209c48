import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { openApp } from "../host/harness.js";

/** Opens the host with one plugin, whose `onload` is the given function. It runs in the page and can report through `log`. */
async function withPlugin(onload, files = {}, options = {}) {
  const source = `const obsidian = require("obsidian");
    module.exports = class extends obsidian.Plugin {
      onload() { return (${onload})({ plugin: this, app: this.app, obsidian, require, log: (entry) => (window.log ??= []).push(entry) }); }
    };`;
  const app = await openApp({ inkmark: false, plugins: [{ id: "test", source }], files, ...options });
  return Object.assign(app, { log: () => app.page.evaluate(() => window.log ?? []) });
}
const plain = (files, options) => withPlugin(() => {}, files, options);

describe("vault", () => {
  test("fires create for every file before the layout is ready, and follows a folder's files", async () => {
    const app = await withPlugin(
      ({ app, log }) => {
        for (const name of ["create", "rename", "delete"]) app.vault.on(name, (file) => log(`${name} ${file.path}`));
        app.workspace.onLayoutReady(() => log("ready"));
      },
      { "d/a.MD": "" },
    );
    await app.host.rename("d", "e");
    await app.host.delete("e");
    expect(await app.log()).toEqual([
      "create d",
      "create d/a.MD",
      "ready",
      "rename e",
      "rename e/a.MD",
      "delete e/a.MD",
      "delete e",
    ]);
  });

  test("read keeps CRLF and strips a BOM, while the editor holds LF", async () => {
    const app = await plain({ "a.MD": "\ufeffa\r\nb" });
    expect(await app.page.evaluate(() => window.app.vault.read(window.app.vault.getMarkdownFiles()[0]))).toBe("a\r\nb");
    await app.open("a.MD");
    expect(await app.text()).toBe("a\nb");
    await app.host.saveAll();
    expect(await app.host.read("a.MD")).toBe("\ufeffa\r\nb");
  });

  test("reads can fail, or be slow and stale, and are counted", async () => {
    const app = await plain({ "a.md": "old" });
    const results = await app.page.evaluate(async () => {
      const { app, host } = window;
      const read = () => app.vault.read(app.vault.getFileByPath("a.md")).catch((error) => error.code);
      host.failReads("a.md", 1);
      const failed = await read();
      host.slowReads("*", 50, 1);
      const slow = read();
      host.write("a.md", "new");
      return [failed, await read(), await slow, host.reads()];
    });
    expect(results).toEqual(["EIO", "new", "old", 3]);
  });

  test("has metadata, and processFrontMatter drops comments", async () => {
    const app = await plain({ "a.md": "---\n# why\ntags: [x]\n---\n# Title\n\n#y [[b]] `#no` ^id1\n" });
    const found = await app.page.evaluate(async () => {
      const file = window.app.vault.getFileByPath("a.md");
      const cache = window.app.metadataCache.getFileCache(file);
      await window.app.fileManager.processFrontMatter(file, (data) => (data.id = 1));
      return [
        window.host.require("obsidian").getAllTags(cache),
        cache.headings[0].heading,
        cache.links[0].link,
        Object.keys(cache.blocks),
      ];
    });
    expect(found).toEqual([["#x", "#y"], "Title", "b", ["id1"]]);
    expect(await app.text("a.md")).toMatch(/^---\ntags:\n {2}- x\nid: 1\n---\n# Title/);
  });

  test("never changes a vault on disk", async () => {
    const vault = mkdtempSync(join(tmpdir(), "inkmark-host-"));
    onTestFinished(() => rmSync(vault, { recursive: true }));
    writeFileSync(join(vault, "a.md"), "one");
    const app = await plain({}, { vault, start: "a.md" });
    await app.setMarked("two‸");
    await app.restart();
    expect(await app.text()).toBe("two");
    expect(readFileSync(join(vault, "a.md"), "utf8")).toBe("one");
  });
});

describe("editor", () => {
  test("saves late, and merges a change from outside with unsaved typing", async () => {
    const app = await plain({ "a.md": "one\n\ntwo" });
    await app.open("a.md");
    const onDisk = await app.page.evaluate(async () => {
      window.app.workspace.activeEditor.editor.replaceRange("typed ", { line: 0, ch: 0 });
      const text = await window.host.read("a.md");
      window.host.write("a.md", "one\n\ntwo synced");
      return text;
    });
    expect(onDisk).toBe("one\n\ntwo");
    await expect.poll(() => app.host.read("a.md")).toBe("typed one\n\ntwo synced");
  });

  test("Live Preview hides markers away from the selection, and Source mode never does", async () => {
    const app = await plain({ "a.md": "x ==one== **two**" });
    const line = app.page.locator(".cm-line");
    await app.open("a.md");
    await app.select("o‸ne");
    expect(await line.textContent()).toBe("x ==one== two");
    await app.open("a.md", "source");
    expect(await line.textContent()).toBe("x ==one== **two**");
  });

  test("a table cell is its own editor, with every extension and the note as its file", async () => {
    const app = await withPlugin(
      ({ plugin, obsidian, require, log }) => {
        plugin.registerEditorExtension(
          require("@codemirror/view").ViewPlugin.define(({ state }) => {
            log([state.field(obsidian.editorInfoField).file.path, state.doc.toString()]);
            return {};
          }),
        );
      },
      { "a.md": "x\n\n| a | b |\n|---|---|\n| one | two |\n" },
    );
    await app.open("a.md");
    await app.page.locator("td", { hasText: "one" }).click();
    await app.page.keyboard.type(" more");
    await app.page.locator("td", { hasText: "two" }).click();
    await app.page.keyboard.type("!!");
    expect((await app.log()).slice(1)).toEqual([
      ["a.md", "one"],
      ["a.md", "two"],
    ]);
    expect(await app.text()).toContain("| one more | two!! |");
    await app.page.locator(".cm-line").first().click();
    await expect.poll(() => app.page.locator("td .cm-editor").count()).toBe(0);
  });

  test("runs a command from the palette and the menu on several cursors, in one undo step", async () => {
    const app = await withPlugin(
      ({ plugin, app }) => {
        plugin.addCommand({ id: "star", name: "Star", editorCallback: (editor) => editor.replaceSelection("*") });
        app.workspace.on("editor-menu", (menu, editor) =>
          menu.addItem((item) => item.setTitle("Plus").onClick(() => editor.replaceSelection("+"))),
        );
      },
      { "a.md": "" },
    );
    await app.open("a.md");
    await app.setMarked("«a» b‸");
    await app.page.keyboard.press("ControlOrMeta+p");
    await app.page.keyboard.type("star");
    await app.page.keyboard.press("Enter");
    expect(await app.marked()).toBe("*‸ b*‸");
    await app.page.keyboard.press("ControlOrMeta+z");
    expect(await app.marked()).toBe("«a» b‸");
    await app.setMarked("«a» b");
    await app.editor.locator(".cm-line").click({ button: "right", position: { x: 4, y: 12 } });
    await app.menu("Plus");
    expect(await app.text()).toBe("+ b");
    await app.open("a.md", "reading");
    expect(await app.command("test:star")).toBe(false);
  });

  test("can offer and draw emoji colours, as Obsidian 1.14 does", async () => {
    const app = await plain({ "a.md": "" }, { start: "a.md" });
    await app.page.keyboard.type("==");
    await app.page.keyboard.press("Enter");
    await app.page.keyboard.type("hot== end");
    expect(await app.text()).toBe("==🔴hot== end");
    expect(await app.editor.locator(".cm-line").textContent()).toBe("hot end");
    await app.open("a.md", "reading");
    expect(await app.reading.locator("mark").textContent()).toBe("hot");
  });

  test("suggests links", async () => {
    const app = await plain({ "a.md": "", "Plan.md": "" });
    await app.open("a.md");
    await app.page.keyboard.type("[[pl");
    await app.page.keyboard.press("Enter");
    expect(await app.marked()).toBe("[[Plan]]‸");
  });
});

describe("Reading view", () => {
  const logSections = ({ plugin, log }) => {
    plugin.registerMarkdownPostProcessor((el, context) => {
      log([el.textContent.trim(), el.isConnected, context.sourcePath, context.getSectionInfo(el)?.lineStart ?? null]);
    });
  };

  test("sanitises HTML and drops comments", async () => {
    const app = await plain({ "a.md": "<=<note>one=> %%hidden%%\n\n<=<a>two=> end\n\n<=<style>three=> end" });
    await app.open("a.md", "reading");
    const html = await app.page.locator(".el-p > p").evaluateAll((all) => all.map((el) => el.innerHTML.trim()));
    expect(html).toEqual(["&lt;=one=&gt;", "&lt;=<a>two=&gt; end</a>", "&lt;="]);
  });

  test("post-processes detached sections, again only when they change, and embeds without section info", async () => {
    const app = await withPlugin(logSections, { "a.md": "one\n\ntwo\n\nsee ![[b#^x]]", "b.md": "no\n\nyes ^x" });
    await app.open("a.md", "reading");
    await app.host.write("a.md", "one\n\nnew\n\nsee ![[b#^x]]");
    await expect.poll(app.log).toEqual([
      ["one", false, "a.md", 0],
      ["two", false, "a.md", 2],
      ["see b > ^x", false, "a.md", 4],
      ["yes", false, "b.md", null],
      ["new", false, "a.md", 2],
    ]);
  });

  test("gives no section info in Live Preview callouts, but does in code blocks", async () => {
    const app = await withPlugin(
      ({ plugin, log }) => {
        plugin.registerMarkdownPostProcessor((el, context) => void log(context.getSectionInfo(el)));
        plugin.registerMarkdownCodeBlockProcessor(
          "x",
          (source, el, context) => void log([source, context.getSectionInfo(el).lineStart]),
        );
      },
      { "a.md": "top\n\n> [!note]\n> text\n\n```x\nbody\n```\n" },
    );
    await app.open("a.md");
    expect(await app.log()).toEqual([null, ["body", 5]]);
  });

  test("leaves off-screen sections out, and jumps to a line in both modes", async () => {
    const app = await plain({ "a.md": Array.from({ length: 1000 }, (_, i) => `line ${i}`).join("\n\n") });
    for (const mode of ["reading", "live"]) {
      await app.open("a.md", mode);
      expect(await app.page.locator(".el-p").count()).toBeLessThan(100);
      await app.page.evaluate(() => window.app.workspace.activeLeaf.setEphemeralState({ line: 1600 }));
      const flash = app.page.locator(".is-flashing:visible");
      expect(await flash.textContent()).toBe("line 800");
      await expect.poll(async () => Math.abs((await flash.boundingBox()).y - 420)).toBeLessThan(100);
    }
  });
});

describe("workspace", () => {
  const sidebar = ({ plugin, app, obsidian }) => {
    class Side extends obsidian.ItemView {
      getViewType() {
        return "side";
      }
      getDisplayText() {
        return "Side";
      }
      getState() {
        return { text: this.contentEl.textContent };
      }
      async setState({ text }) {
        this.contentEl.setText(text);
      }
    }
    plugin.registerView("side", (leaf) => new Side(leaf));
    plugin.addCommand({
      id: "show",
      name: "Show",
      callback: () => app.workspace.ensureSideLeaf("side", "right", { state: { text: "kept" } }),
    });
    plugin.addRibbonIcon("message-square", "Side", () => {});
    plugin.registerDomEvent(document, "click", () => {});
    plugin.registerInterval(setInterval(() => {}, 1000));
    plugin.registerEvent(app.vault.on("modify", () => {}));
  };
  const SIDE = ".workspace-leaf-content[data-type=side] .view-content";

  test("a hidden view is deferred after a restart, and comes back with its state", async () => {
    const app = await withPlugin(sidebar);
    await app.command("test:show");
    await app.page.locator(SIDE).waitFor();
    await app.command("app:toggle-right-sidebar");
    await app.restart({ "new.md": "offline" });
    expect(await app.page.evaluate(() => window.app.workspace.getLeavesOfType("side")[0].isDeferred)).toBe(true);
    await app.command("app:toggle-right-sidebar");
    await expect.poll(() => app.page.locator(SIDE).textContent()).toBe("kept");
    await app.disable("test");
    await app.enable("test");
    await expect.poll(() => app.page.locator(SIDE).textContent()).toBe("kept");
    expect(await app.host.paths()).toEqual(["new.md"]);
  });

  test("counts what a plugin holds, and gets it back on unload", async () => {
    const app = await withPlugin(sidebar);
    await app.disable("test");
    const before = await app.host.live();
    await app.enable("test");
    expect(await app.host.live()).toMatchObject({
      listeners: before.listeners + 1,
      intervals: before.intervals + 1,
      eventRefs: before.eventRefs + 1,
    });
    await app.disable("test");
    await expect.poll(() => app.host.live()).toEqual(before);
  });

  test("a pop-out window has its own globals and a working editor", async () => {
    const app = await plain({ "a.md": "one" });
    await app.open("a.md");
    const popout = await app.popOut();
    await popout.locator(".cm-line").click();
    await popout.keyboard.type(" two");
    expect(await app.text("a.md")).toBe("one two");
    const checks = await app.page.evaluate(() => {
      const el = window.activeDocument.body;
      return [el instanceof HTMLElement, el.instanceOf(HTMLElement), el.win === window];
    });
    expect(checks).toEqual([false, true, false]);
    await popout.close({ runBeforeUnload: true });
    await expect.poll(() => app.host.read("a.md")).toBe("one two");
  });

  test("the file explorer has menus for one file and for several", async () => {
    const app = await withPlugin(
      ({ app, log }) => {
        app.workspace.on("file-menu", (menu, file) => log(file.path));
        app.workspace.on("files-menu", (menu, files) => log(files.length));
      },
      { "a.md": "", "b.md": "" },
    );
    const rows = app.page.locator(".nav-file-title");
    await rows.first().click({ button: "right" });
    await app.page.keyboard.press("Escape");
    for (const row of await rows.all()) await row.click({ modifiers: ["Alt"] });
    await rows.first().click({ button: "right" });
    expect(await app.log()).toEqual(["a.md", 2]);
  });

  test("a long press reaches the page as a held finger", async () => {
    const app = await plain({ "a.md": "one" }, { touch: true, mobile: true, start: "a.md" });
    await app.page.evaluate(() => {
      for (const type of ["pointerdown", "pointerup"])
        window.addEventListener(type, (event) => (window.log ??= []).push(event.pointerType));
    });
    await app.longPress(app.page.locator(".view-header-title"));
    expect(await app.log()).toEqual(["touch", "touch"]);
  });
});

describe("plugins", () => {
  test("declarative settings validate, save, hide, delete, reorder and open pages, in a window of their own", async () => {
    const app = await withPlugin(({ plugin, app, obsidian }) => {
      plugin.settings = { on: false, name: "", items: ["x", "y", "z"] };
      const { items } = plugin.settings;
      const tab = new obsidian.PluginSettingTab(app, plugin);
      tab.getSettingDefinitions = () => [
        { name: "Switch", desc: "Shows the name.", control: { type: "toggle", key: "on" } },
        {
          name: "Name",
          visible: () => plugin.settings.on,
          control: { type: "text", key: "name", validate: (value) => (value.includes(" ") ? "No spaces" : undefined) },
        },
        {
          type: "list",
          heading: "Items",
          items: items.map((name) => ({ name })),
          onDelete(index) {
            items.splice(index, 1);
            tab.update();
          },
          onReorder(from, to) {
            items.splice(to, 0, ...items.splice(from, 1));
            tab.update();
          },
        },
        { type: "page", name: "More", items: [{ name: "Size", control: { type: "number", key: "size" } }] },
      ];
      plugin.addSettingTab(tab);
    });
    const settings = await app.openSettings("test");
    expect(settings).not.toBe(app.page);
    expect(await settings.getByRole("textbox").count()).toBe(0);
    await settings.locator(".checkbox-container").click();
    await settings.getByRole("textbox").pressSequentially("a b");
    expect(await settings.locator(".setting-item-error").textContent()).toBe("No spaces");
    await settings.getByLabel("Delete").first().click();
    await settings.getByLabel("Drag to reorder").first().dragTo(settings.getByLabel("Drag to reorder").last());
    await settings.getByText("More").click();
    await settings.getByRole("spinbutton").fill("3");
    await expect.poll(() => app.host.data("test")).toEqual({ on: true, name: "a", items: ["z", "y"], size: 3 });
  });

  test("hears URLs and outside changes to data.json, and has no Node modules", async () => {
    const app = await withPlugin(({ plugin, require, log }) => {
      plugin.registerObsidianProtocolHandler("test", log);
      plugin.onExternalSettingsChange = async () => log(await plugin.loadData());
      try {
        require("node:fs");
      } catch (error) {
        log(error.message);
      }
    });
    await app.host.openUrl("obsidian://test?vault=Test%20vault&note=a%26b");
    await app.host.setData({ a: 1 }, "test");
    expect(await app.log()).toEqual(["Cannot find module 'node:fs'", { action: "test", note: "a&b" }, { a: 1 }]);
  });

  test("requestUrl reaches a loopback server that knows nothing of CORS", async () => {
    const server = createServer((request, response) =>
      request.pipe(response.writeHead(request.headers.authorization ? 200 : 401)),
    );
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close());
    const app = await plain();
    const results = await app.page.evaluate(async (url) => {
      const { requestUrl } = window.host.require("obsidian");
      return [
        await requestUrl({ url, method: "POST", body: '{"a":"é"}', headers: { Authorization: "x" } }).json,
        await requestUrl(url).catch((error) => error.status),
      ];
    }, `http://127.0.0.1:${server.address().port}/`);
    expect(results).toEqual([{ a: "é" }, 401]);
  });

  test("an error in an event handler is reported, and later handlers still run", async () => {
    const app = await withPlugin(
      ({ app, log }) => {
        app.vault.on("create", () => {
          throw new Error("broken");
        });
        app.vault.on("create", () => log("ran"));
      },
      { "a.md": "" },
    );
    expect(await app.log()).toEqual(["ran"]);
    expect(app.errors.splice(0).map(({ message }) => message)).toEqual(["broken"]);
  });
});
