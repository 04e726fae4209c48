import { t } from "../../i18n";
import type { Refusal } from "../refusal";
import { isDrawing } from "../syntax/frontmatter";
import { NoteSyntax } from "../syntax/note-syntax";
/** Why not all of a note's marks can be known. Nothing is then written in it, or sent from it. */
export function whyUnreadable(syntax: NoteSyntax): Refusal | null {
  if (isDrawing(syntax.text)) return { refused: t("This note is a drawing, which cannot hold marks.") };
  return syntax.problem ? { refused: t("This note is too long or too deeply nested to be read in full.") } : null;
}
