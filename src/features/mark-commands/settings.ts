import type { SettingDefinitionItem } from "obsidian";
import { SPELLINGS } from "../../actions/vault-wide";

export const markSettings = (): SettingDefinitionItem[] => [
  {
    type: "group",
    heading: "Writing marks",
    items: [
      {
        name: "Annotation spelling",
        desc: "What commands write. Both spellings are always read.",
        control: { type: "dropdown", key: "marks.spelling", options: SPELLINGS },
      },
      {
        name: "Comment style",
        desc: "What commands write. An inline footnote is the only one that shows without Inkmark.",
        control: {
          type: "dropdown",
          key: "marks.commentStyle",
          options: { percent: "%%comment%%", html: "<!-- comment -->", "inline-footnote": "^[comment]" },
        },
      },
      {
        name: "Complete identifiers",
        desc: "Suggest known identifiers after you type <=< or {={.",
        control: { type: "toggle", key: "marks.completeIdentifiers" },
      },
    ],
  },
];
