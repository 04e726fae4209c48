import { Notice } from "obsidian";
import { commentAt, markToAnswer } from "../../core/edits/comment-at";
import { signed } from "../../core/edits/threads";
import { isRefusal } from "../../core/refusal";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { textBetween } from "../../core/syntax/text-between";
import { followSelections } from "../../core/text/follow-selections";
import { offsetMap } from "../../core/text/offset-map";
import { cursorAt, rangeOf } from "../../core/text/selections";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import { voiceOf } from "../../ui/author";
import { asSelected, type Follower, type MarkingPlace, type SelectionEdit } from "../../ui/marking-place";
import { promptForText } from "../../ui/text-prompt";
import { wordsOnScreen } from "../../ui/words-on-screen";

const NOTE_CHANGED = t("The note has changed in the meantime. Copy your comment, and select the text again.");

export type CommentServices = Needs<"app" | "settings" | "composer" | "marking">;

/** Writes a comment at the selections. The cursor ends after the comment, which so stays folded. */
function commenting(services: CommentServices, place: MarkingPlace, typed: string): SelectionEdit {
  return (text, selections) => {
    const voice = voiceOf(services);
    const all = asSelected(place, text, selections);
    const result = commentAt(text, place.editor ? all : all.slice(0, 1), signed(typed, voice), voice.style);
    if (isRefusal(result) || result.changes.length === 0) return result;
    const map = offsetMap(result.changes);
    return { ...result, selections: selections.map((selection) => cursorAt(map(rangeOf(selection).to, 1))) };
  };
}

/** Asks for a comment in a card beside the text or, where that text cannot be found on screen, in a dialog. */
export function addCommentAt(services: CommentServices, place: MarkingPlace): void {
  // A place that cannot take a comment is refused before the user has typed one.
  const refusal = place.refusalOf(commenting(services, place, "x"));
  if (refusal) {
    new Notice(refusal.refused);
    return;
  }
  const { text, selections } = place.nearby();
  const syntax = NoteSyntax.of(text);
  const selected = rangeOf(asSelected(place, text, selections)[0]!);
  const answers = markToAnswer(syntax, selected);
  const quote = answers?.plain ?? textBetween(syntax, selected).plain;
  const follow: Follower = (now) => followSelections(place.text, now, place.selections) ?? { refused: NOTE_CHANGED };
  const submit = (typed: string): Promise<boolean> =>
    place.edit(commenting(services, place, typed), t("Added the comment."), follow);
  const shown = wordsOnScreen(services.marking, place);
  if (shown && services.composer) services.composer.open({ ...shown, quote, answers, submit });
  else promptForText(services.app, { file: place.file, title: t("Add comment"), quote, action: t("Add"), submit });
}
