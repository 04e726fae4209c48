import { parseYaml } from "obsidian";
import type { ChunkedNote } from "../../core/syntax/chunks";
import { frontmatterRange } from "../../core/syntax/frontmatter";
import type { NoteSyntax } from "../../core/syntax/note-syntax";
import { isRecord } from "../../settings/check";

type NoteProperties = Record<string, unknown>;

const FENCE_LENGTH = "---".length;

const parsed = new WeakMap<NoteSyntax, NoteProperties | undefined>();

function parse(text: string): NoteProperties | undefined {
  const range = frontmatterRange(text);
  try {
    const yaml: unknown = range && parseYaml(text.slice(range.from + FENCE_LENGTH, range.to - FENCE_LENGTH));
    return isRecord(yaml) ? yaml : undefined;
  } catch {
    // Half-typed frontmatter has no properties, in Obsidian too.
    return undefined;
  }
}

/** The properties of a note in an editor. */
export function propertiesInEditor(note: ChunkedNote): NoteProperties | undefined {
  return propertiesOf(note.chunksIn({ from: 0, to: 0 })[0]!.syntax);
}

/** The properties at the top of a text. Obsidian's own cache lags behind typing, and is empty at start-up. */
export function propertiesOf(start: NoteSyntax): NoteProperties | undefined {
  if (!parsed.has(start)) parsed.set(start, parse(start.text));
  return parsed.get(start);
}
