import { proposeChange } from "../../core/changes/propose";
import type { EditResult } from "../../core/guard/edit";
import { isRefusal } from "../../core/refusal";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { offsetMap } from "../../core/text/offset-map";
import { cursorAt, rangeOf } from "../../core/text/selections";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import { authorName, voiceOf } from "../../ui/author";
import type { MarkingPlace } from "../../ui/marking-place";
import { promptForText } from "../../ui/text-prompt";

/** Lets the user rewrite what is selected, and writes the difference as tracked changes. A cursor proposes an insertion. */
export function suggestChange(services: Needs<"app" | "settings">, place: MarkingPlace): void {
  const { text, selections } = place;
  // In Reading view, the selections are the pieces of one.
  const range = { from: rangeOf(selections[0]!).from, to: rangeOf(selections.at(place.editor ? 0 : -1)!).to };
  const old = text.slice(range.from, range.to);
  const propose = (now: string, typed: string): EditResult => {
    if (now !== text)
      return { refused: t("The note has changed in the meantime. Copy your wording, and select the text again.") };
    if (typed === old) return { refused: t("The text is still the same, so there is no change to suggest.") };
    const result = proposeChange(NoteSyntax.of(text), range, typed, voiceOf(services));
    return isRefusal(result) ? result : { ...result, selections: [cursorAt(offsetMap(result.changes)(range.to, 1))] };
  };
  const author = authorName(services.app);
  promptForText(services.app, {
    title: t("Suggest a change"),
    quote: old,
    value: old,
    placeholder: old ? t("Leave this empty to suggest deleting the text") : t("Text to insert"),
    hint: author
      ? t("Only the words that differ are marked, signed as {author}.", { author })
      : t("Only the words that differ are marked. To sign them, give your name in Inkmark's settings."),
    action: t("Suggest change"),
    submit: (typed) => place.edit((now) => propose(now, typed), t("Suggested the change."), { followsChanges: true }),
  });
}
