import type { Setting, SettingDefinitionItem } from "obsidian";
import type { Services } from "../../services/services";
import * as options from "./model/options";
import { deviceNodeId, nodeIdOverride, setNodeIdOverride } from "./node-id";

export function generatorSettings(services: Services, redraw: () => void): SettingDefinitionItem[] {
  const uses = (generator: string) => (): boolean => services.settings.value.noteIds.generator === generator;
  const separators = (): options.Separator[] => services.settings.value.noteIds.nanoidSeparators;
  const saveSeparators = (nanoidSeparators: options.Separator[]): void => {
    void services.settings.update("noteIds", { nanoidSeparators });
    redraw();
  };
  return [
    {
      type: "group",
      heading: "New ids",
      items: [
        {
          name: "Generator",
          desc: "ULID and Snowflake ids sort by the time they were made. Ids that notes already have stay as they are.",
          control: {
            type: "dropdown",
            key: "noteIds.generator",
            options: { uuid: "UUID", nanoid: "NanoID", ulid: "ULID", snowflake: "Snowflake" },
          },
        },
        {
          name: "Length",
          desc: "Not counting separators.",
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
          name: "Alphabet",
          desc: "The characters that an id is drawn from.",
          visible: uses("nanoid"),
          control: {
            type: "textarea",
            key: "noteIds.nanoidAlphabet",
            rows: 4,
            validate: (value) => options.problemWith(options.nanoidAlphabet, value),
          },
        },
        {
          name: "Node id of this device",
          desc: `Leave it empty to use the number that this device drew, or give each device its own, from 0 to ${options.MAX_NODE_ID}. It is not synced.`,
          visible: uses("snowflake"),
          render: (row) => drawNodeId(services, row),
        },
      ],
    },
    {
      type: "list",
      heading: "Separators",
      visible: uses("nanoid"),
      emptyState: "None. A separator is a fixed character, such as the dash in abcd-efgh.",
      items: separators().map((_, index) => ({
        name: "Character and position",
        desc: "It goes after this many characters. A negative position counts from the end.",
        searchable: false,
        render: (row: Setting) => drawSeparator(services, row, index),
      })),
      addItem: { name: "Add separator", action: () => saveSeparators([...separators(), { char: "-", position: 4 }]) },
      onDelete: (index) => saveSeparators(separators().filter((_, other) => other !== index)),
    },
  ];
}

function drawNodeId({ app }: Services, row: Setting): void {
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

function drawSeparator({ settings }: Services, row: Setting, index: number): void {
  const stored = settings.value.noteIds.nanoidSeparators[index];
  if (!stored) return;
  const draft = { ...stored };
  const field = (label: string, value: string, take: (typed: string) => unknown): unknown =>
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
  field("Character", draft.char, (typed) => (draft.char = typed));
  field("Position", String(draft.position), (typed) => (draft.position = typed.trim() === "" ? NaN : Number(typed)));
}
