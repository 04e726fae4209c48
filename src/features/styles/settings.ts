import {
  Notice,
  type Setting,
  type SettingDefinitionItem,
  type SettingDefinitionList,
  type SettingDefinitionRender,
} from "obsidian";
import type { IdentifierStyle } from "../../core/looks/identifier-styles";
import { isRefusal } from "../../core/refusal";
import { identifierKey } from "../../core/syntax/identifier";
import { counted } from "../../core/text/strings";
import type { Services } from "../../services/services";
import { readPluginData } from "../../settings/other-plugins";
import { IdentifierPicker } from "../../ui/identifier-picker";
import { showReport } from "../../ui/report";
import { offerUndo } from "../../vault/undo-notice";
import { updateConfigFile } from "./config-file";
import { importAnnotationManager } from "./model/import-annotation-manager";
import { renderStyleRow } from "./style-row";

export const TOGGLES = [
  {
    key: "hideDelimiters",
    name: "Hide delimiters",
    desc: "Hide an annotation's brackets and identifier in Live Preview and Reading view.",
    command: { id: "toggle-delimiter-visibility", name: "Toggle delimiter visibility" },
  },
  {
    key: "styleDelimiters",
    name: "Colour delimiters",
    desc: "Give the brackets and identifier the annotation's colour while they show.",
    command: { id: "toggle-delimiter-formatting", name: "Toggle delimiter formatting" },
  },
  {
    key: "styleText",
    name: "Style annotated text",
    desc: "Give annotated text its identifier's colours and size.",
    command: { id: "toggle-text-formatting", name: "Toggle text formatting" },
  },
] as const;

const sameId = (a: { id: string }, b: { id: string }): boolean => identifierKey(a.id) === identifierKey(b.id);

function styleList(services: Services, redraw: () => void): SettingDefinitionList {
  const current = (): IdentifierStyle[] => services.settings.value.styles.identifiers;
  const save = (identifiers: IdentifierStyle[]): void => void services.settings.update("styles", { identifiers });
  const add = (id: string): void => {
    if (current().some((style) => sameId(style, { id }))) return void new Notice(`“${id}” has a style already.`);
    save([...current(), { id, fontColor: "", backgroundColor: "", fontSize: "" }]);
    redraw();
  };
  return {
    type: "list",
    heading: "Identifiers",
    visible: () => services.settings.value.styles.source === "settings",
    emptyState: "Every identifier has an automatic colour. Add one, or a wildcard such as math/*, to choose your own.",
    addItem: {
      name: "Add style",
      action: () =>
        new IdentifierPicker(services, { placeholder: "Identifier, or parent/*", forgets: true, onChoose: add }).open(),
    },
    onDelete(index) {
      const style = current()[index]!;
      save(current().filter((other) => other !== style));
      redraw();
      offerUndo(`Removed the style of “${style.id}”.`, () => {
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

async function runImport({ app, settings }: Services): Promise<void> {
  const read = await readPluginData(app, "Annotation Manager", ["annotation-manager"]);
  const imported = isRefusal(read) ? read : importAnnotationManager(read.data);
  if (isRefusal(imported)) return void new Notice(imported.refused);
  const old = settings.value.styles;
  const { source, file, styles } = imported;
  const added = styles.filter((style) => !old.identifiers.some((own) => sameId(own, style)));
  const kept = styles
    .filter((style) => !added.includes(style))
    .map(({ id }) => `“${id}”: it has a style in Inkmark already.`);
  const identifiers = [...old.identifiers, ...added];
  await settings.update("styles", { ...(source && { source }), ...(file && { file }), identifiers });
  const now = settings.value.styles;
  const summary = `Imported ${counted(added.length, "style")}.${now.source === "file" ? ` Styles are read from ${now.file}.` : ""}`;
  const skipped = [...imported.skipped, ...kept];
  if (skipped.length > 0) showReport(app, "Import from Annotation Manager", `${summary} These were skipped:`, skipped);
  else new Notice(summary);
}

export function styleSettings(services: Services, redraw: () => void): SettingDefinitionItem[] {
  const button = (text: string, action: () => Promise<void>): Pick<SettingDefinitionRender, "render"> => ({
    render: (setting: Setting) => void setting.addButton((component) => component.setButtonText(text).onClick(action)),
  });
  return [
    {
      type: "page",
      name: "Annotation styles",
      desc: "Colours and sizes for each identifier, and how delimiters show.",
      items: [
        {
          type: "group",
          items: TOGGLES.map(({ key, name, desc }) => ({
            name,
            desc,
            control: { type: "toggle", key: `styles.${key}` },
          })),
        },
        {
          type: "group",
          items: [
            {
              name: "Take styles from",
              control: {
                type: "dropdown",
                key: "styles.source",
                options: { settings: "These settings", file: "A table in the vault" },
              },
            },
            {
              name: "Config file",
              desc: "A note with a table of Identifier, Font Color, Background Color and Font Size. It is read again on every save.",
              control: { type: "text", key: "styles.file", placeholder: "OccConfig.md" },
            },
            {
              name: "Create or update config file",
              desc: "Adds the styles from these settings and fills the Example column. The rest of the note stays.",
              ...button("Create or update", () => updateConfigFile(services)),
            },
            {
              name: "Import from Annotation Manager",
              desc: "Takes over its styles and its choice of config file.",
              ...button("Import", () => runImport(services).then(redraw)),
            },
          ],
        },
        styleList(services, redraw),
      ],
    },
  ];
}
