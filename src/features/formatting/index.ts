import type { Editor, MarkdownFileInfo } from "obsidian";
import { t } from "../../i18n";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { editSelections } from "../../vault/writer";
import { appCommands } from "./app-commands";
import { equalsInput } from "./equals-input";
import { textCommands, type TextCommand } from "./model/commands";
import { openSuggestions } from "./private-api";

/** A clipboard that is empty, holds no text or may not be read is simply empty. */
async function readClipboard(): Promise<string> {
  try {
    return await activeWindow.navigator.clipboard.readText();
  } catch {
    return "";
  }
}

class Formatting extends Feature {
  override onload(): void {
    for (const command of textCommands()) {
      const { id, name, icon } = command;
      this.addCommand({ id, name, icon, editorCallback: (editor, info) => void this.#run(command, editor, info) });
    }
    for (const command of appCommands(this.app)) this.addCommand(command);
    this.addEditorExtension(equalsInput(() => this.settings.formatting.wrapWithEquals));
  }

  async #run(command: TextCommand, editor: Editor, info: MarkdownFileInfo): Promise<void> {
    const { file } = info;
    const clipboard = command.readsClipboard ? await readClipboard() : "";
    // The system may ask for permission first, and meanwhile the tab can show another note.
    if (info.file !== file) return;
    const applied = editSelections(editor, (text, selections) => command.edit(text, selections, clipboard));
    if (applied && command.suggestsLinks) openSuggestions(this.app, editor, file);
  }
}

export const formatting: FeatureDefinition = {
  switch: "formatting",
  label: {
    name: t("Smart formatting"),
    desc: t("Commands for bold, links, code and more that find the word and undo themselves."),
  },
  create: (services) => new Formatting(services),
  settings: () => [
    {
      type: "page",
      name: t("Smart formatting"),
      desc: t("What typing over a selection does."),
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
