// A thread on the whole note: a range around all of its words, with an identifier that says so. The identifier finds the
// thread again when the note has grown past the range.
import { t } from "../../i18n";
import { addComment } from "../edits/comments";
import { markExactly } from "../edits/mark-exactly";
import { signed, type Voice } from "../edits/threads";
import { wordsIn } from "../edits/words";
import { type EditResult, followedBy, NO_CHANGE } from "../guard/edit";
import { isRefusal } from "../refusal";
import { WHOLE_NOTE } from "../syntax/identifier";
import { NoteSyntax } from "../syntax/note-syntax";
import { rangeIdMaker } from "../syntax/range-ends";

export function commentOnWholeNote(syntax: NoteSyntax, typed: string, voice: Voice): EditResult {
  const { text } = syntax;
  const all = { from: 0, to: text.length };
  if (!wordsIn(syntax, all)) return { refused: t("The note has no text to comment on.") };
  // A range has one spelling however short the note is, and Obsidian hides it.
  const request = { usual: () => NO_CHANGE, label: WHOLE_NOTE, newId: rangeIdMaker(() => text), keepsHeadings: true };
  const made = markExactly(syntax, all, request);
  if (isRefusal(made)) return made;
  const comment = addComment(made.after, made.mark, signed(typed, voice), voice.style);
  return isRefusal(comment) ? comment : followedBy(text, made.edit, comment);
}
