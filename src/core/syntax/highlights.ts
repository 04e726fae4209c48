// The readers of highlights: `==text==`, the pin `====`, `<mark>`, and a coloured `<span>`.
import { isSpace } from "../text/chars";
import { spanColor } from "./colors";
import { COMMENT_READERS, commentFormOf } from "./comment-forms";
import type { Frame } from "./frame";
import type { ScanState } from "./reader";
import { isInTemplate } from "./templater";
import { token, withTokens } from "./token";
import type { Token } from "./types";

const DELIMITER = "==";
const PIN = "====";
const CLOSER = /\S==/g;
const PIN_AND_SPACES = /====[\t\p{Zs}]*/uy;
const ELEMENT_TAG = /^<(\/?)(mark|span)[\s>]/i;
const AFTER_PIN: ScanState = { trailsMark: true, inAnnotation: false, afterToken: false };

/** `====` is an empty highlight when a comment follows it. */
function readPin(frame: Frame, at: number): Token | null {
  const next = frame.text[at - 1] === "=" ? -1 : frame.matchEnd(PIN_AND_SPACES, at);
  const reader = COMMENT_READERS.find(({ openers }) => next !== -1 && frame.text.startsWith(openers[0]!, next));
  const comment = reader?.read(frame, next, AFTER_PIN);
  return comment && commentFormOf(comment.type) ? token("highlight", at, at + PIN.length, DELIMITER.length) : null;
}

export function readHighlight(frame: Frame, at: number): Token | null {
  const first = frame.text.charAt(at + DELIMITER.length);
  if (first === "=" && frame.text.startsWith(PIN, at)) return readPin(frame, at);
  if (isSpace(first)) return null;
  const lastCharacter = frame.find(CLOSER, at + DELIMITER.length);
  if (lastCharacter === -1 || isInTemplate(frame, at, lastCharacter + 1)) return null;
  return token("highlight", at, lastCharacter + 1 + DELIMITER.length, DELIMITER.length);
}

/** Pairs each `<mark>` with its `</mark>`, and each `<span>` that has a coloured background and some text with its `</span>`. */
export function withMarkElements(text: string, tokens: Token[]): Token[] {
  const found: Token[] = [];
  const open = { mark: [] as Token[], span: [] as Token[] };
  for (const tag of tokens) {
    const match = tag.type === "html" ? ELEMENT_TAG.exec(text.slice(tag.from, tag.from + "</mark>".length)) : null;
    if (!match) continue;
    const name = match[2]!.toLowerCase() as keyof typeof open;
    if (match[1] === "") open[name].push(tag);
    const opener = match[1] === "/" ? open[name].pop() : undefined;
    if (!opener) continue;
    if (name === "span" && (opener.to === tag.from || !spanColor(text.slice(opener.from, opener.to)))) continue;
    found.push(token("mark-element", opener.from, tag.to, opener.to - opener.from, tag.to - tag.from));
  }
  return withTokens(tokens, found);
}

/** Whether a token is the pin `====`. */
export function isPin({ type, innerFrom, innerTo }: Token): boolean {
  return type === "highlight" && innerFrom === innerTo;
}
