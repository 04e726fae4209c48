import type { App, Setting, SettingDefinitionItem } from "obsidian";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import { authorName, setAuthorName } from "../../ui/author";
import { HEADINGS } from "../../ui/settings/headings";

function renderName(app: App, row: Setting): void {
  row.addText((input) => {
    input.inputEl.ariaLabel = t("Your name");
    input.setValue(authorName(app) ?? "").onChange((name) => setAuthorName(app, name));
  });
}

export const cardSettings = ({ app }: Needs<"app">): SettingDefinitionItem[] => [
  {
    type: "group",
    heading: HEADINGS.mark,
    items: [
      {
        name: t("Show identifiers"),
        desc: t("Labels each annotation in the margin, with a stripe along its lines."),
        control: {
          type: "dropdown",
          key: "cards.labels",
          options: { always: t("Always"), cursor: t("Where the cursor is"), never: t("Never") },
        },
      },
    ],
  },
  {
    type: "group",
    heading: HEADINGS.comment,
    items: [
      {
        name: t("Your name"),
        desc: t(
          "Signs your comments and changes, with the date. It is kept on this device. Leave it empty to write unsigned.",
        ),
        render: (row) => renderName(app, row),
      },
      {
        name: t("Show comments"),
        desc: t("Where a pane is too narrow for the margin, a chip in the text opens the comments."),
        control: {
          type: "dropdown",
          key: "cards.show",
          options: { margin: t("In the margin"), chips: t("Behind chips"), text: t("In the text, as typed") },
        },
      },
      {
        name: t("Cards for stand-alone comments"),
        desc: t("Also move comments that belong to no highlight or annotation out of the text."),
        control: { type: "toggle", key: "cards.standalone" },
      },
    ],
  },
  {
    type: "group",
    heading: HEADINGS.send,
    items: [
      {
        name: t("Comments in PDF export"),
        desc: t("Add open threads to an exported PDF as numbered notes."),
        control: { type: "toggle", key: "cards.inPdf" },
      },
    ],
  },
];
