import type { Editor } from "obsidian";
import { isRefusal } from "../../core/refusal";
import type { BlockType } from "../../core/syntax/types";
import { contains } from "../../core/text/ranges";
import { rangeOf } from "../../core/text/selections";
import { chunksNear } from "../../ui/near-cursor";
import { selectionsOf } from "../../vault/notes";
import type { TextCommand } from "./model/commands";

/** Where most markup means nothing. */
const LITERAL_BLOCKS: readonly BlockType[] = ["code", "math", "comment", "frontmatter"];

/** The palette tries every command, which would be felt in a longer block. */
const MAX_TRIAL_LENGTH = 10_000;

/**
 * Whether to offer a command. Inside code and its like, it is tried on the text around the cursor. In prose it is always
 * offered, since a refusal there has a reason that is worth reading.
 */
export function canAct(command: TextCommand, editor: Editor): boolean {
  const [selection, ...others] = selectionsOf(editor);
  const range = rangeOf(selection!);
  const [chunk] = chunksNear(editor, { from: range.from, to: range.from });
  if (others.length > 0 || !chunk || chunk.to - chunk.from > MAX_TRIAL_LENGTH) return true;
  const inChunk = { from: range.from - chunk.from, to: range.to - chunk.from };
  const block = chunk.syntax.blockAt(inChunk.from);
  if (!block || !LITERAL_BLOCKS.includes(block.type) || !contains(block, inChunk)) return true;
  // Further down a note, dashes on the first line open no frontmatter.
  const lead = chunk.from > 0 ? "\n" : "";
  const trial = { anchor: lead.length + inChunk.from, head: lead.length + inChunk.to };
  return !isRefusal(command.edit(lead + chunk.syntax.text, [trial], ""));
}
