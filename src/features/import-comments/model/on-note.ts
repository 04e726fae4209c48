// A comment on a whole note goes at its top, below the properties.
import { commentCandidates, type CommentStyle } from "../../../core/edits/comment-text";
import type { Edit } from "../../../core/guard/edit";
import { guarded } from "../../../core/guard/guard";
import { adding } from "../../../core/guard/intent";
import { isRefusal } from "../../../core/refusal";
import { frontmatterRange } from "../../../core/syntax/frontmatter";
import type { ThreadEntry } from "../../../core/syntax/mark";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import { commentOf } from "../../../core/syntax/thread";
import { applyChanges, insertion } from "../../../core/text/text-change";
import { t } from "../../../i18n";
import type { ForeignThread } from "./foreign";
import { unchanged, unplaced, type NoteImport, type ThreadOutcome } from "./outcome";
import { missingFrom, writtenEntries } from "./presence";

const PIN = "====";

/** The comments that are about no text: those that stand alone, and those on a pin. */
export function commentsOnNote({ marks }: NoteSyntax): ThreadEntry[] {
  return marks.flatMap((mark) => {
    if (mark.kind === "comment") return [mark.own];
    return mark.text === "" ? mark.thread : [];
  });
}

/** The plainest spelling that reads back as the entry. */
function spelled(entry: ThreadEntry, style: CommentStyle, before: string): string {
  // A footnote cannot stand alone.
  const candidates = commentCandidates(commentOf(entry), style === "html" ? "html" : "percent", false);
  const readsBack = (source: string): boolean =>
    missingFrom(commentsOnNote(new NoteSyntax(before + source)), [entry]).length === 0;
  return candidates.find(readsBack) ?? candidates[0]!;
}

/** A comment that stands alone cannot be done, so a resolved one goes on a pin. */
function paragraphsOf(entries: readonly ThreadEntry[], isResolved: boolean, style: CommentStyle): string[] {
  if (isResolved) return [PIN + entries.map((entry) => spelled(entry, style, PIN)).join("")];
  return entries.map((entry) => spelled(entry, style, ""));
}

function atTop({ text, lines }: NoteSyntax, paragraphs: readonly string[]): Edit {
  const properties = frontmatterRange(text);
  const start = properties ? lines.starts[lines.lineAt(properties.to) + 1] : 0;
  const at = start ?? text.length;
  const needsBlankLine = at < text.length && text[at] !== "\n";
  const insert = `${start === undefined ? "\n" : ""}${paragraphs.join("\n\n")}\n${needsBlankLine ? "\n" : ""}`;
  const change = insertion(at, insert);
  return { changes: [change], intent: [adding(change, "remark", "highlight")] };
}

export function importOnNote(syntax: NoteSyntax, threads: readonly ForeignThread[], style: CommentStyle): NoteImport {
  const present = commentsOnNote(syntax);
  const paragraphs = new Set<string>();
  const outcomes = threads.map((thread): ThreadOutcome => {
    const written = writtenEntries(thread.entries);
    const missing = missingFrom(present, written);
    if (missing.length === 0) return unchanged(thread);
    const isResolved = written.length < thread.entries.length;
    const added = paragraphsOf(isResolved ? thread.entries : missing, isResolved, style);
    const edit = guarded(syntax.text, atTop(syntax, added));
    if (isRefusal(edit)) return unplaced(thread, edit.refused);
    // A drawing, for one, has no comments.
    if (missingFrom(commentsOnNote(new NoteSyntax(applyChanges(syntax.text, edit.changes))), written).length > 0)
      return unplaced(thread, t("It would not be read as a comment there."));
    const before = paragraphs.size;
    for (const paragraph of added) paragraphs.add(paragraph);
    return { ...unchanged(thread), comments: paragraphs.size - before };
  });
  return paragraphs.size > 0 ? { ...atTop(syntax, [...paragraphs]), outcomes } : { changes: [], intent: [], outcomes };
}
