// Writing and rewriting comments.
import { type Edit, type EditResult, NO_CHANGE } from "../guard/edit";
import { firstSafe } from "../guard/guard";
import { adding, type Aim, changing, type Part, removing, rewriting } from "../guard/intent";
import { containersFrom } from "../syntax/ancestry";
import type { Envelope } from "../syntax/critic-metadata";
import { belongsInMargin, sideSignOf } from "../syntax/margin";
import type { NoteSyntax } from "../syntax/note-syntax";
import { prefixOf, withoutPrefix, withPrefix } from "../syntax/prefixes";
import type { CommentNode, MarkNode, MarkOfKind } from "../syntax/types";
import type { Range } from "../text/ranges";
import { addEntry, editEntry } from "./anchored";
import { typedLines } from "./comment-lines";
import { blockCommentText, commentCandidates, type WritableForm } from "./comment-text";
import { keptEnvelope, partOfMarkup } from "./critic-threads";
import { commentAims, commentGone, criticCommentAim, deleteComment, deleteStandalone, unclosed } from "./uncomment";

/** What the text of an inline footnote or a CriticMarkup comment may hold. A mark there would be listed as a new one. */
const MARKUP_IN_A_COMMENT: readonly Part[] = ["link", "emphasis", "code", "footnote"];

function withSideSign(candidates: readonly string[], sign: string): string[] {
  const inPercents = candidates.filter((source) => source.startsWith("%%"));
  return inPercents.map((source) => `%%${sign} ${source.slice(2, -2).trim()} %%`);
}

/** Only CriticMarkup comments make a thread without a mark, so no other form will do there. */
function inCriticMarkup(syntax: NoteSyntax, range: Range, typed: string, aims: Aim[], envelope?: Envelope): EditResult {
  const ways = waysToWrite(syntax, range, typed, "critic", aims, envelope);
  return firstSafe(
    syntax.text,
    ways.filter(({ changes }) => changes[0]!.insert.startsWith("{")),
  );
}

/** Rewrites a CriticMarkup comment, and keeps whatever its opener says. */
function editCritic(syntax: NoteSyntax, comment: CommentNode, whole: string): EditResult {
  const { envelope, typed } = keptEnvelope(syntax.text, comment, whole);
  const { from, to } = comment;
  return inCriticMarkup(syntax, { from, to }, typed, [criticCommentAim(syntax, comment)], envelope);
}

/** Every way to write a comment in place of a range. */
function waysToWrite(
  syntax: NoteSyntax,
  range: Range,
  typed: string,
  form: WritableForm,
  aims: Aim[],
  envelope?: Envelope,
): Edit[] {
  const { from, to } = range;
  const inTable = syntax.blockAt(from)?.type === "cell";
  const isOnlyHidden = (source: string): boolean => source.startsWith("%%") || source.startsWith("<!--");
  const sign = sideSignOf(syntax.text, range);
  const candidates = commentCandidates(typed, form, inTable, envelope);
  return (sign ? withSideSign(candidates, sign) : candidates).map((insert) => {
    const parts: Part[] = isOnlyHidden(insert) ? ["remark"] : ["remark", "critic", ...MARKUP_IN_A_COMMENT];
    return { changes: [{ from, to, insert }], intent: [...aims, adding(range, ...parts)] };
  });
}

/** The comment goes after the mark's last one, and so before any marker that follows that. */
export function addComment(
  syntax: NoteSyntax,
  mark: MarkNode,
  typed: string,
  form: WritableForm,
  envelope?: Envelope,
): EditResult {
  if (typed.trim() === "") return NO_CHANGE;
  if (mark.form === "anchor") return addEntry(syntax, mark, typed);
  const end = { from: mark.end, to: mark.end };
  if (mark.form === "critic" || envelope) return inCriticMarkup(syntax, end, typed, [], envelope);
  const ways = waysToWrite(syntax, end, typed, form, []);
  // A space keeps the comment out of a URL that runs on through an annotation's closer.
  const spaced = (way: Edit): Edit => ({
    ...way,
    changes: way.changes.map((change) => ({ ...change, insert: ` ${change.insert}` })),
  });
  return firstSafe(
    syntax.text,
    ways.flatMap((way) => [way, spaced(way)]),
  );
}

/** What the further lines of a footnote start with. */
function footnotePrefix(syntax: NoteSyntax, definition: Range): string {
  const containers = containersFrom(syntax.blocksIn(definition)[0]?.container ?? null);
  return prefixOf(syntax, containers.findLast(({ kind }) => kind === "footnote") ?? null);
}

/** What to offer for editing. A footnote may run to several paragraphs or hold a list, which its `text` leaves out. */
export function editableText(syntax: NoteSyntax, comment: CommentNode): string {
  const { definition } = comment;
  if (!definition) return comment.whole;
  const prefix = footnotePrefix(syntax, definition);
  const [first, ...later] = syntax.text.slice(definition.from, definition.to).split("\n");
  return [first, ...later.map((line) => withoutPrefix(line, prefix))].join("\n");
}

/** The user sees and edits the footnote's whole source, so even a marker in it is theirs to change. */
function editFootnote(syntax: NoteSyntax, definition: Range, typed: string): EditResult {
  const insert = withPrefix(typed.trim().replace(/\r\n?/g, "\n"), footnotePrefix(syntax, definition));
  const intent = [rewriting(definition), removing(definition, "marker")];
  return firstSafe(syntax.text, [{ changes: [{ ...definition, insert }], intent }]);
}

/** Keeps the comment's form. An empty text deletes it. */
export function editComment(syntax: NoteSyntax, mark: MarkNode, index: number, typed: string): EditResult {
  const comment = mark.thread[index];
  if (!comment) return commentGone();
  if (typed.trim() === "") return deleteComment(syntax, mark, index);
  if (typed === editableText(syntax, comment)) return NO_CHANGE;
  if (comment.form === "critic") return comment.role === "entry" ? partOfMarkup() : editCritic(syntax, comment, typed);
  if (comment.role === "entry") return editEntry(syntax, mark, comment, typed);
  if (comment.form === "footnote") return editFootnote(syntax, comment.definition!, typed);
  return firstSafe(syntax.text, waysToWrite(syntax, comment, typed, comment.form, commentAims(comment)));
}

/** A comment that opens a block can hold line breaks, if it is made to start and end on lines of its own. */
function asBlock(syntax: NoteSyntax, mark: MarkNode, typed: string, form: "percent" | "html"): Edit[] {
  const block = syntax.blockAt(mark.from);
  if (block?.from !== mark.from || block.type === "cell" || block.type === "heading") return [];
  const body = typed.trim();
  const isBlock = block.type === "comment" || (block.type === "html" && block.laterStarts.length > 0);
  if (!isBlock && typedLines(body).length === 1) return [];
  const prefix = prefixOf(syntax, block.container);
  const insert = `${withPrefix(`\n${blockCommentText(body, form)}`, prefix)}\n${prefix}`;
  return [
    { changes: [{ from: mark.innerFrom, to: mark.innerTo, insert }], intent: [changing(mark, "remark", "block")] },
  ];
}

/** Rewrites a stand-alone comment. One that is a block of its own keeps its line breaks. */
export function editStandalone(syntax: NoteSyntax, mark: MarkOfKind<"comment">, typed: string): EditResult {
  if (mark.innerTo === mark.to) return unclosed(mark);
  if (typed.trim() === "") return deleteStandalone(syntax, mark);
  if (typed === mark.text) return NO_CHANGE;
  if (mark.form === "critic") return editCritic(syntax, mark.own, typed);
  const form = mark.form === "html" ? "html" : "percent";
  const inline = waysToWrite(syntax, mark, typed, form, [removing(mark, "remark")]);
  if (belongsInMargin(syntax.text, mark)) return firstSafe(syntax.text, inline);
  return firstSafe(syntax.text, [...asBlock(syntax, mark, typed, form), ...inline]);
}
