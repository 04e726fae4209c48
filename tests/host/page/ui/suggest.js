import { Scope } from "../base/keymap.js";
import { prepareFuzzySearch, renderResults, sortSearchResults } from "../base/search.js";
import { Modal } from "./modal.js";
import { place } from "./tooltip.js";

/** A list of suggestions with one selected. Enter chooses only when no modifier is held. */
class Chooser {
  values = [];
  selectedItem = 0;
  #turn = 0;
  constructor(owner, el) {
    Object.assign(this, { owner, el });
    const key = (name, action) =>
      owner.scope.register([], name, (event) => {
        action(event);
        return false;
      });
    key("ArrowDown", () => this.select(this.selectedItem + 1));
    key("ArrowUp", () => this.select(this.selectedItem - 1));
    key("Enter", (event) => this.useSelectedItem(event));
    el.addEventListener("mousedown", (event) => event.preventDefault());
    el.on("mousemove", ".suggestion-item", (_, item) => this.select(el.indexOf(item)));
    el.on("click", ".suggestion-item", (event, item) => {
      this.select(el.indexOf(item));
      this.useSelectedItem(event);
    });
  }
  /** Shows a list or a promise of one, unless a newer one or `cancel` comes first. */
  fill(result, then) {
    const turn = ++this.#turn;
    const show = (values) => {
      if (turn !== this.#turn) return;
      this.values = (values ?? []).slice(0, this.owner.limit || undefined);
      this.el.empty();
      for (const value of this.values) this.owner.renderSuggestion(value, this.el.createDiv("suggestion-item"));
      this.select(0);
      then(this.values.length > 0);
    };
    if (result?.then) result.then(show);
    else show(result);
  }
  cancel() {
    this.#turn++;
  }
  select(index) {
    this.selectedItem = (index + this.values.length) % this.values.length || 0;
    this.el.findAll(".suggestion-item").forEach((item, i) => item.toggleClass("is-selected", i === this.selectedItem));
    this.el.find(".is-selected")?.scrollIntoView({ block: "nearest" });
  }
  useSelectedItem(event) {
    if (this.values.length) this.owner.selectSuggestion(this.values[this.selectedItem], event);
  }
}

function showInstructions(parent, instructions) {
  parent.find(".prompt-instructions")?.remove();
  const el = parent.createDiv("prompt-instructions");
  for (const { command, purpose } of instructions) {
    el.createDiv("prompt-instruction").append(
      createSpan({ cls: "prompt-instruction-command", text: command }),
      createSpan({ text: purpose }),
    );
  }
}

export class SuggestModal extends Modal {
  limit = 100;
  emptyStateText = "No results found.";
  constructor(app) {
    super(app);
    this.modalEl.className = "prompt";
    this.modalEl.empty();
    this.inputEl = this.modalEl
      .createDiv("prompt-input-container")
      .createEl("input", { cls: "prompt-input", type: "text" });
    this.resultContainerEl = this.modalEl.createDiv("prompt-results");
    this.chooser = new Chooser(this, this.resultContainerEl);
    this.inputEl.addEventListener("input", () => this.#update());
  }
  onOpen() {
    this.inputEl.value = "";
    this.inputEl.focus();
    this.#update();
  }
  setPlaceholder(text) {
    this.inputEl.placeholder = text;
  }
  setInstructions(instructions) {
    showInstructions(this.modalEl, instructions);
  }
  onNoSuggestion() {
    this.resultContainerEl.createDiv({ cls: "suggestion-empty", text: this.emptyStateText });
  }
  /** The modal closes before the choice is reported, so `onClose` cannot tell a choice from a dismissal. */
  selectSuggestion(value, event) {
    this.close();
    this.onChooseSuggestion(value, event);
  }
  selectActiveSuggestion(event) {
    this.chooser.useSelectedItem(event);
  }
  #update() {
    this.chooser.fill(this.getSuggestions(this.inputEl.value), (any) => any || this.onNoSuggestion());
  }
}

export class FuzzySuggestModal extends SuggestModal {
  getSuggestions(query) {
    const search = prepareFuzzySearch(query);
    const results = this.getItems()
      .map((item) => ({ item, match: search(this.getItemText(item)) }))
      .filter(({ match }) => match);
    sortSearchResults(results);
    return results;
  }
  renderSuggestion({ item, match }, el) {
    renderResults(el, this.getItemText(item), match);
  }
  onChooseSuggestion({ item }, event) {
    this.onChooseItem(item, event);
  }
}

export class PopoverSuggest {
  limit = 100;
  constructor(app, scope) {
    this.app = app;
    this.scope = new Scope(scope ?? app.scope);
    this.suggestEl = createDiv("suggestion-container");
    this.suggestions = new Chooser(this, this.suggestEl.createDiv("suggestion"));
    this.scope.register([], "Escape", () => {
      this.close();
      return false;
    });
  }
  open() {
    if (this.suggestEl.isConnected) return;
    activeDocument.body.append(this.suggestEl);
    this.app.keymap.pushScope(this.scope);
  }
  close() {
    this.suggestions.cancel();
    this.suggestEl.remove();
    this.app.keymap.popScope(this.scope);
  }
  _show(result, anchor) {
    this.suggestions.fill(result, (any) => {
      const box = any && anchor();
      if (!box) return this.close();
      this.open();
      place(this.suggestEl, box.left, box.bottom + 4);
    });
  }
}

export class AbstractInputSuggest extends PopoverSuggest {
  #onSelect = null;
  constructor(app, el) {
    super(app);
    this.textInputEl = el;
    const update = () =>
      el.isActiveElement() && this._show(this.getSuggestions(this.getValue()), () => el.getBoundingClientRect());
    el.addEventListener("input", update);
    el.addEventListener("focus", update);
    el.addEventListener("blur", () => this.close());
  }
  getValue() {
    return this.textInputEl.value ?? this.textInputEl.innerText;
  }
  setValue(value) {
    this.textInputEl["value" in this.textInputEl ? "value" : "innerText"] = value;
  }
  selectSuggestion(value, event) {
    this.#onSelect?.(value, event);
  }
  onSelect(callback) {
    this.#onSelect = callback;
    return this;
  }
}

export class EditorSuggest extends PopoverSuggest {
  context = null;
  setInstructions(instructions) {
    showInstructions(this.suggestEl, instructions);
  }
  close() {
    super.close();
    this.context = null;
  }
}
