// Edits of a Document Comments thread, in that plugin's own spelling. Its anchors and its body only ever go together.
import { t } from "../../i18n";
import { NO_CHANGE, type EditResult } from "../guard/edit";
import { firstSafe, guarded } from "../guard/guard";
import { changing, removing, type Aim } from "../guard/intent";
import { mended } from "../guard/mend";
import type { Refusal } from "../refusal";
import { escapedEntry, NOBODY, resolvedField, type BodyEntry } from "../syntax/anchor-body";
import type { ThreadAnchor, AnchorPart } from "../syntax/anchors";
import type { NoteSyntax } from "../syntax/note-syntax";
import { prefixOf } from "../syntax/prefixes";
import { isDoneSign, parseComment } from "../syntax/thread";
import type { CommentNode, MarkNode, MarkOfKind } from "../syntax/types";
import { deletion, insertion, type TextChange } from "../text/text-change";
import { contains, subtract, type Range } from "../text/ranges";
import { deleting } from "../wrap/removal";

function anchorAt(syntax: NoteSyntax, { from }: MarkNode): ThreadAnchor {
  const anchors = syntax.blocksIn({ from, to: from }).flatMap((block) => syntax.anchorsIn(block));
  return anchors.find(({ mark }) => mark.from === from)!;
}

function inSource({ content, token }: AnchorPart): Range {
  return content.rangeInSource(token);
}

/** @param changes With offsets into the content of the body's block. */
function editBody(syntax: NoteSyntax, { body }: ThreadAnchor, changes: readonly TextChange[]): EditResult {
  const { content } = body;
  // A body that is written below a list item or a quote is in it without having its prefix.
  const lastLine = syntax.text.slice(syntax.lines.start(syntax.lines.lineAt(inSource(body).to)), inSource(body).to);
  const prefix = lastLine.startsWith("-->") ? "" : prefixOf(syntax, content.block.container);
  return guarded(syntax.text, {
    changes: changes.map(({ from, to, insert }) => ({
      from: content.toSource(from),
      to: content.toSource(to),
      insert: insert.replaceAll("\n", `\n${prefix}`),
    })),
    intent: [changing(inSource(body), "marker")],
  });
}

/** Sets a field of the header, or removes it. */
function withField({ thread }: ThreadAnchor, key: string, value: string | null): TextChange[] {
  const old = thread.fields.get(key);
  if (value === null) return old ? [deletion(old.from - " ".length, old.to)] : [];
  const field = `${key}:${/\s/.test(value) ? `"${value}"` : value}`;
  return [old ? { from: old.from, to: old.to, insert: field } : insertion(thread.headerEnd, ` ${field}`)];
}

/** Done is the body's status, and any other comment opens the thread again. */
export function addEntry(syntax: NoteSyntax, mark: MarkNode, comment: string): EditResult {
  const anchor = anchorAt(syntax, mark);
  const { thread, body } = anchor;
  const { author, date, text } = parseComment(comment.trim());
  if (isDoneSign({ text })) return editBody(syntax, anchor, withField(anchor, "status", "resolved"));
  // A line that starts with `+` is a reaction.
  const name = author?.replace(/^[+\s]+/, "") || NOBODY;
  const at = thread.entries.at(-1)?.to ?? thread.headerEnd;
  const line = `\n${name}${date ? ` (${date})` : ""}: ${escapedEntry(text)}${at === body.token.innerTo ? "\n" : ""}`;
  const reopened = resolvedField(thread) ? withField(anchor, "status", "open") : [];
  return editBody(syntax, anchor, [...reopened, insertion(at, line)]);
}

/** Undefined for the ✓ that stands for the status. */
function entryFor({ thread, body }: ThreadAnchor, comment: CommentNode): BodyEntry | undefined {
  return thread.entries.find(({ from }) => body.content.toSource(from) === comment.from);
}

/** Keeps the entry's name and time. */
export function editEntry(syntax: NoteSyntax, mark: MarkNode, comment: CommentNode, typed: string): EditResult {
  const anchor = anchorAt(syntax, mark);
  const entry = entryFor(anchor, comment);
  if (!entry) return addEntry(syntax, mark, typed);
  const head = comment.whole.slice(0, -entry.text.trim().length);
  const whole = typed.trim();
  const text = whole.startsWith(head) ? whole.slice(head.length) : whole;
  return editBody(syntax, anchor, [{ from: entry.textFrom, to: entry.to, insert: escapedEntry(text) }]);
}

/** Its reactions go too, and those of later entries keep pointing at them. */
export function deleteEntry(syntax: NoteSyntax, mark: MarkNode, comment: CommentNode): EditResult {
  const anchor = anchorAt(syntax, mark);
  const { thread, body } = anchor;
  const entry = entryFor(anchor, comment);
  if (!entry) return editBody(syntax, anchor, withField(anchor, "status", "open"));
  const index = thread.entries.indexOf(entry);
  const lineOf = ({ from, to }: Range): Range => ({ from: from - "\n".length, to });
  const staying = thread.reactions.filter((reaction) => reaction.entry !== index);
  const gone = [
    ...subtract(lineOf(entry), staying.map(lineOf)),
    ...thread.reactions.filter((reaction) => reaction.entry === index).map(lineOf),
  ];
  const renumbered = staying
    .filter((reaction) => reaction.entry > index)
    .map(({ from, to, entry: old }) => {
      const insert = body.content.text.slice(from, to).replace(/\d+/, String(old - 1));
      return { from, to, insert };
    });
  const result = editBody(syntax, anchor, [...deleting(gone), ...renumbered]);
  const summary = t("Removed {removed}.", { removed: t("{count} comments", { count: 1 }) });
  return "changes" in result ? { ...result, summary } : result;
}

/** That plugin has no colour for a thread. It passes over this field, and drops it when it next writes the body. */
export function recolorAnchor(syntax: NoteSyntax, mark: MarkOfKind<"highlight">, color: string | null): EditResult {
  const anchor = anchorAt(syntax, mark);
  return color === mark.color ? NO_CHANGE : editBody(syntax, anchor, withField(anchor, "color", color));
}

export function wouldOrphan({ line }: MarkNode): Refusal {
  return {
    refused: t("The highlight on line {line} holds a Document Comments thread, which cannot stay without it.", {
      line,
    }),
  };
}

/** That plugin writes this before a marker at a line's start, which would otherwise make HTML of the line. */
const MARKER_LEAD = "\u200b";

function withLead({ text }: NoteSyntax, { from, to }: Range): Range {
  return { from: text[from - 1] === MARKER_LEAD ? from - 1 : from, to };
}

/** A marker with the line break before it, or at the note's start the one after it, if it has its lines to itself. */
function withOwnLines({ text, lines }: NoteSyntax, range: Range): Range {
  const from = lines.start(lines.lineAt(range.from));
  const to = lines.end(lines.lineAt(range.to));
  if (/[^\s>]/.test(text.slice(from, range.from)) || text.slice(range.to, to).trim()) return range;
  return from > 0 ? { from: from - 1, to } : { from, to: Math.min(text.length, to + 1) };
}

/** A marker that opens a line has made HTML of that line, which then joins the text around it again. */
function aimsFor(syntax: NoteSyntax, part: AnchorPart): Aim[] {
  const range = inSource(part);
  const { block } = part.content;
  const led = withLead(syntax, range);
  if (led.from < range.from) return [removing(led, "marker", "text")];
  const aims = [removing(range, "marker")];
  if (block.type !== "html" || block.from !== range.from || contains(range, block)) return aims;
  const next = syntax.blocks[syntax.blockIndexAt(block.to + 1)];
  const joined = { from: block.from, to: next?.from ?? block.to };
  return [...aims, { ...removing(block, "block", "break"), rereads: true }, removing(joined, "break")];
}

/** The ways to take away anchors along with their bodies, the tidiest first. */
export function anchorRemovals(syntax: NoteSyntax, marks: readonly MarkNode[]): { ranges: Range[]; aims: Aim[] }[] {
  const parts = marks
    .map((mark) => anchorAt(syntax, mark))
    .flatMap(({ opener, closer, body }) => [opener, closer, body]);
  const aims = parts.flatMap((part) => aimsFor(syntax, part));
  const ranges = parts.map((part) => withLead(syntax, inSource(part)));
  return [
    { ranges: ranges.map((range) => withOwnLines(syntax, range)), aims },
    { ranges, aims },
  ];
}

export function resolveAnchor(syntax: NoteSyntax, mark: MarkNode, summary: string | undefined): EditResult {
  const ways = anchorRemovals(syntax, [mark]).map(({ ranges, aims }) => ({
    changes: deleting(ranges),
    intent: aims,
    summary,
  }));
  return firstSafe(syntax.text, ways, mended);
}
