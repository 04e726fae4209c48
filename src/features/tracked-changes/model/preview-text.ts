import { textIfDecided, type Decision } from "../../../core/tracked-changes/decide";
import { frontmatterRange } from "../../../core/syntax/frontmatter";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import { mergeRanges, sliceWithout } from "../../../core/text/ranges";
import { criticLeftovers } from "./change-spans";

/** The body of a note with every change decided, and without the CriticMarkup that Obsidian would show as text. */
export function previewText(syntax: NoteSyntax, decision: Decision): string {
  const { text, marks } = new NoteSyntax(textIfDecided(syntax, decision));
  const cuts = marks.flatMap((mark) =>
    mark.kind === "comment" && mark.form === "critic"
      ? [{ from: mark.from, to: mark.end }]
      : [...criticLeftovers(text, mark), ...mark.commentNodes.filter(({ form }) => form === "critic")],
  );
  const body = { from: frontmatterRange(text)?.to ?? 0, to: text.length };
  return sliceWithout(text, body, mergeRanges(cuts.map(({ from, to }) => ({ from, to }))));
}
