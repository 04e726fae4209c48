import { debounce, type Setting, type SettingDefinitionItem, type SettingDefinitionPage } from "obsidian";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import { SPELLINGS } from "../../ui/actions/convert-spelling";
import { HEADINGS } from "../../ui/settings/headings";
import { withoutWrapping } from "../../ui/settings/no-wrap";

/** A change of the patterns indexes the vault again, so it waits for a pause in the typing. */
const SAVE_DELAY_MS = 1500;
const EXAMPLE = "sync-id: *";
const DELIMITED = /^%%(.*)%%$|^<!--(.*)-->$/;

/** One pattern a line. A marker that was pasted whole loses its delimiters. */
function patternsIn(typed: string): string[] {
  return typed
    .split("\n")
    .map((line) => line.trim().replace(DELIMITED, "$1$2").trim())
    .filter((pattern) => pattern !== "");
}

/** Returns the function that saves what is still waiting. */
function renderPatterns({ settings }: Needs<"settings">, row: Setting): () => void {
  const store = (markerPatterns: string[]): void => {
    void settings.update("marks", { markerPatterns });
  };
  const save = debounce(store, SAVE_DELAY_MS, true);
  row.setClass("inkmark-setting-stacked").addTextArea((area) => {
    area.setPlaceholder(EXAMPLE).setValue(settings.value.marks.markerPatterns.join("\n"));
    area.inputEl.rows = 5;
    area.inputEl.spellcheck = false;
    area.inputEl.ariaLabel = t("Marker patterns");
    area.inputEl.addEventListener("blur", () => save.run());
    area.onChange((typed) => {
      const patterns = patternsIn(typed);
      const takesAll = patterns.some((pattern) => /^[*\s]+$/.test(pattern));
      row.setErrorMessage(
        takesAll ? t("A * alone makes every comment a marker. Add some of the marker's text.") : null,
      );
      save(patterns);
    });
  });
  return () => save.run();
}

const typingPage: SettingDefinitionPage = {
  type: "page",
  name: t("Typing annotations"),
  desc: t("How they are spelled, and whether identifiers are completed."),
  items: [
    {
      type: "group",
      heading: t("In the note"),
      items: [
        {
          name: t("Annotation spelling"),
          desc: t("What commands write. Both spellings are always read."),
          control: { type: "dropdown", key: "marks.spelling", options: SPELLINGS },
        },
        {
          name: t("Complete identifiers"),
          desc: t("Suggest known identifiers after you type {angle} or {brace}.", { angle: "<=<", brace: "{={" }),
          control: { type: "toggle", key: "marks.completeIdentifiers" },
        },
      ],
    },
  ],
};

export const markSettings = (services: Needs<"settings">): SettingDefinitionItem[] => [
  {
    type: "group",
    heading: HEADINGS.comment,
    items: [
      {
        name: t("Comment style"),
        desc: t("What commands write. An inline footnote is the only one that shows without Inkmark."),
        control: {
          type: "dropdown",
          key: "marks.commentStyle",
          options: { percent: "%%comment%%", html: "<!-- comment -->", "inline-footnote": "^[comment]" },
        },
      },
    ],
  },
  {
    type: "group",
    heading: HEADINGS.mark,
    items: [typingPage],
  },
  {
    type: "group",
    heading: HEADINGS.find,
    items: [
      {
        type: "page",
        name: t("Markers of other programs"),
        desc: t("Hidden text that is not a comment, so Inkmark neither lists nor removes it."),
        displayValue() {
          const { length } = services.settings.value.marks.markerPatterns;
          return length > 0 ? withoutWrapping(t("{count} patterns", { count: length })) : "";
        },
        items: [
          {
            name: t("Your own patterns"),
            desc: t(
              "The markers of well-known plugins need none. For any other, write what stands between its delimiters, one marker a line. A * stands for any text.",
            ),
            render: (row) => renderPatterns(services, row),
          },
        ],
      },
    ],
  },
];
