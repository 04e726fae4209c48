// How each kind of mark is drawn. The table of kinds names one of these looks for each.
import { MARK_KINDS, type LookName } from "../syntax/kinds";
import { isDone } from "../syntax/thread";
import type { MarkFacts, MarkNode } from "../syntax/types";
import { highlightLook, type StyleSheet } from "./identifier-styles";
import { annotationLook, annotationSpan, highlightSpan, type MarkDisplay } from "./mark-spans";
import type { Look, Span, ViewKind } from "./span";

/** Holds a mark's comments, as JSON, for the popover. */
export const COMMENTS_ATTRIBUTE = "data-inkmark-comments";

type Drawn = Pick<MarkFacts, "kind" | "id" | "color">;

interface LookEntry {
  inList(mark: Drawn, sheet: StyleSheet): Look | null;
  inNote(mark: MarkNode, view: ViewKind, display: MarkDisplay): Span | null;
}

const LOOKS: Record<LookName, LookEntry> = {
  "by-color": {
    inList: ({ color }) => highlightLook(color),
    inNote: highlightSpan,
  },
  "by-identifier": {
    inList: ({ id }, sheet) => annotationLook(id ?? "", { sheet, styleText: true }),
    inNote: (mark, _, display) => annotationSpan(mark, mark.id ?? "", display),
  },
  change: { inList: () => null, inNote: () => null },
  none: { inList: () => null, inNote: () => null },
};

/** The look of a mark's text in a list. Null for a kind that has none. */
export function markLook(mark: Drawn, sheet: StyleSheet): Look | null {
  return LOOKS[MARK_KINDS[mark.kind].look].inList(mark, sheet);
}

/** What the painters draw for a mark. Reading view has no source to show its comments in, so there it carries them. */
export function markSpan(mark: MarkNode, view: ViewKind, display: MarkDisplay): Span | null {
  const plain = LOOKS[MARK_KINDS[mark.kind].look].inNote(mark, view, display);
  const span = plain && isDone(mark) ? { ...plain, classes: [...plain.classes, "inkmark-done"] } : plain;
  if (!span || view !== "reading" || mark.comments.length === 0) return span;
  const comments = {
    [COMMENTS_ATTRIBUTE]: JSON.stringify(mark.comments),
    "aria-description": mark.comments.join("\n"),
  };
  return {
    ...span,
    classes: [...span.classes, "inkmark-commented"],
    attributes: { ...span.attributes, ...comments, tabindex: "0" },
  };
}
