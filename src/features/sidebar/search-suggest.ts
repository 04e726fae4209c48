import { AbstractInputSuggest } from "obsidian";
import { suggestionsFor, type QuerySuggestion } from "../../core/query/suggest";
import type { Needs } from "../../services/services";

/**
 * Offers operators and their values below the search field. While it shows, it takes Enter and the arrow keys, which
 * otherwise lead into the list. So it waits for something to complete, or for a click in the empty field.
 */
export class SearchSuggest extends AbstractInputSuggest<QuerySuggestion> {
  #cause: "pointer" | "typing" | null = null;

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

  protected getSuggestions(query: string): QuerySuggestion[] {
    const isEmptyAndClicked = this.#cause === "pointer" && query === "";
    if (this.#cause !== "typing" && !isEmptyAndClicked) return [];
    const { index, tags } = this.services;
    const found = suggestionsFor(query, this.input.selectionStart ?? query.length, index, tags);
    const [first] = found;
    if (!first || isEmptyAndClicked) return found;
    const typed = query.slice(first.from, first.to).toLowerCase();
    const isIdle = first.kind === "operator" && typed === "";
    const isComplete = found.some(({ insert }) => insert.trim().toLowerCase() === typed);
    return isIdle || isComplete ? [] : found;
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
