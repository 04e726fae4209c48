import type { Range } from "./ranges";

/** A link that is being typed. The range runs from its `[[` to the cursor, or to a `]]` that follows the cursor. */
export interface LinkQuery extends Range {
  query: string;
}

export function linkQueryAt(text: string, cursor: number): LinkQuery | null {
  const typed = /\[\[([^[\]|#^\n]*)$/.exec(text.slice(0, cursor));
  // In the middle of a finished link, a suggestion would replace only its first half.
  if (!typed || /^[^[\]\n]+\]\]/.test(text.slice(cursor))) return null;
  return { from: typed.index, to: text.startsWith("]]", cursor) ? cursor + 2 : cursor, query: typed[1]! };
}
