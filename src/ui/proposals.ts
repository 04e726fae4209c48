import type { Editor, TFile } from "obsidian";
import type { Range } from "../core/text/ranges";
import type { Verdict } from "./decisions";

/** A proposal that is shown in an editor but is not in the note. */
export interface UnwrittenProposal extends Range {
  decide(verdict: Verdict): void;
  /** Scrolls to it, and gives it the keys. */
  focus(): void;
}

/** Lets the commands for tracked changes act on AI suggestions too, so that one set of hotkeys serves both. */
export interface UnwrittenProposals {
  /** From top to bottom. */
  in(editor: Editor, file: TFile | null): UnwrittenProposal[];
  atCursor(editor: Editor, file: TFile | null): UnwrittenProposal | undefined;
}
