// Document Comments keeps its threads in the note, and Inkmark reads them there. Converting one takes its three markers
// out, and writes an ordinary highlight with comments instead. A thread that cannot be converted stays as it is.
import { anchorRemovals } from "../../../core/edits/anchored";
import type { CommentStyle } from "../../../core/edits/comment-text";
import { together, type Edit } from "../../../core/guard/edit";
import { firstSafe } from "../../../core/guard/guard";
import { mended } from "../../../core/guard/mend";
import { isRefusal } from "../../../core/refusal";
import { BODY_OPENER, NOBODY, readBody, resolvedField, type AnchorBody } from "../../../core/syntax/anchor-body";
import type { ThreadAnchor } from "../../../core/syntax/anchors";
import type { ThreadEntry } from "../../../core/syntax/mark";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import { DONE_SIGN } from "../../../core/syntax/thread";
import { applyChanges } from "../../../core/text/text-change";
import { offsetMap } from "../../../core/text/offset-map";
import { overlaps } from "../../../core/text/ranges";
import { deleting } from "../../../core/wrap/removal";
import { t } from "../../../i18n";
import { compatible, inTurn } from "./combine";
import { ShapeCheck, type ForeignThread } from "./foreign";
import { importOnText } from "./on-text";
import { hasContent, unplaced, type NoteImport, type ThreadOutcome } from "./outcome";
import { highlightKey, NotePlaces } from "./places";

/** A reaction becomes a line of the comment that it is about. @param source The text that the body was read from. */
function entriesOf(body: AnchorBody, source: string): ThreadEntry[] {
  const lines = body.entries.map(({ text }) => [text.trim()]);
  for (const { from, to, entry } of body.reactions) {
    if (lines.length === 0) lines.push([]);
    const reaction = source.slice(from, to).replace(/^\+\s*(?:@\d+\s+)?/, "");
    (lines[entry] ?? lines.at(-1)!).push(reaction.replaceAll("\\,", ","));
  }
  const entries = lines.flatMap((parts, index) => {
    const { author: name = "", time } = body.entries[index] ?? {};
    const text = parts.join("\n").trim();
    const date = new ShapeCheck().day(time ?? (index === 0 ? body.fields.get("at")?.value : undefined));
    const author = name === "" || name === NOBODY ? null : name;
    if (text === "") return [];
    // What stands in the brackets may be no time, and a signature needs one.
    const head = date === null ? [author, time && `(${time})`].filter(Boolean).join(" ") : "";
    return { author, date, text: head ? `${head}: ${text}` : text };
  });
  return resolvedField(body) ? [...entries, { author: null, date: null, text: DONE_SIGN }] : entries;
}

function threadOfBody(path: string, text: string, body: AnchorBody, source: string): ForeignThread {
  const [entries, color] = [entriesOf(body, source), body.fields.get("color")?.value ?? null];
  return {
    plugin: "Document Comments",
    store: path,
    paths: [path],
    anchor: "text",
    text,
    position: null,
    entries,
    color,
  };
}

/** The bodies whose anchors are gone. No list shows them. */
function orphansOf(syntax: NoteSyntax, path: string, anchors: readonly ThreadAnchor[]): ForeignThread[] {
  const anchored = new Set(anchors.map(({ body }) => body.token));
  return syntax.blocks.flatMap((block) => {
    const { text, tokens } = syntax.content(block);
    return tokens
      .filter(
        (token) => token.type === "html-comment" && text.startsWith(BODY_OPENER, token.from) && !anchored.has(token),
      )
      .map(({ innerFrom, innerTo }) => readBody(text, { from: innerFrom, to: innerTo }))
      .map((body) => threadOfBody(path, body.fields.get("quote")?.value ?? "", body, text));
  });
}

interface Conversion extends Edit {
  anchor: ThreadAnchor;
  thread: ForeignThread;
}

/** Two threads would become one, and so lose which words each is about. A highlight of the very same words can take the thread. */
function overlapsAnother({ mark }: ThreadAnchor, { highlights }: NotePlaces): boolean {
  return highlights.some((other) => {
    if (other.from === mark.from || !overlaps(other, mark)) return false;
    return other.form === "anchor" || highlightKey(other.text) !== highlightKey(mark.text);
  });
}

/** @param conversions Each with the edit that takes its markers out. */
function convertAll(text: string, conversions: readonly Conversion[], style: CommentStyle): NoteImport {
  const removal = together(conversions);
  const map = offsetMap(removal.changes);
  const bare = new NotePlaces(NoteSyntax.of(applyChanges(text, removal.changes)));
  const placements = conversions.map(({ anchor: { mark }, thread }) => {
    const range = { from: map(mark.innerFrom, 1), to: map(mark.innerTo, -1) };
    return { thread, place: { ...range, mark: bare.highlightAt(range) } };
  });
  const written = importOnText(bare.syntax, placements, style);
  const failed = written.outcomes.filter(({ problem }) => problem !== null);
  if (failed.length > 0) {
    const others = conversions.filter(({ thread }) => failed.every((outcome) => outcome.thread !== thread));
    const rest = convertAll(text, compatible(text, others), style);
    return { ...rest, outcomes: [...rest.outcomes, ...failed] };
  }
  const outcomes = written.outcomes.map((each) => ({ ...each, highlights: Number(each.comments + each.colors === 0) }));
  return { ...inTurn(text, removal, written), outcomes };
}

export function convertDocumentComments(text: string, path: string, style: CommentStyle): NoteImport {
  const syntax = NoteSyntax.of(text);
  const places = new NotePlaces(syntax);
  const anchors = syntax.blocks.flatMap((block) => syntax.anchorsIn(block));
  const left: ThreadOutcome[] = orphansOf(syntax, path, anchors)
    .filter(hasContent)
    .map((thread) => unplaced(thread, t("The note no longer has this text.")));
  const conversions: Conversion[] = [];
  for (const anchor of anchors) {
    const thread = threadOfBody(path, anchor.mark.text, anchor.thread, anchor.body.content.text);
    const ways = anchorRemovals(syntax, [anchor.mark]).map(({ ranges, aims }) => ({
      changes: deleting(ranges),
      intent: aims,
    }));
    const removal = overlapsAnother(anchor, places)
      ? { refused: t("It overlaps another highlight.") }
      : firstSafe(text, ways, mended);
    if (isRefusal(removal)) left.push(unplaced(thread, removal.refused));
    else conversions.push({ ...removal, anchor, thread });
  }
  const converted = convertAll(text, compatible(text, conversions), style);
  const handled = new Set(converted.outcomes.map(({ thread }) => thread));
  for (const { thread } of conversions)
    if (!handled.has(thread)) left.push(unplaced(thread, t("It would not be read as a comment there.")));
  return { ...converted, outcomes: [...converted.outcomes, ...left] };
}
