import { Notice, type Setting, type SettingDefinitionPage } from "obsidian";
import { isRefusal } from "../../core/refusal";
import type { Services } from "../../services/services";
import { readPluginData } from "../../settings/other-plugins";
import { showReport } from "../../ui/report";
import { importConcrete, problemsIn } from "./model/concrete";
import { isTaken } from "./taken";

const EXAMPLE = "##colors\n() = #ef4444\n##text\n^^ = header";

async function importSettings({ app, settings }: Services, redraw: () => void): Promise<void> {
  const read = await readPluginData(app, "Concrete", ["concrete", "concrete-extension"]);
  const result = isRefusal(read) ? read : importConcrete(read.data, settings.value.vars.defaults, isTaken);
  if (isRefusal(result)) return void new Notice(`Nothing was imported. ${result.refused}`);
  const { outline, ...switches } = result.switches;
  await settings.update("vars", { ...switches, defaults: result.defaults });
  if (outline !== undefined) await settings.update("features", { outline });
  redraw();
  const summary = "Imported Concrete's settings.";
  if (result.remarks.length > 0) showReport(app, "Import from Concrete", summary, result.remarks);
  else new Notice(summary);
}

/** Not a validated control, which would store nothing while any line is bad. */
function renderDefaults(setting: Setting, { settings }: Services): void {
  const check = (): unknown =>
    setting.setErrorMessage(problemsIn(settings.value.vars.defaults, isTaken).slice(0, 5).join(" "));
  setting.setClass("inkmark-rule-wide").addTextArea((area) => {
    area.inputEl.setAttrs({ rows: 8, spellcheck: "false", autocapitalize: "off", "aria-label": "Vault-wide defaults" });
    area.setPlaceholder(EXAMPLE).setValue(settings.value.vars.defaults);
    area.onChange((defaults) => {
      void settings.update("vars", { defaults });
      check();
    });
  });
  check();
}

export function varsPage(services: Services, redraw: () => void): SettingDefinitionPage {
  return {
    type: "page",
    name: "Wrappers",
    desc: "Colours and text styles from :::vars blocks.",
    items: [
      {
        name: "Colours",
        desc: "Colour wrappers, colour variables and swatches.",
        control: { type: "toggle", key: "vars.colors" },
      },
      { name: "Text styles", desc: "Text wrappers and size variables.", control: { type: "toggle", key: "vars.text" } },
      {
        name: "Vault-wide defaults",
        desc: "Written like the inside of a :::vars block. They apply to every note, and a note's own block overrides them.",
        render: (setting) => renderDefaults(setting, services),
      },
      {
        name: "Import from Concrete",
        desc: "Takes its three switches, and adds its global variables to the defaults.",
        render: (setting) =>
          void setting.addButton((button) =>
            button.setButtonText("Import").onClick(() => importSettings(services, redraw)),
          ),
      },
    ],
  };
}
