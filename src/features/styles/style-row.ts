import { ColorComponent, TextComponent, type Setting } from "obsidian";
import {
  STYLE_FIELD_NAMES,
  STYLE_FIELDS,
  StyleSheet,
  type IdentifierStyle,
  type StyleField,
} from "../../core/looks/identifier-styles";
import { annotationLook } from "../../core/looks/mark-spans";
import { pickerColor } from "../../core/looks/values";
import { sentences, t } from "../../i18n";
import { applyLook } from "../../render/look";

/** What each field is called. Only a colour has a picker. */
const LABELS: Record<StyleField, { label: string; pickerLabel?: string }> = {
  fontColor: { label: t("Font colour"), pickerLabel: t("Pick font colour") },
  backgroundColor: { label: t("Background"), pickerLabel: t("Pick background") },
  fontSize: { label: t("Size") },
};
/** The grey that a picker shows while its field is empty. */
const UNSET = "#888888";

/** One identifier's style in the settings, with an example that follows the typing. Only valid values are saved. */
export function renderStyleRow(
  setting: Setting,
  initial: IdentifierStyle,
  save: (style: IdentifierStyle) => void,
): void {
  let style = initial;
  setting.setClass("inkmark-style-row");
  const example = setting.descEl.createSpan({ text: t("Example") });
  const error = setting.descEl.createDiv({ cls: "inkmark-hint mod-error", attr: { role: "alert" } });
  /** What is wrong with each field, for as long as it shows a bad value. */
  const faults = new Map<StyleField, string>();
  let clearExample = (): void => {};
  const showExample = (): void => {
    clearExample();
    clearExample = applyLook(example, annotationLook(style.id, { sheet: new StyleSheet([style]), styleText: true }));
  };
  showExample();

  for (const name of STYLE_FIELD_NAMES) {
    const { label, pickerLabel } = LABELS[name];
    const { check, hint } = STYLE_FIELDS[name];
    const field = setting.controlEl.createDiv("inkmark-style-field");
    const picker = pickerLabel ? new ColorComponent(field).setValue(pickerColor(style[name]) ?? UNSET) : null;
    const text = new TextComponent(field).setPlaceholder(label).setValue(style[name]);
    text.inputEl.setAttr("aria-label", label);
    if (pickerLabel) field.querySelector("input[type=color]")?.setAttr("aria-label", pickerLabel);
    // Setting the picker's value calls its listener, which must not take that for the user's choice.
    let syncing = false;
    const change = (typed: string): void => {
      const value = typed.trim() === "" ? "" : check(typed);
      faults.set(name, value === null ? sentences(t("{name}:", { name: label }), hint) : "");
      error.setText(sentences(...faults.values()));
      if (value === null) return;
      style = { ...style, [name]: value };
      showExample();
      save(style);
      syncing = true;
      picker?.setValue(pickerColor(value) ?? UNSET);
      syncing = false;
    };
    text.onChange(change);
    picker?.onChange((picked) => {
      if (syncing) return;
      // The picker knows nothing of transparency, so that is carried over.
      const value = picked + (/^#[\da-f]{6}([\da-f]{2})$/.exec(style[name])?.[1] ?? "");
      text.setValue(value);
      change(value);
    });
  }
}
