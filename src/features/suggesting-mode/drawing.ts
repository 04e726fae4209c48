// Draws unwritten typing as the changes that it will become, so that nothing moves when it is written.
import { EditorState, type Extension } from "@codemirror/state";
import { Decoration, type DecorationSet, ViewPlugin, type ViewUpdate, WidgetType } from "@codemirror/view";
import { unwrittenEdits } from "./model/unwritten";
import { typedPartOf, unwrittenTyping } from "./typing";

class RemovedText extends WidgetType {
  constructor(private readonly text: string) {
    super();
  }

  override eq(other: RemovedText): boolean {
    return other.text === this.text;
  }

  override toDOM(): HTMLElement {
    const text = this.text.trim() === "" ? this.text.replace(/\n+/, "↵") : this.text;
    return createSpan({ cls: "inkmark-deleted", text, attr: { role: "deletion" } });
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

const ADDED = Decoration.mark({ class: "inkmark-inserted", attributes: { role: "insertion" } });

/** @param deletesForward The cursor then stands after the text that has gone. */
function decorationsOf(state: EditorState, author: string | null, deletesForward: boolean): DecorationSet {
  const part = typedPartOf(state);
  if (!part) return Decoration.none;
  const placed = unwrittenEdits(part.old, part.now, author).flatMap(({ at, added, removed }) => {
    const { offset } = part;
    const side = deletesForward || added.length > 0 ? -1 : 1;
    const struck = removed ? [Decoration.widget({ widget: new RemovedText(removed), side }).range(at + offset)] : [];
    return [...struck, ...added.map(({ from, to }) => ADDED.range(from + offset, to + offset))];
  });
  return Decoration.set(placed, true);
}

export function drawTyping(author: () => string | null): Extension {
  return ViewPlugin.define(
    (view) => {
      let isStale = false;
      let deletesForward = false;
      const plugin = {
        decorations: Decoration.none,
        update({ state, startState, changes, docChanged, transactions }: ViewUpdate): void {
          isStale ||= state.field(unwrittenTyping) !== startState.field(unwrittenTyping, false);
          if (docChanged) deletesForward = transactions.some((each) => each.isUserEvent("delete.forward"));
          // New decorations would replace the text node that an input method is writing into.
          if (view.compositionStarted) plugin.decorations = plugin.decorations.map(changes);
          else if (isStale) {
            plugin.decorations = decorationsOf(state, author(), deletesForward);
            isStale = false;
          }
        },
      };
      return plugin;
    },
    { decorations: (plugin) => plugin.decorations },
  );
}
