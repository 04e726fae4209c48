import { normalizeLineEnds } from "../syntax/lines";
import { NoteSyntax } from "../syntax/note-syntax";
import type { Range } from "../syntax/types";
import { TARGET_END, TARGET_START } from "./prompt";
import { checkFinished, UnusableReply } from "./provider";

/** The text on either side of a delimiter. A reply that lacks it stopped halfway. */
function split(text: string, delimiter: string): [string, string] {
  const at = text.indexOf(delimiter);
  if (at === -1) checkFinished("length");
  return [text.slice(0, at).trim(), text.slice(at + delimiter.length).trim()];
}

/** The inside of a text that is one closed code block of Markdown, or null. Any other code block may be the answer. */
function fencedMarkdown(text: string): string | null {
  const { blocks } = new NoteSyntax(text, false);
  if (blocks.length !== 1 || blocks[0]?.type !== "code" || blocks[0].depth > 0) return null;
  const [opener = "", ...rest] = text.split("\n");
  const closer = rest.pop()?.trim();
  const isMarkdown = closer && ["markdown", "md"].some((name) => opener.trimEnd().toLowerCase() === closer + name);
  return isMarkdown ? rest.join("\n").trim() : null;
}

/**
 * The text that would replace `original`. Only wrapping that cannot be the writer's own comes off. Nothing guesses at a
 * preamble: if there is one, the diff shows it.
 */
export function replacementFrom(reply: string, original: string): string {
  let text = normalizeLineEnds(reply).trim();
  // Local reasoning models put their working in front of the answer.
  if (text.startsWith("<think>") && !original.includes("<think>")) [, text] = split(text, "</think>");
  if (new NoteSyntax(original, false).blocks[0]?.type !== "code") text = fencedMarkdown(text) ?? text;
  if (!original.includes(TARGET_START) && !original.includes(TARGET_END)) {
    if (text.includes(TARGET_START)) [, text] = split(text, TARGET_START);
    if (text.includes(TARGET_END)) [text] = split(text, TARGET_END);
  }
  if (!text) throw new UnusableReply("The reply was empty, so there is nothing to offer.");
  return (
    original.slice(0, original.length - original.trimStart().length) + text + original.slice(original.trimEnd().length)
  );
}

/** In a table cell, a line break would end the table, and a pipe would push the row's last cell out of sight. */
export function fitToPlace(replacement: string, syntax: NoteSyntax, target: Range): string {
  const block = syntax.blockAt(target.from);
  if (block?.type !== "cell" || target.to > block.to) return replacement;
  return replacement.replace(/\\?\|/g, "\\|").replaceAll("\n", "<br>");
}
