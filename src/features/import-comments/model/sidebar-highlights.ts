// Sidebar Highlights writes its comments into the notes, but keeps each highlight's colour in its `data.json`.
import { nearestFamily } from "../../../core/colors/nearest";
import { isColorName } from "../../../core/syntax/colors";
import { countOf, ShapeCheck, vaultPath, type Fields, type ForeignThread, type StoreContents } from "./foreign";

export const SIDEBAR_HIGHLIGHTS_FOLDER = "sidebar-highlights";

/** The colours of its menu as they come. The user can change each. */
const DEFAULT_MENU = { yellow: "#ffd700", red: "#ff6b6b", teal: "#4ecdc4", blue: "#45b7d1", green: "#96ceb4" };

/** The values that go by a name which has an emoji. Teal has none, and nor has a "red" that the user has made purple. */
function namesByValue(custom: Fields): Map<string, string> {
  const changed = Object.entries(custom).filter(
    ([name, value]) => typeof value === "string" && nearestFamily(value) === name,
  );
  const named = [...Object.entries(DEFAULT_MENU), ...changed].filter(([name]) => isColorName(name));
  return new Map(named.map(([name, value]) => [String(value).trim().toLowerCase(), name]));
}

function colorOf({ color, type }: Fields, names: ReadonlyMap<string, string>, check: ShapeCheck): string | null {
  // The colour of an HTML highlight was read from the note.
  if (color === undefined || color === null || type === "html") return null;
  const value = check.text(color).trim().toLowerCase();
  return names.get(value) ?? (value || null);
}

/** Highlights without a colour are given too, since they tell which of several alike is meant. */
export function readSidebarHighlights(data: unknown, store: string): StoreContents {
  const check = new ShapeCheck();
  const { highlights, customColors } = check.fields(data);
  const names = namesByValue(check.fields(customColors));
  const threads: ForeignThread[] = [];
  for (const [path, records] of Object.entries(check.fields(highlights))) {
    for (const record of check.records(records)) {
      const color = colorOf(record, names, check);
      const isComment = record.type === "comment" || record.isNativeComment === true;
      if (isComment && color === null) continue;
      threads.push({
        plugin: "Sidebar Highlights",
        store,
        paths: [vaultPath(path)],
        anchor: "highlight",
        // With its delimiters, a comment is not taken for a highlight of the same words.
        text: isComment ? `%%${check.text(record.text)}%%` : check.text(record.text),
        position: countOf(record.startOffset),
        entries: [],
        color,
      });
    }
  }
  return { threads, isDamaged: check.isDamaged };
}
