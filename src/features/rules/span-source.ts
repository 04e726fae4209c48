import type { CompiledRule } from "../../core/rules/compile";
import { matchesIn, searchesIn } from "../../core/rules/matches";
import { ruleSpans } from "../../core/rules/rule-spans";
import { inScope } from "../../core/rules/scope";
import type { Find, Search } from "../../core/rules/search";
import { annotationLook } from "../../core/styles/mark-spans";
import type { Look, Span, SpanRequest, SpanSource } from "../../core/styles/span";
import type { Block } from "../../core/syntax/types";
import type { Core } from "../core";
import { propertiesInEditor, propertiesOf } from "./property";
import type { RuleSet } from "./rule-set";

/** Draws the rules' matches. What cannot be found at once is asked for, and the note is painted again when it is known. */
export class RuleSpans implements SpanSource {
  #drawn = new WeakMap<Block, Map<CompiledRule, Span[]>>();
  /** For each search and text under way, the notes that wait for it. */
  readonly #waiting = new WeakMap<Search, Map<string, Set<string>>>();

  constructor(
    private readonly core: Core,
    private readonly rules: RuleSet,
  ) {}

  repaint(): void {
    this.#drawn = new WeakMap();
    this.core.spans.repaint();
  }

  mayDraw(): boolean {
    return this.rules.active.some(({ rule }) => rule.reading);
  }

  spans(request: SpanRequest): Span[] {
    const { path, view, syntax, range } = request;
    return this.rules.active.flatMap((compiled) => {
      const find: Find = (search, text) =>
        this.rules.engine.now(search, text) ?? this.#ask(compiled, search, text, path);
      if (!compiled.rule[view] || !inScope(compiled, path, () => this.#property(request), find)) return [];
      const blocks = syntax.blocksIn(range).filter((block) => searchesIn(compiled.rule, block));
      return blocks.flatMap((block) => this.#spansOf(compiled, block, request, find));
    });
  }

  #spansOf(compiled: CompiledRule, block: Block, { syntax, view }: SpanRequest, find: Find): Span[] {
    const drawn = this.#drawn.get(block) ?? new Map<CompiledRule, Span[]>();
    this.#drawn.set(block, drawn);
    const known = drawn.get(compiled);
    if (known) return known;

    const { engine } = this.rules;
    const content = syntax.content(block);
    const found = matchesIn(compiled, content, find);
    const guess: Find = (search, text) => engine.now(search, text) ?? engine.guess(search, text);
    const matches = found ?? (view === "reading" ? null : matchesIn(compiled, content, guess));
    const spans = ruleSpans(compiled, matches ?? [], content, (id) => this.#lookOf(id));
    if (found) drawn.set(compiled, spans);
    return spans;
  }

  #lookOf(id: string): Look {
    return annotationLook(id, { sheet: this.core.styleSheet, styleText: this.core.settings.value.styles.styleText });
  }

  #property({ path, view, syntax, note }: SpanRequest): unknown {
    const { app, settings } = this.core;
    // A table cell's editor and a query's result do not hold the top of their note.
    const properties = note
      ? propertiesInEditor(note)
      : ((view === "reading" ? propertiesOf(syntax) : undefined) ?? app.metadataCache.getCache(path)?.frontmatter);
    return properties?.[settings.value.rules.property];
  }

  #ask(compiled: CompiledRule, search: Search, text: string, path: string): null {
    const texts = this.#waiting.get(search) ?? new Map<string, Set<string>>();
    const isNew = !texts.has(text);
    const paths = texts.get(text) ?? new Set();
    this.#waiting.set(search, texts.set(text, paths.add(path)));
    if (!isNew) return null;
    const { engine } = this.rules;
    void engine.later(search, [text]).then(
      ([hits]) => {
        texts.delete(text);
        engine.remember(search, text, hits!);
        for (const each of paths) this.core.spans.repaint(each);
      },
      (error) => this.rules.pause(compiled, path, error),
    );
    return null;
  }
}
