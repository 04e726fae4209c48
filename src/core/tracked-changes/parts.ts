import { sidesOf } from "../syntax/critic-changes";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode, MarkOfKind } from "../syntax/types";
import type { Range } from "../text/ranges";

/** Every chunk of a long note is asked this, so text in which no delimiters pair up is not searched for marks. */
export function trackedChangesOf(syntax: NoteSyntax): MarkOfKind<"change">[] {
  const isPaired = syntax.changesIn({ from: 0, to: syntax.text.length }).length > 0;
  return isPaired ? syntax.marks.filter((mark) => mark.kind === "change") : [];
}

/** What it takes to say what a change does. */
export type ChangeWords = Pick<MarkOfKind<"change">, "text" | "replacement" | "column">;

export interface ChangeParts {
  /** The old text. Null for an insertion. */
  removed: Range | null;
  /** The new text. Null for a deletion. */
  added: Range | null;
  /** The opener with any metadata, a replacement's `~>`, and the closer. Not the thread. */
  markup: Range[];
}

/** Where the parts of a mark of the kind `change` stand in the text that it was parsed from. */
export function changeParts(text: string, mark: MarkNode): ChangeParts {
  const { removed, added } = sidesOf(text, { ...mark, arrow: mark.arrow ?? -1 });
  const arrow = removed && added ? [{ from: removed.to, to: added.from }] : [];
  const opener = { from: mark.from, to: (removed ?? added)!.from };
  return { removed, added, markup: [opener, ...arrow, { from: (added ?? removed)!.to, to: mark.to }] };
}
