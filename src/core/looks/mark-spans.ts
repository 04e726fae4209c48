import type { MarkNode, MarkOfKind } from "../syntax/types";
import { isEmpty, subtract } from "../text/ranges";
import { highlightLook, type StyleSheet } from "./identifier-styles";
import type { Look, Span, ViewKind } from "./span";

export interface MarkDisplay {
  sheet: StyleSheet;
  hideDelimiters: boolean;
  styleDelimiters: boolean;
  styleText: boolean;
  showsChips?: boolean;
}

export function annotationLook(id: string, { sheet, styleText }: Pick<MarkDisplay, "sheet" | "styleText">): Look {
  const attributes = { "data-id": id };
  if (!styleText) return { classes: ["inkmark-annotation"], attributes };
  return { classes: ["inkmark-annotation", "inkmark-styled"], attributes, css: sheet.css(id) };
}

export function annotationSpan(mark: MarkNode, id: string, display: MarkDisplay): Span {
  const look = annotationLook(id, display);
  return {
    ...look,
    classes: mark.form === "range" ? [...look.classes, "inkmark-range"] : look.classes,
    attributes: display.hideDelimiters ? { ...look.attributes, "aria-description": id } : look.attributes,
    from: mark.innerFrom,
    to: mark.innerTo,
    delimiters: [
      { from: mark.from, to: mark.innerFrom },
      { from: mark.innerTo, to: mark.to },
    ].filter((end) => !isEmpty(end)),
    delimiterLook: display.styleDelimiters
      ? { classes: ["inkmark-delimiter", "inkmark-styled"], css: display.sheet.css(id) }
      : { classes: ["inkmark-delimiter"] },
    keepDelimiters: !display.hideDelimiters,
  };
}

/** Obsidian draws a highlight and hides its `==`; this adds the colour, and a dot for an empty one. */
export function highlightSpan(mark: MarkOfKind<"highlight">, view: ViewKind): Span | null {
  const look = highlightLook(mark.color);
  const inner = { from: mark.innerFrom, to: mark.innerTo };
  const painted = { ...look, ...inner, classes: [...look.classes, "inkmark-anchor"] };
  if (mark.form === "anchor") return painted;
  if (mark.form === "range" || mark.form === "braces") {
    const ends = subtract(mark, [{ ...inner, from: mark.textFrom }]);
    const isLong = mark.line < mark.endLine || ends.length < 2;
    return {
      ...painted,
      classes: [...painted.classes, "inkmark-range", ...(isLong ? ["is-long"] : [])],
      delimiters: ends,
    };
  }
  if (mark.form !== "equals") {
    const adopts = mark.form === "span" ? "span[style]" : "mark";
    if (view === "reading") return { ...look, ...inner, adopts };
    // Live Preview hides the tags of a commented element even at the cursor, where Obsidian does not draw it.
    return view === "live" && mark.thread.length > 0 && !isEmpty(inner) ? painted : null;
  }
  if (mark.innerFrom === mark.innerTo) return { ...look, from: mark.innerFrom, to: mark.innerTo, delimiters: [mark] };
  const emoji = { from: mark.innerFrom, to: mark.textFrom };
  const delimiters = emoji.to > emoji.from && mark.text !== "" ? [emoji] : [];
  return { ...look, from: mark.from, to: mark.to, delimiters, adopts: "mark" };
}
