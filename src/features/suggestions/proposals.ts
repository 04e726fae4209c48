import type { Editor } from "obsidian";
import type { Range } from "../../core/text/ranges";
import type { UnwrittenProposal, UnwrittenProposals } from "../../ui/proposals";
import { viewOf } from "../../vault/editor-view";
import { placedSuggestions, suggestionAtCursor } from "./navigation";
import type { Pending, Suggestion } from "./pending";
import { barElementOf } from "./review-widgets";

/** The suggestions under review, as the commands for tracked changes see them. */
export function asProposals(pending: Pending): UnwrittenProposals {
  const proposalOf = (
    editor: Editor,
    { from, to, suggestion }: Range & { suggestion: Suggestion },
  ): UnwrittenProposal => ({
    from,
    to,
    decide: (verdict) => void pending.decide(verdict, [suggestion]),
    focus() {
      editor.setCursor(editor.offsetToPos(from));
      editor.focus();
      pending.revealed.emit(suggestion);
      const view = viewOf(editor);
      view?.dom.win.requestAnimationFrame(() => barElementOf(view, suggestion)?.focus({ preventScroll: true }));
    },
  });
  return {
    in: (editor, file) => placedSuggestions(pending, editor, file).map((each) => proposalOf(editor, each)),
    atCursor(editor, file) {
      const near = suggestionAtCursor(pending, editor, file);
      const found = placedSuggestions(pending, editor, file).find(({ suggestion }) => suggestion === near);
      return found && proposalOf(editor, found);
    },
  };
}
