import { t } from "../../i18n";
import { Feature, type FeatureDefinition } from "../../services/feature";
import type { EditorMenuItem } from "../../ui/editor-menu";
import { IdentifierPicker, recentIdentifiers } from "../../ui/identifier-picker";
import { touchesLinkedHeading } from "../../ui/linked-headings";
import { asSelected, editorPlace, type MarkingPlace, type SelectionEdit } from "../../ui/marking-place";
import { closerInput } from "./closer-input";
import { escapeOpeners } from "./escape-openers";
import { IdentifierSuggest } from "./identifier-suggest";
import { annotate as annotateSelections } from "./model/annotate";
import { writeIdentifier } from "./write-identifier";

const PICK = { id: "annotate", name: t("Annotate"), icon: "tag" };
const LAST = { id: "annotate-last", name: t("Annotate with the last identifier"), icon: "tags" };

class Annotate extends Feature<"editorMenu" | "index" | "marking" | "styleSheet"> {
  override onload(): void {
    const { marking } = this.services;
    this.addCommand(marking.command(PICK, (place) => this.#pick(place)));
    this.addCommand(marking.command(LAST, (place) => this.#repeat(place)));
    this.register(this.services.editorMenu.offer((editor, info) => this.#menuItems(editorPlace(editor, info))));
    this.addEditorExtension([escapeOpeners, closerInput]);
    this.services.plugin.registerEditorSuggest(new IdentifierSuggest(this.services));
  }

  #menuItems(place: MarkingPlace): EditorMenuItem[] {
    const items: EditorMenuItem[] = [
      { place: "annotate", title: t("Annotate…"), icon: PICK.icon, run: () => this.#pick(place) },
    ];
    const [id] = recentIdentifiers(this.app);
    if (!id) return items;
    const title = t("Annotate with “{id}”", { id });
    return [...items, { place: "annotate-last", title, icon: LAST.icon, run: () => this.#apply(place, id) }];
  }

  #pick(place: MarkingPlace): void {
    const onChoose = (id: string): void => this.#apply(place, id);
    new IdentifierPicker(this.services, { placeholder: t("Find or create an identifier…"), onChoose }).open();
  }

  #repeat(place: MarkingPlace): void {
    const [last] = recentIdentifiers(this.app);
    if (last) this.#apply(place, last);
    else this.#pick(place);
  }

  #apply(place: MarkingPlace, id: string): void {
    const keepsHeadings = touchesLinkedHeading(this.app, place);
    const edit: SelectionEdit = (text, selections) =>
      annotateSelections(text, asSelected(place, text, selections), id, this.settings.marks.spelling, keepsHeadings);
    if (!place.editor) void place.edit(edit, t("Annotated with “{id}”.", { id }));
    // While the picker was open, the tab may have gone on to another note.
    else if (place.info.file === place.file) {
      writeIdentifier(place.editor, id, edit);
      place.editor.focus();
    }
  }
}

export const annotate: FeatureDefinition = { create: (services) => new Annotate(services) };
