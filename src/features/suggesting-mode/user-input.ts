// What the user's hands are doing in an editor's window.
import { EditorView, ViewPlugin } from "@codemirror/view";

const EVENTS = ["keydown", "click", "paste", "drop", "pointerdown", "pointerup", "pointercancel"] as const;

class UserInput {
  /** A button or a finger is down, so the text must not shift. */
  isPressing = false;
  #latest: Event | null = null;
  readonly #win: Window;

  constructor(view: EditorView) {
    this.#win = view.dom.win;
    for (const type of EVENTS) this.#win.addEventListener(type, this.#note, true);
  }

  /** A key or a click is being handled just now. */
  get isUnderWay(): boolean {
    return this.#latest !== null && this.#latest.eventPhase !== Event.NONE;
  }

  destroy(): void {
    for (const type of EVENTS) this.#win.removeEventListener(type, this.#note, true);
  }

  readonly #note = (event: Event): void => {
    this.#latest = event;
    this.isPressing = event.type === "pointerdown";
  };
}

export const userInput = ViewPlugin.define((view) => new UserInput(view));
