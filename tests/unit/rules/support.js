import { compileRule } from "../../../src/features/rules/model/compile.ts";
import { linearHits } from "../../../src/features/rules/model/linear.ts";
import { matchesIn, searchesIn } from "../../../src/features/rules/model/matches.ts";
import { ruleSpans } from "../../../src/features/rules/model/rule-spans.ts";
import { DEFAULT_TAGS, NEW_RULE } from "../../../src/features/rules/model/rule.ts";
import { MAX_HITS, nativeHits } from "../../../src/features/rules/model/search.ts";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax.ts";

export const find = (search, text) => linearHits(search, text, () => false) ?? nativeHits(search, text, MAX_HITS);
export const compiled = (rule, tags = DEFAULT_TAGS) => compileRule({ ...NEW_RULE, ...rule }, tags);

export function spansOf(rule, text, tags) {
  const one = compiled(rule, tags);
  const syntax = new NoteSyntax(text);
  const contents = syntax.blocks.filter((block) => searchesIn(one.rule, block)).map((block) => syntax.content(block));
  return contents.flatMap((content) =>
    ruleSpans(one, matchesIn(one, content, find), content, (id) => ({ classes: [`id:${id}`] })),
  );
}

/** The text as it is drawn, without hidden delimiters: `‹classes|text›` for each span, leaving out Inkmark's own classes. */
export function drawn(text, spans) {
  const sorted = spans.toSorted((a, b) => a.from - b.from || b.to - a.to);
  const hidden = spans.flatMap((span) => span.delimiters ?? []);
  const label = ({ classes, css }) =>
    [...classes.filter((name) => !name.startsWith("inkmark-")), css?.color ?? []].flat().join(" ");
  let result = "";
  for (let at = 0; at <= text.length; at++) {
    for (const span of sorted) if (span.to === at && span.from < at) result += "›";
    for (const span of sorted) if (span.from === at) result += span.to > at ? `‹${label(span)}|` : span.standIn;
    if (!hidden.some(({ from, to }) => from <= at && at < to)) result += text.charAt(at);
  }
  return result;
}
