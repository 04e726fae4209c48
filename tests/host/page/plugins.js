import * as autocomplete from "@codemirror/autocomplete";
import * as collab from "@codemirror/collab";
import * as commands from "@codemirror/commands";
import * as language from "@codemirror/language";
import * as lint from "@codemirror/lint";
import * as search from "@codemirror/search";
import * as state from "@codemirror/state";
import * as view from "@codemirror/view";
import * as common from "@lezer/common";
import * as highlight from "@lezer/highlight";
import * as lr from "@lezer/lr";
import { shareStyles } from "./base/windows.js";
import * as obsidian from "./obsidian.js";

const MODULES = {
  obsidian,
  "@codemirror/autocomplete": autocomplete,
  "@codemirror/collab": collab,
  "@codemirror/commands": commands,
  "@codemirror/language": language,
  "@codemirror/lint": lint,
  "@codemirror/search": search,
  "@codemirror/state": state,
  "@codemirror/view": view,
  "@lezer/common": common,
  "@lezer/highlight": highlight,
  "@lezer/lr": lr,
};

/** On a desktop, a plugin can import Node's `crypto` as it loads. Here it fails only when it is used. */
const nodeCrypto = {
  createHash() {
    throw new Error("The stand-in host has no Node modules");
  },
};

export function require(name) {
  if (name === "crypto" && obsidian.Platform.isDesktopApp) return nodeCrypto;
  if (!Object.hasOwn(MODULES, name)) throw new Error(`Cannot find module '${name}'`);
  return MODULES[name];
}

/**
 * The app evaluates a plugin's text, and so compiles it at every start. The browser keeps what it has compiled for a
 * script element from one page to the next, which halves the work of a short test.
 */
function compile(id, source, reusesCode) {
  const code = `(function (require, module, exports) {${source}\n})\n//# sourceURL=plugin:${id}`;
  if (!reusesCode) return (0, eval)(code);
  const script = document.head.createEl("script", { text: `document.currentScript.plugin = ${code}` });
  script.remove();
  return script.plugin;
}

/** `app.plugins`. Each load evaluates `main.js` afresh. */
export class Plugins {
  plugins = {};
  manifests = {};
  enabledPlugins = new Set();
  /** How long each plugin's last `onload` took, in milliseconds. */
  loadTimes = {};

  constructor(app, disk, { reusesCode }) {
    Object.assign(this, { app, disk, reusesCode });
  }
  getPlugin(id) {
    return this.plugins[id] ?? null;
  }

  async enablePlugin(id) {
    if (this.plugins[id]) return true;
    const dir = `${this.app.vault.configDir}/plugins/${id}`;
    try {
      const [manifest, source, css] = await Promise.all([
        this.disk.raw(`${dir}/manifest.json`),
        this.disk.raw(`${dir}/main.js`),
        this.disk.raw(`${dir}/styles.css`).catch(() => ""),
      ]);
      this.manifests[id] = { ...JSON.parse(manifest), dir };
      const module = { exports: {} };
      compile(id, source, this.reusesCode)(require, module, module.exports);
      const plugin = new (module.exports.default ?? module.exports)(this.app, this.manifests[id]);
      this.plugins[id] = plugin;
      this.enabledPlugins.add(id);
      const start = performance.now();
      await plugin.load();
      this.loadTimes[id] = performance.now() - start;
      // A plugin's style sheet arrives after its `onload`.
      const style = document.head.createEl("style", { text: css, attr: { "data-host": id } });
      plugin.register(() => {
        style.remove();
        shareStyles();
      });
      shareStyles();
      return true;
    } catch (error) {
      new obsidian.Notice(`Failed to load plugin "${id}": ${error.message}`);
      reportError(error);
      return false;
    }
  }
  async disablePlugin(id) {
    this.plugins[id]?.unload();
    delete this.plugins[id];
    this.enabledPlugins.delete(id);
  }
  async enablePluginAndSave(id) {
    if (await this.enablePlugin(id)) {
      this.#save();
      this.plugins[id].onUserEnable();
    }
  }
  async disablePluginAndSave(id) {
    await this.disablePlugin(id);
    this.#save();
  }
  #save() {
    this.disk.put(`${this.app.vault.configDir}/community-plugins.json`, JSON.stringify([...this.enabledPlugins]));
  }
}
