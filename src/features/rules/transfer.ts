import { Notice, type SettingDefinition } from "obsidian";
import { isRefusal, type Refusal } from "../../core/refusal";
import { readJson } from "../../core/text/json";
import { counted, errorMessage } from "../../core/text/strings";
import type { Services } from "../../services/services";
import { readPluginData } from "../../settings/other-plugins";
import { copyText } from "../../ui/clipboard";
import { showReport } from "../../ui/report";
import { exportRules, importRules } from "./model/regex-mark";

const MAX_FILE_BYTES = 5_000_000;
const EXPORT_NAME = "Inkmark rules";

type Read = { data: unknown } | Refusal;

async function readFile(file: File): Promise<Read> {
  if (file.size > MAX_FILE_BYTES) return { refused: `“${file.name}” is too large to be a list of rules.` };
  return readJson(new Uint8Array(await file.arrayBuffer()));
}

/** The rows that import and export rules. */
export function transferSettings({ app, settings }: Services, redraw: () => void): SettingDefinition[] {
  const add = async (reading: Promise<Read>): Promise<void> => {
    const read = await reading.catch((error): Read => ({ refused: errorMessage(error) }));
    // Imported rules are rewritten for these, and can change them.
    const doubt = settings.doubtAbout("rules.openTag", "rules.closeTag", "rules.property")?.refused;
    if (doubt) {
      new Notice(`No rules were imported. ${doubt}`);
      return;
    }
    const result = isRefusal(read) ? read : importRules(read.data, settings.value.rules);
    if (isRefusal(result)) return void new Notice(`No rules were imported. ${result.refused}`);
    const { list, openTag, closeTag, property } = result.settings;
    if (result.added > 0) await settings.update("rules", { list, openTag, closeTag, property });
    redraw();
    const summary = `Imported ${counted(result.added, "rule")}.`;
    if (result.remarks.length > 0) showReport(app, "Import rules", summary, result.remarks);
    else new Notice(summary);
  };
  const chooseFile = (row: HTMLElement): void => {
    row.find("input[type=file]")?.remove();
    const input = row.createEl("input", { type: "file", attr: { accept: ".json,application/json" } });
    input.hide();
    input.addEventListener("change", () => void (input.files?.[0] && add(readFile(input.files[0]))));
    input.click();
  };
  const saveFile = async (): Promise<void> => {
    let path = `${EXPORT_NAME}.json`;
    try {
      for (let copy = 1; await app.vault.adapter.exists(path); copy++) path = `${EXPORT_NAME} ${copy}.json`;
      await app.vault.create(path, exportRules(settings.value.rules));
      new Notice(`Saved the rules as “${path}” in the vault's folder.`);
    } catch (error) {
      new Notice(`Could not save “${path}”: ${errorMessage(error)}`);
    }
  };
  const fromPlugin = (): Promise<void> => add(readPluginData(app, "Regex Mark", ["regex-mark", "obsidian-regex-mark"]));

  return [
    {
      name: "Import rules",
      desc: "Add rules from Regex Mark's settings in this vault, or from a file that it or Inkmark exported.",
      render: (setting) =>
        void setting
          .addButton((button) => button.setButtonText("From Regex Mark").onClick(fromPlugin))
          .addButton((button) => button.setButtonText("From a file").onClick(() => chooseFile(setting.controlEl))),
    },
    {
      name: "Export rules",
      desc: "As JSON, to share or to keep.",
      render: (setting) =>
        void setting
          .addButton((button) =>
            button
              .setButtonText("Copy")
              .onClick(() => copyText(exportRules(settings.value.rules), "Copied the rules.")),
          )
          .addButton((button) => button.setButtonText("Save to the vault").onClick(saveFile)),
    },
  ];
}
