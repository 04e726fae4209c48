import type { App, Setting, SettingDefinitionPage } from "obsidian";
import { isRefusal } from "../../core/refusal";
import { counted } from "../../core/text/strings";
import { isItem } from "../../settings/check";
import { mended, problemName, reasonOf, textToMend, withoutProblem } from "../../settings/mend";
import type { SettingProblem } from "../../settings/narrow";
import { MEND_PAGE, type SettingsStore } from "../../settings/store";
import { confirm } from "../confirm";

const MAX_ROWS = 10;

function description(problem: SettingProblem): string {
  if (problem.path.length === 0) {
    return "The file could not be read as settings. Until it is mended the defaults apply.";
  }
  const effects = problem.effects.length > 0 ? problem.effects : ["It is not used."];
  return [reasonOf(problem), ...effects].join(" ");
}

function afterRemoval({ holder, fallback }: SettingProblem): string {
  if (isItem(holder)) return "The rest of its list will apply without it.";
  return fallback === undefined ? "The defaults will apply." : `The default will apply: ${JSON.stringify(fallback)}.`;
}

function renderProblem(
  row: Setting,
  app: App,
  store: SettingsStore,
  problem: SettingProblem,
  redraw: () => void,
): void {
  const shown = textToMend(store.stored, problem);
  let typed = shown;
  // Sync can change the file while the page or the dialog is open.
  const isCurrent = (): boolean => textToMend(store.stored, problem) === shown;
  const save = (): void => {
    const result = isCurrent() ? mended(store.stored, problem, typed) : { stored: null };
    if (isRefusal(result)) {
      row.setErrorMessage(result.refused);
      return;
    }
    if (result.stored) void store.replace(result.stored);
    redraw();
  };
  const remove = async (): Promise<void> => {
    const body = `Remove what is stored for ${problemName(problem)}? ${afterRemoval(problem)}`;
    if (!(await confirm(app, { title: "Remove stored value", body, action: "Remove", destructive: true }))) return;
    if (isCurrent()) void store.replace(withoutProblem(store.stored, problem));
    redraw();
  };
  row
    .setClass("inkmark-setting-stacked")
    .addTextArea((area) => {
      area.setValue(shown).onChange((value) => (typed = value));
      area.inputEl.rows = Math.min(shown.split("\n").length, MAX_ROWS);
      area.inputEl.spellcheck = false;
      area.inputEl.ariaLabel = `Stored value of ${problemName(problem)}`;
    })
    .addButton((button) => button.setButtonText("Save").onClick(save))
    .addButton((button) => button.setButtonText("Remove").onClick(remove));
}

/** Lists the stored values that are not valid, each with its text to edit. It shows only while there are any. */
export function mendPage(app: App, store: SettingsStore, redraw: () => void): SettingDefinitionPage {
  const { problems } = store;
  return {
    type: "page",
    name: MEND_PAGE,
    desc: "Some stored values are not valid. What depends on them stays off for now.",
    visible: () => store.problems.length > 0,
    displayValue: () => counted(store.problems.length, "value"),
    status: "warning",
    items:
      problems.length === 0
        ? [{ name: "Every setting is valid.", searchable: false }]
        : problems.map((problem) => ({
            name: problemName(problem),
            desc: description(problem),
            // Its own control elsewhere in the settings mends it too.
            visible: () => store.problems.some((other) => problemName(other) === problemName(problem)),
            render: (row) => renderProblem(row, app, store, problem, redraw),
          })),
  };
}
