// Compares Inkmark's highlights with those of the reference parser, whose authors check it against Obsidian.
import { parse as parseReference } from "@quartz-community/remark-obsidian/legacy";

/** Every node of a type in the reference's tree, outside comments. */
export function referenceNodes(text, type) {
  const found = [];
  const visit = (node) => {
    if (node.type === type) found.push(node);
    if (node.type !== "comment") node.children?.forEach(visit);
  };
  visit(parseReference(text));
  return found;
}

/**
 * The highlights that only one side finds, as `line:source`. What docs/syntax.md adds on purpose is left out:
 * `<mark>` elements, empty pins, and what `ad-*` fences hold.
 * The reference's columns drift inside containers, so only lines are compared, with the text.
 */
export function compareHighlights(syntax) {
  const key = (line, letters) => `${line}:${letters}`;
  const isFenced = (container) => container !== null && (container.kind === "admonition" || isFenced(container.parent));
  const ours = syntax.marks.filter(
    (mark) => mark.form === "equals" && mark.innerTo > mark.innerFrom && !isFenced(syntax.blockAt(mark.from).container),
  );
  const theirs = referenceNodes(syntax.text, "highlight");
  const left = new Map();
  for (const mark of ours) left.set(mark, key(mark.line, syntax.lines.lineAt(mark.to) + 1));
  const missing = [];
  for (const node of theirs) {
    const { start, end } = node.position;
    const match = [...left].find(
      ([mark, place]) =>
        place === key(start.line, end.line) &&
        (start.line !== end.line || mark.to - mark.from === end.column - start.column),
    );
    if (match) left.delete(match[0]);
    else missing.push(key(start.line, syntax.text.slice(start.offset, end.offset)));
  }
  const extra = [...left.keys()].map((mark) => key(mark.line, syntax.text.slice(mark.from, mark.to)));
  return { total: theirs.length, missing, extra };
}
