// Opens whatever is folded around a mark, and nothing else.
import { foldedRanges, unfoldEffect } from "@codemirror/language";
import type { StateEffect } from "@codemirror/state";
import type { Editor, MarkdownPreviewView } from "obsidian";
import type { NoteSyntax } from "../core/syntax/note-syntax";
import type { Range } from "../core/text/ranges";
import { viewOf } from "../vault/editor-view";

/** CodeMirror unfolds by itself only when the selection's head is strictly inside a fold. */
export function unfoldInEditor(editor: Editor, mark: Range): void {
  const view = viewOf(editor);
  if (!view) return;
  const effects: StateEffect<Range>[] = [];
  foldedRanges(view.state).between(mark.from, mark.to, (from, to) => {
    if (from < mark.to && to > mark.from) effects.push(unfoldEffect.of({ from, to }));
  });
  if (effects.length > 0) view.dispatch({ effects });
}

/** Each fold's `from` is the 0-based line of its heading or list item. */
interface FoldInfo {
  folds: { from: number }[];
}

/** Reading view's folds are not in Obsidian's public API. Without these, they stay as they are. */
interface Foldable {
  getFoldInfo?(): FoldInfo | null;
  applyFoldInfo?(info: FoldInfo): void;
}

/** The 0-based lines of the headings and list items that an offset lies under. */
function linesAbove(syntax: NoteSyntax, offset: number): number[] {
  const block = syntax.blockAt(offset);
  if (!block) return [];
  const lines: number[] = [];
  for (let container = block.container; container; container = container.parent) {
    if (container.kind === "item") lines.push(syntax.lines.lineAt(container.from));
  }
  let level = Infinity;
  for (const earlier of syntax.blocks.filter(({ from }) => from <= block.from).reverse()) {
    if (earlier.type !== "heading" || earlier.container || earlier.level >= level) continue;
    ({ level } = earlier);
    lines.push(earlier.line);
  }
  return lines.filter((line) => line < syntax.lines.lineAt(offset));
}

/** Unfolds headings and list items in Reading view, which does not render what is under a folded heading. */
export function unfoldInReading(preview: MarkdownPreviewView, syntax: NoteSyntax, mark: Range): void {
  const foldable = preview as Foldable;
  const info = foldable.getFoldInfo?.();
  if (!Array.isArray(info?.folds) || info.folds.length === 0) return;
  const above = linesAbove(syntax, mark.from);
  const folds = info.folds.filter(({ from }) => !above.includes(from));
  if (folds.length < info.folds.length) foldable.applyFoldInfo?.({ ...info, folds });
}

/** Opens each collapsed callout and `<details>` around an element. */
export function unfoldAround(inner: Element): void {
  const folded = inner.closest(".callout-content, details");
  const outer = folded?.parentElement;
  if (!outer) return;
  if (folded.matches("details")) folded.setAttr("open", "");
  else if (outer.hasClass("is-collapsed")) outer.querySelector<HTMLElement>(".callout-title")?.click();
  unfoldAround(outer);
}
