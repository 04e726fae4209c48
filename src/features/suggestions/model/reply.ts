// Turns a model's reply into the text that replaces a passage.
import { containersFrom, sharedContainer } from "../../../core/syntax/ancestry";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import { prefixOf, withoutPrefix, withPrefix } from "../../../core/syntax/prefixes";
import { textLines } from "../../../core/syntax/reserved";
import { isBlankLine } from "../../../core/syntax/rows";
import type { TokenType } from "../../../core/syntax/types";
import { normalizeLineEnds } from "../../../core/text/lines";
import type { Range } from "../../../core/text/ranges";
import { t } from "../../../i18n";
import { sentPassage, TARGET_END, TARGET_START } from "./prompt";
import { unusableReply, type UnusableReply } from "./provider";
import { withAsides } from "./put-back";
import { withoutReasoning } from "./reasoning";
import { markupAround } from "./rewrap";
import type { Task } from "./tasks";
import { keepsComments, ownRemarks } from "./withheld";

/**
 * A reply without the prompt's delimiters, and without what it repeats of the prompt around them. Null if the words
 * outside them are the model's own, since those may be the answer or a part of it.
 */
function undelimited(text: string, sent: string): string | null {
  const opened = text.split(TARGET_START);
  const closed = opened.at(-1)!.split(TARGET_END);
  const before = opened.length > 1 ? opened[0]! : "";
  const [inside = "", after = ""] = closed;
  if (opened.length > 2 || closed.length > 2) return null;
  const isAnnounced = /:\s*\n$/.test(before) && closed.length === 2;
  return (isAnnounced || sent.includes(before.trim())) && sent.includes(after.trim()) ? inside.trim() : null;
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
 * @param sent The message that it answers.
 */
export function replacementFrom(reply: string, original: string, sent = ""): string | UnusableReply {
  const answer = withoutReasoning(normalizeLineEnds(reply).trim(), original);
  if (typeof answer !== "string") return answer;
  let text = answer;
  if (new NoteSyntax(original, false).blocks[0]?.type !== "code") text = fencedMarkdown(text) ?? text;
  if (!original.includes(TARGET_START) && !original.includes(TARGET_END)) {
    const inside = undelimited(text, sent);
    if (inside === null) return unusableReply(t("The reply mixes the passage with other text, so it is not offered."));
    text = inside;
  }
  if (!text) return unusableReply(t("The reply was empty, so there is nothing to offer."));
  // The white space at either end of the passage stays.
  return (
    original.slice(0, original.length - original.trimStart().length) + text + original.slice(original.trimEnd().length)
  );
}

/** Each further line of a reply gets the prefix of the quote, list item or footnote that the passage stands in. */
function inContainer(reply: string, syntax: NoteSyntax, target: Range): string {
  const blocks = syntax.blocksIn(target);
  const shared = sharedContainer(blocks[0]?.container ?? null, blocks.at(-1)?.container ?? null);
  const lineStart = syntax.lines.start(syntax.lines.lineAt(target.from));
  // A container whose own opener is part of the passage is the reply's to keep or drop.
  const container = containersFrom(shared).findLast(({ from }) => from < target.from);
  const prefix = prefixOf(syntax, container ?? null);
  const [first = "", ...later] = reply.split("\n");
  // The model saw the prefixes of the passage's further lines, and may have kept them.
  const hasPrefixes = later.every((line) => line.startsWith(prefix) || line.trim() === prefix.trim() || !line.trim());
  const lines = hasPrefixes ? later.map((line) => withoutPrefix(line, prefix)) : later;
  const lacksPrefix = target.from === lineStart && !first.startsWith(prefix);
  const opening = lacksPrefix ? prefix + first : first;
  return prefix ? withPrefix([opening, ...lines].join("\n"), prefix) : reply;
}

/**
 * Whether a passage has to stay on one line. A task's fields and the rest of a title belong on that line, and a further
 * paragraph after a title would run into the line below it.
 */
function holdsRestOfLine(syntax: NoteSyntax, target: Range): boolean {
  const block = syntax.blockAt(target.from);
  if (!block || target.from < block.from || target.to > syntax.lines.end(block.line)) return false;
  const isCalloutTitle = (block.container?.calloutLabel?.from ?? -1) >= syntax.lines.start(block.line);
  if (block.type === "heading" || isCalloutTitle) return target.to < block.to || !isBlankLine(syntax, block.line + 1);
  return textLines(syntax, block, syntax.tokens(block))[0]!.reserved.some(
    ({ kind, from }) => kind === "task-field" && from >= target.to,
  );
}

/** The space after a comment that opens a passage, if that is all that parts the passage from the word before it. */
function spaceAfterComment(syntax: NoteSyntax, target: Range): string {
  const mark = syntax.marksNear(target).findLast(({ textFrom }) => textFrom === target.from);
  const [first] = mark?.commentNodes ?? [];
  if (!mark || first?.from !== target.from) return "";
  return syntax.text[first.to] === " " && /\S/.test(syntax.text[mark.from - 1] ?? "") ? " " : "";
}

/** Markup that cannot be closed and opened again without changing what it means. */
const UNBREAKABLE: readonly TokenType[] = ["link", "brackets", "inline-footnote"];

/**
 * Makes a reply suit the place that it goes to, and gives it back the comments and markers that were not sent.
 * @param keepsOwnRemarks The passage may be a mark's text, but that mark's remarks were not the instruction.
 */
export function fitToPlace(replacement: string, syntax: NoteSyntax, target: Range, keepsOwnRemarks = false): string {
  const block = syntax.blockAt(target.from);
  // In a table cell, a line break would end the table, and a pipe would push the row's last cell out of sight.
  const isCell = block?.type === "cell" && target.to <= block.to;
  const isOneLine =
    isCell ||
    holdsRestOfLine(syntax, target) ||
    markupAround(syntax, target).some(({ type }) => UNBREAKABLE.includes(type));
  const spaced = keepsOwnRemarks ? replacement : spaceAfterComment(syntax, target) + replacement;
  const escaped = isCell ? spaced.replace(/\\?\|/g, "\\|") : spaced;
  const fitted = isOneLine ? escaped.replaceAll("\n", "<br>") : inContainer(escaped, syntax, target);
  return withAsides(fitted, syntax, target, keepsOwnRemarks ? [] : ownRemarks(syntax, target));
}

/** What is offered in place of a task's passage, given the reply to the message `sent`. */
export function replacementFor(syntax: NoteSyntax, task: Task, reply: string, sent: string): string | UnusableReply {
  const { target, origin } = task;
  const original = syntax.text.slice(target.from, target.to);
  const cleaned = replacementFrom(reply, original, sent);
  if (typeof cleaned !== "string") return cleaned;
  const replacement = fitToPlace(cleaned, syntax, target, origin !== "highlight");
  if (replacement === original || cleaned.trim() === sentPassage(syntax, target).trim()) {
    return unusableReply(t("The model suggested no change."));
  }
  if (keepsComments(syntax, target, replacement, origin === "highlight" ? ownRemarks(syntax, target) : [])) {
    return replacement;
  }
  return unusableReply(t("The reply has no place for a comment in the passage, so it is not offered."));
}
