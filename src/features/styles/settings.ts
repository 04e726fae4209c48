import {
  Notice,
  type Setting,
  type SettingDefinitionItem,
  type SettingDefinitionList,
  type SettingDefinitionPage,
} from "obsidian";
import type { IdentifierStyle } from "../../core/looks/identifier-styles";
import { identifierKey } from "../../core/syntax/identifier";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import { IdentifierPicker } from "../../ui/identifier-picker";
import { HEADINGS } from "../../ui/settings/headings";
import { hasPluginData } from "../../ui/settings/plugin-data";
import { offerUndo } from "../../vault/undo-notice";
import { updateConfigFile } from "./config-file";
import { ANNOTATION_MANAGER_FOLDERS, importStyles } from "./import-styles";
import { listProblems, readConfig } from "./read-config";
import { DEFAULT_CONFIG_FILE } from "./schema";
import { renderStyleRow } from "./style-row";

type StyleServices = Needs<"app" | "settings" | "index" | "styleSheet" | "stylesChanged">;

/** The switches that have both a row in the settings and a command. */
export const TOGGLES = [
  {
    key: "hideDelimiters",
    name: t("Hide delimiters"),
    desc: t("Hide an annotation's brackets and identifier in Live Preview and Reading view."),
    command: { id: "toggle-delimiter-visibility", name: t("Toggle delimiter visibility of annotations") },
  },
  {
    key: "styleDelimiters",
    name: t("Colour delimiters"),
    desc: t("Give the brackets and identifier the annotation's colour while they show."),
    command: { id: "toggle-delimiter-formatting", name: t("Toggle delimiter formatting of annotations") },
  },
  {
    key: "styleText",
    name: t("Style annotated text"),
    desc: t("Give annotated text its identifier's colours and size."),
    command: { id: "toggle-text-formatting", name: t("Toggle text formatting of annotations") },
  },
] as const;

function styleList(services: StyleServices, redraw: () => void): SettingDefinitionList {
  const current = (): IdentifierStyle[] => services.settings.value.styles.identifiers;
  const save = (identifiers: IdentifierStyle[]): void => void services.settings.update("styles", { identifiers });
  const add = (id: string): void => {
    if (current().some((style) => identifierKey(style.id) === identifierKey(id))) {
      new Notice(t("“{id}” has a style already.", { id }));
      return;
    }
    save([...current(), { id, fontColor: "", backgroundColor: "", fontSize: "" }]);
    redraw();
  };
  return {
    type: "list",
    heading: t("Identifiers"),
    visible: () => services.settings.value.styles.source === "settings",
    emptyState: t(
      "Every identifier has an automatic colour. Add one, or a wildcard such as math/*, to choose your own.",
    ),
    addItem: {
      name: t("Add style"),
      action: () =>
        new IdentifierPicker(services, {
          placeholder: t("Identifier, or parent/*"),
          forgets: true,
          onChoose: add,
        }).open(),
    },
    onDelete(index) {
      const style = current()[index]!;
      save(current().filter((other) => other !== style));
      redraw();
      offerUndo(t("Removed the style of “{id}”.", { id: style.id }), () => {
        save([...current().slice(0, index), style, ...current().slice(index)]);
        redraw();
      });
    },
    items: current().map((style, index) => ({
      name: style.id,
      render: (setting) =>
        renderStyleRow(setting, current()[index] ?? style, (changed) =>
          save(current().map((old, at) => (at === index ? changed : old))),
        ),
    })),
  };
}

/** The button that writes the config file, with what is wrong with that file while it is in force. */
function renderConfigRow(row: Setting, services: StyleServices): () => void {
  row.addButton((button) => button.setButtonText(t("Create or update")).onClick(() => updateConfigFile(services)));
  let turn = 0;
  const showProblems = async (): Promise<void> => {
    turn++;
    const mine = turn;
    const problems = services.settings.value.styles.source === "file" ? (await readConfig(services)).problems : [];
    if (mine === turn) row.setErrorMessage(listProblems(problems) || null);
  };
  void showProblems();
  const stop = services.stylesChanged.on(() => void showProblems());
  return () => {
    turn++;
    stop();
  };
}

export function styleSettings(services: StyleServices, redraw: () => void): SettingDefinitionItem[] {
  const page: SettingDefinitionPage = {
    type: "page",
    name: t("Annotation styles"),
    desc: t("Colours and sizes for each identifier, and how delimiters show."),
    items: [
      styleList(services, redraw),
      {
        type: "group",
        heading: t("In notes"),
        items: TOGGLES.map(({ key, name, desc }) => ({
          name,
          desc,
          control: { type: "toggle", key: `styles.${key}` },
        })),
      },
      {
        type: "group",
        heading: t("Styles from a note"),
        items: [
          {
            name: t("Take styles from"),
            control: {
              type: "dropdown",
              key: "styles.source",
              options: { settings: t("These settings"), file: t("A table in the vault") },
            },
          },
          {
            name: t("Config file"),
            desc: t(
              "A note with a table of Identifier, Font Color, Background Color and Font Size. It is read again on every save.",
            ),
            control: { type: "text", key: "styles.file", placeholder: DEFAULT_CONFIG_FILE },
          },
          {
            name: t("Create or update config file"),
            desc: t("Adds the styles from these settings and fills the Example column. The rest of the note stays."),
            render: (row) => renderConfigRow(row, services),
          },
          {
            name: t("Import from Annotation Manager"),
            desc: t("Takes over its styles and its choice of config file."),
            visible: () => hasPluginData(services.app, ANNOTATION_MANAGER_FOLDERS, redraw),
            render(row) {
              row.addButton((button) =>
                button.setButtonText(t("Import")).onClick(() => importStyles(services).then(redraw)),
              );
            },
          },
        ],
      },
    ],
  };
  return [{ type: "group", heading: HEADINGS.mark, items: [page] }];
}
