import { Keymap, MarkdownView, type SettingDefinitionPage } from "obsidian";
import { t } from "../../i18n";
import { closest } from "../../render/closest";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { watchEachDocument } from "../../ui/each-document";
import { DIALOGS, FIELDS } from "../../ui/marking";
import { HEADINGS } from "../../ui/settings/headings";
import { Highlighter } from "./highlighter";
import { MarkingBar } from "./selection-bar";

/** The selection bar, the highlighter, and undo in Reading view. The commands that mark belong to their own features. */
class ReadingMarks extends Feature<"index" | "marking" | "styleSheet" | "stylesChanged"> {
  readonly #bars = new WeakMap<Document, MarkingBar>();
  #highlighter: Highlighter | null = null;

  override onload(): void {
    watchEachDocument(this.app, this, (doc, watcher) => {
      this.#bars.set(doc, watcher.addChild(new MarkingBar(this.services, doc, () => this.#highlighter !== null)));
      watcher.registerDomEvent(doc, "keydown", (event) => this.#undoOnKey(event, doc));
    });
    this.addCommand({
      id: "toggle-highlighter",
      name: t("Turn highlighter mode on or off"),
      icon: "highlighter",
      checkCallback: (checking) => {
        const isAvailable = this.#highlighter !== null || this.#readingView !== null;
        if (isAvailable && !checking) this.#toggleHighlighter();
        return isAvailable;
      },
    });
    this.addCommand({
      id: "focus-selection-bar",
      name: t("Go to the selection bar"),
      icon: "text-select",
      checkCallback: (checking) => {
        const { marking } = this.services;
        const isAvailable = marking.selected !== null || !!marking.activeEditor()?.editor?.somethingSelected();
        // The command palette has yet to give the focus back.
        if (isAvailable && !checking) window.setTimeout(() => this.#bars.get(activeDocument)?.focus());
        return isAvailable;
      },
    });
    this.addCommand({
      id: "undo-in-reading-view",
      name: t("Undo last change made in Reading view"),
      icon: "undo-2",
      checkCallback: (checking) => this.#undo(checking),
    });
  }

  get #readingView(): MarkdownView | null {
    const view = this.app.workspace.getActiveViewOfType(MarkdownView);
    return view?.getMode() === "preview" ? view : null;
  }

  #toggleHighlighter(): void {
    if (this.#highlighter) this.removeChild(this.#highlighter);
    this.#highlighter = this.#highlighter
      ? null
      : this.addChild(new Highlighter(this.services, () => this.#toggleHighlighter()));
  }

  /** Returns whether there is something to undo. */
  #undo(checking: boolean): boolean {
    const { history } = this.services.marking;
    const file = this.#readingView?.file;
    if (!file || !history.canUndo(file)) return false;
    if (!checking) void history.undo(file);
    return true;
  }

  #undoOnKey(event: KeyboardEvent, doc: Document): void {
    const isUndo =
      event.key.toLowerCase() === "z" && Keymap.isModifier(event, "Mod") && !event.shiftKey && !event.altKey;
    if (!isUndo || event.defaultPrevented || !this.#readingView || closest(event.target, FIELDS)) return;
    // Even with nothing to undo, since the browser's own undo would reach the editor that is out of sight.
    event.preventDefault();
    if (!doc.querySelector(DIALOGS)) this.#undo(false);
  }
}

const barPage: SettingDefinitionPage = {
  type: "page",
  name: t("Selection bar"),
  desc: t("Colours, Add comment and recent identifiers, right at selected text."),
  items: [
    {
      type: "group",
      heading: t("Where the bar shows"),
      items: [
        {
          name: t("Show the bar in Reading view"),
          desc: t("Offers the colours, Comment and Annotate when you select text or click a mark."),
          control: { type: "toggle", key: "selectionBar.inReading" },
        },
        { name: t("Show the bar in the editor"), control: { type: "toggle", key: "selectionBar.inEditor" } },
      ],
    },
  ],
};

export const readingMarks: FeatureDefinition = {
  create: (services) => new ReadingMarks(services),
  settings: () => [{ type: "group", heading: HEADINGS.mark, items: [barPage] }],
};
