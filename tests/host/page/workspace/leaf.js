import { guard } from "../base/events.js";
import { iconButton, setIcon } from "../ui/icons.js";
import { WorkspaceItem } from "./layout.js";
import { DeferredView, EmptyView } from "./views.js";

export class WorkspaceLeaf extends WorkspaceItem {
  id = crypto.randomUUID().slice(0, 8);
  activeTime = 0;
  pinned = false;
  hoverPopover = null;
  history = {
    backHistory: [],
    forwardHistory: [],
    back: () => this.#travel(this.history.backHistory, this.history.forwardHistory),
    forward: () => this.#travel(this.history.forwardHistory, this.history.backHistory),
  };
  #busy = Promise.resolve();
  #resizes = new ResizeObserver(() => this.onResize());

  constructor(app) {
    super();
    this.app = app;
    this.containerEl = createDiv("workspace-leaf");
    this.tabHeaderEl = createDiv("workspace-tab-header");
    this.tabIconEl = this.tabHeaderEl.createDiv("workspace-tab-header-inner-icon");
    this.tabTitleEl = this.tabHeaderEl.createDiv("workspace-tab-header-inner-title");
    iconButton(
      this.tabHeaderEl,
      "x",
      "Close",
      (event) => {
        event.stopPropagation();
        this.detach();
      },
      "workspace-tab-header-inner-close-button",
    );
    this.tabHeaderEl.addEventListener("click", () => app.workspace.setActiveLeaf(this, { focus: true }));
    for (const type of ["pointerdown", "focusin"])
      this.containerEl.addEventListener(type, () => app.workspace.setActiveLeaf(this), true);
    this.#resizes.observe(this.containerEl);
    this.view = new EmptyView(this);
    this.view.open(this.containerEl);
    this.updateHeader();
  }

  get isDeferred() {
    return this.view instanceof DeferredView;
  }
  getIcon() {
    return this.view.getIcon();
  }
  getDisplayText() {
    return this.view.getDisplayText();
  }
  getViewState() {
    return {
      type: this.view.getViewType(),
      state: this.view.getState(),
      icon: this.getIcon(),
      title: this.getDisplayText(),
      ...(this.pinned && { pinned: true }),
    };
  }
  getEphemeralState() {
    return this.view.getEphemeralState();
  }
  setEphemeralState(state) {
    this.view.setEphemeralState(state);
  }
  setPinned(pinned) {
    this.pinned = pinned;
    this.trigger("pinned-change", pinned);
  }
  togglePinned() {
    this.setPinned(!this.pinned);
  }
  onResize() {
    guard(() => this.view.onResize());
  }

  async openFile(file, { state, eState, active } = {}) {
    const type = { md: "markdown", canvas: "canvas" }[file.extension];
    if (!type) return;
    await this.setViewState(
      {
        type,
        state: { ...state, file: file.path },
        active: active ?? this === this.app.workspace.activeLeaf,
      },
      eState,
    );
  }
  setViewState(viewState, eState) {
    return this.#inTurn(() => this.#show(viewState, eState));
  }
  loadIfDeferred() {
    return this.#inTurn(
      () =>
        this.isDeferred && this.app.workspace.viewCreators.has(this.view.getViewType()) && this.#show(this.view.saved),
    );
  }

  async open(view) {
    const closing = this.view.close();
    this.view = view;
    await view.open(this.containerEl);
    await closing;
    this.updateHeader();
    return view;
  }

  detach() {
    if (!this.parent) return;
    this.#resizes.disconnect();
    this.parent.remove(this);
    this.view.close();
    this.app.workspace._leafRemoved(this);
  }

  updateHeader() {
    setIcon(this.tabIconEl, this.getIcon());
    this.tabTitleEl.setText(this.getDisplayText());
    this.view.titleEl?.setText(this.getDisplayText());
    this.tabHeaderEl.setAttrs({ "aria-label": this.getDisplayText(), "data-type": this.view.getViewType() });
  }

  _defer(saved = this.getViewState()) {
    return this.open(new DeferredView(this, JSON.parse(JSON.stringify(saved))));
  }
  _loadIfShown() {
    if (this.isDeferred && this.containerEl.isShown()) return this.loadIfDeferred();
  }
  _fileDeleted() {
    if (this.history.backHistory.some(({ state }) => this.app.vault.getFileByPath(state.file))) this.history.back();
    else this.detach();
  }

  #inTurn(task) {
    const result = this.#busy.then(() => this.parent && task());
    this.#busy = result.catch(() => {});
    return result.then(() => {});
  }
  async #show(viewState, eState, record = true) {
    const { workspace } = this.app;
    const { type, state = {}, active } = viewState;
    const before = this.getViewState();
    if (record && before.state.file && before.state.file !== (state.file ?? before.state.file)) {
      this.history.backHistory.push(before);
      this.history.forwardHistory.length = 0;
    }
    const create = workspace.viewCreators.get(type);
    if (!create) await this._defer(viewState);
    else {
      // A view is opened before it is given its state.
      if (this.isDeferred || before.type !== type) await this.open(create(this));
      await this.view.setState(state, { history: false });
    }
    if (!this.parent) return;
    this.updateHeader();
    if (active) workspace.setActiveLeaf(this, { focus: true });
    if (eState) this.setEphemeralState(eState);
    workspace._changed();
  }
  #travel(from, to) {
    return this.#inTurn(() => {
      let target;
      do target = from.pop();
      while (target && !this.app.vault.getFileByPath(target.state.file));
      if (!target) return;
      to.push(this.getViewState());
      return this.#show(target, { focus: true }, false);
    });
  }
}
