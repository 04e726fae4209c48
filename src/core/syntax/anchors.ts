// Document Comments marks text with `<!--c:id-->` and `<!--/c:id-->`, and keeps the thread in a body elsewhere in the
// note. All three are markers. Together they are also a highlight; a text that lacks one of them has only markers.
import { type AnchorBody, commentOfEntry, readBody, resolvedField } from "./anchor-body";
import type { BlockContent, ParsedBlocks } from "./block-content";
import { commonFields } from "./mark-node";
import { textBetween } from "./text-between";
import { DONE_SIGN, parseComment } from "./thread";
import type { Block, CommentNode, MarkNode, MarkPlace, Token } from "./types";

const PART = /^(c|\/c|co):([A-Za-z0-9]+)(?=$|\s)/;
/** The start of an opener, a closer or a body. */
export const ANCHOR_PART = /<!--(?:\/?c|co):/;

/** A marker, with offsets into its block's content. */
export interface AnchorPart {
  content: BlockContent;
  token: Token;
}

export interface ThreadAnchor {
  opener: AnchorPart;
  closer: AnchorPart;
  body: AnchorPart;
  /** With offsets into the content of the body's block. */
  thread: AnchorBody;
  mark: MarkNode;
}

/** The first marker of each kind and id, by a key such as `/c:k7`. */
function partsOf(syntax: ParsedBlocks): Map<string, AnchorPart> {
  const parts = new Map<string, AnchorPart>();
  for (const block of syntax.blocks) {
    if (!ANCHOR_PART.test(syntax.text.slice(block.from, block.to))) continue;
    const content = syntax.content(block);
    for (const token of content.tokens) {
      const inner = token.type === "html-comment" ? content.text.slice(token.innerFrom, token.innerTo) : "";
      const [key, kind] = PART.exec(inner) ?? [];
      if (key && (kind === "co" || key === inner) && !parts.has(key)) parts.set(key, { content, token });
    }
  }
  return parts;
}

/** `line:2-3` picks lines of a code block, counted from 0. */
function pickedLines(code: string, { fields }: AnchorBody): string {
  const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(fields.get("line")?.value ?? "") ?? [];
  const lines = first === undefined ? [] : code.split("\n").slice(Number(first), Number(last) + 1);
  return (lines.join("\n") || code).trim();
}

function commentNodesOf({ content }: AnchorPart, thread: AnchorBody): CommentNode[] {
  const node = (from: number, innerFrom: number, to: number, whole: string): CommentNode => ({
    ...content.rangeInSource({ from, innerFrom, innerTo: to, to }),
    form: "html",
    role: "entry",
    ...parseComment(whole),
  });
  const nodes = thread.entries.map((entry) =>
    node(entry.from, entry.textFrom, entry.to, commentOfEntry(thread, entry)),
  );
  const resolved = resolvedField(thread);
  return resolved ? [...nodes, node(resolved.from, resolved.from, resolved.to, DONE_SIGN)] : nodes;
}

function anchorOf(syntax: ParsedBlocks, opener: AnchorPart, closer: AnchorPart, body: AnchorPart): ThreadAnchor | null {
  const { from, to: innerFrom } = opener.content.rangeInSource(opener.token);
  const { from: innerTo, to } = closer.content.rangeInSource(closer.token);
  if (innerTo < innerFrom) return null;
  const thread = readBody(body.content.text, { from: body.token.innerFrom, to: body.token.innerTo });
  const between = textBetween(syntax, { from: innerFrom, to: innerTo });
  const text = pickedLines(between.text, thread);
  const commentNodes = commentNodesOf(body, thread);
  const place: MarkPlace = { form: "anchor", from, to, innerFrom, innerTo, textFrom: innerFrom, end: to, commentNodes };
  const plain = thread.fields.has("line") ? text.replace(/\s+/g, " ") : between.plain;
  const common = commonFields(place, { text, plain }, { lines: syntax.lines, heading: null });
  const mark: MarkNode = { ...common, kind: "highlight", color: thread.fields.get("color")?.value ?? null };
  return { opener, closer, body, thread, mark };
}

/** A note's whole anchors, by the block in which they open. */
export function findAnchors(syntax: ParsedBlocks): Map<Block, ThreadAnchor[]> {
  const anchors = new Map<Block, ThreadAnchor[]>();
  const parts = partsOf(syntax);
  for (const [key, opener] of parts) {
    if (!key.startsWith("c:")) continue;
    const closer = parts.get(`/${key}`);
    const body = parts.get(key.replace("c:", "co:"));
    const anchor = closer && body && anchorOf(syntax, opener, closer, body);
    if (!anchor) continue;
    const { block } = opener.content;
    if (!anchors.has(block)) anchors.set(block, []);
    anchors.get(block)!.push(anchor);
  }
  return anchors;
}
