import { markSpan } from "../../core/looks/mark-looks";
import { askedOnce, type Rendered, type Span, type SpanRequest, type SpanSource } from "../../core/looks/span";
import { MARK_SPELLINGS } from "../../core/syntax/kinds";
import { openerPattern } from "../../core/syntax/reader";
import { touches } from "../../core/text/ranges";
import { Feature, type FeatureDefinition } from "../../services/feature";

const LEFT_AS_TEXT = new RegExp(openerPattern(MARK_SPELLINGS.flatMap(({ leftAsText }) => leftAsText)));

/** Nothing in the rendered text shows where Document Comments has put an anchor. */
const ANCHOR_OPENER = "<!--c:";

/** Draws highlights and annotations. */
class Marks extends Feature<"spans" | "styleSheet" | "stylesChanged"> implements SpanSource {
  readonly #hasAnchor = askedOnce((source) => source.includes(ANCHOR_OPENER));

  override onload(): void {
    const { spans, stylesChanged } = this.services;
    this.register(spans.add(this));
    this.register(stylesChanged.on(() => spans.repaint()));
  }

  spans({ syntax, range, view }: SpanRequest): Span[] {
    const display = { ...this.settings.styles, sheet: this.services.styleSheet };
    return syntax
      .marksToDraw(range)
      .filter((mark) => touches(mark, range))
      .flatMap((mark) => markSpan(mark, view, display) ?? []);
  }

  mayDraw({ text, hasHighlight, source }: Rendered): boolean {
    return hasHighlight || LEFT_AS_TEXT.test(text) || (source !== undefined && this.#hasAnchor(source));
  }
}

export const marks: FeatureDefinition = { create: (services) => new Marks(services) };
