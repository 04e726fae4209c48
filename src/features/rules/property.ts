import { parseYaml } from "obsidian";
import type { ChunkedNote } from "../../core/syntax/chunks";
import { frontmatterRange } from "../../core/syntax/frontmatter";
import type { NoteSyntax } from "../../core/syntax/note-syntax";
import { isRecord } from "../../settings/check";

type Properties = Record<string, unknown>;

const parsed = new WeakMap<NoteSyntax, Properties | undefined>();

function parse(text: string): Properties | undefined {
  const range = frontmatterRange(text);
  try {
    const yaml: unknown = range && parseYaml(text.slice(range.from + 3, range.to - 3));
    return isRecord(yaml) ? yaml : undefined;
  } catch {
    // Half-typed frontmatter has no properties, in Obsidian too.
    return undefined;
  }
}

/** The properties of a note in an editor. */
export function propertiesInEditor(note: ChunkedNote): Properties | undefined {
  return propertiesOf(note.chunksIn({ from: 0, to: 0 })[0]!.syntax);
}

/** The properties at the top of a text. Obsidian's own cache lags behind typing, and is empty at start-up. */
export function propertiesOf(start: NoteSyntax): Properties | undefined {
  if (!parsed.has(start)) parsed.set(start, parse(start.text));
  return parsed.get(start);
}
