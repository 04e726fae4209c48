// How each kind of mark is drawn.
import { isOnWholeNote } from "../syntax/identifier";
import { hasRemarks } from "../syntax/thread";
import type { KindFacts, MarkNode } from "../syntax/types";
import { highlightLook, type StyleSheet } from "./identifier-styles";
import { annotationLook, annotationSpan, highlightSpan, type MarkDisplay } from "./mark-spans";
import type { Look, Span, ViewKind } from "./span";

/** Holds a mark's comments, as JSON, for the tooltip. */
export const COMMENTS_ATTRIBUTE = "data-inkmark-comments";

/** In Reading view, all the elements that one range is drawn with have the same value here. */
export const RANGE_ATTRIBUTE = "data-inkmark-range";

/** The look of a mark's text in a list. Null for a kind that has none. */
export function markLook(mark: KindFacts, sheet: StyleSheet): Look | null {
  switch (mark.kind) {
    case "highlight":
      return highlightLook(mark.color);
    case "annotation":
      return annotationLook(mark.id, { sheet, styleText: true });
    case "change":
    case "comment":
      return null;
  }
}

function plainSpan(mark: MarkNode, view: ViewKind, display: MarkDisplay): Span | null {
  switch (mark.kind) {
    case "highlight":
      return highlightSpan(mark, view);
    case "annotation": {
      const span = annotationSpan(mark, mark.id, display);
      return isOnWholeNote(mark) ? { ...span, classes: ["inkmark-whole-note"], css: {}, attributes: {} } : span;
    }
    // The feature for tracked changes draws a change, and Obsidian draws a comment.
    case "change":
    case "comment":
      return null;
  }
}

/** What the painters draw for a mark. Reading view has no source to show its comments in, so there it carries them. */
export function markSpan(mark: MarkNode, view: ViewKind, display: MarkDisplay): Span | null {
  const plain = plainSpan(mark, view, display);
  let span = plain && mark.state === "done" ? { ...plain, classes: [...plain.classes, "inkmark-done"] } : plain;
  if (span && view === "reading" && mark.form === "range")
    span = { ...span, attributes: { ...span.attributes, [RANGE_ATTRIBUTE]: String(mark.from) } };
  if (!span || view !== "reading" || mark.thread.length === 0) return span;
  const comments = {
    [COMMENTS_ATTRIBUTE]: JSON.stringify(mark.thread, ["author", "date", "text"]),
    "aria-description": mark.thread.map(({ whole }) => whole).join("\n"),
  };
  return {
    ...span,
    classes: [...span.classes, "inkmark-commented"],
    // A chip takes the focus where there is one. In Chromium, a drag that starts on focusable text may select nothing.
    attributes: {
      ...span.attributes,
      ...comments,
      ...(display.showsChips && hasRemarks(mark) ? {} : { tabindex: "0" }),
    },
  };
}
