import { Component } from "../base/events.js";
import { iconButton } from "../ui/icons.js";

export class View extends Component {
  icon = "file";
  navigation = false;
  scope = null;
  constructor(leaf) {
    super();
    this.app = leaf.app;
    this.leaf = leaf;
    // As in Obsidian, this is called before a subclass has set its fields.
    this.containerEl = createDiv({ cls: "workspace-leaf-content", attr: { "data-type": this.getViewType() } });
  }
  async open(parent) {
    parent.append(this.containerEl);
    this.load();
    await this.onOpen();
  }
  async close() {
    this.containerEl.remove();
    this.unload();
    await this.onClose();
  }
  async onOpen() {}
  async onClose() {}
  getState() {
    return {};
  }
  async setState() {}
  getEphemeralState() {
    return {};
  }
  setEphemeralState() {}
  getIcon() {
    return this.icon;
  }
  onResize() {}
  onPaneMenu() {}
}

export class ItemView extends View {
  constructor(leaf) {
    super(leaf);
    this.headerEl = this.containerEl.createDiv("view-header");
    const navigation = this.headerEl.createDiv("view-header-nav-buttons");
    iconButton(navigation, "arrow-left", "Navigate back", () => leaf.history.back());
    iconButton(navigation, "arrow-right", "Navigate forward", () => leaf.history.forward());
    this.titleEl = this.headerEl.createDiv("view-header-title");
    this.actionsEl = this.headerEl.createDiv("view-actions");
    this.contentEl = this.containerEl.createDiv("view-content");
  }
  addAction(icon, title, callback) {
    const el = iconButton(this.actionsEl, icon, title, callback, "view-action");
    this.actionsEl.prepend(el);
    return el;
  }
}

export class EmptyView extends ItemView {
  navigation = true;
  getViewType() {
    return "empty";
  }
  getDisplayText() {
    return "New tab";
  }
  async onOpen() {
    this.contentEl.createDiv({ cls: "pane-empty", text: "No file is open" });
  }
}

/** Holds a view's place and state while its tab is hidden or its plugin is off. */
export class DeferredView extends View {
  constructor(leaf, saved) {
    super(leaf);
    this.saved = saved;
  }
  getViewType() {
    return this.saved?.type ?? "deferred";
  }
  getDisplayText() {
    return this.saved.title ?? this.saved.type;
  }
  getIcon() {
    return this.saved.icon ?? "file";
  }
  getState() {
    return this.saved.state ?? {};
  }
}

export class FileView extends ItemView {
  file = null;
  navigation = true;
  allowNoFile = false;
  onload() {
    this.registerEvent(this.app.vault.on("rename", (file) => file === this.file && this.onRename(file)));
    this.registerEvent(this.app.vault.on("delete", (file) => file === this.file && this.leaf._fileDeleted()));
  }
  getDisplayText() {
    return this.file?.basename ?? "No file";
  }
  getState() {
    return this.file ? { file: this.file.path } : {};
  }
  async setState(state) {
    const file = this.app.vault.getFileByPath(state.file);
    if (!file || file === this.file) return;
    if (this.file) await this.onUnloadFile(this.file);
    this.file = file;
    await this.onLoadFile(file);
  }
  async onClose() {
    if (this.file) await this.onUnloadFile(this.file);
    this.file = null;
  }
  async onLoadFile() {}
  async onUnloadFile() {}
  async onRename() {
    this.leaf.updateHeader();
    this.app.workspace.requestSaveLayout();
  }
}

export class EditableFileView extends FileView {}
export class TextFileView extends EditableFileView {}
