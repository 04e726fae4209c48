import type { Command, Editor, MarkdownFileInfo } from "obsidian";
import { t } from "../../i18n";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { coloringOfHeading } from "../../ui/linked-headings";
import { editNearby } from "../../ui/marking-place";
import { appCommands } from "./app-commands";
import { canAct } from "./can-act";
import { equalsInput } from "./equals-input";
import { type TextCommand, textCommands } from "./model/commands";
import { openSuggestions } from "./private-api";

/** A clipboard that is empty, holds no text or may not be read is simply empty. */
async function readClipboard(): Promise<string> {
  try {
    return await activeWindow.navigator.clipboard.readText();
  } catch {
    return "";
  }
}

class Formatting extends Feature<"marking"> {
  override onload(): void {
    for (const command of textCommands()) {
      this.addCommand(this.#commandFor(command));
    }
    for (const command of appCommands(this.app)) this.addCommand(command);
    this.addEditorExtension(equalsInput(() => this.settings.formatting.wrapWithEquals));
  }

  #commandFor(command: TextCommand): Command {
    const { id, name, icon, inReading } = command;
    const editorCheckCallback = (checking: boolean, editor: Editor, info: MarkdownFileInfo): boolean => {
      if (checking) return canAct(command, editor);
      void this.#run(command, editor, info);
      return true;
    };
    if (!inReading) return { id, name, icon, editorCheckCallback };
    const { marking } = this.services;
    const anywhere = marking.command({ id, name, icon }, (place) => {
      const edit = coloringOfHeading(this.app, place, command.color ?? null);
      if (place.editor && !edit) return this.#run(command, place.editor, place.info);
      return place.edit(edit ?? inReading, t("Highlighted."));
    });
    const checkCallback = (checking: boolean): boolean => {
      const editor = checking ? marking.activeEditor()?.editor : undefined;
      return editor ? canAct(command, editor) : !!anywhere.checkCallback?.(checking);
    };
    return { ...anywhere, checkCallback };
  }

  async #run(command: TextCommand, editor: Editor, info: MarkdownFileInfo): Promise<void> {
    const { file } = info;
    const clipboard = command.readsClipboard ? await readClipboard() : "";
    // The system may ask for permission first, and meanwhile the tab can show another note.
    if (info.file !== file) return;
    const applied = editNearby(editor, (text, selections) => command.edit(text, selections, clipboard));
    if (applied && command.suggestsLinks) openSuggestions(this.app, editor, file);
  }
}

export const formatting: FeatureDefinition = {
  switch: "formatting",
  label: {
    name: t("Smart formatting"),
    desc: t("Commands for bold, links, code and more that find the word and undo themselves."),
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
