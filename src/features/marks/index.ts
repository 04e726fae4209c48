import { markSpan } from "../../core/looks/mark-looks";
import type { Rendered, Span, SpanRequest, SpanSource } from "../../core/looks/span";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { CommentPopover } from "./comment-popover";

/** Draws highlights and annotations. */
class Marks extends Feature implements SpanSource {
  override onload(): void {
    const { spans, stylesChanged } = this.services;
    this.register(spans.add(this));
    this.register(stylesChanged.on(() => spans.repaint()));
    this.addChild(new CommentPopover(this.app));
  }

  spans({ syntax, range, view }: SpanRequest): Span[] {
    const display = { ...this.settings.styles, sheet: this.services.styleSheet };
    return syntax
      .marksToDraw(range)
      .flatMap((mark) => (mark.to >= range.from && mark.from <= range.to && markSpan(mark, view, display)) || []);
  }

  mayDraw({ text, hasHighlight }: Rendered): boolean {
    return hasHighlight || /<=|\{=\{|====/.test(text);
  }
}

export const marks: FeatureDefinition = { create: (services) => new Marks(services) };
