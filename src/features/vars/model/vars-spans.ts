import type { Look, Span } from "../../../core/looks/span";
import type { BlockContent } from "../../../core/syntax/block-content";
import type { NoteSyntax } from "../../../core/syntax/note-syntax";
import { varsSummary, type VarsBlock } from "./blocks";
import type { Palette } from "./palette";
import { findWrapped } from "./wrappers";

const DELIMITER: Look = { classes: ["inkmark-delimiter"] };

export function wrapperSpans(content: BlockContent, { wrappers }: Palette): Span[] {
  return findWrapped(content, [...wrappers.keys()]).map((wrapped) => {
    const { from, to, innerFrom, innerTo } = content.rangeInSource(wrapped);
    return {
      ...wrappers.get(wrapped.key)!,
      from: innerFrom,
      to: innerTo,
      delimiters: [
        { from, to: innerFrom },
        { from: innerTo, to },
      ],
      delimiterLook: DELIMITER,
      revealByLine: true,
    };
  });
}

/** A blank line or a `# remark` in a block makes a paragraph or a heading. Its margins would show even if its text did not. */
export function innerBlockSpans(syntax: NoteSyntax, block: VarsBlock): Span[] {
  const inner = block.isUsed
    ? syntax.blocksIn(block).filter(({ from, to }) => from > block.from && to <= block.to)
    : [];
  const look = { classes: ["inkmark-hidden"], adopts: "li, p, h1, h2, h3, h4, h5, h6" };
  return inner.map(({ from, to }) => ({ ...look, from, to }));
}

/** A block in Reading view: the summary in place of its first line, and the rest out of sight. */
export function summarySpans(block: VarsBlock): Span[] {
  if (!block.isUsed) return [];
  const end = block.from + block.text.indexOf("\n");
  const delimiters = [{ from: block.from, to: end }];
  return [
    { from: end, to: end, delimiters, standIn: varsSummary(block), classes: ["inkmark-vars-summary"] },
    { from: end, to: block.to, classes: ["inkmark-vars-body"] },
  ];
}
