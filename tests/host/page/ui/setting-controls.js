import { AbstractInputSuggest } from "./suggest.js";

class PathSuggest extends AbstractInputSuggest {
  constructor(app, el, list) {
    super(app, el);
    this.list = list;
  }
  getSuggestions(query) {
    return this.list().filter(({ path }) => path.toLowerCase().includes(query.toLowerCase()));
  }
  renderSuggestion({ path }, el) {
    el.setText(path);
  }
  selectSuggestion({ path }) {
    this.setValue(path);
    this.textInputEl.trigger("input");
    this.close();
  }
}

/** Binds a declared control to its tab: shows the stored value, validates a new one, then stores it. */
export function addControl(setting, control, tab) {
  const stored = tab.getControlValue(control.key) ?? control.defaultValue;
  let turn = 0;
  const accepts = async (value) => {
    const mine = ++turn;
    const message = await control.validate?.(value);
    if (mine === turn) setting.setErrorMessage(message || null);
    return mine === turn && !message;
  };
  const save = async (value) => {
    if (control.validate && !(await accepts(value))) return;
    setting.setErrorMessage(null);
    await tab.setControlValue(control.key, value);
    tab.refreshDomState();
  };
  const text = (component) =>
    component
      .setPlaceholder(control.placeholder ?? "")
      .setValue(String(stored ?? ""))
      .onChange(save);
  const path = (list) =>
    setting.addText(
      (input) => new PathSuggest(tab.app, text(input).inputEl, () => list().filter(control.filter ?? Boolean)),
    );
  const { min = null, max = null, step = null } = control;
  const builders = {
    toggle: () => setting.addToggle((toggle) => toggle.setValue(stored).onChange(save)),
    dropdown: () =>
      setting.addDropdown((dropdown) => dropdown.addOptions(control.options).setValue(stored).onChange(save)),
    color: () => setting.addColorPicker((picker) => picker.setValue(stored ?? "#000000").onChange(save)),
    slider: () =>
      setting.addSlider((slider) =>
        slider
          .setLimits(min, max, step)
          .setDisplayFormat(control.displayFormat ?? String)
          .setValue(stored ?? min)
          .onChange(save),
      ),
    text: () => setting.addText(text),
    textarea: () => setting.addTextArea((area) => text(area).inputEl.setAttr("rows", control.rows ?? null)),
    file: () => path(() => tab.app.vault.getFiles()),
    folder: () => path(() => tab.app.vault.getAllFolders(control.includeRoot)),
    number: () =>
      setting.addText((input) => {
        const el = text(input).inputEl;
        el.setAttrs({ type: "number", min, max, step });
        input.onChange((value) => {
          if (el.validity.rangeOverflow || el.validity.rangeUnderflow) setting.setErrorMessage(el.validationMessage);
          else save(value === "" ? (control.defaultValue ?? 0) : Number(value));
        });
      }),
  };
  if (!builders[control.type]) throw new Error(`Unknown control type: ${control.type}`);
  builders[control.type]();
  if (control.validate) accepts(stored);
}
