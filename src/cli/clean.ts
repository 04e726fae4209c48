// `inkmark clean`.
import { cleanText } from "../core/clean/clean-text";
import { isRefusal } from "../core/refusal";
import { ENGLISH_REASONS } from "../core/syntax/limits";
import { NoteSyntax } from "../core/syntax/note-syntax";
import { normalizeLineEnds } from "../core/text/lines";
import { trackedChangesOf } from "../core/tracked-changes/parts";
import { readText, whyNotNote } from "./files";
import { type CommandOutcome, EXIT } from "./outcome";
import { printNote } from "./print";
import { useSettingsOf } from "./vault-settings";

export function printClean(
  path: string,
  changes: string | undefined,
  keepsHighlights: boolean,
  configDir: string,
): CommandOutcome {
  if (changes !== undefined && changes !== "accept" && changes !== "reject")
    return { refused: `--changes takes accept or reject, and not “${changes}”.` };
  const notNote = whyNotNote(path);
  if (notNote) return notNote;
  const file = readText(path);
  if (isRefusal(file)) return { refused: `${path} was not read: ${file.refused}` };
  useSettingsOf(path, configDir);
  const syntax = new NoteSyntax(normalizeLineEnds(file.text));
  if (syntax.problem) return { refused: `${path} cannot be cleaned for certain: ${ENGLISH_REASONS[syntax.problem]}` };
  if (changes === undefined && trackedChangesOf(syntax).length > 0)
    return { refused: `${path} has pending changes. Give --changes accept or --changes reject.` };
  const text = cleanText(syntax, { changes: changes ?? "accept", keepsHighlights });
  printNote(text);
  return { status: EXIT.done };
}
