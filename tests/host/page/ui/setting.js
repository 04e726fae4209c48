import * as ui from "./components.js";
import { setTooltip } from "./tooltip.js";

export class Setting {
  components = [];
  errorEl = null;
  constructor(parent) {
    this.settingEl = parent.createDiv("setting-item");
    this.infoEl = this.settingEl.createDiv("setting-item-info");
    this.nameEl = this.infoEl.createDiv("setting-item-name");
    this.descEl = this.infoEl.createDiv("setting-item-description");
    this.controlEl = this.settingEl.createDiv("setting-item-control");
  }
  setName(name) {
    this.nameEl.setText(name);
    return this;
  }
  setDesc(desc) {
    this.descEl.setText(desc);
    return this;
  }
  setClass(cls) {
    this.settingEl.addClass(cls);
    return this;
  }
  setHeading() {
    return this.setClass("setting-item-heading");
  }
  setTooltip(text, options) {
    setTooltip(this.nameEl, text, options);
    return this;
  }
  setErrorMessage(text) {
    this.errorEl?.remove();
    this.errorEl = text ? this.settingEl.createDiv({ cls: "setting-item-error", text }) : null;
    this.settingEl.toggleClass("is-invalid", text);
    return this;
  }
  setDisabled(disabled) {
    this.settingEl.toggleClass("is-disabled", disabled);
    for (const component of this.components) component.setDisabled?.(disabled);
    return this;
  }
  then(callback) {
    callback(this);
    return this;
  }
  clear() {
    this.controlEl.empty();
    this.components = [];
    return this.setErrorMessage(null);
  }
  addComponent(create) {
    this.components.push(create(this.controlEl));
    return this;
  }
  addButton(callback) {
    return this.#add(ui.ButtonComponent, callback);
  }
  addExtraButton(callback) {
    return this.#add(ui.ExtraButtonComponent, callback);
  }
  addToggle(callback) {
    return this.setClass("mod-toggle").#add(ui.ToggleComponent, callback);
  }
  addText(callback) {
    return this.#add(ui.TextComponent, callback);
  }
  addSearch(callback) {
    return this.#add(ui.SearchComponent, callback);
  }
  addTextArea(callback) {
    return this.#add(ui.TextAreaComponent, callback);
  }
  addMomentFormat(callback) {
    return this.#add(ui.MomentFormatComponent, callback);
  }
  addDropdown(callback) {
    return this.#add(ui.DropdownComponent, callback);
  }
  addColorPicker(callback) {
    return this.#add(ui.ColorComponent, callback);
  }
  addProgressBar(callback) {
    return this.#add(ui.ProgressBarComponent, callback);
  }
  addSlider(callback) {
    return this.#add(ui.SliderComponent, callback);
  }
  addDisplayValue(callback) {
    return this.#add(ui.DisplayValueComponent, callback);
  }
  #add(Type, callback) {
    const component = new Type(this.controlEl);
    this.components.push(component);
    callback(component);
    return this;
  }
}

export class SettingGroup {
  #header = null;
  constructor(parent) {
    this.groupEl = parent.createDiv("setting-group");
    this.listEl = this.groupEl.createDiv("setting-items");
  }
  setHeading(text) {
    this.#heading().setName(text);
    return this;
  }
  addClass(...classes) {
    this.groupEl.addClass(...classes);
    return this;
  }
  addSetting(callback) {
    callback(new Setting(this.listEl));
    return this;
  }
  addSearch(callback) {
    this.#heading().addSearch(callback);
    return this;
  }
  addExtraButton(callback) {
    this.#heading().addExtraButton(callback);
    return this;
  }
  #heading() {
    if (!this.#header) {
      this.#header = new Setting(this.groupEl).setHeading();
      this.groupEl.prepend(this.#header.settingEl);
    }
    return this.#header;
  }
}
