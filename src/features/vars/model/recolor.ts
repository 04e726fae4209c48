import type { EditResult } from "../../../core/guard/edit";
import { changing } from "../../../core/guard/intent";
import { checkColor } from "../../../core/looks/values";
import { splitAssignment } from "./definitions";

export const LINE_CHANGED = "The colour was not changed, because its line has changed.";

/**
 * Gives the line at an offset a colour from a picker, which knows no transparency, so the old one's is kept.
 * @param expected The line, trimmed, as it was when its swatch was drawn.
 */
export function recolor(text: string, offset: number, expected: string, picked: string): EditResult {
  const start = text.lastIndexOf("\n", offset - 1) + 1;
  const line = /.*/.exec(text.slice(start))![0].trimEnd();
  const value = line.trim() === expected ? splitAssignment(expected)?.value : undefined;
  const old = checkColor(value ?? "");
  if (!value || !old) return { refused: LINE_CHANGED };
  const alpha = /^#(?:\w{6}(\w\w)|\w{3}(\w))$/.exec(old);
  const end = start + line.length;
  const change = { from: end - value.length, to: end, insert: picked + (alpha?.[1] ?? alpha?.[2]?.repeat(2) ?? "") };
  // To Obsidian, `#ff0000` is a tag.
  return { changes: [change], intent: [changing(change, "text", "tag")] };
}
