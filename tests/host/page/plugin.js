import { Component } from "./base/events.js";
import { MarkdownPreviewRenderer } from "./reading/renderer.js";
import { iconButton } from "./ui/icons.js";

export class Plugin extends Component {
  constructor(app, manifest) {
    super();
    this.app = app;
    this.manifest = manifest;
  }
  onUserEnable() {}

  async loadData() {
    const path = `${this.manifest.dir}/data.json`;
    if (!(await this.app.vault.adapter.exists(path))) return null;
    try {
      return JSON.parse(await this.app.vault.adapter.read(path));
    } catch {
      return undefined;
    }
  }
  saveData(data) {
    return this.app.vault.adapter.write(`${this.manifest.dir}/data.json`, JSON.stringify(data, null, 2));
  }

  addRibbonIcon(icon, title, callback) {
    return this.#owned(
      iconButton(this.app.workspace.leftRibbon.actionsEl, icon, title, callback, "side-dock-ribbon-action"),
    );
  }
  addStatusBarItem() {
    return this.#owned(this.app.statusBar.containerEl.createDiv(`status-bar-item plugin-${this.manifest.id}`));
  }

  /** As in Obsidian, the object that is passed in gets the plugin's prefixes. */
  addCommand(command) {
    command.id = `${this.manifest.id}:${command.id}`;
    command.name = `${this.manifest.name}: ${command.name}`;
    this.app.commands.addCommand(command);
    this.register(() => this.app.commands.removeCommand(command.id));
    return command;
  }
  removeCommand(id) {
    this.app.commands.removeCommand(`${this.manifest.id}:${id}`);
  }
  addSettingTab(tab) {
    this.app.setting.addSettingTab(tab);
    this.register(() => this.app.setting.removeSettingTab(tab));
  }

  registerView(type, create) {
    const { workspace } = this.app;
    this.#claim(workspace.viewCreators, type, create, "view type");
    this.register(() => {
      for (const leaf of workspace.getLeavesOfType(type)) leaf._defer();
    });
    for (const leaf of workspace.getLeavesOfType(type)) leaf._loadIfShown();
  }
  registerExtensions() {}
  registerHoverLinkSource(id, info) {
    this.app.workspace.hoverLinkSources[id] = info;
    this.register(() => delete this.app.workspace.hoverLinkSources[id]);
  }
  registerObsidianProtocolHandler(action, handler) {
    this.#claim(this.app.workspace.protocolHandlers, action, handler, "action");
  }
  registerCliHandler(command, description, flags, handler) {
    this.#claim(this.app.cliHandlers, command, { description, flags, handler }, "command");
  }

  registerMarkdownPostProcessor(processor, sortOrder) {
    MarkdownPreviewRenderer.registerPostProcessor(processor, sortOrder);
    this.app.workspace.trigger("post-processor-change");
    this.register(() => {
      MarkdownPreviewRenderer.unregisterPostProcessor(processor);
      this.app.workspace.trigger("post-processor-change");
    });
    return processor;
  }
  registerMarkdownCodeBlockProcessor(language, handler, sortOrder) {
    const processor = this.registerMarkdownPostProcessor(
      MarkdownPreviewRenderer.createCodeBlockPostProcessor(language, handler),
      sortOrder,
    );
    this.#claim(MarkdownPreviewRenderer.codeBlockProcessors, language, handler, "code block language");
    this.app.workspace.trigger("post-processor-change");
    return processor;
  }
  registerEditorExtension(extension) {
    const { workspace } = this.app;
    workspace.editorExtensions.push(extension);
    workspace.updateOptions();
    this.register(() => {
      workspace.editorExtensions.remove(extension);
      workspace.updateOptions();
    });
  }
  registerEditorSuggest(suggest) {
    const { suggests } = this.app.workspace.editorSuggest;
    suggests.push(suggest);
    this.register(() => {
      suggest.close();
      suggests.remove(suggest);
    });
  }

  #owned(el) {
    this.register(() => el.remove());
    return el;
  }
  #claim(registry, key, value, kind) {
    if (registry.has(key)) throw new Error(`The ${kind} "${key}" is already registered`);
    registry.set(key, value);
    this.register(() => registry.delete(key));
  }
}
