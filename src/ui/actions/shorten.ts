// The menu items that take an identifier off the selected words, where those are only a part of its annotation.
import type { Menu } from "obsidian";
import { identifiersToShorten, takeOffWords } from "../../core/edits/shorten-annotation";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import type { Range } from "../../core/text/ranges";
import { rangeOf, type Selection } from "../../core/text/selections";
import { t } from "../../i18n";
import { asSelected, type MarkingPlace } from "../marking-place";
import { addMenuItem } from "../menu";

/** Returns whether there were any. */
export function addShorteningItems(menu: Menu, place: MarkingPlace): boolean {
  const selected = (text: string, selections: Selection[]): Range => rangeOf(asSelected(place, text, selections)[0]!);
  const near = place.nearby();
  const ids = identifiersToShorten(NoteSyntax.of(near.text), selected(near.text, near.selections));
  for (const id of ids) {
    addMenuItem(menu, "danger", t("Take “{id}” off the selected words", { id }), "scissors", () =>
      place.edit((text, selections) => takeOffWords(text, selected(text, selections), id)),
    );
  }
  return ids.length > 0;
}
