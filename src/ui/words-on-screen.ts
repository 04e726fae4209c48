import { hullOf } from "../core/text/ranges";
import { rangeOf } from "../core/text/selections";
import { viewOf } from "../vault/editor-view";
import type { CommentPlace, WordsOnScreen } from "./composer";
import type { Marking } from "./marking";
import type { MarkingPlace } from "./marking-place";

function shownPlace(marking: Marking, place: MarkingPlace): CommentPlace | null {
  const view = place.editor && viewOf(place.editor);
  if (view) return { view, range: rangeOf(place.selections[0]!) };
  const rendered = place.editor ? undefined : marking.selected?.range;
  return rendered ? { rendered } : null;
}

/** What a card needs to open beside a place's text. Null if that text cannot be found on screen. */
export function wordsOnScreen(marking: Marking, place: MarkingPlace): WordsOnScreen | null {
  const shown = shownPlace(marking, place);
  const selected = hullOf(place.selections.map(rangeOf));
  return shown && { path: place.file?.path ?? "", place: shown, text: place.text, selected };
}
