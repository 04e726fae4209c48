// Scrolls a view to a mark that has a card, and finds what that card opens from.
import { EditorView } from "@codemirror/view";
import type { MarkdownView } from "obsidian";
import { resembles } from "../../core/index/find-again";
import type { NoteSyntax } from "../../core/syntax/note-syntax";
import type { MarkNode } from "../../core/syntax/types";
import { unfoldAround, unfoldInEditor, unfoldInReading } from "../../ui/unfold";
import { viewOf } from "../../vault/editor-view";
import { CHIP } from "./chip";
import { threadsIn } from "./editor-threads";
import { topOfChip } from "./lit-text";
import { type CardThread, extentInNote, threadIn } from "./model/thread";
import { boxOfPlace } from "./places";
import type { PopoverAnchor } from "./popover";
import { renderedThreadOf, THREAD_TEXT } from "./rendered-threads";
import { EMBEDDED } from "./surface";

/** A section is rendered only once it has been scrolled to. */
const RENDER_POLL_MS = 40;
const RENDER_POLLS = 40;

export interface ThreadInView {
  thread: CardThread;
  anchor: PopoverAnchor;
}

export function anchorOfChip(chip: HTMLElement): PopoverAnchor {
  const { left, bottom } = chip.getBoundingClientRect();
  return { el: chip, box: { left, top: topOfChip(chip), bottom } };
}

const nextFrame = (el: HTMLElement): Promise<unknown> => new Promise((drawn) => el.win.requestAnimationFrame(drawn));

async function inEditor({ editor }: MarkdownView, mark: MarkNode): Promise<ThreadInView | null> {
  const view = viewOf(editor);
  if (!view) return null;
  const range = { from: mark.from, to: mark.from };
  const { doc } = view.state;
  unfoldInEditor(editor, mark);
  const yMargin = view.scrollDOM.clientHeight / 3;
  view.dispatch({ selection: { anchor: mark.from }, effects: EditorView.scrollIntoView(mark.from, { yMargin }) });
  await nextFrame(view.dom);
  if (view.state.doc !== doc) return null;
  const thread = threadsIn(view.state, range).find((each) => extentInNote(each).from === mark.from);
  return thread ? { thread, anchor: { el: view.contentDOM, box: boxOfPlace({ view, range }) } } : null;
}

async function inReading(view: MarkdownView, syntax: NoteSyntax, mark: MarkNode): Promise<ThreadInView | null> {
  const { containerEl } = view.previewMode;
  const thread = { path: view.file?.path ?? "", syntax, offset: 0, mark };
  const isItsChip = (chip: HTMLElement): boolean => {
    const drawn = chip.closest(EMBEDDED) ? undefined : renderedThreadOf(chip);
    return drawn !== undefined && resembles(drawn.mark, mark) && threadIn(drawn, syntax)?.mark === mark;
  };
  // The card of a long range stands at its start, and its chip may be pages below.
  const isLong = mark.form === "range" && mark.line < mark.endLine && mark.plain !== "";
  const line = syntax.lines.lineAt(isLong ? syntax.startOfText(mark) : mark.to);
  unfoldInReading(view.previewMode, syntax, mark);
  if (isLong) view.setEphemeralState({ line });
  for (let poll = 0; poll < RENDER_POLLS && view.file?.path === thread.path; poll++) {
    const chip = containerEl.findAll(isLong ? THREAD_TEXT : CHIP).find(isItsChip);
    if (chip) {
      unfoldAround(chip);
      chip.scrollIntoView({ block: "center" });
      await nextFrame(chip);
      if (chip.isConnected) return { thread, anchor: anchorOfChip(chip) };
    } else if (poll === 0) view.setEphemeralState({ line });
    await sleep(RENDER_POLL_MS);
  }
  return null;
}

export function bringIntoView(view: MarkdownView, syntax: NoteSyntax, mark: MarkNode): Promise<ThreadInView | null> {
  return view.getMode() === "source" ? inEditor(view, mark) : inReading(view, syntax, mark);
}
