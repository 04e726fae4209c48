import type { EditResult } from "../../../core/guard/edit";
import { changing } from "../../../core/guard/intent";
import { checkColor } from "../../../core/looks/values";
import { t } from "../../../i18n";
import { splitAssignment } from "./definitions";

export const LINE_CHANGED = t("The colour was not changed, because its line has changed.");

/** The two digits of transparency in `#rrggbbaa` or `#rgba`, or nothing. */
function alphaOf(color: string): string {
  const [, long, short] = /^#(?:\w{6}(\w\w)|\w{3}(\w))$/.exec(color) ?? [];
  return long ?? short?.repeat(2) ?? "";
}

/**
 * Gives the line at an offset a colour from a picker, which knows no transparency, so the old one's is kept.
 * @param expected The line, trimmed, as it was when its swatch was drawn.
 */
export function recolorDefinition(text: string, offset: number, expected: string, picked: string): EditResult {
  const start = text.lastIndexOf("\n", offset - 1) + 1;
  const line = /.*/.exec(text.slice(start))![0].trimEnd();
  const value = line.trim() === expected ? splitAssignment(expected)?.value : undefined;
  const old = checkColor(value ?? "");
  if (!value || !old) return { refused: LINE_CHANGED };
  const end = start + line.length;
  const change = { from: end - value.length, to: end, insert: picked + alphaOf(old) };
  // Obsidian takes `#ff0000` for a tag, so the edit declares that it changes one.
  return { changes: [change], intent: [changing(change, "text", "tag")] };
}
