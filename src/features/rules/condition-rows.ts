// The part of the rule dialog that limits a rule to some notes.
import { Setting } from "obsidian";
import { t } from "../../i18n";
import { labelCodeInput } from "./code-input";
import type { RuleScope } from "./model/rule";

/** The choices of a condition's dropdown, by their value. */
const KINDS: Record<string, Omit<RuleScope, "value"> & { label: string }> = {
  path: { type: "path", exclude: false, label: t("Path matches") },
  "path not": { type: "path", exclude: true, label: t("Path does not match") },
  property: { type: "property", exclude: false, label: t("Property matches") },
  "property not": { type: "property", exclude: true, label: t("Property does not match") },
};

function addCondition(list: HTMLElement, scope: RuleScope, onChange: () => void, onRemove: () => void): void {
  new Setting(list)
    .setClass("inkmark-rule-wide")
    .addDropdown((dropdown) => {
      for (const [value, { label }] of Object.entries(KINDS)) dropdown.addOption(value, label);
      dropdown.setValue(scope.exclude ? `${scope.type} not` : scope.type).onChange((value) => {
        const { type, exclude } = KINDS[value]!;
        scope.type = type;
        scope.exclude = exclude;
      });
    })
    .addText((text) => {
      text.setValue(scope.value).onChange((value) => {
        scope.value = value;
        onChange();
      });
      labelCodeInput(text.inputEl, t("Condition"));
    })
    .addExtraButton((button) => button.setIcon("x").setTooltip(t("Remove condition")).onClick(onRemove));
}

/**
 * Adds rows that edit `scopes` in place, and returns the row above them.
 * @param onChange Called when the conditions need to be checked again.
 */
export function addConditionRows(
  parent: HTMLElement,
  scopes: RuleScope[],
  property: string,
  onChange: () => void,
): Setting {
  const row = new Setting(parent)
    .setName(t("Only in some notes"))
    .setDesc(t("Match a regex against the note's path or its “{property}” property.", { property }));
  const list = parent.createDiv();
  const draw = (): void => {
    list.empty();
    for (const scope of scopes) {
      addCondition(list, scope, onChange, () => {
        scopes.remove(scope);
        onChange();
        draw();
      });
    }
  };
  row.addButton((button) =>
    button.setButtonText(t("Add condition")).onClick(() => {
      scopes.push({ type: "path", value: "", exclude: false });
      onChange();
      draw();
    }),
  );
  draw();
  return row;
}
