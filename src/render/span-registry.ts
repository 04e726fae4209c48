import { Emitter } from "../core/emitter";
import type { Rendered, Span, SpanRequest, SpanSource } from "../core/looks/span";

/** Where the painters get their spans. */
export class SpanRegistry {
  /** Spans have changed: in the note with this path or, without one, in every note. */
  readonly changed = new Emitter<string | undefined>();
  readonly #sources = new Set<SpanSource>();

  /** Returns the function that removes the source. */
  add(source: SpanSource): () => void {
    this.#sources.add(source);
    this.repaint();
    return () => {
      if (this.#sources.delete(source)) this.repaint();
    };
  }

  /** Redraws open editors and rendered Markdown. Safe to call at any time, also from inside `spans`. */
  repaint(path?: string): void {
    this.changed.emit(path);
  }

  mayDraw(rendered: Rendered): boolean {
    return [...this.#sources].some((source) => source.mayDraw?.(rendered) ?? true);
  }

  /** Outer spans come before the ones inside them. */
  spans(request: SpanRequest): Span[] {
    const spans = [...this.#sources].flatMap((source) => source.spans(request));
    return spans.sort((a, b) => a.from - b.from || b.to - a.to);
  }
}
