import { annotationLook } from "../../core/looks/mark-spans";
import type { Look, Span, SpanRequest, SpanSource } from "../../core/looks/span";
import type { Block } from "../../core/syntax/types";
import type { Services } from "../../services/services";
import type { CompiledRule } from "./model/compile";
import { matchesIn, searchesIn } from "./model/matches";
import { ruleSpans } from "./model/rule-spans";
import { inScope } from "./model/scope";
import type { Find, Hit, Search } from "./model/search";
import { propertiesInEditor, propertiesOf } from "./property";
import type { RuleSet } from "./rule-set";

/** A painting that went ahead without a search's answer. */
interface Waiter {
  path: string;
  /** The hits that it drew instead, or null if it depends on the answer in some other way. */
  assumed: Hit[] | null;
}

/**
 * Draws the rules' matches. What cannot be found at once is guessed and asked for. The note is painted again only if
 * the guess was wrong, since that redraws everything in sight and would otherwise follow each keystroke.
 */
export class RuleSpans implements SpanSource {
  #drawn = new WeakMap<Block, Map<CompiledRule, Span[]>>();
  /** For each search and text under way, the paintings that wait for it. */
  readonly #waiting = new WeakMap<Search, Map<string, Waiter[]>>();

  constructor(
    private readonly services: Services,
    private readonly rules: RuleSet,
  ) {}

  repaint(): void {
    this.#drawn = new WeakMap();
    this.services.spans.repaint();
  }

  mayDraw(): boolean {
    return this.rules.active.some(({ rule }) => rule.reading);
  }

  spans(request: SpanRequest): Span[] {
    const { path, view, syntax, range } = request;
    return this.rules.active.flatMap((compiled) => {
      const find: Find = (search, text) =>
        this.rules.engine.now(search, text) ?? this.#ask(compiled, search, text, { path, assumed: null });
      if (!compiled.rule[view] || !inScope(compiled, path, () => this.#property(request), find)) return [];
      const blocks = syntax.blocksIn(range).filter((block) => searchesIn(compiled.rule, block));
      return blocks.flatMap((block) => this.#spansOf(compiled, block, request));
    });
  }

  #spansOf(compiled: CompiledRule, block: Block, { path, syntax, view }: SpanRequest): Span[] {
    const drawn = this.#drawn.get(block) ?? new Map<CompiledRule, Span[]>();
    this.#drawn.set(block, drawn);
    const known = drawn.get(compiled);
    if (known) return known;

    const { engine } = this.rules;
    const content = syntax.content(block);
    let isCertain = true;
    const matches = matchesIn(compiled, content, (search, text) => {
      const hits = engine.now(search, text);
      if (hits) return hits;
      isCertain = false;
      const assumed = view === "reading" ? [] : engine.guess(search, text);
      this.#ask(compiled, search, text, { path, assumed });
      return assumed;
    });
    const spans = ruleSpans(compiled, matches!, content, (id) => this.#lookOf(id));
    if (isCertain) drawn.set(compiled, spans);
    return spans;
  }

  #lookOf(id: string): Look {
    return annotationLook(id, {
      sheet: this.services.styleSheet,
      styleText: this.services.settings.value.styles.styleText,
    });
  }

  #property({ path, view, syntax, note }: SpanRequest): unknown {
    const { app, settings } = this.services;
    // A table cell's editor and a query's result do not hold the top of their note.
    const properties = note
      ? propertiesInEditor(note)
      : ((view === "reading" ? propertiesOf(syntax) : undefined) ?? app.metadataCache.getCache(path)?.frontmatter);
    return properties?.[settings.value.rules.property];
  }

  #ask(compiled: CompiledRule, search: Search, text: string, waiter: Waiter): null {
    const texts = this.#waiting.get(search) ?? new Map<string, Waiter[]>();
    const waiters = texts.get(text) ?? [];
    this.#waiting.set(search, texts.set(text, waiters));
    if (waiters.push(waiter) > 1) return null;
    const { engine } = this.rules;
    void engine.later(search, [text]).then(
      ([hits]) => {
        texts.delete(text);
        engine.remember(search, text, hits!);
        const misled = waiters.filter(({ assumed }) => JSON.stringify(assumed) !== JSON.stringify(hits));
        for (const path of new Set(misled.map(({ path }) => path))) this.services.spans.repaint(path);
      },
      (error) => this.rules.pause(compiled, waiter.path, error),
    );
    return null;
  }
}
