import type { Command, Editor, MarkdownFileInfo } from "obsidian";
import { t } from "../../i18n";
import { Feature } from "../../services/feature";
import { coloringOfHeading } from "../../ui/linked-headings";
import { editNearby } from "../../ui/marking-place";
import { canAct } from "./can-act";
import type { TextCommand } from "./model/commands";
import { openSuggestions } from "./private-api";

/** A clipboard that is empty, holds no text or may not be read is simply empty. */
async function readClipboard(): Promise<string> {
  try {
    return await activeWindow.navigator.clipboard.readText();
  } catch {
    return "";
  }
}

/** A feature whose commands are rows of `model/commands.ts`. */
export abstract class TextCommands extends Feature<"marking"> {
  protected addTextCommands(commands: readonly TextCommand[]): void {
    for (const command of commands) this.addCommand(this.#commandFor(command));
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
