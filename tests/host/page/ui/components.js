import { setIcon } from "./icons.js";
import { setTooltip } from "./tooltip.js";

export class BaseComponent {
  disabled = false;
  then(callback) {
    callback(this);
    return this;
  }
  setDisabled(disabled) {
    this.disabled = disabled;
    if (this._el && "disabled" in this._el) this._el.disabled = disabled;
    else this._el?.toggleClass("is-disabled", disabled);
    return this;
  }
}

export class ValueComponent extends BaseComponent {
  onChange(callback) {
    this.changeCallback = callback;
    return this;
  }
  onChanged() {
    this.changeCallback?.(this.getValue());
  }
  getValue() {
    return this._el.value;
  }
  setValue(value) {
    this._el.value = value;
    return this;
  }
  _bind(el, type) {
    this._el = el;
    el.addEventListener(type, () => this.onChanged());
    return el;
  }
  /** Toggles, sliders and colour pickers report a value set by code as a change. */
  _setAndReport(value, set) {
    const before = this.getValue();
    set(value);
    if (this.getValue() !== before) this.onChanged();
    return this;
  }
}

class Clickable extends BaseComponent {
  constructor(el) {
    super();
    this._el = el;
    el.addEventListener("click", (event) => this.disabled || this.clickCallback?.(event));
  }
  setTooltip(text, options) {
    setTooltip(this._el, text, options);
    return this;
  }
  setIcon(icon) {
    setIcon(this._el, icon);
    return this;
  }
  onClick(callback) {
    this.clickCallback = callback;
    return this;
  }
}

export class ButtonComponent extends Clickable {
  constructor(parent) {
    super(parent.createEl("button"));
    this.buttonEl = this._el;
  }
  setButtonText(text) {
    this._el.setText(text);
    return this;
  }
  setClass(cls) {
    this._el.addClass(cls);
    return this;
  }
  setCta() {
    return this.setClass("mod-cta");
  }
  removeCta() {
    this._el.removeClass("mod-cta");
    return this;
  }
  setWarning() {
    return this.setClass("mod-warning");
  }
  setDestructive() {
    return this.setClass("mod-destructive");
  }
  removeDestructive() {
    this._el.removeClass("mod-destructive");
    return this;
  }
}

export class ExtraButtonComponent extends Clickable {
  constructor(parent) {
    super(parent.createDiv("clickable-icon extra-setting-button"));
    this.extraSettingsEl = this._el;
    this.setIcon("settings");
  }
}

export class AbstractTextComponent extends ValueComponent {
  constructor(el) {
    super();
    this.inputEl = this._bind(el, "input");
    el.spellcheck = false;
  }
  setValue(value) {
    return typeof value === "string" ? super.setValue(value) : this;
  }
  setPlaceholder(text) {
    this.inputEl.placeholder = text;
    return this;
  }
}

export class TextComponent extends AbstractTextComponent {
  constructor(parent) {
    super(parent.createEl("input", { type: "text" }));
  }
}

export class TextAreaComponent extends AbstractTextComponent {
  constructor(parent) {
    super(parent.createEl("textarea"));
  }
}

export class MomentFormatComponent extends TextComponent {
  setDefaultFormat(format) {
    return this.setPlaceholder(format);
  }
  setSampleEl(el) {
    this.sampleEl = el;
    this.updateSample();
    return this;
  }
  onChanged() {
    super.onChanged();
    this.updateSample();
  }
  updateSample() {
    this.sampleEl?.setText(window.moment().format(this.getValue() || this.inputEl.placeholder));
  }
}

export class SearchComponent extends AbstractTextComponent {
  constructor(parent) {
    super(parent.createDiv("search-input-container").createEl("input", { type: "search", placeholder: " " }));
    this.containerEl = this.inputEl.parentElement;
    this.clearButtonEl = this.containerEl.createDiv({
      cls: "search-input-clear-button",
      attr: { "aria-label": "Clear search" },
    });
    this.clearButtonEl.addEventListener("click", () => {
      this.setValue("").onChanged();
      this.inputEl.focus();
    });
  }
}

export class DropdownComponent extends ValueComponent {
  constructor(parent) {
    super();
    this.selectEl = this._bind(parent.createEl("select", "dropdown"), "change");
  }
  addOption(value, text) {
    this.selectEl.createEl("option", { value, text });
    return this;
  }
  addOptions(options) {
    for (const [value, text] of Object.entries(options)) this.addOption(value, text);
    return this;
  }
}

export class ToggleComponent extends ValueComponent {
  constructor(parent) {
    super();
    this.toggleEl = this._el = parent.createEl("label", { cls: "checkbox-container", attr: { tabindex: 0 } });
    this._el
      .createEl("input", { type: "checkbox", attr: { tabindex: -1 } })
      .addEventListener("change", () => this.onClick());
    this._el.addEventListener("keydown", (event) => [" ", "Enter"].includes(event.key) && this.onClick());
  }
  getValue() {
    return this._el.hasClass("is-enabled");
  }
  setValue(value) {
    return this._setAndReport(Boolean(value), (on) => {
      this._el.toggleClass("is-enabled", on);
      this._el.firstChild.checked = on;
    });
  }
  setTooltip(text, options) {
    setTooltip(this._el, text, options);
    return this;
  }
  onClick() {
    this.setValue(this.getValue() === this.disabled);
  }
}

export class SliderComponent extends ValueComponent {
  #format = String;
  #instant = false;
  constructor(parent) {
    super();
    this.valueEl = parent.createSpan("slider-value");
    this.sliderEl = this._el = parent.createEl("input", { cls: "slider", type: "range" });
    this._el.addEventListener("input", () => {
      this.#label();
      if (this.#instant) this.onChanged();
    });
    this._el.addEventListener("change", () => this.#instant || this.onChanged());
  }
  setInstant(instant) {
    this.#instant = instant;
    return this;
  }
  setLimits(min, max, step) {
    this._el.setAttrs({ min, max, step });
    return this;
  }
  getValue() {
    return this._el.valueAsNumber;
  }
  setValue(value) {
    return this._setAndReport(value, () => {
      super.setValue(value);
      this.#label();
    });
  }
  getValuePretty() {
    return this.#format(this.getValue());
  }
  setDisplayFormat(format) {
    this.#format = format;
    this.#label();
    return this;
  }
  setDynamicTooltip() {
    return this;
  }
  #label() {
    this.valueEl.setText(this.getValuePretty());
  }
}

export class ColorComponent extends ValueComponent {
  constructor(parent) {
    super();
    this.colorPickerEl = this._bind(parent.createEl("input", { type: "color" }), "change");
  }
  setValue(value) {
    return this._setAndReport(value, () => super.setValue(value));
  }
  getValueRgb() {
    const [r, g, b] = this.getValue()
      .match(/\w\w/g)
      .map((pair) => parseInt(pair, 16));
    return { r, g, b };
  }
  setValueRgb({ r, g, b }) {
    return this.setValue(`#${[r, g, b].map((part) => part.toString(16).padStart(2, "0")).join("")}`);
  }
}

export class ProgressBarComponent extends ValueComponent {
  #value = 0;
  constructor(parent) {
    super();
    this._el = parent.createDiv("setting-progress-bar");
    this._el.createDiv("setting-progress-bar-inner");
  }
  getValue() {
    return this.#value;
  }
  setValue(value) {
    this.#value = Math.clamp(value, 0, 100);
    this._el.firstChild.style.width = `${this.#value}%`;
    return this;
  }
}

export class DisplayValueComponent {
  constructor(parent) {
    this.valueEl = parent.createDiv("setting-item-display-value");
  }
  setValue(value) {
    this.valueEl.setText(value ?? "");
    return this;
  }
  setStatus(status) {
    this.valueEl.toggleClass("mod-warning", status === "warning");
    return this;
  }
}

/** Its value is the name of a secret in `app.secretStorage`, never the secret. */
export class SecretComponent extends ValueComponent {
  constructor(app, parent) {
    super();
    this._bind(parent.createEl("input", { type: "text", cls: "secret-name", placeholder: "Secret name" }), "input");
    const secret = parent.createEl("input", { type: "password", cls: "secret-value", placeholder: "Secret" });
    secret.addEventListener(
      "input",
      () => /^[a-z\d-]+$/.test(this.getValue()) && app.secretStorage.setSecret(this.getValue(), secret.value),
    );
  }
}
