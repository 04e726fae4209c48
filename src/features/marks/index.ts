import type { IndexedNote } from "../../core/index/indexed-note";
import { markSpan } from "../../core/looks/mark-looks";
import { askedOnce, type Rendered, type Span, type SpanRequest, type SpanSource } from "../../core/looks/span";
import { colorOf, idOf } from "../../core/syntax/facts";
import { MARK_SPELLINGS } from "../../core/syntax/kinds";
import { mayHoldRangeEnd } from "../../core/syntax/range-ends";
import { openerPattern } from "../../core/syntax/reader";
import { touches } from "../../core/text/ranges";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { watchEachDocument } from "../../ui/each-document";
import { copyProseAlone } from "./copy-rendered";

const LEFT_AS_TEXT = new RegExp(openerPattern(MARK_SPELLINGS.flatMap(({ leftAsText }) => leftAsText)));

/** Nothing in the rendered text shows where a range is, or where Document Comments has put an anchor. */
const ANCHOR_OPENER = "<!--c:";

function rangeLooks(note: IndexedNote | undefined): string {
  const long = note?.marks.filter(({ isRange, line, endLine }) => isRange && line < endLine) ?? [];
  return long.map((mark) => [colorOf(mark), idOf(mark), mark.state].join()).join("\n");
}

/** Draws highlights and annotations. */
class Marks extends Feature<"index" | "spans" | "styleSheet" | "stylesChanged"> implements SpanSource {
  readonly #hasUnseenEnds = askedOnce(
    (source) => source.includes(ANCHOR_OPENER) || source.includes("==}") || mayHoldRangeEnd(source),
  );

  override onload(): void {
    const { spans, stylesChanged } = this.services;
    this.register(spans.add(this));
    watchEachDocument(this.app, this, copyProseAlone);
    this.register(stylesChanged.on(() => spans.repaint()));
    // A table or a callout is not rendered again when a range comes or goes around it.
    this.register(
      this.services.index.changed.on(({ path, before, after }) => {
        if (rangeLooks(before) !== rangeLooks(after)) spans.repaint(path);
      }),
    );
  }

  spans({ syntax, range, view }: SpanRequest): Span[] {
    const display = {
      ...this.settings.styles,
      sheet: this.services.styleSheet,
      showsChips: this.settings.cards.show !== "text",
    };
    return syntax
      .marksToDraw(range)
      .filter((mark) => touches(mark, range))
      .flatMap((mark) => markSpan(mark, view, display) ?? []);
  }

  mayDraw({ text, hasHighlight, source }: Rendered): boolean {
    // An embed or a printed page comes without its source.
    return hasHighlight || LEFT_AS_TEXT.test(text) || source === undefined || this.#hasUnseenEnds(source);
  }
}

export const marks: FeatureDefinition = { create: (services) => new Marks(services) };
