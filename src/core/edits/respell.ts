import { annotationDelimiters, identifierKey, type Spelling } from "../syntax/identifier";
import { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode } from "../syntax/types";
import { applyChanges, type Change, type EditResult } from "./edit";
import { CANNOT_WRITE, shape } from "./verify";

/** How an annotation should be written. What is left out stays as it is. */
export type Respelling = (mark: MarkNode & { id: string }) => { id?: string; spelling?: Spelling } | null;

interface Rewrite {
  mark: MarkNode;
  id: string;
  changes: Change[];
}

export interface RespellResult {
  changes: Change[];
  changed: number;
  /** Annotations that would read differently, such as one whose text holds the other spelling's closer. */
  skipped: MarkNode[];
}

/** Each check parses the note; past this many, whatever is still in doubt is skipped. */
const MAX_CHECKS = 200;

function rewritesOf(syntax: NoteSyntax, respelling: Respelling): Rewrite[] {
  return syntax.marks.flatMap((mark) => {
    const wanted = mark.id === null ? null : respelling({ ...mark, id: mark.id });
    if (!wanted) return [];
    const id = wanted.id ?? mark.id!;
    const [open, close] = annotationDelimiters(id, wanted.spelling ?? (mark.form as Spelling));
    const changes = [
      { from: mark.from, to: mark.innerFrom, insert: open },
      { from: mark.innerTo, to: mark.to, insert: close },
    ].filter(({ from, to, insert }) => syntax.text.slice(from, to) !== insert);
    return changes.length > 0 ? [{ mark, id, changes }] : [];
  });
}

function readsTheSame(syntax: NoteSyntax, rewrites: readonly Rewrite[]): boolean {
  const ids = new Map(rewrites.map(({ mark, id }) => [mark, id]));
  const after = new NoteSyntax(
    applyChanges(
      syntax.text,
      rewrites.flatMap(({ changes }) => changes),
    ),
  );
  // To Obsidian an identifier is text, so its `_` can pair with one in a link further on.
  const mayPair = rewrites.some(({ mark, id }) => id !== mark.id && /[*_~`$[\]]/.test(id));
  return (
    after.marks.length === syntax.marks.length &&
    (!mayPair || shape(syntax, 0, Infinity) === shape(after, 0, Infinity)) &&
    syntax.marks.every((mark, index) => {
      const now = after.marks[index]!;
      return (
        now.id === (ids.get(mark) ?? mark.id) &&
        now.plain === mark.plain &&
        now.comments.length === mark.comments.length
      );
    })
  );
}

/** Rewrites the delimiters of a note's annotations, wherever that leaves every mark reading as it did. */
export function respell(syntax: NoteSyntax, respelling: Respelling): RespellResult {
  let accepted: Rewrite[] = [];
  const skipped: MarkNode[] = [];
  let checks = 0;
  const attempt = (rewrites: Rewrite[]): void => {
    const together = accepted.concat(rewrites);
    if (checks++ < MAX_CHECKS && readsTheSame(syntax, together)) accepted = together;
    else if (rewrites.length === 1) skipped.push(rewrites[0]!.mark);
    else
      for (const half of [rewrites.slice(0, rewrites.length >> 1), rewrites.slice(rewrites.length >> 1)]) attempt(half);
  };
  const all = rewritesOf(syntax, respelling);
  if (all.length > 0) attempt(all);
  return { changes: accepted.flatMap(({ changes }) => changes), changed: accepted.length, skipped };
}

export function changeIdentifier(syntax: NoteSyntax, target: MarkNode, id: string): EditResult {
  const { changes, skipped } = respell(syntax, (mark) => (mark.from === target.from ? { id } : null));
  return skipped.length > 0 ? { refused: CANNOT_WRITE } : { changes };
}

/** What an identifier becomes when `from` is renamed, or null if it is not affected. */
export function renamed(id: string, from: string, to: string, withChildren: boolean): string | null {
  const depth = from.split("/").length;
  const parts = id.split("/");
  if (identifierKey(parts.slice(0, depth).join("/")) !== identifierKey(from)) return null;
  return parts.length === depth || withChildren ? [to, ...parts.slice(depth)].join("/") : null;
}
