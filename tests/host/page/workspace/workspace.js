import { Events, guard } from "../base/events.js";
import { later } from "../base/leaks.js";
import { debounce, parseLinktext, Platform } from "../base/util.js";
import { activateWindow, openWindow } from "../base/windows.js";
import { EditorSuggests } from "../editor/editor-suggests.js";
import { FileExplorer } from "./file-explorer.js";
import { WorkspaceRoot, WorkspaceSidedock, WorkspaceTabs, WorkspaceWindow } from "./layout.js";
import { WorkspaceLeaf } from "./leaf.js";
import { CanvasView } from "./canvas-view.js";
import { MarkdownView } from "./markdown-view.js";
import { EmptyView, FileView } from "./views.js";

export class Workspace extends Events {
  activeLeaf = null;
  layoutReady = false;
  editorExtensions = [];
  hoverLinkSources = {};
  protocolHandlers = new Map();
  viewCreators = new Map([
    ["empty", (leaf) => new EmptyView(leaf)],
    ["canvas", (leaf) => new CanvasView(leaf)],
    ["markdown", (leaf) => new MarkdownView(leaf)],
    ["file-explorer", (leaf) => new FileExplorer(leaf)],
  ]);
  /** What a restart restores. A view's state gets here only after `requestSaveLayout`. */
  savedLayout = null;
  requestSaveLayout = debounce(() => {
    if (this.layoutReady) this.savedLayout = JSON.parse(JSON.stringify(this.getLayout()));
  }, 1000);
  #popouts = [];
  #whenReady = [];
  #recentFiles = [];
  #clock = 0;
  #announced = { leaf: null, file: null };
  #pending = null;

  constructor(app, parentEl) {
    super();
    this.app = app;
    this.editorSuggest = new EditorSuggests(app);
    this.containerEl = parentEl.createDiv("workspace");
    const containerEl = this.containerEl.createDiv("workspace-ribbon side-dock-ribbon mod-left");
    this.leftRibbon = {
      containerEl,
      actionsEl: containerEl.createDiv("side-dock-actions"),
      settingsEl: containerEl.createDiv("side-dock-settings"),
    };
    this.leftSplit = new WorkspaceSidedock(this.containerEl, "left", 220);
    this.rootSplit = new WorkspaceRoot(this.containerEl);
    this.rightSplit = new WorkspaceSidedock(this.containerEl, "right", 300);
    app.vault.on("config-changed", () => this.updateOptions());
    window.addEventListener("resize", () => this.trigger("resize"));
  }

  onLayoutReady(callback) {
    if (this.layoutReady) callback();
    else this.#whenReady.push(callback);
  }
  get activeEditor() {
    const view = this.getActiveViewOfType(MarkdownView) ?? this.getMostRecentLeaf()?.view;
    return view instanceof MarkdownView ? view : (view?.cardEditor ?? null);
  }
  getActiveViewOfType(type) {
    return this.activeLeaf?.view instanceof type ? this.activeLeaf.view : null;
  }
  getActiveFile() {
    return (this.getActiveViewOfType(FileView) ?? this.getMostRecentLeaf()?.view)?.file ?? null;
  }
  getLastOpenFiles() {
    return this.#recentFiles.slice(0, 10);
  }
  get #mainLeaves() {
    return [this.rootSplit, ...this.#popouts].flatMap((root) => root._leaves);
  }
  get #leaves() {
    return [...this.#mainLeaves, ...this.leftSplit._leaves, ...this.rightSplit._leaves];
  }
  /** As in Obsidian, a callback that returns something truthy ends the walk. */
  iterateAllLeaves(callback) {
    this.#leaves.some((leaf) => callback(leaf));
  }
  iterateRootLeaves(callback) {
    this.rootSplit._leaves.some((leaf) => callback(leaf));
  }
  getLeafById(id) {
    return this.#leaves.find((leaf) => leaf.id === id) ?? null;
  }
  getLeavesOfType(type) {
    return this.#leaves.filter((leaf) => leaf.view.getViewType() === type);
  }
  detachLeavesOfType(type) {
    for (const leaf of this.getLeavesOfType(type)) leaf.detach();
  }
  getMostRecentLeaf(root) {
    return (root?._leaves ?? this.#mainLeaves).reduce(
      (best, leaf) => (best?.activeTime >= leaf.activeTime ? best : leaf),
      null,
    );
  }
  updateOptions() {
    for (const { view } of this.#leaves) if (view instanceof MarkdownView) view._updateOptions();
  }

  getUnpinnedLeaf() {
    return this.getLeaf(false);
  }
  getLeaf(kind) {
    if (kind === "window") return this.openPopoutLeaf();
    const recent = this.getMostRecentLeaf();
    if (!kind && recent?.view.navigation && !recent.pinned) return recent;
    const leaf = this._newLeaf(
      kind === "split"
        ? new WorkspaceTabs(recent?.getRoot() ?? this.rootSplit)
        : (recent?.parent ?? this.rootSplit._tabs()),
    );
    this.setActiveLeaf(leaf);
    return leaf;
  }
  createLeafBySplit(leaf) {
    return this._newLeaf(new WorkspaceTabs(leaf.getRoot()));
  }
  getLeftLeaf(split) {
    return this._newLeaf(split ? new WorkspaceTabs(this.leftSplit) : this.leftSplit._tabs());
  }
  getRightLeaf(split) {
    return this._newLeaf(split ? new WorkspaceTabs(this.rightSplit) : this.rightSplit._tabs());
  }

  async ensureSideLeaf(type, side, { active, split, reveal = true, state } = {}) {
    const existing = this.getLeavesOfType(type)[0];
    const leaf = existing ?? (side === "left" ? this.getLeftLeaf(split) : this.getRightLeaf(split));
    if (!existing || state) await leaf.setViewState({ type, state });
    if (reveal) await this.revealLeaf(leaf);
    if (active) this.setActiveLeaf(leaf, { focus: true });
    return leaf;
  }
  async revealLeaf(leaf) {
    leaf.getRoot().expand?.();
    leaf.parent?.select(leaf);
    await leaf.loadIfDeferred();
  }
  setActiveLeaf(leaf, params, focus = params?.focus) {
    if (!leaf.parent) return;
    if (leaf !== this.activeLeaf) {
      this.activeLeaf?.containerEl.removeClass("mod-active");
      leaf.containerEl.addClass("mod-active");
      this.activeLeaf = leaf;
      leaf.activeTime = ++this.#clock;
      leaf.parent.select(leaf);
      this._changed(false);
    }
    if (!focus) return;
    activateWindow(leaf.containerEl.win);
    leaf.setEphemeralState({ focus: true });
  }
  async openLinkText(linktext, sourcePath, newLeaf, openState) {
    const { path, subpath } = parseLinktext(linktext);
    const file =
      this.app.metadataCache.getFirstLinkpathDest(path, sourcePath) ??
      (await this.app.vault.create(path.replace(/(\.md)?$/, ".md"), ""));
    await this.getLeaf(newLeaf).openFile(file, {
      active: true,
      ...openState,
      eState: { ...(subpath && { subpath }), ...openState?.eState },
    });
  }

  openPopoutLeaf(data) {
    const leaf = this._newLeaf(this.#popout(data)._tabs());
    this.setActiveLeaf(leaf);
    return leaf;
  }
  moveLeafToPopout(leaf, data) {
    const root = this.#popout(data);
    leaf.parent.remove(leaf);
    root._tabs().add(leaf);
    if (!this.rootSplit.children.length) this._newLeaf(this.rootSplit._tabs());
    leaf.onResize();
    this._changed();
    return root;
  }
  #popout(data) {
    if (Platform.isMobile) throw new Error("Pop-out windows are not supported on mobile");
    const closed = () => {
      for (const leaf of root._leaves) leaf.detach();
      this.#popouts.remove(root);
      this.trigger("window-close", root, root.win);
    };
    const popup = openWindow(this.app.vault.getName(), closed, data?.size);
    if (!popup) throw new Error("The browser blocked the pop-out window");
    const root = new WorkspaceWindow(popup.win.document.body.createDiv("app-container").createDiv("workspace"));
    root._emptied = () => later(popup.close);
    this.#popouts.push(root);
    this.trigger("window-open", root, popup.win);
    return root;
  }

  getLayout() {
    const save = (split) => ({
      collapsed: split.collapsed,
      size: split.size,
      groups: split.children.map((tabs) =>
        tabs.children.map((leaf) => ({ id: leaf.id, view: leaf.getViewState(), current: leaf === tabs.current })),
      ),
    });
    return {
      main: save(this.rootSplit),
      left: save(this.leftSplit),
      right: save(this.rightSplit),
      active: this.getMostRecentLeaf()?.id,
    };
  }

  /** Restores a layout with every leaf deferred, loads the ones that show, and reports the layout ready. */
  async _start(saved) {
    this.savedLayout = saved ?? null;
    const explorer = {
      collapsed: Platform.isMobile,
      groups: [[{ view: { type: "file-explorer", icon: "folder-closed", title: "Files" } }]],
    };
    const layout = saved ?? { left: explorer };
    for (const [split, part] of [
      [this.rootSplit, layout.main],
      [this.leftSplit, layout.left],
      [this.rightSplit, layout.right],
    ]) {
      for (const group of part?.groups ?? []) {
        const tabs = new WorkspaceTabs(split);
        for (const { id, view, current } of group) {
          const leaf = this._newLeaf(tabs);
          leaf.id = id ?? leaf.id;
          if (current) tabs.select(leaf);
          if (view.type !== "markdown" || this.app.vault.getFileByPath(view.state.file)) leaf.restored = view;
        }
      }
      if (part?.size) split.setSize(part.size);
      if (part?.collapsed === false) split.expand();
    }
    for (const leaf of this.#leaves) if (leaf.restored) await leaf._defer(leaf.restored);
    for (const leaf of this.#leaves) await leaf._loadIfShown()?.catch(reportError);
    this.setActiveLeaf(this.getLeafById(layout.active) ?? this.getLeaf(false));
    this.layoutReady = true;
    for (const callback of this.#whenReady.splice(0)) guard(callback);
    this._changed();
  }

  _newLeaf(tabs) {
    const leaf = new WorkspaceLeaf(this.app);
    tabs.add(leaf);
    this._changed();
    return leaf;
  }
  _leafRemoved(leaf) {
    if (!this.rootSplit.children.length) this._newLeaf(this.rootSplit._tabs());
    if (leaf === this.activeLeaf) this.setActiveLeaf(this.getMostRecentLeaf(), { focus: true });
    this._changed();
  }

  /** Announces the layout, the active leaf and the active file a moment after they change. */
  _changed(layout = true) {
    if (!this.layoutReady) return;
    this.requestSaveLayout();
    if (!this.#pending) later(() => this.#announce());
    this.#pending = { layout: layout || this.#pending?.layout };
  }
  #announce() {
    const { layout } = this.#pending;
    const before = this.#announced;
    const now = (this.#announced = { leaf: this.activeLeaf, file: this.getActiveFile() });
    this.#pending = null;
    if (now.leaf !== before.leaf || now.file !== before.file) this.trigger("active-leaf-change", now.leaf);
    if (now.file !== before.file) {
      if (before.file) this.#recentFiles = [before.file.path, ...this.#recentFiles].unique();
      this.trigger("file-open", now.file);
    }
    if (layout) this.trigger("layout-change");
  }
}
