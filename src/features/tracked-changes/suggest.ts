import { isRefusal } from "../../core/refusal";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { followSelections } from "../../core/text/follow-selections";
import { offsetMap } from "../../core/text/offset-map";
import { type Range } from "../../core/text/ranges";
import { cursorAt, rangeOf, type Selection } from "../../core/text/selections";
import { proposeChange, proseIn } from "../../core/comparing/propose";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import { voiceOf } from "../../ui/author";
import { touchesLinkedHeading } from "../../ui/linked-headings";
import { asSelected, type Follower, type MarkingPlace, type SelectionEdit } from "../../ui/marking-place";
import { promptForText } from "../../ui/text-prompt";
import { wordsOnScreen } from "../../ui/words-on-screen";

const NOTE_CHANGED = t("The note has changed in the meantime. Copy your wording, and select the text again.");

/** Lets the user rewrite what is selected, and writes the difference as tracked changes. A cursor proposes an insertion. */
export function suggestChange(services: Needs<"app" | "composer" | "marking" | "settings">, place: MarkingPlace): void {
  const selectedRange = (text: string, selections: Selection[]): Range =>
    rangeOf(asSelected(place, text, selections)[0]!);
  const isLinked = touchesLinkedHeading(services.app, place);
  const nearby = place.nearby();
  const { from, to } = selectedRange(nearby.text, nearby.selections);
  const old = proseIn(NoteSyntax.of(nearby.text), { from, to });
  const proposing =
    (typed: string): SelectionEdit =>
    (text, selections) => {
      if (typed === old) return { refused: t("The text is still the same, so there is no change to suggest.") };
      const range = selectedRange(text, selections);
      const syntax = NoteSyntax.of(text);
      if (proseIn(syntax, range) !== old) return { refused: NOTE_CHANGED };
      const result = proposeChange(syntax, range, typed, voiceOf(services), { isProse: true, isLinked });
      if (isRefusal(result)) return result;
      return { ...result, selections: [cursorAt(offsetMap(result.changes)(range.to, 1))] };
    };
  const follow: Follower = (now) => followSelections(place.text, now, place.selections) ?? { refused: NOTE_CHANGED };
  const asked = {
    placeholder: old ? t("Leave this empty to suggest deleting the text") : t("Text to insert"),
    action: t("Suggest change"),
    submit: (typed: string) => place.edit(proposing(typed), t("Suggested the change."), follow),
  };
  const shown = wordsOnScreen(services.marking, place);
  if (shown && services.composer) services.composer.askForWording({ ...shown, ...asked, old });
  else promptForText(services.app, { ...asked, file: place.file, title: t("Suggest a change"), value: old });
}
