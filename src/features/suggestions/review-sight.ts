// Whether a suggestion's changes are on screen, and bringing the first one there.
import { EditorSelection } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Suggestion } from "./pending";
import { reviewField, type ShownSuggestion } from "./review-state";
import { barElementOf } from "./review-widgets";

/** Room for the bar below the last line, or for a line or two above the first change. */
const SCROLL_MARGIN_PX = 80;
const CHANGES = ".inkmark-inserted, .inkmark-deleted";

type Extent = Pick<DOMRect, "top" | "bottom">;

/** Where each change is drawn. One that is far off screen is not. */
function extentsOf(view: EditorView, shown: ShownSuggestion, bar: HTMLElement): Extent[] {
  if (!shown.inText) return bar.findAll(CHANGES).map((el) => el.getBoundingClientRect());
  const end = bar.getBoundingClientRect().top;
  return view.contentDOM
    .findAll(CHANGES)
    .filter((el) => {
      const at = view.posAtDOM(el);
      return shown.from <= at && at <= shown.to;
    })
    .map((el) => el.getBoundingClientRect())
    .filter(({ top }) => top < end);
}

/** Has each bar offer Accept only while one of its changes is on screen. */
export function markChangesInSight(view: EditorView): void {
  if (view.state.field(reviewField).shown.length === 0) return;
  view.requestMeasure({
    key: markChangesInSight,
    read() {
      const screen = view.scrollDOM.getBoundingClientRect();
      const isOnScreen = ({ top, bottom }: Extent): boolean => bottom > screen.top && top < screen.bottom;
      return view.state.field(reviewField).shown.flatMap((shown) => {
        const bar = barElementOf(view, shown.suggestion);
        return bar ? [{ bar, isInSight: extentsOf(view, shown, bar).some(isOnScreen) }] : [];
      });
    },
    write(bars) {
      for (const { bar, isInSight } of bars) bar.toggleClass("is-in-sight", isInSight);
    },
  });
}

/** Scrolls to a suggestion's first change. Its bar comes into view too, if both fit. */
export function revealFirstChange(view: EditorView, suggestion: Suggestion): void {
  const shown = view.state.field(reviewField).shown.find((it) => it.suggestion === suggestion);
  if (!shown) return;
  const barAt = view.state.doc.lineAt(shown.barAt).to;
  const first = shown.inText ? shown.from + (suggestion.diff[0]?.from ?? 0) : barAt;
  // Of a range that does not fit, the editor shows the head.
  view.dispatch({
    effects: EditorView.scrollIntoView(EditorSelection.range(barAt, first), { yMargin: SCROLL_MARGIN_PX }),
  });
  if (shown.inText) return;
  // The diff is in the bar, which is drawn once the editor has scrolled.
  view.dom.win.requestAnimationFrame(() => {
    const bar = barElementOf(view, suggestion);
    bar?.scrollIntoView({ block: "nearest" });
    bar?.querySelector(CHANGES)?.scrollIntoView({ block: "nearest" });
  });
}
