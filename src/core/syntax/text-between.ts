// The text of a mark that is no token: it may cross blocks, and begin or end inside other markup.
import { contains, overlaps, type Range, sliceWithout } from "../text/ranges";
import type { BlockContent, ParsedBlocks } from "./block-content";
import { isHiddenComment } from "./comment-forms";
import { plainText, unseenParts } from "./plain-text";
import { holdsMarkdown } from "./token";

export interface MarkedText {
  text: string;
  plain: string;
}

function inBlock(content: BlockContent, { from, to }: Range): MarkedText {
  const { block, text, tokens, critic } = content;
  if (block.type === "code" || block.type === "math") {
    const code = text.replace(/^(`{3,}|~{3,}).*\n([^]*)\n\s*\1.*$/, "$2");
    return { text: code, plain: code.replace(/\s+/g, " ").trim() };
  }
  const range = {
    from: from > block.from ? content.fromSource(from) : 0,
    to: to < block.to ? content.fromSource(to) : text.length,
  };
  // One delimiter without its partner would read as text.
  const halved = tokens.filter((token) => holdsMarkdown(token) && overlaps(token, range) && !contains(range, token));
  const cuts = [
    ...tokens.filter(isHiddenComment),
    ...critic.comments,
    ...halved.flatMap((token) => (token.type === "inline-footnote" ? [] : unseenParts(text, token))),
  ];
  const kept = sliceWithout(text, range, cuts).trim();
  return { text: kept, plain: plainText(kept) };
}

/** Without comments, line prefixes, rules and fences. Blocks keep a line break or a blank line between them. */
export function textBetween(syntax: ParsedBlocks, range: Range): MarkedText {
  const whole = { text: "", plain: "" };
  let lastLine = 0;
  for (const block of syntax.blocksIn(range)) {
    if (!overlaps(block, range) || ["fence", "rule", "frontmatter"].includes(block.type)) continue;
    const { text, plain } = inBlock(syntax.content(block), range);
    if (text === "") continue;
    const gap = block.line === lastLine ? " " : "\n".repeat(Math.min(2, block.line - lastLine));
    whole.text += whole.text ? gap + text : text;
    whole.plain += whole.plain && plain ? ` ${plain}` : plain;
    lastLine = block.line + block.laterStarts.length;
  }
  return whole;
}
