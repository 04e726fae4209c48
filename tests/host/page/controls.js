import { Component } from "./base/events.js";
import { later, live } from "./base/leaks.js";
import { Platform } from "./base/util.js";
import { shareStyles, windows } from "./base/windows.js";
import { require } from "./plugins.js";
import { MarkdownPreviewRenderer, MarkdownRenderer } from "./reading/renderer.js";
import { notices } from "./ui/notice.js";

/** @param device `true` for a phone, `"tablet"`, or `false` for a desktop. */
export function setMobile(device) {
  const mobile = Boolean(device);
  const isTablet = device === "tablet";
  Object.assign(Platform, {
    isMobile: mobile,
    isMobileApp: mobile,
    isAndroidApp: mobile,
    isPhone: mobile && !isTablet,
    isTablet,
    isDesktop: !mobile,
    isDesktopApp: !mobile,
  });
  document.body.toggleClass("is-mobile", mobile);
  document.body.toggleClass("is-phone", Platform.isPhone);
  document.body.toggleClass("is-tablet", isTablet);
  shareStyles();
}

/** `window.host`: what a test can do to the app from outside. README.md lists it. */
export function createControls(app, disk) {
  const { vault, workspace } = app;
  const dataPath = (id) => `${vault.configDir}/plugins/${id}/data.json`;
  const fault = (kind, path, effect, times = Infinity) => void disk.faults[kind].set(path, { ...effect, times });
  const count = (kind, path) =>
    [...disk.counts[kind]].reduce(
      (sum, [each, n]) => sum + ((path ? each === path : !each.startsWith(".")) ? n : 0),
      0,
    );
  const host = {
    require,
    setMobile,
    write(path, text, stat) {
      disk.put(path, text, stat);
      vault._notice(path);
    },
    delete: (path) => vault._move(path, null),
    rename: (from, to) => vault._move(from, to),
    read: async (path) => (disk.files.has(path) ? disk.raw(path) : null),
    bytes: async (path) => (disk.files.has(path) ? [...(await disk.bytes(path))] : null),
    paths: () =>
      vault
        .getFiles()
        .map(({ path }) => path)
        .sort(),
    async saveAll() {
      await Promise.all(workspace.getLeavesOfType("markdown").map(({ view }) => view.save?.()));
    },
    async settle() {
      await new Promise((resolve) => later(resolve, 15));
      await app.metadataCache._settled();
      await window.nextFrame();
    },

    failReads: (path, times) => fault("read", path, { fail: true }, times),
    failWrites: (path, times) => fault("write", path, { fail: true }, times),
    slowReads: (path, delay, times) => fault("read", path, { delay }, times),
    slowWrites: (path, delay, times) => fault("write", path, { delay }, times),
    clearFaults() {
      disk.faults.read.clear();
      disk.faults.write.clear();
    },
    reads: (path) => count("read", path),
    writes: (path) => count("write", path),
    resetCounts() {
      disk.counts.read.clear();
      disk.counts.write.clear();
    },

    data: async (id = "inkmark") => JSON.parse(await host.read(dataPath(id))),
    async setData(data, id = "inkmark") {
      disk.put(dataPath(id), typeof data === "string" ? data : JSON.stringify(data));
      await app.plugins.plugins[id]?.onExternalSettingsChange?.();
    },

    /** `changes` maps a path to the text it gets, or null, while the app is closed. */
    async restart(changes = {}, { keepTimes = false } = {}) {
      await host.saveAll();
      workspace.requestSaveLayout.run();
      workspace.trigger("quit", { add: (task) => task(), addPromise() {} });
      for (const [path, text] of Object.entries(changes)) {
        if (text === null) disk.move(path, null);
        else disk.put(path, text, keepTimes ? disk.files.get(path) : undefined);
      }
      const kept = {
        ...disk.snapshot(),
        layout: workspace.savedLayout,
        config: vault.config,
        secrets: app.secretStorage.secrets,
        theme: app.isDarkMode() ? "dark" : "light",
        mobile: Platform.isTablet ? "tablet" : Platform.isMobile,
        start: null,
      };
      await fetch("/restart", { method: "POST", body: JSON.stringify(kept) });
      for (const win of windows) if (win !== window) win.close();
      later(() => location.reload());
    },

    async openUrl(url) {
      const [, action, query = ""] = /^obsidian:\/\/([^?]*?)\/?(?:\?(.*))?$/.exec(url) ?? [];
      const pairs = query
        .split("&")
        .filter(Boolean)
        .map((pair) => pair.split(/=(.*)/, 2).map(decodeURIComponent));
      // The app uses `vault` to choose a window and does not pass it on.
      const { vault: name, ...params } = Object.fromEntries(pairs.map(([key, value = "true"]) => [key, value]));
      if (name && name !== vault.getName() && name !== app.appId) throw new Error(`No vault is named "${name}"`);
      if (!workspace.protocolHandlers.has(action)) throw new Error(`Nothing handles ${url}`);
      await workspace.protocolHandlers.get(action)({ ...params, action });
    },
    cli: async (command, params = {}) => app.cliHandlers.get(command).handler(params),

    /** Renders a note as PDF export does: all at once, with no section info. */
    async print(path) {
      const el = document.body.createDiv("print").createDiv("markdown-preview-view markdown-rendered");
      const component = new Component();
      component.load();
      await MarkdownRenderer.render(app, await vault.read(vault.getFileByPath(path)), el, path, component);
    },

    setTheme: (theme) => app.setTheme(theme),
    /** The viewport stays as it is, and no event fires. */
    setKeyboardHeight: (height) => document.documentElement.style.setProperty("--keyboard-height", `${height}px`),
    setSidebarWidth: (width) => workspace.rightSplit.setSize(width),
    notices: () => notices.map(({ messageEl }) => messageEl.textContent),
    clearNotices() {
      for (const notice of notices.splice(0)) notice.hide();
    },
    live() {
      workspace.requestSaveLayout.run();
      return {
        listeners: live.listeners.length,
        timeouts: live.timeouts.size,
        intervals: live.intervals.size,
        eventRefs: live.eventRefs,
        elements: document.querySelectorAll("*").length,
        commands: Object.keys(app.commands.commands).length,
        editorExtensions: workspace.editorExtensions.length,
        postProcessors: MarkdownPreviewRenderer.postProcessors.length,
        scopes: app.keymap.scopes.length,
      };
    },
  };
  return host;
}
