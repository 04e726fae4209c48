import { AbstractInputSuggest } from "obsidian";
import { suggestionsFor, type QuerySuggestion } from "../../core/query/suggest";
import type { Needs } from "../../services/services";
import { Pacer } from "../../vault/pacer";

/** There is nothing to offer before an operator is begun, or once a word is complete. */
function worthOffering(found: QuerySuggestion[], query: string): QuerySuggestion[] {
  const [first] = found;
  if (!first) return found;
  const typed = query.slice(first.from, first.to).toLowerCase();
  const isIdle = first.kind === "operator" && typed === "";
  const isComplete = found.some(({ insert }) => insert.trim().toLowerCase() === typed);
  return isIdle || isComplete ? [] : found;
}

/**
 * Offers operators and their values below the search field. While it shows, it takes Enter and the arrow keys, which
 * otherwise lead into the list. So it waits for something to complete, or for a click in the empty field.
 */
export class SearchSuggest extends AbstractInputSuggest<QuerySuggestion> {
  #cause: "pointer" | "typing" | null = null;
  readonly #pacer = new Pacer();
  #newest: QuerySuggestion[] | Promise<QuerySuggestion[]> = [];

  constructor(
    private readonly input: HTMLInputElement,
    private readonly services: Needs<"app" | "index" | "tags">,
  ) {
    super(services.app, input);
    for (const [type, cause] of [
      ["pointerdown", "pointer"],
      ["input", "typing"],
      ["blur", null],
    ] as const) {
      const remember = (): void => {
        this.#cause = cause;
      };
      // Capturing, so that it is known by the time Obsidian asks for suggestions.
      input.addEventListener(type, remember, { capture: true });
    }
  }

  protected getSuggestions(query: string): QuerySuggestion[] | Promise<QuerySuggestion[]> {
    this.#newest = this.#find(query);
    return this.#newest;
  }

  /** Counting the values of a large vault goes on in slices, so that it never holds up the search itself. */
  #find(query: string): QuerySuggestion[] | Promise<QuerySuggestion[]> {
    const isEmptyAndClicked = this.#cause === "pointer" && query === "";
    if (this.#cause !== "typing" && !isEmptyAndClicked) return [];
    const { index, tags } = this.services;
    const steps = suggestionsFor(query, this.input.selectionStart ?? query.length, index, tags);
    const offered = (found: QuerySuggestion[]): QuerySuggestion[] =>
      isEmptyAndClicked ? found : worthOffering(found, query);
    const first = steps.next();
    if (first.done) return offered(first.value);
    const isNewest = (): boolean => this.#newest === later;
    const later: Promise<QuerySuggestion[]> = this.#pacer.pause().then(async () => {
      const found = await this.#pacer.run(steps, () => isNewest() && this.#cause !== null);
      // An answer that comes late must not replace a newer one.
      return isNewest() ? offered(found ?? []) : this.#newest;
    });
    return later;
  }

  renderSuggestion({ label, description }: QuerySuggestion, el: HTMLElement): void {
    el.addClass("inkmark-search-suggestion");
    el.createSpan({ text: label, attr: { dir: "auto" } });
    el.createSpan({ cls: "inkmark-hint", text: description });
  }

  override selectSuggestion({ from, to, insert }: QuerySuggestion): void {
    this.input.setRangeText(insert, from, to, "end");
    this.close();
    // This searches, and offers an operator's values.
    this.input.trigger("input");
  }
}
