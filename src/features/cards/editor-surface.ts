// The margin of an editor in Live Preview.
import { foldedRanges } from "@codemirror/language";
import { RangeSet, StateEffect, StateField, type Extension } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin, type DecorationSet, type ViewUpdate } from "@codemirror/view";
import { editorInfoField, editorLivePreviewField, MarkdownView, Platform } from "obsidian";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import type { Range } from "../../core/text/ranges";
import { outerEditorOf } from "../../render/cell-editor";
import { parsedNote, syntaxField } from "../../render/editor-syntax";
import type { CommentPlace } from "../../ui/composer";
import type { CardServices } from "./card";
import { cardOptions, isFolding, threadAtOffset, threadsIn } from "./editor-threads";
import { LIT, LitText, topOfChip } from "./lit-text";
import { Margin } from "./margin";
import { holdsAnnotation, holdsOpenThread, NoteSearch } from "./model/note-search";
import { extentInNote, threadIn, type CardThread } from "./model/thread";
import type { ThreadNearView, Surface } from "./surface";
import { widgetChips } from "./widget-chips";
import { resembles } from "../../core/index/find-again";

/** Typing moves cards only when it changes the note's height. For anything less they wait for a pause this long. */
const PAUSE_MS = 150;

const LIT_MARK = Decoration.mark({ class: LIT });
const setLit = StateEffect.define<DecorationSet>();
const litField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(lit, { effects, changes }) {
    for (const effect of effects) if (effect.is(setLit)) return effect.value;
    return lit.map(changes);
  },
  // As a function, so that the editor compares it in the viewport alone.
  provide: (field) => EditorView.outerDecorations.of((view) => view.state.field(field)),
});

/** `RangeSet.eq` would not do, since it does not look at where marks stand. */
function placesOf(lit: DecorationSet): string {
  const places: number[] = [];
  for (const cursor = lit.iter(); cursor.value; cursor.next()) places.push(cursor.from, cursor.to);
  return places.join();
}

/**
 * Drawing words anew drops the browser's selection to just before them, and the editor puts it back. But it fails to if
 * that is the very start of the note, and the editor has only just got the focus, as it has after a click.
 */
function restoreSelection(view: EditorView): void {
  const selection = view.dom.doc.getSelection();
  const node = selection?.focusNode;
  const { main } = view.state.selection;
  if (!view.hasFocus || !node || node.nodeType === Node.TEXT_NODE || !view.contentDOM.contains(node)) return;
  if (view.posAtDOM(node, selection.focusOffset) >= main.head) return;
  const [anchor, head] = [view.domAtPos(main.anchor), view.domAtPos(main.head)];
  if (head.node.nodeType === Node.TEXT_NODE)
    selection.setBaseAndExtent(anchor.node, anchor.offset, head.node, head.offset);
}

class EditorSurface implements Surface {
  readonly scroller: HTMLElement;
  readonly sizer: HTMLElement;
  readonly #litText = new LitText();
  readonly #openThreads = new NoteSearch();
  readonly #annotations = new NoteSearch();

  constructor(private readonly view: EditorView) {
    this.scroller = view.scrollDOM;
    this.sizer = view.contentDOM.closest<HTMLElement>(".cm-sizer") ?? view.contentDOM;
  }

  blocks(): Element[] {
    return Array.from(this.view.contentDOM.querySelectorAll(":scope > .cm-line"));
  }

  allowsMargin(): boolean {
    return isFolding(this.view.state) && this.allowsLabels();
  }

  allowsLabels(): boolean {
    const { state } = this.view;
    const isOfNote = state.field(editorInfoField, false) instanceof MarkdownView && !outerEditorOf(this.view);
    return isOfNote && state.field(editorLivePreviewField, false) === true;
  }

  hasAnnotation(): boolean {
    const { state, viewport } = this.view;
    return !!state.field(syntaxField, false) && this.#annotations.finds(parsedNote(state), viewport, holdsAnnotation);
  }

  hasOpenThread(): boolean {
    const { state, viewport } = this.view;
    const options = state.facet(cardOptions);
    if (!options || !state.field(syntaxField, false)) return false;
    return this.#openThreads.finds(parsedNote(state), viewport, holdsOpenThread(options.standalone));
  }

  threadsNearView(): ThreadNearView[] {
    const { view } = this;
    // Reading a position first lets the editor finish its own layout, which may move the viewport.
    view.coordsAtPos(view.viewport.from);
    const chips = new Map(widgetChips(view).map(({ thread, chip }) => [thread.mark, chip]));
    return this.#unfolded(view.viewport)
      .flatMap((range) => threadsIn(view.state, range).filter((thread) => startsIn(thread, range)))
      .map((thread) => {
        const chip = chips.get(thread.mark);
        return { thread, measureTop: () => (chip ? topOfChip(chip) : this.#topAt(extentInNote(thread).from)) };
      });
  }

  follow(thread: CardThread, from: number): CardThread | null {
    const { state } = this.view;
    const there = from < 0 ? [] : threadsIn(state, { from, to: from });
    const same = there.find((each) => extentInNote(each).from === from && resembles(each.mark, thread.mark));
    return same ?? threadIn(thread, NoteSyntax.of(state.doc.toString()));
  }

  resolve(thread: CardThread, el: HTMLElement): CardThread | null {
    if (el.closest(".cm-line")?.parentElement === this.view.contentDOM) return thread;
    return widgetChips(this.view).find(({ drawn }) => drawn.mark === thread.mark)?.thread ?? null;
  }

  light(threads: readonly CardThread[], place: CommentPlace | null): void {
    const { view } = this;
    const marks = new Set(threads.map(({ mark }) => mark));
    const chips = marks.size > 0 ? widgetChips(view) : [];
    this.#litText.set(chips.filter(({ thread }) => marks.has(thread.mark)).map(({ chip }) => chip));
    const ranges = threads.map((thread) => ({ from: extentInNote(thread).from, to: thread.offset + thread.mark.to }));
    if (place && "view" in place) ranges.push(place.range);
    const fitting = ranges.filter(({ from, to }) => from < to && to <= view.state.doc.length);
    const lit = Decoration.set(
      fitting.map(({ from, to }) => LIT_MARK.range(from, to)),
      true,
    );
    // New decorations would replace the text node that an input method is writing into.
    if (view.composing || placesOf(lit) === placesOf(view.state.field(litField))) return;
    view.dispatch({ effects: setLit.of(lit) });
    restoreSelection(view);
  }

  keepStill(change: () => void): number {
    const { view, scroller } = this;
    const box = scroller.getBoundingClientRect();
    const { head } = view.state.selection.main;
    const caretTop = this.#topAt(head);
    const isCaretInView = caretTop >= box.top && caretTop < box.bottom;
    const held = isCaretInView ? head : view.lineBlockAtHeight(box.top - view.documentTop).from;
    const before = this.#topAt(held);
    const width = this.sizer.offsetWidth;
    const left = view.contentDOM.getBoundingClientRect().left;
    change();
    // The editor draws its caret anew when the text changes its size, but not when the text only moves aside.
    if (view.contentDOM.getBoundingClientRect().left !== left && !view.compositionStarted)
      view.dispatch({ selection: view.state.selection, filter: false });
    if (this.sizer.offsetWidth === width) return 0;
    const moved = this.#topAt(held) - before;
    view.dispatch({ effects: EditorView.scrollIntoView(held, { y: "start", yMargin: before - box.top }) });
    return moved > 0 ? scroller.scrollTop + moved : 0;
  }

  focusText(): void {
    // On a touch screen, that would bring up the keyboard.
    if (!Platform.isMobile) this.view.focus();
  }

  #topAt(offset: number): number {
    const { view } = this;
    return view.coordsAtPos(offset)?.top ?? view.documentTop + view.lineBlockAt(offset).top;
  }

  /** The parts of a range that are not under a folded heading or list item. */
  #unfolded({ from, to }: Range): Range[] {
    const parts: Range[] = [];
    RangeSet.spans([foldedRanges(this.view.state)], from, to, {
      span: (start, end) => parts.push({ from: start, to: end }),
      point() {},
    });
    return parts;
  }
}

function startsIn(thread: CardThread, range: Range): boolean {
  const { from } = extentInNote(thread);
  return range.from <= from && from < range.to;
}

class EditorMargin {
  readonly #margin: Margin;
  #timer = 0;
  #height = 0;
  /** The editor has drawn new lines in this frame. */
  #isScrolling = false;

  constructor(
    private readonly view: EditorView,
    services: CardServices,
    private readonly margins: Set<Margin>,
  ) {
    this.#margin = new Margin(new EditorSurface(view), services);
    margins.add(this.#margin);
  }

  update(update: ViewUpdate): void {
    const { state, startState, changes, docChanged, selectionSet, transactions } = update;
    const margin = this.#margin;
    if (state.facet(cardOptions) !== startState.facet(cardOptions)) margin.clear();
    if (docChanged) margin.mapOffsets((offset) => changes.mapPos(offset, 1));
    if (selectionSet) margin.follow(threadAtOffset(state, state.selection.main.head) ?? null);

    const isTyping = transactions.every(
      (each) => !each.docChanged || each.isUserEvent("input.type") || each.isUserEvent("delete"),
    );
    const hasMoved = this.view.contentHeight !== this.#height;
    const isInOtherMode =
      state.field(editorLivePreviewField, false) !== startState.field(editorLivePreviewField, false);
    const isReconfigured = isInOtherMode || transactions.some((each) => each.reconfigured);
    this.#height = this.view.contentHeight;
    // The editor fills the frame in which it draws new lines. Their cards are still out of sight, so they wait for the next.
    // So does any change of height that it finds on measuring those lines.
    this.#isScrolling ||= update.viewportMoved;
    if (this.#isScrolling) this.#refreshAfter(0);
    else if (hasMoved || !isTyping || isReconfigured) margin.refreshSoon();
    else if (docChanged || selectionSet) this.#refreshAfter(PAUSE_MS);
  }

  destroy(): void {
    window.clearTimeout(this.#timer);
    this.margins.delete(this.#margin);
    this.#margin.destroy();
  }

  #refreshAfter(delay: number): void {
    window.clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => {
      this.#isScrolling = false;
      this.#margin.refreshSoon();
    }, delay);
  }
}

/** Gives each editor a margin, which is in `margins` for as long as it lives. */
export function editorMargins(services: CardServices, margins: Set<Margin>): Extension {
  return [litField, ViewPlugin.define((view) => new EditorMargin(view, services, margins))];
}
