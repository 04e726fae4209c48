// Comments leave the prose. Remarks fold into a chip (folding.ts, rendered-threads.ts), and each open thread is a card
// (thread-card.ts). A card stands in the margin of its view (margin.ts), or opens from its chip as a popover (deck.ts).
// Annotations have labels in the same margin (labels.ts).
// The writer edits the prose alone (cursor-steps.ts, mend-typing.ts, copying.ts), and the threads stay on their words.
import type { Extension } from "@codemirror/state";
import { MarkdownView, Platform } from "obsidian";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { t } from "../../i18n";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { syntaxOfView, walkFrom, walkOn } from "../../ui/change-walk";
import { watchEachDocument, watchFramedEditors } from "../../ui/each-document";
import { someChunk } from "../../ui/near-cursor";
import { markdownViews } from "../../vault/notes";
import { keepFieldAboveKeyboard } from "./above-keyboard";
import type { CardServices } from "./card";
import { copying } from "./copying";
import { cursorSteps } from "./cursor-steps";
import { Deck } from "./deck";
import { Drafts } from "./drafts";
import { editorMargins } from "./editor-surface";
import { cardOptions } from "./editor-threads";
import { folding } from "./folding";
import { mendTyping } from "./mend-typing";
import { openThreads } from "./model/thread";
import { printNotes } from "./print-notes";
import { ReadingMargin } from "./reading-surface";
import { RenderedThreads } from "./rendered-threads";
import { cardSettings } from "./settings";

const WALK_COMMANDS = [
  { id: "next-thread", name: t("Go to next open comment"), icon: "arrow-down", direction: 1 },
  { id: "previous-thread", name: t("Go to previous open comment"), icon: "arrow-up", direction: -1 },
] as const;

class Cards extends Feature<
  "composer" | "index" | "jumper" | "marking" | "spans" | "styleSheet" | "stylesChanged" | "unwritten"
> {
  readonly #readingMargins = new Map<MarkdownView, ReadingMargin>();

  override onload(): void {
    const { app, services } = this;
    const shared: CardServices = {
      app,
      settings: services.settings,
      styles: services,
      history: services.marking.history,
      drafts: this.addChild(new Drafts(app)),
      walk: (view, offset, direction, threads) => walkFrom(services, view, offset, direction, threads),
    };
    const deck = this.addChild(new Deck(shared));
    services.composer = deck;
    this.register(services.stylesChanged.on(() => deck.margins.forEach((margin) => margin.refreshSoon())));
    this.register(services.jumper.commentReached.on((reached) => deck.showComment(reached)));
    this.register(() => {
      services.composer = null;
    });

    this.#passOptionsOn();
    this.addEditorExtension([folding, cursorSteps, mendTyping, copying, editorMargins(shared, deck.margins)]);
    this.addEditorExtension(watchFramedEditors((doc, watcher) => deck.listenIn(doc, watcher)));
    if (Platform.isTablet) watchEachDocument(app, this, keepFieldAboveKeyboard);
    const numberForPrint = printNotes(app);
    const onChip = (chip: HTMLElement): void => {
      if (this.settings.cards.inPdf) numberForPrint(chip);
    };
    this.register(services.spans.add(new RenderedThreads(() => this.settings.cards, services.index, onChip)));

    const followViews = (): void => this.#followViews((view) => new ReadingMargin(view, shared, deck.margins));
    this.onLayoutReady(followViews);
    this.registerEvent(app.workspace.on("layout-change", followViews));
    this.registerEvent(app.workspace.on("active-leaf-change", followViews));

    this.addCommand({
      id: "toggle-margin",
      name: t("Show or hide comments in the margin"),
      icon: "panel-right",
      callback: () =>
        services.settings.update("cards", { show: this.settings.cards.show === "margin" ? "chips" : "margin" }),
    });
    for (const { direction, ...naming } of WALK_COMMANDS)
      this.addCommand({ ...naming, checkCallback: (checking) => this.#walk(direction, checking) });
  }

  #walk(direction: 1 | -1, checking: boolean): boolean {
    const view = this.app.workspace.getActiveViewOfType(MarkdownView);
    const threads = openThreads(this.settings.cards);
    if (!view) return false;
    const hasOne = (syntax: NoteSyntax): boolean => threads(syntax).length > 0;
    const isOffered = view.getMode() === "source" ? someChunk(view.editor, hasOne) : hasOne(syntaxOfView(view));
    if (isOffered && !checking) walkOn(this.services, view, direction, threads);
    return isOffered;
  }

  /** Editors get the settings as a facet, and rendered Markdown is painted again. */
  #passOptionsOn(): void {
    const { editorExtensions, spans } = this.services;
    const options = (): Extension =>
      cardOptions.of({ ...this.settings.cards, hideDelimiters: this.settings.styles.hideDelimiters });
    let remove = editorExtensions.add(options());
    this.register(() => remove());
    const renew = (): void => {
      remove();
      remove = editorExtensions.add(options());
      spans.repaint();
    };
    this.watchSettings(({ cards }) => cards, renew);
    this.watchSettings(({ styles }) => styles.hideDelimiters, renew);
  }

  /** A tab gets its margin when it first shows Reading view, and keeps it until it closes. */
  #followViews(makeMargin: (view: MarkdownView) => ReadingMargin): void {
    const views = markdownViews(this.app);
    for (const [view, margin] of this.#readingMargins) {
      if (views.includes(view)) continue;
      this.removeChild(margin);
      this.#readingMargins.delete(view);
    }
    for (const view of views) {
      if (view.getMode() === "preview" && !this.#readingMargins.has(view))
        this.#readingMargins.set(view, this.addChild(makeMargin(view)));
    }
  }
}

export const cards: FeatureDefinition = { create: (services) => new Cards(services), settings: cardSettings };
