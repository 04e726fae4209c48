// The text of a mark that is no token: it may cross blocks, and begin or end inside other markup.
import { clamp } from "../clamp";
import { contains, nearIn, overlaps, type Range, sliceWithout, subtract } from "../text/ranges";
import type { BlockContent, ParsedBlocks } from "./block-content";
import { trailingBlockId } from "./block-ids";
import { isHiddenComment } from "./comment-forms";
import { sidesOf } from "./critic-changes";
import { plainText, unseenParts } from "./plain-text";
import { holdsMarkdown } from "./token";

export interface MarkedText {
  text: string;
  plain: string;
}

/** The markup of the changes in a stretch, and the old text of those that it holds whole. */
function unacceptedIn(syntax: ParsedBlocks, range: Range): Range[] {
  return syntax.changesIn(range).flatMap((change) => {
    const { removed, added } = sidesOf(syntax.text, change);
    const kept = [added, contains(range, change) ? null : removed];
    return subtract(
      change,
      kept.flatMap((side) => side ?? []),
    );
  });
}

function inBlock(content: BlockContent, { from, to }: Range, unaccepted: readonly Range[]): MarkedText {
  const { block, text, tokens, critic } = content;
  if (block.type === "code" || block.type === "math") {
    const code = text.replace(/^(`{3,}|~{3,}).*\n([^]*)\n\s*\1.*$/, "$2");
    return { text: code, plain: code.replace(/\s+/g, " ").trim() };
  }
  const inContent = (offset: number): number => content.fromSource(clamp(offset, block.from, block.to));
  const range = { from: inContent(from), to: inContent(to) };
  // One delimiter without its partner would read as text.
  const halved = tokens.filter((token) => holdsMarkdown(token) && overlaps(token, range) && !contains(range, token));
  const cuts = [
    ...tokens.filter(isHiddenComment),
    ...critic.comments,
    ...[trailingBlockId(text) ?? []].flat(),
    ...unaccepted.map((cut) => ({ from: inContent(cut.from), to: inContent(cut.to) })),
    ...halved.flatMap((token) => (token.type === "inline-footnote" ? [] : unseenParts(text, token))),
  ];
  const kept = sliceWithout(text, range, cuts).trim();
  return { text: kept, plain: plainText(kept) };
}

/** Without comments, line prefixes, rules and fences, and with changes as if accepted. Blocks keep a line break or a blank line between them. */
export function textBetween(syntax: ParsedBlocks, range: Range): MarkedText {
  const whole = { text: "", plain: "" };
  const unacceptedNear = nearIn(unacceptedIn(syntax, range));
  let lastLine = 0;
  for (const block of syntax.blocksIn(range)) {
    if (!overlaps(block, range) || ["fence", "rule", "frontmatter"].includes(block.type)) continue;
    const { text, plain } = inBlock(syntax.content(block), range, unacceptedNear(block));
    if (text === "") continue;
    const gap = block.line === lastLine ? " " : "\n".repeat(Math.min(2, block.line - lastLine));
    whole.text += whole.text ? gap + text : text;
    whole.plain += whole.plain && plain ? ` ${plain}` : plain;
    lastLine = block.line + block.laterStarts.length;
  }
  return whole;
}
