import type { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Plugin } from "obsidian";
import { textsOf } from "../../core/text/json";
import { t } from "../../i18n";
import { syntaxField } from "../../render/editor-syntax";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { RuleMarks } from "./mark-source";
import { propertiesInEditor } from "./property";
import { RuleSet } from "./rule-set";
import { rulesPage } from "./settings-page";
import { RuleSpans } from "./span-source";

/** The rules while the feature is on, for the settings page, which shows those that are paused. */
const running = new WeakMap<Plugin, RuleSet>();

/** Styles and lists whatever matches the user's regexes. */
class Rules extends Feature<"indexer" | "spans" | "styleSheet" | "stylesChanged"> {
  readonly #rules = new RuleSet(() => this.settings.rules);
  readonly #painter = new RuleSpans(this.services, this.#rules);
  #stopPainting: (() => void) | null = null;
  #listing: { version: string; stop: () => void } | null = null;

  override onload(): void {
    const { services } = this;
    const rules = this.#rules;
    const painter = this.#painter;
    running.set(services.plugin, rules);
    this.register(rules.changed.on(() => this.#syncSources()));
    this.register(services.stylesChanged.on(() => painter.repaint()));
    this.watchSettings(
      (settings) => settings.rules,
      () => rules.update(),
    );
    const usesProperty = (): boolean =>
      rules.active.some(({ scopes }) => scopes.some(({ type }) => type === "property"));
    this.registerEvent(
      this.app.metadataCache.on("changed", ({ path }) => {
        if (usesProperty()) services.spans.repaint(path);
      }),
    );
    // The cache hears of typing only after the note is saved, and the painter redraws only what was typed in.
    this.addEditorExtension(
      EditorView.updateListener.of(({ docChanged, startState, state }) => {
        if (docChanged && usesProperty() && this.#propertyIn(startState) !== this.#propertyIn(state))
          services.spans.repaint();
      }),
    );
    this.registerEvent(
      this.app.vault.on("rename", ({ path }) => {
        if (rules.active.some(({ scopes }) => scopes.length > 0)) services.spans.repaint(path);
      }),
    );
    rules.update();
    // re2js is loaded ahead of the first painting, which would otherwise go without the rules' matches.
    this.onLayoutReady(() => void rules.engine.prepare(rules.active.map(({ pattern }) => pattern.search)));
  }

  override onunload(): void {
    running.delete(this.services.plugin);
    this.#rules.stop();
    this.#syncSources();
  }

  /** The property that scopes ask about, as text that can be compared. */
  #propertyIn(state: EditorState): string {
    const note = state.field(syntaxField, false);
    return textsOf(note && propertiesInEditor(note)?.[this.settings.rules.property]).join("\n");
  }

  /** A source is registered only while it has a rule, so that without one nothing is asked of it. */
  #syncSources(): void {
    const { services } = this;
    const rules = this.#rules;
    const painter = this.#painter;
    this.#stopPainting?.();
    this.#stopPainting = rules.active.length > 0 ? services.spans.add(painter) : null;

    const marks = new RuleMarks(rules, this.settings.rules.property);
    if (marks.version === this.#listing?.version) return;
    this.#listing?.stop();
    this.#listing =
      marks.listed.length > 0 ? { version: marks.version, stop: services.indexer.addSource(marks) } : null;
  }
}

export const rules: FeatureDefinition = {
  switch: "rules",
  label: {
    name: t("Marks of your own"),
    desc: t("Style text by regex rules, and by wrappers that a :::vars block defines."),
    switchName: t("Use rules and wrappers"),
  },
  create: (services) => new Rules(services),
  settings: (services, redraw) => [rulesPage(services, () => running.get(services.plugin), redraw)],
};
