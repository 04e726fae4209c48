// A card is the same in the margin, in a popover and in a phone's sheet. Where it stands is its holder's business.
import type { App, MarkdownView } from "obsidian";
import type { StyleSheet } from "../../core/looks/identifier-styles";
import type { SettingsStore } from "../../settings/store";
import type { ThreadStops } from "../../ui/change-walk";
import type { ReadingHistory } from "../../ui/reading-history";
import type { Drafts } from "./drafts";

export const CARD = ".inkmark-card";

export interface CardServices {
  app: App;
  settings: SettingsStore;
  history: ReadingHistory;
  drafts: Drafts;
  /** The sheet in it is replaced when a style changes. */
  styles: { styleSheet: StyleSheet };
  /** Gives the keys to the next stop after or before an offset: a proposal, or one of `threads`. */
  walk(view: MarkdownView, offset: number, direction: 1 | -1, threads?: ThreadStops): Promise<void>;
}

export interface CardHolder {
  /** The card has changed the note. */
  afterEdit(card: Card): void;
  /** The user is finished with the card, and goes back to the text. */
  leave(card: Card): void;
}

export abstract class Card {
  readonly el = createDiv({ cls: "inkmark-card", attr: { role: "group", tabindex: 0 } });
  /** It keeps its whole height while the card is cut short. */
  readonly bodyEl = this.el.createDiv("inkmark-card-body");

  constructor() {
    // What a card shows depends on where its focus is. Moving that on a press would move the button from under the pointer.
    this.el.addEventListener("mousedown", (event) => {
      if ((event.target as Element).closest("button")) event.preventDefault();
    });
  }

  /** Whether it holds writing that is not in the note yet. */
  abstract get hasDraft(): boolean;

  /** Whether it is down to one line by itself, however much room there is. */
  get isSlim(): boolean {
    return this.el.hasClass("is-slim");
  }

  get hasFocus(): boolean {
    return this.el.contains(this.el.doc.activeElement);
  }

  setActive(isActive: boolean): void {
    this.el.toggleClass("is-active", isActive);
  }

  /** Puts the focus where the user would write. */
  abstract focus(): void;

  /** Takes it out of the page. A draft is kept for when it comes back. */
  abstract destroy(): void;
}
