// A reader has to see the same characters as before, and words that were apart have to stay apart.
import { unseenParts } from "../syntax/plain-text";
import type { Range } from "../text/ranges";
import type { Comparison, Difference, Version } from "./comparison";

/** What lies between two visible characters. Next to text that the edit means to change, either will do. */
type Gap = "none" | "space" | "either";

interface Visible {
  char: string;
  at: number;
  gapBefore: Gap;
}

/** A space before one of these is a stray, and may go. */
export const CLOSING_PUNCTUATION = /[.,;:!?…，。、；：！？\p{Pe}\p{Pf}]/u;

function isAllChanged({ changed }: Version, { from, to }: Range): boolean {
  return changed.subarray(from, to).every(Boolean);
}

/** 1 for each character of the differing blocks that a reader sees. */
function visibility(version: Version): Uint8Array {
  const { syntax } = version;
  const visible = new Uint8Array(syntax.text.length);
  for (const block of version.differing) {
    for (const [index, start] of [block.from, ...block.laterStarts].entries()) {
      visible.fill(1, start, Math.min(block.to, syntax.lines.end(block.line + index) + "\n".length));
    }
    const content = syntax.content(block);
    const tokens = syntax.tokens(block);
    // The text of these is there to be read, but one that comes or goes as a whole is judged as a construct.
    const asides = [
      ...tokens.filter(({ type }) => type === "inline-footnote"),
      ...content.critic.comments.map((comment) => content.rangeInSource(comment)),
    ];
    const unseen = [
      ...tokens.flatMap((token) => (token.type === "inline-footnote" ? [] : unseenParts(syntax.text, token))),
      ...asides.filter((aside) => isAllChanged(version, aside)),
    ];
    for (const { from, to } of unseen) visible.fill(0, from, to);
  }
  return visible;
}

/** 1 for each character that the edit means to add, remove or have read differently. */
function declared(version: Version): Uint8Array {
  const inAim = new Uint8Array(version.changed.length);
  for (const { from, to, parts } of version.allowances) {
    if (parts.includes("text")) inAim.fill(1, Math.max(0, from), Math.max(0, to));
  }
  return inAim.map((isInAim, at) => (isInAim & version.changed[at]!) | version.reread[at]!);
}

function* visibleCharacters(version: Version): Generator<Visible, undefined> {
  const { text } = version.syntax;
  const visible = visibility(version);
  const isDeclared = declared(version);
  for (const block of version.differing) {
    let gapBefore: Gap = "either";
    for (let at = block.from; at < block.to; at++) {
      const char = text[at]!;
      if (isDeclared[at]) {
        gapBefore = "either";
      } else if (char === "\n" || char === " " || char === "\t") {
        if (visible[at] && gapBefore === "none") gapBefore = "space";
      } else if (visible[at]) {
        yield { char, at, gapBefore };
        gapBefore = "none";
      }
    }
  }
}

export function changedText({ before, after }: Comparison): Difference | null {
  const now = visibleCharacters(after);
  for (const old of visibleCharacters(before)) {
    const twin = now.next().value;
    const joinsWords = old.gapBefore === "space" && twin?.gapBefore === "none" && !CLOSING_PUNCTUATION.test(old.char);
    if (twin?.char !== old.char || joinsWords) return { part: "text", at: old.at };
  }
  const extra = now.next().value;
  return extra ? { part: "text", at: after.toOther(extra.at, -1) } : null;
}
