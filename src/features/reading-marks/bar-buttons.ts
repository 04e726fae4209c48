// What the selection bar offers, and what each button does.
import { Menu } from "obsidian";
import { meaningOf } from "../../core/colors/palette";
import { colorPieces } from "../../core/edits/highlight-pieces";
import { changeIdentifier } from "../../core/edits/respell";
import { identifiersAt, marksAt, removeMarks } from "../../core/edits/unmark";
import { idOf } from "../../core/syntax/facts";
import { identifierKey } from "../../core/syntax/identifier";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { hullOf } from "../../core/text/ranges";
import { rangeOf } from "../../core/text/selections";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import { addShorteningItems } from "../../ui/actions/shorten";
import { addIdentifierName, IdentifierPicker, recentIdentifiers, rememberIdentifier } from "../../ui/identifier-picker";
import { coloringOfHeading } from "../../ui/linked-headings";
import type { MarkingPlace, SelectionEdit } from "../../ui/marking-place";
import { addMenuItem, addMenuLabel } from "../../ui/menu";
import { addColorButtons, addToolButton } from "./toolbar";

export type BarServices = Needs<"app" | "index" | "marking" | "settings" | "styleSheet">;

/** A highlight or an annotation, as both painters draw it. */
export const DRAWN_MARK = ".inkmark-highlight, .inkmark-annotation:not(.inkmark-rule)";

export interface BarSubject {
  /** The mark that was clicked. */
  mark?: HTMLElement;
  /** Whether any of the text is marked already. */
  isMarked: boolean;
  isInEditor: boolean;
}

/** So many recent identifiers have a button. */
const MOST_IDENTIFIERS = 5;

/** Asks which annotation is meant, if several are on the clicked words. */
function whichIdentifier(
  place: MarkingPlace,
  clicked: HTMLElement,
  title: string,
  then: (id: string) => unknown,
): void {
  const { text, selections } = place.nearby();
  const ids = identifiersAt(NoteSyntax.of(text), hullOf(selections.map(rangeOf)));
  if (ids.length < 2) {
    then(ids[0] ?? clicked.dataset.id!);
    return;
  }
  const menu = new Menu();
  addMenuLabel(menu, "action", title);
  for (const id of ids) addMenuItem(menu, "action", id, "tag", () => then(id));
  const { left, bottom } = clicked.getBoundingClientRect();
  menu.showAtPosition({ x: left, y: bottom }, clicked.doc);
}

function reidentifyAt(services: BarServices, place: MarkingPlace, old: string): void {
  const onChoose = (id: string): void => {
    const refusal = { refused: t("The note has changed since this text was selected. Select it again.") };
    const edit: SelectionEdit = (text, selections) => {
      const [mark] = marksAt(NoteSyntax.of(text), selections, (each) => idOf(each) === old);
      return mark ? changeIdentifier(NoteSyntax.of(text), mark, id) : refusal;
    };
    void place.edit(edit, t("Changed “{old}” to “{id}”.", { old, id }), () => refusal);
  };
  new IdentifierPicker(services, { placeholder: t("Change “{id}” to…", { id: old }), onChoose }).open();
}

function reidentifyClicked(services: BarServices, place: MarkingPlace, clicked: HTMLElement): void {
  whichIdentifier(place, clicked, t("Change identifier"), (id) => reidentifyAt(services, place, id));
}

/** Asks how much is meant, if only some of an annotation's words are selected. */
function removeSelected({ marking }: BarServices, place: MarkingPlace, at: DOMRect, doc: Document): void {
  const removeWhole = (): void => marking.run("remove-mark", place);
  const menu = new Menu();
  if (!addShorteningItems(menu, place)) return removeWhole();
  addMenuItem(menu, "danger", t("Remove the whole mark"), "eraser", removeWhole);
  menu.showAtPosition({ x: at.left, y: at.top }, doc);
}

function removeClicked(services: BarServices, place: MarkingPlace, clicked: HTMLElement): void {
  if (!clicked.hasClass("inkmark-annotation")) return services.marking.run("remove-mark", place);
  whichIdentifier(place, clicked, t("Remove mark"), (id) =>
    place.edit((text, selections) => removeMarks(text, selections, (mark) => idOf(mark) === id)),
  );
}

/** They are in alphabetical order, so that a button keeps its place from one passage to the next. */
function addRecentIdentifiers(el: HTMLElement, services: BarServices, annotateWith: (id: string) => void): void {
  const used = new Set(services.index.identifiers().map(({ id }) => identifierKey(id)));
  // One that was undone gives up its place. The very last may not be in the index yet.
  const recent = recentIdentifiers(services.app).filter((id, index) => index === 0 || used.has(identifierKey(id)));
  const ids = recent.slice(0, MOST_IDENTIFIERS);
  if (ids.length === 0) return;
  const row = el.createDiv("inkmark-marking-identifiers");
  for (const id of ids.sort((a, b) => a.localeCompare(b))) {
    const button = addToolButton(row, t("Annotate with “{id}”", { id }), null, () => annotateWith(id));
    addIdentifierName(button, id, services.styleSheet).setText(id);
  }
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
  { mark, isMarked, isInEditor }: BarSubject,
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
  if (mark?.hasClass("inkmark-annotation"))
    addToolButton(el, t("Change identifier"), "tag", () => act((place) => reidentifyClicked(services, place, mark)));
  else addToolButton(el, t("Annotate"), "tag", () => act((place) => marking.run("annotate", place)));
  if (isMarked) {
    const eraser = addToolButton(el, t("Remove mark"), "eraser", () => {
      const at = eraser.getBoundingClientRect();
      act((place) => (mark ? removeClicked(services, place, mark) : removeSelected(services, place, at, el.doc)));
    });
  }
  // In an editor, a click on a mark selects no words.
  if (mark && isInEditor) return;
  addRecentIdentifiers(el, services, (id) => {
    rememberIdentifier(services.app, id);
    act((place) => marking.run("annotate-last", place));
  });
}
