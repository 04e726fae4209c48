import { opensFrontmatter } from "../syntax/frontmatter";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { CommentNode, MarkNode, Range } from "../syntax/types";
import { commentCandidates, oneLine, type CommentStyle, type WrittenComment } from "./comment-text";
import type { Change, EditResult } from "./edit";
import { CANNOT_WRITE, holds, marksWith, verified, type Facts } from "./verify";

/** The comments that lists show, in the order of `mark.comments`. */
export function shownComments(mark: MarkNode): CommentNode[] {
  return mark.commentNodes.filter((comment) => comment.text !== "");
}

function write(
  syntax: NoteSyntax,
  range: Range,
  typed: string,
  style: CommentStyle,
  expect: (written: WrittenComment) => Facts[],
): EditResult {
  const inTable = syntax.blockAt(range.from)?.type === "cell";
  for (const written of commentCandidates(typed, style, inTable)) {
    const changes = [{ from: range.from, to: range.to, insert: written.source }];
    if (holds(syntax, changes, { marks: expect(written), sameShape: true })) return { changes };
  }
  return { refused: CANNOT_WRITE };
}

export function addComment(syntax: NoteSyntax, mark: MarkNode, typed: string, style: CommentStyle): EditResult {
  if (typed.trim() === "") return { changes: [] };
  return write(syntax, { from: mark.end, to: mark.end }, typed, style, ({ text }) =>
    marksWith(syntax, mark, { comments: [...mark.comments, text] }),
  );
}

/** What to offer for editing. A footnote may run to several paragraphs or hold a list, which its `text` leaves out. */
export function editableText(syntax: NoteSyntax, comment: CommentNode): string {
  const { definition } = comment;
  return definition
    ? syntax.text.slice(definition.from, definition.to).replace(/\n(?: {1,4}|\t)/g, "\n")
    : comment.text;
}

/** Keeps the comment's form. An empty text deletes it. */
export function editComment(syntax: NoteSyntax, mark: MarkNode, index: number, typed: string): EditResult {
  const comment = shownComments(mark)[index];
  if (!comment) return { refused: "That comment is no longer there." };
  if (typed.trim() === "") return deleteComment(syntax, mark, index);
  if (typed === editableText(syntax, comment)) return { changes: [] };
  if (comment.form === "footnote") return { changes: [{ ...comment.definition!, insert: footnoteBody(typed) }] };
  return write(syntax, comment, typed, comment.form, ({ text }) =>
    marksWith(syntax, mark, { comments: mark.comments.map((old, at) => (at === index ? text : old)) }),
  );
}

/** Indented lines stay inside the footnote whatever they hold. */
function footnoteBody(typed: string): string {
  return typed
    .trim()
    .replace(/\r\n?/g, "\n")
    .replace(/\n(?=.)/g, "\n    ");
}

/** Rewrites a stand-alone comment. One that is a block of its own keeps its line breaks. */
export function editStandalone(syntax: NoteSyntax, mark: MarkNode, typed: string): EditResult {
  if (typed.trim() === "") return deleteStandalone(syntax, mark);
  const style = mark.form === "html" ? "html" : "percent";
  const body = typed.trim();
  if (oneLine(body) !== body && !/%%|-->/.test(body)) {
    const changes = [{ from: mark.innerFrom, to: mark.innerTo, insert: `\n${body}\n` }];
    const block = syntax.blockAt(mark.from);
    if (block?.depth === 0 && block.from === mark.from && holds(syntax, changes, { marks: syntax.marks }))
      return { changes };
  }
  return write(syntax, mark, typed, style, () => [...syntax.marks]);
}

export function deleteStandalone(syntax: NoteSyntax, mark: MarkNode): EditResult {
  const { text } = syntax;
  const alone = (mark.from === 0 || text[mark.from - 1] === "\n") && text[mark.to] === "\n";
  // Without its line, the paragraphs on either side must not run together, nor a rule at the top open the properties.
  const separates =
    mark.from === 0
      ? opensFrontmatter(text.slice(mark.to + 1))
      : mark.from > 1 && text[mark.from - 2] !== "\n" && syntax.blockAt(mark.from)?.type !== "paragraph";
  const change = alone && !separates ? { from: mark.from, to: mark.to + 1, insert: "" } : removal(syntax, mark);
  return verified(syntax, [change], { marks: marksWith(syntax, mark, null) });
}

/**
 * Takes the space before the range along, unless that would join two words or is part of the line's prefix. A range
 * that fills one line of a longer paragraph takes the line along, since a blank one would split the paragraph.
 */
export function removal(syntax: NoteSyntax, range: Range, limit = 0): Change {
  const { text } = syntax;
  const block = syntax.blockAt(range.from);
  const lineStart = block?.laterStarts.findLast((start) => start <= range.from) ?? block?.from ?? range.from;
  if (block && range.from === lineStart && /^[ \t]*(?:\n|$)/.test(text.slice(range.to, block.to))) {
    const next = block.laterStarts.find((start) => start > range.to);
    if (next !== undefined) return { from: range.from, to: next, insert: "" };
    if (lineStart > block.from) return { from: text.lastIndexOf("\n", lineStart - 1), to: range.to, insert: "" };
  }
  const floor = /[\p{L}\p{N}]/u.test(text[range.to] ?? "") ? range.from : Math.max(limit, lineStart);
  let { from } = range;
  while (from > floor && (text[from - 1] === " " || text[from - 1] === "\t")) from--;
  // At a line's start, the space after it would become an indent.
  let { to } = range;
  if (from === lineStart) while (text[to] === " " || text[to] === "\t") to++;
  return { from, to, insert: "" };
}

/** Removes the definitions of these footnotes, unless the note refers to them elsewhere too. */
export function orphanedFootnotes(syntax: NoteSyntax, comments: readonly CommentNode[]): Change[] {
  const { text, lines } = syntax;
  const labels = comments.map(({ from, to }) => text.slice(from, to).toLowerCase());
  const lower = comments.some((comment) => comment.definition) ? text.toLowerCase() : "";
  return comments.flatMap(({ definition }, index) => {
    const label = labels[index]!;
    const removed = labels.filter((other) => other === label).length;
    if (!definition || labels.indexOf(label) !== index || lower.split(label).length - 1 > removed + 1) return [];
    const from = lines.start(lines.lineAt(definition.from));
    const holdsMarks = syntax.marks.some((mark) => mark.from >= from && mark.from < definition.to);
    if (holdsMarks || !text.slice(from, definition.from).toLowerCase().startsWith(label)) return [];
    return [{ from, to: Math.min(definition.to + 1, text.length), insert: "" }];
  });
}

export function deleteComment(syntax: NoteSyntax, mark: MarkNode, index: number): EditResult {
  const comment = shownComments(mark)[index];
  if (!comment) return { refused: "That comment is no longer there." };
  const footnotes = orphanedFootnotes(syntax, [comment]);
  // A pin is there only for its comment.
  if (mark.kind === "highlight" && mark.innerFrom === mark.innerTo && mark.commentNodes.length === 1) {
    const changes = [removal(syntax, { from: mark.from, to: mark.end }), ...footnotes];
    return verified(syntax, changes, { marks: marksWith(syntax, mark, null) });
  }
  const changes = [commentRemoval(syntax, mark, comment), ...footnotes];
  const marks = marksWith(syntax, mark, { comments: mark.comments.filter((_, at) => at !== index) });
  return verified(syntax, changes, { marks });
}

export function commentRemoval(syntax: NoteSyntax, mark: MarkNode, comment: CommentNode): Change {
  const change = removal(syntax, comment, mark.textFrom);
  // A highlight may not start with a space.
  if (change.from === mark.innerFrom) while (syntax.text[change.to] === " ") change.to++;
  return change;
}
