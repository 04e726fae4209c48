import type { Look, Span } from "../../../core/looks/span";
import type { BlockContent } from "../../../core/syntax/block-content";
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
