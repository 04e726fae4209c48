import { prepareFuzzySearch, renderResults, SuggestModal, type App, type SearchResult } from "obsidian";
import { groupedBy } from "../core/grouped-by";
import type { IdentifierUse, MarkIndex } from "../core/index/mark-index";
import type { StyleSheet } from "../core/looks/identifier-styles";
import { annotationLook } from "../core/looks/mark-spans";
import { runawayIdentifier } from "../core/guard/runaway-identifier";
import { identifierKey, isIdentifier, splitIdentifier } from "../core/syntax/identifier";
import { t } from "../i18n";
import { applyLook } from "../render/look";
import { ignoreStrayClicks } from "./stray-clicks";

const RECENT_KEY = "inkmark-recent-identifiers";
const RECENT_COUNT = 20;
/** How well an identifier fits what was typed. */
const RANK = { exact: 2, holdsQuery: 1, other: 0 };

export const IDENTIFIER_RULE = t("An identifier has 1 to 100 characters, with no spaces and none of {characters}.", {
  characters: "< > { }",
});

/** Kept on the device, since `data.json` changes only with a setting. */
export function recentIdentifiers(app: App): string[] {
  const stored: unknown = app.loadLocalStorage(RECENT_KEY);
  return Array.isArray(stored) ? stored.filter((id): id is string => typeof id === "string" && isIdentifier(id)) : [];
}

export function rememberIdentifier(app: App, id: string): void {
  const others = recentIdentifiers(app).filter((other) => identifierKey(other) !== identifierKey(id));
  app.saveLocalStorage(RECENT_KEY, [id, ...others].slice(0, RECENT_COUNT));
}

/** Or the old name would go on being offered. */
export function renameRecentIdentifiers(app: App, newId: (id: string) => string | null): void {
  const ids = recentIdentifiers(app).map((id) => newId(id) ?? id);
  app.saveLocalStorage(RECENT_KEY, [...new Map(ids.map((id) => [identifierKey(id), id])).values()]);
}

/** Where known identifiers come from: the recent ones, the notes and the styles. */
export interface IdentifierSources {
  app: App;
  index: MarkIndex;
  styleSheet: StyleSheet;
}

export interface IdentifierChoice {
  id: string;
  /** How often the vault uses it; null for a new one. */
  count: number | null;
  match: SearchResult | null;
}

/** Known identifiers that match: recent ones first, then by use, then those that only have a style. An exact match leads. */
function knownIdentifiers(
  services: IdentifierSources,
  query: string,
  uses = services.index.identifiers(),
): IdentifierChoice[] {
  const counts = new Map(uses.map(({ id, count }) => [identifierKey(id), count]));
  const styled = services.styleSheet.styles.map(({ id }) => id).filter((id) => isIdentifier(id) && !id.endsWith("/*"));
  const byKey = new Map<string, string>();
  for (const id of [...recentIdentifiers(services.app), ...uses.map((use) => use.id), ...styled]) {
    if (!byKey.has(identifierKey(id))) byKey.set(identifierKey(id), id);
  }
  const search = query ? prepareFuzzySearch(query) : null;
  const choices = [...byKey].map(([key, id]) => ({ id, count: counts.get(key) ?? 0, match: search?.(id) ?? null }));
  if (!search) return choices;
  const wanted = identifierKey(query);
  const rank = ({ id }: IdentifierChoice): number => {
    const key = identifierKey(id);
    if (key === wanted) return RANK.exact;
    return key.includes(wanted) ? RANK.holdsQuery : RANK.other;
  };
  return choices
    .filter((choice) => choice.match !== null || rank(choice) > RANK.other)
    .sort((a, b) => rank(b) - rank(a));
}

/** Adds the parents that only have children, each with the uses of those. */
function withParents(uses: readonly IdentifierUse[]): IdentifierUse[] {
  const used = new Set(uses.map(({ id }) => identifierKey(id)));
  const families = groupedBy(uses, ({ id }) => identifierKey(splitIdentifier(id).parent));
  const parents = [...families]
    .filter(([key]) => key !== "" && !used.has(key))
    .map(([, children]) => ({
      id: splitIdentifier(children[0]!.id).parent,
      count: children.reduce((sum, { count }) => sum + count, 0),
    }));
  return [...uses, ...parents];
}

/** How what was typed lies in an identifier: `todo` is whole words of `todo/later`, and `tod` and `todo/` are a start. */
function fitOf(id: string, typed: string): "words" | "start" | null {
  const [key, part] = [identifierKey(id), identifierKey(typed)];
  const separates = (char = "/"): boolean => /\p{P}/u.test(char);
  for (let at = key.indexOf(part); at !== -1; at = key.indexOf(part, at + 1)) {
    if (separates(key[at - 1])) return separates(key[at + part.length]) ? "words" : "start";
  }
  return null;
}

/**
 * The identifiers that can be written, with what was typed among them if it is new. Enter takes the first. That is a
 * known one only if the typing stopped part-way through one of its words.
 */
export function identifierChoices(services: IdentifierSources, query: string, limit: number): IdentifierChoice[] {
  const known = knownIdentifiers(services, query).filter(({ id }) => !runawayIdentifier(id));
  const isKnown = known.some(({ id }) => identifierKey(id) === identifierKey(query));
  if (isKnown || !isIdentifier(query) || runawayIdentifier(query)) return known;
  const isWord = known.some(({ id }) => fitOf(id, query) === "words");
  const first = new Set(isWord ? [] : known.filter(({ id }) => fitOf(id, query) === "start").slice(0, limit - 1));
  return [...first, { id: query, count: null, match: null }, ...known.filter((choice) => !first.has(choice))];
}

/** An empty element in an identifier's colours, for its name. */
export function addIdentifierName(parent: HTMLElement, id: string, sheet: StyleSheet): HTMLElement {
  const name = parent.createSpan("inkmark-identifier");
  applyLook(name, annotationLook(id, { sheet, styleText: true }));
  return name;
}

export function renderIdentifierChoice(
  services: IdentifierSources,
  { id, count, match }: IdentifierChoice,
  el: HTMLElement,
): void {
  el.addClass("mod-complex");
  const title = el.createDiv("suggestion-content").createDiv("suggestion-title");
  const name = addIdentifierName(title, id, services.styleSheet);
  if (match) renderResults(name, id, match);
  else name.setText(id);
  el.createDiv("suggestion-aux").createSpan({
    cls: "suggestion-flair",
    text: count === null ? t("New") : t("{count} uses", { count }),
  });
}

export interface PickerOptions {
  placeholder: string;
  /** Offer only identifiers that notes use, and their parents. */
  usedOnly?: boolean;
  /** The choice is not written into a note, so it does not become a recent one. */
  forgets?: boolean;
  onChoose(id: string): void;
}

/** Picks a known identifier, or takes a new one. */
export class IdentifierPicker extends SuggestModal<IdentifierChoice> {
  constructor(
    private readonly services: IdentifierSources,
    private readonly options: PickerOptions,
  ) {
    super(services.app);
    this.setPlaceholder(options.placeholder);
    // Where it only picks, what is typed is a mere filter.
    ignoreStrayClicks(this, () => !options.usedOnly && this.inputEl.value.trim() !== "");
  }

  override getSuggestions(typed: string): IdentifierChoice[] {
    const query = typed.trim().replace(/\s+/g, "-");
    if (this.options.usedOnly) {
      this.emptyStateText = t("No annotation has such an identifier.");
      return knownIdentifiers(this.services, query, withParents(this.services.index.identifiers())).filter(
        ({ count }) => count,
      );
    }
    this.emptyStateText = query
      ? (runawayIdentifier(query)?.refused ?? IDENTIFIER_RULE)
      : t("Type a new identifier, such as todo or math/key.");
    return identifierChoices(this.services, query, this.limit);
  }

  override renderSuggestion(choice: IdentifierChoice, el: HTMLElement): void {
    renderIdentifierChoice(this.services, choice, el);
  }

  override onChooseSuggestion({ id }: IdentifierChoice): void {
    if (!this.options.usedOnly && !this.options.forgets) rememberIdentifier(this.app, id);
    this.options.onChoose(id);
  }
}
