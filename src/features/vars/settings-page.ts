import { Notice, type Setting, type SettingDefinitionPage } from "obsidian";
import { isRefusal } from "../../core/refusal";
import { sentences, t } from "../../i18n";
import type { Needs } from "../../services/services";
import { readPluginData } from "../../settings/other-plugins";
import { showReport } from "../../ui/report";
import { hasPluginData } from "../../ui/settings/plugin-data";
import { importConcrete, problemsIn } from "./model/concrete";
import { isInCss } from "./in-css";
import { parseVars } from "./model/definitions";
import { styleHint } from "./model/style-hint";
import { isTaken } from "./taken";

const EXAMPLE = "##colors\n() = #ef4444\n##text\n^^ = header";
const CONCRETE_FOLDERS = ["concrete", "concrete-extension"];
const MAX_SHOWN_PROBLEMS = 5;

async function importSettings({ app, settings }: Needs<"app" | "settings">, redraw: () => void): Promise<void> {
  const read = await readPluginData(app, "Concrete", CONCRETE_FOLDERS);
  const result = isRefusal(read) ? read : importConcrete(read.data, settings.value.vars.defaults, isTaken);
  if (isRefusal(result)) {
    new Notice(sentences(t("Nothing was imported."), result.refused));
    return;
  }
  const { outline, ...switches } = result.switches;
  await settings.update("vars", { ...switches, defaults: result.defaults });
  if (outline !== undefined) await settings.update("features", { outline });
  redraw();
  const summary = t("Imported Concrete's settings.");
  if (result.remarks.length > 0) showReport(app, t("Import from Concrete"), summary, result.remarks);
  else new Notice(summary);
}

/** This is not one of Obsidian's validated controls, since those store nothing while any line is bad. */
function renderDefaults(setting: Setting, { settings }: Needs<"settings">): void {
  const check = (): void => {
    const { defaults } = settings.value.vars;
    const hints = parseVars(defaults, isTaken).flatMap((line, _, lines) => styleHint(line, lines, isInCss) ?? []);
    const problems = [...problemsIn(defaults, isTaken), ...hints];
    setting.setErrorMessage(sentences(...problems.slice(0, MAX_SHOWN_PROBLEMS)));
  };
  setting.setClass("inkmark-rule-wide").addTextArea((area) => {
    area.inputEl.setAttrs({
      rows: 8,
      spellcheck: "false",
      autocapitalize: "off",
      "aria-label": t("Vault-wide defaults"),
    });
    area.setPlaceholder(EXAMPLE).setValue(settings.value.vars.defaults);
    area.onChange((defaults) => {
      void settings.update("vars", { defaults });
      check();
    });
  });
  check();
}

export function varsPage(services: Needs<"app" | "settings">, redraw: () => void): SettingDefinitionPage {
  return {
    type: "page",
    name: t("Wrappers"),
    desc: t("Colours and text styles from :::vars blocks."),
    items: [
      {
        type: "group",
        heading: t("What a block can define"),
        items: [
          {
            name: t("Colours"),
            desc: t("Colour wrappers, colour variables and swatches."),
            control: { type: "toggle", key: "vars.colors" },
          },
          {
            name: t("Text styles"),
            desc: t("Text wrappers and size variables."),
            control: { type: "toggle", key: "vars.text" },
          },
        ],
      },
      {
        name: t("Vault-wide defaults"),
        desc: t(
          "Written like the inside of a :::vars block. They apply to every note, and a note's own block overrides them.",
        ),
        render: (setting) => renderDefaults(setting, services),
      },
      {
        name: t("Import from Concrete"),
        desc: t("Takes its three switches, and adds its global variables to the defaults."),
        visible: () => hasPluginData(services.app, CONCRETE_FOLDERS, redraw),
        render: (setting) => {
          setting.addButton((button) =>
            button.setButtonText(t("Import")).onClick(() => importSettings(services, redraw)),
          );
        },
      },
    ],
  };
}
