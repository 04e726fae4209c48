// Live Preview renders a table or a callout as one widget, in which the editor knows no positions. Its chips give them.
import type { EditorView } from "@codemirror/view";
import { CHIP } from "./chip";
import { threadsIn } from "./editor-threads";
import { cardComments, type CardThread } from "./model/thread";
import { threadDrawnAs } from "./places";
import { EMBEDDED } from "./surface";
import { replacementOf } from "../../core/syntax/facts";

export interface WidgetChip {
  chip: HTMLElement;
  /** As the widget drew it. */
  drawn: CardThread;
  /** As the editor has it now. */
  thread: CardThread;
}

function wordsOf({ mark }: CardThread): string {
  return JSON.stringify([mark.text, replacementOf(mark), cardComments(mark)[0]?.whole]);
}

/** Threads that read the same are paired in order, and only if each of them has its chip. */
function chipsOf(view: EditorView, widget: HTMLElement): WidgetChip[] {
  const chips = widget.findAll(CHIP).flatMap((chip) => {
    const drawn = widget.contains(chip.closest(EMBEDDED)) ? undefined : threadDrawnAs(chip);
    return drawn ? { chip, drawn, words: wordsOf(drawn) } : [];
  });
  if (chips.length === 0) return [];
  const threads = threadsIn(view.state, view.lineBlockAt(view.posAtDOM(widget))).map((thread) => ({
    thread,
    words: wordsOf(thread),
  }));
  return chips.flatMap((each) => {
    const twins = chips.filter(({ words }) => words === each.words);
    const inNote = threads.filter(({ words }) => words === each.words);
    return twins.length === inNote.length ? { ...each, thread: inNote[twins.indexOf(each)]!.thread } : [];
  });
}

export function widgetChips(view: EditorView): WidgetChip[] {
  const widgets = Array.from(view.contentDOM.querySelectorAll<HTMLElement>(":scope > :not(.cm-line)"));
  return widgets.flatMap((widget) => chipsOf(view, widget));
}
