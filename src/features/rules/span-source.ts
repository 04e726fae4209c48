import { annotationLook } from "../../core/looks/mark-spans";
import type { Look, Span, SpanRequest, SpanSource } from "../../core/looks/span";
import { isRefusal } from "../../core/refusal";
import type { Block } from "../../core/syntax/types";
import type { Needs } from "../../services/services";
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
    private readonly services: Needs<"app" | "settings" | "spans" | "styleSheet">,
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
      const find: Find = (search, text) => {
        const hits = this.rules.engine.now(search, text);
        if (!hits) this.#ask(compiled, search, text, { path, assumed: null });
        return hits;
      };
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
      const assumed = view === "reading" ? [] : engine.memory.guess(search, text);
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
    const { property } = settings.value.rules;
    if (note) return propertiesInEditor(note)?.[property];
    // A table cell's editor and a query's result do not hold the top of their note, so Obsidian's cache is asked.
    const inText = view === "reading" ? propertiesOf(syntax) : undefined;
    return (inText ?? app.metadataCache.getCache(path)?.frontmatter)?.[property];
  }

  /** Starts the search unless it is under way, and paints again for each waiter that assumed wrongly. */
  #ask(compiled: CompiledRule, search: Search, text: string, waiter: Waiter): void {
    const texts = this.#waiting.get(search) ?? new Map<string, Waiter[]>();
    this.#waiting.set(search, texts);
    const earlier = texts.get(text);
    if (earlier) {
      earlier.push(waiter);
      return;
    }
    const waiters = [waiter];
    texts.set(text, waiters);

    const { engine } = this.rules;
    void engine.later(search, [text]).then((found) => {
      if (isRefusal(found)) {
        this.rules.pause(compiled, waiter.path, found);
        return;
      }
      const hits = found[0]!;
      texts.delete(text);
      engine.memory.remember(search, text, hits);
      const misled = waiters.filter(({ assumed }) => JSON.stringify(assumed) !== JSON.stringify(hits));
      for (const path of new Set(misled.map(({ path }) => path))) this.services.spans.repaint(path);
    });
  }
}
