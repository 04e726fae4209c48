// All that an import does to one note, as one edit.
import type { CommentStyle } from "../../../core/edits/comment-text";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import { applyChanges } from "../../../core/text/text-change";
import { t } from "../../../i18n";
import { inTurn } from "./combine";
import type { ForeignThread } from "./foreign";
import { matchThreads } from "./match";
import { importOnNote } from "./on-note";
import { importOnText, type Placement } from "./on-text";
import { addsToNote, hasContent, unplaced, type NoteImport, type ThreadOutcome } from "./outcome";
import { NotePlaces } from "./places";

function whyUnmatched({ anchor }: ForeignThread, match: "absent" | "ambiguous"): string {
  if (match === "ambiguous") return t("The note has this text several times, and it is not clear which is meant.");
  return anchor === "text" ? t("The note no longer has this text.") : t("The note has no such highlight.");
}

function onePass(text: string, threads: readonly ForeignThread[], style: CommentStyle): NoteImport {
  const syntax = NoteSyntax.of(text);
  const placements: Placement[] = [];
  const unmatched: ThreadOutcome[] = [];
  const aboutText = threads.filter(({ anchor }) => anchor !== "note");
  for (const [thread, match] of matchThreads(new NotePlaces(syntax), aboutText)) {
    if (!hasContent(thread)) continue;
    if (typeof match === "string") unmatched.push(unplaced(thread, whyUnmatched(thread, match)));
    else placements.push({ thread, place: match });
  }
  const onText = importOnText(syntax, placements, style);
  const aboutNote = threads.filter((thread) => thread.anchor === "note" && hasContent(thread));
  const onNote = importOnNote(NoteSyntax.of(applyChanges(text, onText.changes)), aboutNote, style);
  return { ...inTurn(text, onText, onNote), outcomes: [...onNote.outcomes, ...onText.outcomes, ...unmatched] };
}

/**
 * A highlight that is made for one plugin's comment may be the one that another's was missing. So what is left over is
 * tried on the result, just as a second import would, until that places no more.
 */
export function importIntoNote(text: string, threads: readonly ForeignThread[], style: CommentStyle): NoteImport {
  let result = onePass(text, threads, style);
  while (result.changes.length > 0) {
    const left = result.outcomes.filter(({ problem }) => problem !== null);
    if (left.length === 0) break;
    const copies = new Map(left.map(({ thread }) => [thread, { ...thread, isReported: true }]));
    const again = onePass(
      applyChanges(text, result.changes),
      threads.map((thread) => copies.get(thread) ?? thread),
      style,
    );
    const outcomes = result.outcomes.map((old) => {
      const now = again.outcomes.find(({ thread }) => thread === copies.get(old.thread));
      return now?.problem === null ? { ...now, thread: old.thread } : old;
    });
    const placed = outcomes.filter((outcome, index) => outcome !== result.outcomes[index]);
    // A thread that had its place must not be written again.
    if (placed.length === 0 || again.outcomes.filter(addsToNote).length > placed.filter(addsToNote).length) break;
    result = { ...inTurn(text, result, again), outcomes };
  }
  return result;
}
