// Comments leave the prose. Remarks fold into a chip (folding.ts, rendered-threads.ts), and each open thread is a card
// (thread-card.ts). A card stands in the margin of its view (margin.ts), or opens from its chip as a popover (deck.ts).
import type { MarkdownView } from "obsidian";
import { t } from "../../i18n";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { walkFrom } from "../../ui/change-walk";
import { markdownViews } from "../../vault/notes";
import type { CardServices } from "./card";
import { Deck } from "./deck";
import { Drafts } from "./drafts";
import { editorMargins } from "./editor-surface";
import { cardOptions } from "./editor-threads";
import { foldGuards } from "./fold-guards";
import { folding } from "./folding";
import { printNotes } from "./print-notes";
import { ReadingMargin } from "./reading-surface";
import { RenderedThreads } from "./rendered-threads";
import { cardSettings } from "./settings";

class Cards extends Feature<"composer" | "index" | "jumper" | "marking" | "spans" | "unwritten"> {
  readonly #readingMargins = new Map<MarkdownView, ReadingMargin>();

  override onload(): void {
    const { app, services } = this;
    const shared: CardServices = {
      app,
      settings: services.settings,
      history: services.marking.history,
      drafts: new Drafts(),
      walk: (view, offset, direction) => walkFrom(services, view, offset, direction),
    };
    const deck = this.addChild(new Deck(shared));
    services.composer = deck;
    this.register(() => {
      services.composer = null;
    });

    this.#passOptionsOn();
    this.addEditorExtension([folding, foldGuards, editorMargins(shared, deck.margins)]);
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
  }

  /** Editors get the settings as a facet, and rendered Markdown is painted again. */
  #passOptionsOn(): void {
    const { editorExtensions, spans } = this.services;
    let remove = editorExtensions.add(cardOptions.of(this.settings.cards));
    this.register(() => remove());
    this.watchSettings(
      ({ cards }) => cards,
      () => {
        remove();
        remove = editorExtensions.add(cardOptions.of(this.settings.cards));
        spans.repaint();
      },
    );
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
