import { ColorComponent, Modal, Setting, TextComponent, type App } from "obsidian";
import { highlightPalette, type ColorChoice } from "../../core/colors/palette";
import { checkColor, pickerColor } from "../../core/looks/values";
import { t } from "../../i18n";
import { addButtons } from "../../ui/modal-buttons";
import { ignoreStrayClicks } from "../../ui/stray-clicks";

/** A picked colour is made partly transparent, so that text stays readable on it in a light theme and a dark one. */
const ALPHA = "66";
const FIRST_PICK = "#2bb3a3";

/** Why a colour cannot be added; null if it can. */
function objectionTo(typed: string): string | null {
  const value = checkColor(typed);
  if (value === null || value === "transparent")
    return t("“{value}” is not a colour. Use hex digits or a name, such as #2bb3a3 or teal.", { value: typed });
  return highlightPalette().some((color) => color.value === value) ? t("That colour is in the menus already.") : null;
}

export function askForColor(app: App, add: (color: ColorChoice) => void): void {
  const modal = new Modal(app).setTitle(t("Add colour"));
  const label = new TextComponent(new Setting(modal.contentEl).setName(t("Label")).controlEl);
  const row = new Setting(modal.contentEl).setName(t("Colour"));
  const picker = new ColorComponent(row.controlEl).setValue(FIRST_PICK);
  const value = new TextComponent(row.controlEl).setValue(FIRST_PICK + ALPHA);
  label.inputEl.ariaLabel = t("Label");
  value.inputEl.ariaLabel = t("Colour");
  picker.onChange((picked) => {
    // Typing sets the picker, which then reports the typed colour back.
    if (picked !== pickerColor(value.getValue())) value.setValue(picked + ALPHA);
  });
  value.onChange((typed) => {
    row.setErrorMessage(null);
    const picked = pickerColor(typed);
    if (picked) picker.setValue(picked);
  });
  const submit = (): void => {
    const objection = objectionTo(value.getValue());
    row.setErrorMessage(objection);
    if (objection !== null) return;
    modal.close();
    add({ value: checkColor(value.getValue())!, label: label.getValue().trim() });
  };
  for (const { inputEl } of [label, value]) {
    inputEl.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing) return;
      event.preventDefault();
      submit();
    });
  }
  addButtons(modal, t("Add colour"), submit);
  ignoreStrayClicks(modal, () => label.getValue() !== "");
  modal.open();
  label.inputEl.focus();
}
