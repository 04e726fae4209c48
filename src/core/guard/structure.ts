// Each line that stays has to stay in the same kind of block, in the same containers, and as close to the line above.
import { containersFrom, sharedContainer } from "../syntax/ancestry";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { Block } from "../syntax/types";
import type { Range } from "../text/ranges";
import { lastAtMost } from "../text/sorted";
import type { Comparison, Difference, Version } from "./comparison";
import type { Part } from "./intent";

/** For each line of each block, its first character that stays, and the first that is also meant to be read as before. */
function anchorsOf({ syntax, changed, reread }: Version): number[] {
  const { text, lines } = syntax;
  const anchors: number[] = [];
  for (const block of syntax.blocks) {
    for (const [index, start] of [block.from, ...block.laterStarts].entries()) {
      const end = Math.min(block.to, lines.end(block.line + index));
      let at = start;
      while (at < end && (changed[at] || /\s/.test(text[at]!))) at++;
      if (at < end) anchors.push(at);
      while (at < end && (changed[at] || reread[at] || /\s/.test(text[at]!))) at++;
      if (at < end) anchors.push(at);
    }
  }
  return anchors;
}

/** The block whose content holds a character. There is none for a character of a line's prefix. */
function blockHolding(syntax: NoteSyntax, offset: number): Block | undefined {
  const block = syntax.blocks[syntax.blockIndexAt(offset + 1)];
  if (!block || offset < block.from) return undefined;
  const line = block.line + lastAtMost(block.laterStarts, offset) + 1;
  return offset < syntax.lines.end(line) ? block : undefined;
}

/** A heading's underline and a table's row of dashes are rules to the parser, but no reader sees them as one. */
function kindOf(syntax: NoteSyntax, block: Block, offset: number): string {
  // A fence that opened a block must not become a line of another.
  const isFence = (block.type === "code" || block.type === "math") && offset === block.from;
  if (isFence && /[`~$]/.test(syntax.text[offset]!)) return `${block.type} fence`;
  if (block.type !== "rule") return `${block.type} ${block.level}`;
  const above = syntax.blocks[syntax.blockIndexAt(block.from) - 1];
  const isDirectlyBelow = above?.line === block.line - 1;
  const hasHashes = above && syntax.text.slice(syntax.lines.start(above.line), above.from).includes("#");
  return isDirectlyBelow && above.type === "heading" && !hasHashes ? "underline" : "rule";
}

/** The openers of a block's containers, which hold any callout label, task box or footnote label. */
function pathOf({ text }: NoteSyntax, block: Block): string {
  return containersFrom(block.container)
    .map(({ from, to }) => text.slice(from, to).replace(/\s/g, ""))
    .join(" ");
}

function sharedDepth(a: Block, b: Block): number {
  return containersFrom(sharedContainer(a.container, b.container)).length;
}

/**
 * Obsidian's reader counts what looks like a list marker towards a line's indent. So below a list, a paragraph at the
 * margin is in the last item if it starts with `3.5`, and not if it starts with `**3.5**`. No writer means either.
 */
function isInItemByAccident({ text, lines }: NoteSyntax, { container, line, from }: Block): boolean {
  if (container?.kind !== "item" || container.from >= lines.start(line)) return false;
  return from === lines.start(line) && /^\d+[.)]\S/.test(text.slice(from, lines.end(line)));
}

interface Anchor {
  at: number;
  old: Block;
  now: Block;
}

export function changedStructure({ before, after }: Comparison): Difference | null {
  const fromAfter = anchorsOf(after).map((at) => after.toOther(at, 1));
  const offsets = [...new Set([...anchorsOf(before), ...fromAfter])].sort((a, b) => a - b);
  let previous: Anchor | undefined;
  for (const at of offsets) {
    const old = blockHolding(before.syntax, at);
    const now = blockHolding(after.syntax, before.toOther(at, 1));
    const here = { from: at, to: at };
    if (!old || !now) {
      if (before.allows(here, "block")) continue;
      return { part: "block", at };
    }

    const ofThisLine: Part[] = [];
    if (kindOf(before.syntax, old, at) !== kindOf(after.syntax, now, before.toOther(at, 1))) ofThisLine.push("block");
    if (pathOf(before.syntax, old) !== pathOf(after.syntax, now)) ofThisLine.push("container");
    const sinceLast: Part[] = [];
    if (previous && (previous.old === old) !== (previous.now === now)) sinceLast.push("break");
    if (previous && sharedDepth(previous.old, old) !== sharedDepth(previous.now, now)) sinceLast.push("container");

    const between = { from: previous?.at ?? at, to: at };
    const isAccident = isInItemByAccident(before.syntax, old) || isInItemByAccident(after.syntax, now);
    const isUndeclared = (each: Part, range: Range): boolean =>
      !before.allows(range, each) && !(each === "container" && isAccident);
    const part =
      ofThisLine.find((each) => isUndeclared(each, here)) ?? sinceLast.find((each) => isUndeclared(each, between));
    if (part) return { part, at };
    previous = { at, old, now };
  }
  return null;
}
