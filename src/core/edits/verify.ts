import { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode } from "../syntax/types";
import { applyChanges, type Change, type EditResult } from "./edit";

/** What an edit must leave as it was in every mark that it does not aim at. */
export type Facts = Pick<MarkNode, "kind" | "id" | "color" | "comments">;

export const CANNOT_WRITE = "That would change how the text around the mark is read, so the note was left as it is.";

const describe = ({ kind, id, color, comments }: Facts): string => JSON.stringify([kind, id, color, comments]);

/** How many of Obsidian's own constructs and blocks there are outside comments, around the changes. */
export function shape(syntax: NoteSyntax, from: number, to: number): string {
  const types = syntax.blocksIn({ from, to }).flatMap((block) => {
    let skipTo = 0;
    const kept = syntax.content(block).tokens.filter((token) => {
      if (token.type === "inline-footnote") skipTo = Math.max(skipTo, token.to);
      return (
        token.from >= skipTo && /^(?:strong|emphasis|strikethrough|code|math|link|wikilink|image)$/.test(token.type)
      );
    });
    return [block.type, ...kept.map((token) => token.type)];
  });
  return types.join();
}

export interface Expectation {
  /** The marks that the new text must have, in order. */
  marks: readonly Facts[];
  /** The block's emphasis, code and links must stay as they are too. */
  sameShape?: boolean;
}

/** Markdown has no local edits: a delimiter can pair with one far away. So an edit is parsed back before it is trusted. */
export function holds(syntax: NoteSyntax, changes: readonly Change[], expected: Expectation): boolean {
  const after = new NoteSyntax(applyChanges(syntax.text, changes));
  const { marks } = after;
  if (marks.length !== expected.marks.length) return false;
  if (marks.some((mark, index) => describe(mark) !== describe(expected.marks[index]!))) return false;
  const [first] = changes;
  if (!expected.sameShape || !first) return true;
  return shape(syntax, first.from, first.to) === shape(after, first.from, first.from + first.insert.length);
}

/** The note's marks with one of them altered, or gone if `facts` is null. */
export function marksWith(syntax: NoteSyntax, target: MarkNode, facts: Partial<Facts> | null): Facts[] {
  return syntax.marks.flatMap((mark) => (mark !== target ? [mark] : facts ? [{ ...mark, ...facts }] : []));
}

export function verified(syntax: NoteSyntax, changes: Change[], expected: Expectation): EditResult {
  return holds(syntax, changes, expected) ? { changes } : { refused: CANNOT_WRITE };
}
