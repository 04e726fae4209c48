import type { Editor, MarkdownFileInfo } from "obsidian";
import { t } from "../../i18n";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { IdentifierPicker, recentIdentifiers } from "../../ui/identifier-picker";
import { addMenuItem } from "../../ui/menu";
import { IdentifierSuggest } from "./identifier-suggest";
import { annotate as annotateSelections } from "./model/annotate";
import { writeIdentifier } from "./write-identifier";

const PICK = { id: "annotate", name: t("Annotate"), icon: "tag" };
const LAST = { id: "annotate-last", name: t("Annotate with the last identifier"), icon: "tags" };

class Annotate extends Feature<"index" | "styleSheet"> {
  override onload(): void {
    this.addCommand({ ...PICK, editorCallback: (editor, info) => this.#pick(editor, info) });
    this.addCommand({ ...LAST, editorCallback: (editor, info) => this.#repeat(editor, info) });
    this.registerEvent(
      this.app.workspace.on("editor-menu", (menu, editor, info) => {
        const [last] = recentIdentifiers(this.app);
        addMenuItem(menu, "selection", t("Annotate…"), PICK.icon, () => this.#pick(editor, info));
        if (!last) return;
        addMenuItem(menu, "selection", t("Annotate with “{id}”", { id: last }), LAST.icon, () =>
          this.#apply(editor, last),
        );
      }),
    );
    this.services.plugin.registerEditorSuggest(new IdentifierSuggest(this.services));
  }

  #pick(editor: Editor, info: MarkdownFileInfo): void {
    const { file } = info;
    const onChoose = (id: string): void => {
      // While the picker was open, the tab may have gone on to another note.
      if (info.file === file) this.#apply(editor, id);
    };
    new IdentifierPicker(this.services, { placeholder: t("Find or create an identifier…"), onChoose }).open();
  }

  #repeat(editor: Editor, info: MarkdownFileInfo): void {
    const [last] = recentIdentifiers(this.app);
    if (last) this.#apply(editor, last);
    else this.#pick(editor, info);
  }

  #apply(editor: Editor, id: string): void {
    writeIdentifier(editor, id, (text, selections) =>
      annotateSelections(text, selections, id, this.settings.marks.spelling),
    );
    editor.focus();
  }
}

export const annotate: FeatureDefinition = { create: (services) => new Annotate(services) };
