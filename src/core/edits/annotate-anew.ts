// Puts annotations on other words: their markup goes, the new words are marked, and their comments follow.
import { type Edit, type EditResult, followedBy, NO_CHANGE } from "../guard/edit";
import { guarded } from "../guard/guard";
import { adding, changing, type Part, WRITTEN_CONSTRUCTS } from "../guard/intent";
import { mended } from "../guard/mend";
import { isRefusal } from "../refusal";
import { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode, MarkOfKind } from "../syntax/types";
import { offsetMap } from "../text/offset-map";
import type { Range } from "../text/ranges";
import { applyChanges, insertion } from "../text/text-change";
import { deleting } from "../wrap/removal";
import { markExactly } from "./mark-exactly";
import { wrapInAnnotation } from "./new-annotation";
import { commentAims } from "./uncomment";
import { markAims, markupOf, remarksOf } from "./unmark";

export type Annotation = MarkOfKind<"annotation">;
export type NewRangeId = (words: string) => string;

/** A remark may be a footnote or CriticMarkup, whose text is Markdown. */
const IN_THREAD: readonly Part[] = [...WRITTEN_CONSTRUCTS, "text"];

/** The remarks of some marks, as they are written. Done threads go first, so that an open one keeps the whole open, and then the oldest. */
export function oneThread({ text }: NoteSyntax, marks: readonly MarkNode[]): string {
  const dateOf = ({ thread }: MarkNode): string => thread[0]?.date ?? "";
  return [...marks]
    .sort((a, b) => Number(b.state === "done") - Number(a.state === "done") || dateOf(a).localeCompare(dateOf(b)))
    .flatMap(remarksOf)
    .map(({ from, to }) => text.slice(from, to))
    .join("");
}

export function threadAfter({ to }: MarkNode, thread: string): Edit {
  const change = insertion(to, thread);
  return thread === "" ? NO_CHANGE : { changes: [change], intent: [adding(change, ...IN_THREAD)] };
}

/** Two steps as one edit. Where their changes touch, these run together, and each then stands for all that moved there. */
export function withNextStep(text: string, first: Edit, second: Edit): Edit {
  const edit = followedBy(text, first, second);
  return {
    ...edit,
    intent: [...edit.intent, ...edit.changes.map((change) => changing(change, "range", ...IN_THREAD))],
  };
}

export function withoutMarks(syntax: NoteSyntax, marks: readonly MarkNode[], alsoGone: readonly Range[] = []): Edit {
  return {
    changes: deleting([...marks.flatMap((mark) => markupOf(syntax, mark)), ...alsoGone]),
    intent: marks.flatMap((mark) => [...markAims(syntax, mark), ...remarksOf(mark).flatMap(commentAims)]),
  };
}

/**
 * @param old They have one identifier.
 * @param passages Each becomes an annotation. The first gets the comments.
 */
export function annotateAnew(
  syntax: NoteSyntax,
  old: readonly Annotation[],
  passages: readonly Range[],
  newId: NewRangeId,
): EditResult {
  const { text } = syntax;
  const { id } = old[0]!;
  const spelling = old.some(({ form }) => form === "brace") ? "brace" : "angle";
  const keepsHeadings = old.some(({ innerFrom, innerTo }) => text[innerFrom] === "\n" || text[innerTo - 1] === "\n");
  const removal = mended(text, withoutMarks(syntax, old));
  if (isRefusal(removal)) return removal;
  let whole = removal;
  for (const [index, words] of passages.entries()) {
    const now = new NoteSyntax(applyChanges(text, whole.changes));
    const map = offsetMap(whole.changes);
    const usual = ({ from, to }: Range): EditResult =>
      wrapInAnnotation(now, [{ anchor: from, head: to }], id, spelling);
    const request = { usual, label: id, newId, keepsHeadings };
    const made = markExactly(now, { from: map(words.from, 1), to: map(words.to, -1) }, request);
    if (isRefusal(made)) return made;
    const thread = threadAfter(made.mark, index === 0 ? oneThread(syntax, old) : "");
    whole = withNextStep(text, whole, withNextStep(now.text, made.edit, thread));
  }
  return guarded(text, whole);
}
