import type { Setting, SettingDefinitionItem } from "obsidian";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import * as options from "./model/options";
import { deviceNodeId, nodeIdOverride, setNodeIdOverride } from "./node-id";

const NEW_SEPARATOR: options.Separator = { char: "-", position: 4 };

/** The settings for how new ids are made. Only those of the chosen generator show. */
export function generatorSettings(services: Needs<"app" | "settings">, redraw: () => void): SettingDefinitionItem[] {
  const uses = (generator: string) => (): boolean => services.settings.value.noteIds.generator === generator;
  const separators = (): options.Separator[] => services.settings.value.noteIds.nanoidSeparators;
  const saveSeparators = (nanoidSeparators: options.Separator[]): void => {
    void services.settings.update("noteIds", { nanoidSeparators });
    redraw();
  };
  return [
    {
      type: "group",
      heading: t("New ids"),
      items: [
        {
          name: t("Generator"),
          desc: t(
            "ULID and Snowflake ids sort by the time they were made. Ids that notes already have stay as they are.",
          ),
          control: {
            type: "dropdown",
            key: "noteIds.generator",
            options: { uuid: "UUID", nanoid: "NanoID", ulid: "ULID", snowflake: "Snowflake" },
          },
        },
        {
          name: t("Length"),
          desc: t("Not counting separators."),
          visible: uses("nanoid"),
          control: {
            type: "number",
            key: "noteIds.nanoidLength",
            min: options.MIN_LENGTH,
            max: options.MAX_LENGTH,
            validate: (value) => options.problemWith(options.nanoidLength, value),
          },
        },
        {
          name: t("Alphabet"),
          desc: t("The characters that an id is drawn from."),
          visible: uses("nanoid"),
          control: {
            type: "textarea",
            key: "noteIds.nanoidAlphabet",
            rows: 4,
            validate: (value) => options.problemWith(options.nanoidAlphabet, value),
          },
        },
        {
          name: t("Node id of this device"),
          desc: t(
            "Leave it empty to use the number that this device drew, or give each device its own, from 0 to {max}. It is not synced.",
            { max: options.MAX_NODE_ID },
          ),
          visible: uses("snowflake"),
          render: (row) => drawNodeId(services, row),
        },
      ],
    },
    {
      type: "list",
      heading: t("Separators"),
      visible: uses("nanoid"),
      emptyState: t("None. A separator is a fixed character, such as the dash in abcd-efgh."),
      items: separators().map((_, index) => ({
        name: t("Character and position"),
        desc: t("It goes after this many characters. A negative position counts from the end."),
        searchable: false,
        render: (row: Setting) => drawSeparator(services, row, index),
      })),
      addItem: { name: t("Add separator"), action: () => saveSeparators([...separators(), { ...NEW_SEPARATOR }]) },
      onDelete: (index) => saveSeparators(separators().filter((_, other) => other !== index)),
    },
  ];
}

function drawNodeId({ app }: Needs<"app">, row: Setting): void {
  row.addText((input) =>
    input
      .setPlaceholder(String(deviceNodeId(app)))
      .setValue(String(nodeIdOverride(app) ?? ""))
      .onChange((typed) => {
        const value = typed.trim() === "" ? null : Number(typed);
        const problem = value === null ? undefined : options.problemWith(options.nodeId, value);
        row.setErrorMessage(problem ?? null);
        if (!problem) setNodeIdOverride(app, value);
      }),
  );
}

function drawSeparator({ settings }: Needs<"settings">, row: Setting, index: number): void {
  const stored = settings.value.noteIds.nanoidSeparators[index];
  if (!stored) return;
  const draft = { ...stored };
  const field = (label: string, value: string, take: (typed: string) => void): unknown =>
    row.addText((input) => {
      input.inputEl.addClass("inkmark-separator-input");
      input.inputEl.ariaLabel = label;
      input.setValue(value).onChange((typed) => {
        take(typed);
        const problem = options.problemWith(options.separator, draft);
        row.setErrorMessage(problem ?? null);
        if (problem) return;
        const all = settings.value.noteIds.nanoidSeparators;
        void settings.update("noteIds", {
          nanoidSeparators: all.map((old, at) => (at === index ? { ...draft } : old)),
        });
      });
    });
  field(t("Character"), draft.char, (typed) => {
    draft.char = typed;
  });
  field(t("Position"), String(draft.position), (typed) => {
    draft.position = typed.trim() === "" ? NaN : Number(typed);
  });
}
