import type { BlockContent } from "../../../core/syntax/block-content";
import { isIdentifier } from "../../../core/syntax/identifier";
import { commonFields, inlineText } from "../../../core/syntax/mark-node";
import type { MarkNode, MarkPlace } from "../../../core/syntax/types";
import type { Lines } from "../../../core/text/lines";
import { sliceWithout } from "../../../core/text/ranges";
import { innerRange, type Match } from "./matches";
import type { Rule } from "./rule";

/** Null if the rule has no identifier, or what was matched does not make one. */
export function identifierFor(rule: Rule, match: Match): string | null {
  const id = match.substitute(rule.identifier);
  return isIdentifier(id) ? id : null;
}

/** Matches as the index lists them. */
export function ruleMarks(
  rule: Rule,
  matches: readonly Match[],
  content: BlockContent,
  { lines, heading }: { lines: Lines; heading: string | null },
): MarkNode[] {
  return matches.flatMap((match): MarkNode | [] => {
    const id = identifierFor(rule, match);
    if (id === null) return [];
    const hidden = rule.hide ? match.parts : [];
    const text = sliceWithout(content.text, match, hidden).trim();
    const inner = innerRange(match, hidden);
    const range = content.rangeInSource({ ...match, innerFrom: inner.from, innerTo: inner.to });
    const place: MarkPlace = { ...range, form: "derived", commentNodes: [], textFrom: range.innerFrom, end: range.to };
    return { ...commonFields(place, inlineText(text), { lines, heading }), kind: "annotation", id };
  });
}
