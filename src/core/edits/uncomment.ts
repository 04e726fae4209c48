// Deleting comments.
import { t } from "../../i18n";
import { type Edit, type EditResult, NO_CHANGE } from "../guard/edit";
import { firstSafe } from "../guard/guard";
import { type Aim, removing, rewriting, WRITTEN_CONSTRUCTS } from "../guard/intent";
import { mended } from "../guard/mend";
import type { Refusal } from "../refusal";
import { containersFrom } from "../syntax/ancestry";
import { COMMENT_FORMS } from "../syntax/comment-forms";
import { opensFrontmatter } from "../syntax/frontmatter";
import type { NoteSyntax } from "../syntax/note-syntax";
import { markersIn } from "../syntax/reserved";
import { isBlankLine } from "../syntax/rows";
import { isDoneSign } from "../syntax/thread";
import type { CommentNode, MarkNode } from "../syntax/types";
import type { Range } from "../text/ranges";
import { deleting, removal } from "../wrap/removal";
import { deleteEntry } from "./anchored";
import { partOfMarkup, withoutDoneFlags } from "./critic-threads";
import { summaryOf } from "./summary";

export function commentGone(): Refusal {
  return { refused: t("That comment is no longer there.") };
}

export function unclosed({ line }: MarkNode): Refusal {
  return {
    refused: t(
      "The comment on line {line} is never closed, so it hides all the text below it. Type %% where it should end.",
      { line },
    ),
  };
}

/** A comment goes with whatever markup its text holds. */
export function commentAims(comment: CommentNode): Aim[] {
  const { isHidden } = COMMENT_FORMS[comment.form];
  return [isHidden ? removing(comment, "remark") : removing(comment, ...WRITTEN_CONSTRUCTS)];
}

/** The same for a CriticMarkup comment, which may also hold the ends of blocks. */
export function criticCommentAim(syntax: NoteSyntax, comment: Range): Aim {
  return syntax.blocksIn(comment).length > 1 ? rewriting(comment) : removing(comment, ...WRITTEN_CONSTRUCTS);
}

/** What goes with a run of a mark's comments. */
export function commentRemoval(syntax: NoteSyntax, mark: MarkNode, comments: Range): Range {
  const range = removal(syntax, comments, { floor: mark.textFrom });
  // The space after a comment that opens the mark may be all that parts the mark's text from the word before.
  const touchesWord = range.from === mark.textFrom && /[\p{L}\p{N}]/u.test(syntax.text[mark.from - 1] ?? "");
  return touchesWord ? { from: range.from, to: comments.to } : range;
}

/** The whole lines of a comment that has them to itself, unless they keep two blocks apart. */
function ownLines(syntax: NoteSyntax, mark: Range): Range[] {
  const { text, lines } = syntax;
  const [first, last] = [lines.lineAt(mark.from), lines.lineAt(mark.to)];
  const { container } = syntax.blockAt(mark.from)!;
  const opensContainer = container !== null && container.from >= lines.start(first);
  const hasCompany =
    /[^\s>]/.test(text.slice(lines.start(first), mark.from)) || text.slice(mark.to, lines.end(last)).trim();
  if (opensContainer || hasCompany || last + 1 === lines.count) return [];
  // A rule at the top would open the properties.
  if (first === 0 && opensFrontmatter(text.slice(lines.start(last + 1)))) return [];
  const separates = first > 0 && !isBlankLine(syntax, first - 1) && syntax.blockAt(mark.from)?.type !== "paragraph";
  return separates ? [] : [{ from: lines.start(first), to: lines.start(last + 1) }];
}

/** Deletes a comment that is a mark of its own. Its replies stay, unless they only say that it was done. */
export function deleteStandalone(syntax: NoteSyntax, mark: MarkNode): EditResult {
  return deleteWithReplies(syntax, mark, mark.thread.every(isDoneSign) ? mark.commentNodes : []);
}

export function deleteWithReplies(syntax: NoteSyntax, mark: MarkNode, replies: readonly CommentNode[]): EditResult {
  if (mark.innerTo === mark.to) return unclosed(mark);
  const block = syntax.blockAt(mark.from)!;
  const whole = { from: mark.from, to: replies.at(-1)?.to ?? mark.to };
  const intent = [mark.form === "critic" ? criticCommentAim(syntax, whole) : removing(whole, "remark")];
  // An HTML comment that opens a line has made HTML of the rest of that line.
  if (block.type === "html" && block.from === mark.from)
    intent.push({ ...removing(block, "block", "break"), rereads: true });
  const ways = [...ownLines(syntax, whole), removal(syntax, whole), whole].map((range) => ({
    changes: deleting([range]),
    intent,
    summary: t("Removed {removed}.", { removed: t("{count} comments", { count: 1 + replies.length }) }),
  }));
  return firstSafe(syntax.text, ways, mended);
}

/** The lines of a footnote's definition, unless the note refers to it elsewhere too or it holds marks or markers. */
function orphanedDefinition(syntax: NoteSyntax, comment: CommentNode): Range | null {
  const { text, lines } = syntax;
  const { definition } = comment;
  const label = text.slice(comment.from, comment.to).toLowerCase();
  const mentions = text.toLowerCase().split(label).length - 1;
  // One mention is this comment, and one the definition.
  if (!definition || mentions > 2) return null;
  const containers = containersFrom(syntax.blocksIn(definition)[0]?.container ?? null);
  const footnote = containers.findLast(({ kind }) => kind === "footnote");
  if (!footnote) return null;
  const from = lines.start(lines.lineAt(footnote.from));
  const holdsMarks = syntax.marks.some((mark) => mark.from >= from && mark.from < definition.to);
  if (holdsMarks || markersIn(syntax, definition).length > 0 || /[^\s>]/.test(text.slice(from, footnote.from)))
    return null;
  return { from, to: Math.min(definition.to + 1, text.length) };
}

/** Deletes one comment of a mark. This is the only edit that removes a footnote, since it may be a citation. */
export function deleteComment(syntax: NoteSyntax, mark: MarkNode, index: number): EditResult {
  const comment = mark.thread[index];
  if (!comment) return commentGone();
  if (comment.role === "entry" && comment.form === "critic")
    return isDoneSign(comment) ? withoutDoneFlags(syntax.text, mark, NO_CHANGE) : partOfMarkup();
  if (comment.role === "entry") return deleteEntry(syntax, mark, comment);
  const intent = commentAims(comment);
  // A pin is there only for its comment.
  const isPin = (mark.kind === "highlight" || mark.form === "range") && mark.innerFrom === mark.innerTo;
  const emptiesPin = isPin && mark.commentNodes.length === 1;
  if (emptiesPin) intent.push(removing(mark, "highlight", "range"));
  const isAdjacent = /^[ \t]*$/.test(syntax.text.slice(mark.to, comment.from));
  const ranges =
    emptiesPin && isAdjacent
      ? [removal(syntax, { from: mark.from, to: mark.end }, { isPin: true })]
      : [commentRemoval(syntax, mark, comment), ...(emptiesPin ? [mark] : [])];

  const summary = summaryOf({ comments: [comment] });
  const alone: Edit = { changes: deleting(ranges), intent, summary };
  const definition = orphanedDefinition(syntax, comment);
  const ways = [alone];
  if (definition) {
    const aim = removing(definition, "text", ...WRITTEN_CONSTRUCTS);
    // Its line end stays where that keeps the blocks on either side apart.
    const options = [definition, { from: definition.from, to: comment.definition!.to }];
    ways.unshift(
      ...options.map((range) => ({ changes: deleting([...ranges, range]), intent: [...intent, aim], summary })),
    );
  }
  return firstSafe(syntax.text, ways, mended);
}
