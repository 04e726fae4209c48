import {
  EditorSuggest,
  type Editor,
  type EditorPosition,
  type EditorSuggestContext,
  type EditorSuggestTriggerInfo,
} from "obsidian";
import { unfinishedOpener } from "../../core/syntax/identifier";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { isVerbatim } from "../../core/wrap/verbatim";
import { syntaxField } from "../../render/editor-syntax";
import type { Needs } from "../../services/services";
import {
  identifierChoices,
  rememberIdentifier,
  renderIdentifierChoice,
  type IdentifierChoice,
} from "../../ui/identifier-picker";
import { viewOf } from "../../vault/editor-view";
import { completeOpener, OPENER_REACH } from "./model/complete-opener";
import { writeIdentifier } from "./write-identifier";

/** The blocks around an offset. Without the editor's view, the whole note is parsed. */
function syntaxAt(editor: Editor, offset: number): { from: number; syntax: NoteSyntax } {
  const note = viewOf(editor)?.state.field(syntaxField, false);
  return note?.chunksIn({ from: offset, to: offset })[0] ?? { from: 0, syntax: new NoteSyntax(editor.getValue()) };
}

/** Completes an identifier after either opener. */
export class IdentifierSuggest extends EditorSuggest<IdentifierChoice> {
  constructor(private readonly services: Needs<"app" | "settings" | "index" | "styleSheet">) {
    super(services.app);
  }

  override onTrigger(cursor: EditorPosition, editor: Editor): EditorSuggestTriggerInfo | null {
    if (!this.services.settings.value.marks.completeIdentifiers) return null;
    const reach = Math.max(0, cursor.ch - OPENER_REACH);
    const before = editor.getRange({ line: cursor.line, ch: reach }, cursor);
    const opener = unfinishedOpener(before);
    if (!opener || before[opener.from - 1] === "\\") return null;
    const start = { line: cursor.line, ch: reach + opener.from };
    const offset = editor.posToOffset(start);
    const { from, syntax } = syntaxAt(editor, offset);
    if (isVerbatim(syntax, { from: offset - from, to: offset - from + 1 })) return null;
    return { start, end: cursor, query: opener.typed };
  }

  /** A new identifier is offered too, since choosing it writes the backslash and the closer. */
  override getSuggestions({ query }: EditorSuggestContext): IdentifierChoice[] {
    return identifierChoices(this.services, query, this.limit);
  }

  override renderSuggestion(choice: IdentifierChoice, el: HTMLElement): void {
    renderIdentifierChoice(this.services, choice, el);
  }

  override selectSuggestion({ id }: IdentifierChoice): void {
    const editor = this.context?.editor;
    this.close();
    if (editor && writeIdentifier(editor, id, (text, selections) => completeOpener(text, selections, id))) {
      rememberIdentifier(this.app, id);
    }
  }
}
