import { EditorView } from "@codemirror/view";
import { Scope } from "../base/keymap.js";
import { ButtonComponent } from "./components.js";
import { setIcon } from "./icons.js";

export class Modal {
  shouldRestoreSelection = true;
  scope = new Scope();
  #focused = null;
  #onClosed = null;

  constructor(app) {
    this.app = app;
    this.containerEl = createDiv("modal-container mod-dim");
    this.containerEl.createDiv("modal-bg").addEventListener("click", () => this.close());
    this.modalEl = this.containerEl.createDiv("modal");
    const closeButton = this.modalEl.createDiv("modal-close-button clickable-icon");
    setIcon(closeButton, "x");
    closeButton.addEventListener("click", () => this.close());
    this.titleEl = this.modalEl.createDiv("modal-header").createDiv("modal-title");
    this.contentEl = this.modalEl.createDiv("modal-content");
    this.scope.register([], "Escape", () => {
      this.close();
      return false;
    });
  }
  open() {
    if (this.containerEl.isConnected) return;
    this.#focused = activeDocument.activeElement;
    this.#focused?.blur();
    activeDocument.body.append(this.containerEl);
    this.app.keymap.pushScope(this.scope);
    this.onOpen();
    if (!this.modalEl.contains(this.modalEl.doc.activeElement))
      this.modalEl.find("input, textarea, select, button")?.focus();
  }
  close() {
    if (!this.containerEl.isConnected) return;
    this.app.keymap.popScope(this.scope);
    this.containerEl.remove();
    if (this.shouldRestoreSelection) {
      if (this.#focused?.hasClass("cm-content")) EditorView.findFromDOM(this.#focused)?.focus();
      else this.#focused?.focus({ preventScroll: true });
    }
    this.onClose();
    this.#onClosed?.();
  }
  onOpen() {}
  onClose() {}
  setTitle(title) {
    this.titleEl.setText(title);
    return this;
  }
  setContent(content) {
    this.contentEl.setText(content);
    return this;
  }
  setCloseCallback(callback) {
    this.#onClosed = callback;
    return this;
  }
}

export class ConfirmationButton extends ButtonComponent {
  #handler = null;
  constructor(modal) {
    super(modal.buttonContainerEl);
    this._modal = modal;
    super.onClick(async (event) => {
      if (!(await this.#handler?.(event))) modal.close();
    });
  }
  onClick(handler) {
    this.#handler = handler;
    return this;
  }
  setInitialFocus() {
    this._modal._initialFocus = this.buttonEl;
    return this;
  }
  setSecondary() {
    return this.setClass("mod-secondary");
  }
  setCancel() {
    return this.setClass("mod-cancel");
  }
}

export class ConfirmationModal extends Modal {
  constructor(app) {
    super(app);
    this.containerEl.addClass("mod-confirmation");
    this.buttonContainerEl = this.modalEl.createDiv("modal-button-container");
  }
  open() {
    super.open();
    this._initialFocus?.focus();
  }
  addClass(cls) {
    this.modalEl.addClass(cls);
    return this;
  }
  addCheckbox(text, callback) {
    const label = this.buttonContainerEl.createEl("label", { cls: "mod-checkbox", text });
    const box = label.createEl("input", { type: "checkbox", prepend: true });
    box.addEventListener("change", () => callback(box.checked));
    return this;
  }
  addButton(callback) {
    callback(new ConfirmationButton(this));
    return this;
  }
  addCancelButton(text = "Cancel") {
    return this.addButton((button) => button.setButtonText(text).setCancel());
  }
}
