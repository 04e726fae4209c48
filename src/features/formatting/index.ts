import { t } from "../../i18n";
import type { FeatureDefinition } from "../../services/feature";
import { appCommands } from "./app-commands";
import { equalsInput } from "./equals-input";
import { formattingCommands, highlightCommands } from "./model/commands";
import { TextCommands } from "./text-commands";

class Highlighting extends TextCommands {
  override onload(): void {
    this.addTextCommands(highlightCommands());
  }
}

class Formatting extends TextCommands {
  override onload(): void {
    this.addTextCommands(formattingCommands());
    for (const command of appCommands(this.app)) this.addCommand(command);
    this.addEditorExtension(equalsInput(() => this.settings.formatting.wrapWithEquals));
  }
}

/** Highlighting belongs to the main job, so it has no switch. */
export const highlighting: FeatureDefinition = { create: (services) => new Highlighting(services) };

export const formatting: FeatureDefinition = {
  switch: "formatting",
  label: {
    name: t("Smart formatting"),
    desc: t(
      "Commands for bold, links, code and more. With this off, the command palette is shorter, and highlighting stays.",
    ),
    switchName: t("Use the formatting commands"),
    switchDesc: t("They have no hotkeys until you give them some, in Obsidian's settings under Hotkeys."),
  },
  create: (services) => new Formatting(services),
  settings: () => [
    {
      type: "group",
      heading: t("Typing"),
      items: [
        {
          name: t("Wrap the selection when typing ="),
          desc: t("Typing == over selected text highlights it. In code and math, = replaces the selection as usual."),
          control: { type: "toggle", key: "formatting.wrapWithEquals" },
        },
      ],
    },
  ],
};
