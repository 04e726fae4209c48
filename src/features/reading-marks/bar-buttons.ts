// What the selection bar offers, and what each button does.
import { meaningOf } from "../../core/colors/palette";
import { colorPieces } from "../../core/edits/highlight-pieces";
import { changeIdentifier } from "../../core/edits/respell";
import { marksAt } from "../../core/edits/unmark";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import type { MarkNode } from "../../core/syntax/types";
import type { Selection } from "../../core/text/selections";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import { IdentifierPicker } from "../../ui/identifier-picker";
import { coloringOfHeading } from "../../ui/linked-headings";
import type { MarkingPlace, SelectionEdit } from "../../ui/marking-place";
import { addColorButtons, addToolButton } from "./toolbar";

export type BarServices = Needs<"app" | "index" | "marking" | "settings" | "styleSheet">;

/** A highlight or an annotation, as both painters draw it. */
export const DRAWN_MARK = ".inkmark-highlight, .inkmark-annotation:not(.inkmark-rule)";

export interface BarSubject {
  /** The mark that was clicked. */
  mark?: HTMLElement;
  /** Whether any of the text is marked already. */
  isMarked: boolean;
}

/** Annotating an annotation gives it another identifier. */
function annotate(services: BarServices, place: MarkingPlace, clicked: HTMLElement | undefined): void {
  const markIn = (text: string, selections: Selection[]): MarkNode | undefined =>
    marksAt(NoteSyntax.of(text), selections)[0];
  const nearby = place.nearby();
  const mark = clicked?.hasClass("inkmark-annotation") ? markIn(nearby.text, nearby.selections) : undefined;
  if (mark?.kind !== "annotation") return services.marking.run("annotate", place);
  const onChoose = (id: string): void => {
    const refusal = { refused: t("The note has changed since this text was selected. Select it again.") };
    const edit: SelectionEdit = (text, selections) => {
      const now = markIn(text, selections);
      return now ? changeIdentifier(NoteSyntax.of(text), now, id) : refusal;
    };
    void place.edit(edit, t("Annotated with “{id}”.", { id }), () => refusal);
  };
  new IdentifierPicker(services, { placeholder: t("Change “{id}” to…", { id: mark.id ?? "" }), onChoose }).open();
}

function drawnColor(mark: HTMLElement | undefined): string | null | undefined {
  if (!mark?.hasClass("inkmark-highlight")) return undefined;
  const { color } = mark.dataset;
  return color === undefined ? null : meaningOf(color).key;
}

/** @param act Closes the bar, and runs an action on its place in the note. */
export function fillBar(
  el: HTMLElement,
  services: BarServices,
  { mark, isMarked }: BarSubject,
  act: (action: (place: MarkingPlace) => unknown) => void,
): void {
  const { marking } = services;
  addColorButtons(el, drawnColor(mark), (color) =>
    act((place) => {
      const usual: SelectionEdit = (text, selections) => colorPieces(text, selections, color);
      return place.edit(coloringOfHeading(services.app, place, color) ?? usual, t("Highlighted."));
    }),
  );
  el.createDiv("inkmark-marking-divider");
  addToolButton(el, t("Add comment"), "message-square-plus", () => act((place) => marking.run("add-comment", place)));
  // A click on a mark selects no words to rewrite.
  if (!mark)
    addToolButton(el, t("Suggest a change"), "file-diff", () => act((place) => marking.run("suggest-change", place)));
  addToolButton(el, t("Annotate"), "tag", () => act((place) => annotate(services, place, mark)));
  if (isMarked) addToolButton(el, t("Remove mark"), "eraser", () => act((place) => marking.run("remove-mark", place)));
}
