import { Notice, type SettingDefinition } from "obsidian";
import { isRefusal, type Refusal } from "../../core/refusal";
import { readJson } from "../../core/text/json";
import { errorMessage } from "../../core/text/strings";
import { sentences, t } from "../../i18n";
import type { Needs } from "../../services/services";
import { readPluginData } from "../../settings/other-plugins";
import { copyText } from "../../ui/clipboard";
import { showReport } from "../../ui/report";
import { hasPluginData } from "../../ui/settings/plugin-data";
import { exportRules, importRules } from "./model/regex-mark";

const REGEX_MARK_FOLDERS = ["regex-mark", "obsidian-regex-mark"];
const MAX_FILE_BYTES = 5_000_000;
/** A file's name, so it is the same in every language. */
const EXPORT_NAME = "Inkmark rules";

type RulesFile = { data: unknown } | Refusal;

async function readFile(file: File): Promise<RulesFile> {
  if (file.size > MAX_FILE_BYTES)
    return { refused: t("“{name}” is too large to be a list of rules.", { name: file.name }) };
  return readJson(new Uint8Array(await file.arrayBuffer()));
}

function tellNotImported(reason: string): void {
  new Notice(sentences(t("No rules were imported."), reason));
}

/** The rows that import and export rules. */
export function transferSettings(
  { app, settings }: Needs<"app" | "settings">,
  redraw: () => void,
): SettingDefinition[] {
  const add = async (reading: Promise<RulesFile>): Promise<void> => {
    const read = await reading.catch((error): RulesFile => ({ refused: errorMessage(error) }));
    // An import rewrites its rules for these settings and can change them, so what is stored for them must be valid.
    const doubt = settings.doubtAbout("rules.openTag", "rules.closeTag", "rules.property");
    if (doubt) {
      tellNotImported(doubt.refused);
      return;
    }
    const result = isRefusal(read) ? read : importRules(read.data, settings.value.rules);
    if (isRefusal(result)) {
      tellNotImported(result.refused);
      return;
    }
    const { list, openTag, closeTag, property } = result.settings;
    if (result.added > 0) await settings.update("rules", { list, openTag, closeTag, property });
    redraw();
    const summary = t("Imported {count} rules.", { count: result.added });
    if (result.remarks.length > 0) showReport(app, t("Import rules"), summary, result.remarks);
    else new Notice(summary);
  };
  const chooseFile = (row: HTMLElement): void => {
    row.find("input[type=file]")?.remove();
    const input = row.createEl("input", { type: "file", attr: { accept: ".json,application/json" } });
    input.hide();
    input.addEventListener("change", () => {
      const file = input.files?.[0];
      if (file) void add(readFile(file));
    });
    input.click();
  };
  const saveFile = async (): Promise<void> => {
    let path = `${EXPORT_NAME}.json`;
    try {
      let copies = 0;
      while (await app.vault.adapter.exists(path)) {
        copies++;
        path = `${EXPORT_NAME} ${copies}.json`;
      }
      await app.vault.create(path, exportRules(settings.value.rules));
      new Notice(t("Saved the rules as “{path}” in the vault's folder.", { path }));
    } catch (error) {
      new Notice(t("Could not save “{path}”: {error}", { path, error: errorMessage(error) }));
    }
  };
  const fromPlugin = (): Promise<void> => add(readPluginData(app, "Regex Mark", REGEX_MARK_FOLDERS));

  return [
    {
      name: t("Import rules"),
      desc: t("Add rules that Inkmark or Regex Mark saved."),
      render: (setting) => {
        if (hasPluginData(app, REGEX_MARK_FOLDERS, redraw))
          setting.addButton((button) => button.setButtonText(t("From Regex Mark")).onClick(fromPlugin));
        setting.addButton((button) =>
          button.setButtonText(t("From a file")).onClick(() => chooseFile(setting.controlEl)),
        );
      },
    },
    {
      name: t("Export rules"),
      desc: t("As JSON, to share or to keep."),
      render: (setting) => {
        setting
          .addButton((button) =>
            button
              .setButtonText(t("Copy"))
              .onClick(() => copyText(exportRules(settings.value.rules), t("Copied the rules."))),
          )
          .addButton((button) => button.setButtonText(t("Save to the vault")).onClick(saveFile));
      },
    },
  ];
}
