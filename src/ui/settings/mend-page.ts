import type { App, Setting, SettingDefinitionPage } from "obsidian";
import { isRefusal } from "../../core/refusal";
import { sentences, t } from "../../i18n";
import { isItem } from "../../settings/check";
import type { SettingProblem } from "../../settings/format";
import { describeProblem, problemName, textToMend, withMendedValue, withoutProblem } from "../../settings/mend";
import { MEND_PAGE, type SettingsStore } from "../../settings/store";
import { confirm } from "../confirm";
import { withoutWrapping } from "./no-wrap";

const MAX_ROWS = 10;

function description(problem: SettingProblem): string {
  if (problem.path.length === 0) {
    return t("The file could not be read as settings. Until it is mended the defaults apply.");
  }
  const effects = problem.effects.length > 0 ? problem.effects : [t("It is not used.")];
  return sentences(describeProblem(problem), ...effects);
}

function afterRemoval({ holder, fallback }: SettingProblem): string {
  if (isItem(holder)) return t("The rest of its list will apply without it.");
  return fallback === undefined
    ? t("The defaults will apply.")
    : t("The default will apply: {value}.", { value: JSON.stringify(fallback) });
}

function renderProblem(
  row: Setting,
  app: App,
  store: SettingsStore,
  problem: SettingProblem,
  redraw: () => void,
): void {
  const name = problemName(problem);
  const shown = textToMend(store.stored, problem);
  let typed = shown;
  // Sync can change the file while the page or the dialog is open.
  const isCurrent = (): boolean => textToMend(store.stored, problem) === shown;
  const save = (): void => {
    const result = isCurrent() ? withMendedValue(store.format, store.stored, problem, typed) : { stored: null };
    if (isRefusal(result)) {
      row.setErrorMessage(result.refused);
      return;
    }
    if (result.stored) void store.replace(result.stored);
    redraw();
  };
  const remove = async (): Promise<void> => {
    const body = sentences(t("Remove what is stored for {name}?", { name }), afterRemoval(problem));
    if (!(await confirm(app, { title: t("Remove stored value"), body, action: t("Remove"), destructive: true })))
      return;
    if (isCurrent()) void store.replace(withoutProblem(store.stored, problem));
    redraw();
  };
  row
    .setClass("inkmark-setting-stacked")
    .addTextArea((area) => {
      area.setValue(shown).onChange((value) => {
        typed = value;
      });
      area.inputEl.rows = Math.min(shown.split("\n").length, MAX_ROWS);
      area.inputEl.spellcheck = false;
      area.inputEl.ariaLabel = t("Stored value of {name}", { name });
    })
    .addButton((button) => button.setButtonText(t("Save")).onClick(save))
    .addButton((button) => button.setButtonText(t("Remove")).onClick(remove));
}

/** Lists the stored values that are not valid, each with its text to edit. It shows only while there are any. */
export function mendPage(app: App, store: SettingsStore, redraw: () => void): SettingDefinitionPage {
  const { problems } = store;
  return {
    type: "page",
    name: MEND_PAGE,
    desc: t("Some stored values are not valid. What depends on them stays off for now."),
    visible: () => store.problems.length > 0,
    displayValue: () => withoutWrapping(t("{count} values", { count: store.problems.length })),
    status: "warning",
    items:
      problems.length === 0
        ? [{ name: t("Every setting is valid."), searchable: false }]
        : problems.map((problem) => ({
            name: problemName(problem),
            desc: description(problem),
            // The row goes once the value is mended, which the setting's usual control can do too.
            visible: () => store.problems.some((other) => problemName(other) === problemName(problem)),
            render: (row) => renderProblem(row, app, store, problem, redraw),
          })),
  };
}
