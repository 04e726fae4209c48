import type { BlockContent } from "../../../core/syntax/block-content";
import { isIdentifier } from "../../../core/syntax/identifier";
import { plainText } from "../../../core/syntax/plain-text";
import type { MarkNode } from "../../../core/syntax/types";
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
    const line = lines.lineAt(range.from);
    return {
      ...range,
      kind: "annotation",
      form: "derived",
      id,
      text,
      plain: plainText(text),
      color: null,
      replacement: null,
      comments: [],
      commentNodes: [],
      line: line + 1,
      column: range.from - lines.start(line) + 1,
      heading,
      textFrom: range.innerFrom,
      end: range.to,
    };
  });
}
