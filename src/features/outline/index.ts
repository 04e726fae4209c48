import type { Rendered, Span, SpanRequest, SpanSource } from "../../core/looks/span";
import { t } from "../../i18n";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { listSpans, outlineSpans } from "./model/outline-spans";

/** Draws lines that start with dashes as the levels of an outline. */
class Outline extends Feature<"spans"> implements SpanSource {
  override onload(): void {
    this.register(this.services.spans.add(this));
  }

  spans({ syntax, range, view, note }: SpanRequest): Span[] {
    if (view === "reading") {
      const outline = outlineSpans(syntax, range, view);
      return [...outline, ...listSpans(outline)];
    }
    // Without the whole note, the editor is a table cell's.
    return view === "live" && note ? outlineSpans(syntax, range, view) : [];
  }

  mayDraw({ text }: Rendered): boolean {
    // A rendered list has lost its dashes, but has a line break before each item.
    return /--|\n/.test(text);
  }
}

export const outline: FeatureDefinition = {
  switch: "outline",
  label: { name: t("Dash outliner"), desc: t("Draw lines that start with -, -- or --- as the levels of an outline.") },
  create: (services) => new Outline(services),
};
