// The readers of highlights: `==text==`, the pin `====`, and `<mark>`.
import { COMMENT_READERS, commentFormOf } from "./comment-forms";
import { isSpace, type Frame } from "./frame";
import type { ScanState } from "./reader";
import { byStart, token } from "./token";
import type { Token } from "./types";

const DELIMITER = "==";
const PIN = "====";
const CLOSER = /\S==/g;
const PIN_AND_SPACES = /====[\t\p{Zs}]*/uy;
const MARK_TAG = /^<(\/?)mark[\s>]/i;
const AFTER_PIN: ScanState = { trailsMark: true, inAnnotation: false, afterToken: false };

/** `====` is an empty highlight when a comment follows it. */
function readPin(frame: Frame, at: number): Token | null {
  const next = frame.text[at - 1] === "=" ? -1 : frame.matchEnd(PIN_AND_SPACES, at);
  const reader = COMMENT_READERS.find(({ openers }) => next !== -1 && frame.text.startsWith(openers[0]!, next));
  const comment = reader?.read(frame, next, AFTER_PIN);
  return comment && commentFormOf(comment.type) ? token("highlight", at, at + PIN.length, DELIMITER.length) : null;
}

export function readHighlight(frame: Frame, at: number): Token | null {
  if (frame.text.startsWith(PIN, at)) return readPin(frame, at);
  if (isSpace(frame.text[at + DELIMITER.length])) return null;
  const lastCharacter = frame.find(CLOSER, at + DELIMITER.length);
  return lastCharacter === -1 ? null : token("highlight", at, lastCharacter + 1 + DELIMITER.length, DELIMITER.length);
}

/** Pairs each `<mark>` tag with its `</mark>`. */
export function withMarkElements(text: string, tokens: Token[]): Token[] {
  const found: Token[] = [];
  const open: Token[] = [];
  for (const tag of tokens) {
    if (tag.type !== "html") continue;
    const slash = MARK_TAG.exec(text.slice(tag.from, tag.from + "</mark>".length))?.[1];
    if (slash === "") open.push(tag);
    const opener = slash === "/" ? open.pop() : undefined;
    if (opener) found.push(token("mark-element", opener.from, tag.to, opener.to - opener.from, tag.to - tag.from));
  }
  return found.length === 0 ? tokens : [...found, ...tokens].sort(byStart);
}

/** Whether a token is the pin `====`. */
export function isPin({ type, innerFrom, innerTo }: Token): boolean {
  return type === "highlight" && innerFrom === innerTo;
}
