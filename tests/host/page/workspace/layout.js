import { Events } from "../base/events.js";
import { iconButton } from "../ui/icons.js";

export class WorkspaceItem extends Events {
  parent = null;
  getRoot() {
    return this.parent?.getRoot() ?? this;
  }
  getContainer() {
    const root = this.getRoot();
    return root instanceof WorkspaceContainer ? root : window.app.workspace.rootSplit;
  }
}

export class WorkspaceParent extends WorkspaceItem {
  children = [];
}

/** A group of tabs, of which one shows. */
export class WorkspaceTabs extends WorkspaceParent {
  current = null;
  constructor(parent) {
    super();
    this.parent = parent;
    parent.children.push(this);
    this.containerEl = parent.containerEl.createDiv("workspace-tabs");
    const header = this.containerEl.createDiv("workspace-tab-header-container");
    this.headersEl = header.createDiv("workspace-tab-header-container-inner");
    this.leavesEl = this.containerEl.createDiv("workspace-tab-container");
    if (parent instanceof WorkspaceContainer)
      iconButton(header, "plus", "New tab", () =>
        window.app.workspace.setActiveLeaf(window.app.workspace._newLeaf(this)),
      );
  }
  add(leaf) {
    leaf.parent = this;
    this.children.push(leaf);
    this.headersEl.append(leaf.tabHeaderEl);
    this.leavesEl.append(leaf.containerEl);
    this.select(this.current ?? leaf);
  }
  remove(leaf) {
    const at = this.children.indexOf(leaf);
    this.children.remove(leaf);
    leaf.tabHeaderEl.remove();
    leaf.containerEl.remove();
    leaf.parent = null;
    if (this.current === leaf) this.select(this.children[Math.max(0, at - 1)] ?? null);
    if (this.children.length) return;
    this.containerEl.remove();
    this.parent.children.remove(this);
    if (!this.parent.children.length) this.parent._emptied();
  }
  select(current) {
    this.current = current;
    for (const leaf of this.children) {
      leaf.containerEl.toggle(leaf === current);
      leaf.tabHeaderEl.toggleClass("is-active", leaf === current);
    }
    current?._loadIfShown();
  }
}

export class WorkspaceSplit extends WorkspaceParent {
  constructor(parentEl, cls) {
    super();
    this.containerEl = parentEl.createDiv(`workspace-split ${cls}`);
  }
  get _leaves() {
    return this.children.flatMap((tabs) => tabs.children);
  }
  _tabs() {
    return this.children[0] ?? new WorkspaceTabs(this);
  }
  _emptied() {}
}

export class WorkspaceContainer extends WorkspaceSplit {
  constructor(parentEl) {
    super(parentEl, "mod-root");
    this.win = parentEl.win;
    this.doc = parentEl.doc;
  }
}
export class WorkspaceRoot extends WorkspaceContainer {}
export class WorkspaceWindow extends WorkspaceContainer {}

export class WorkspaceSidedock extends WorkspaceSplit {
  constructor(parentEl, side, size) {
    super(parentEl, `mod-sidedock mod-${side}-split`);
    this.setSize(size);
    this.#set(true);
    const handle = this.containerEl.createEl("hr", "workspace-leaf-resize-handle");
    handle.addEventListener("pointerdown", (event) => handle.setPointerCapture(event.pointerId));
    handle.addEventListener("pointermove", (event) => {
      if (handle.hasPointerCapture(event.pointerId))
        this.setSize(Math.max(200, this.size + event.movementX * (side === "left" ? 1 : -1)));
    });
  }
  setSize(size) {
    this.size = size;
    this.containerEl.style.width = `${size}px`;
  }
  expand() {
    this.#set(false);
  }
  collapse() {
    this.#set(true);
  }
  toggle() {
    this.#set(!this.collapsed);
  }
  _emptied() {
    this.collapse();
  }
  #set(collapsed) {
    this.collapsed = collapsed;
    this.containerEl.toggleClass("is-sidedock-collapsed", collapsed);
    for (const tabs of this.children) tabs.current?._loadIfShown();
    window.app?.workspace?.requestSaveLayout();
  }
}
