// What the wrap engine declares to the guard.
import { adding, changing, removing, STRUCTURE, WRITTEN_CONSTRUCTS, type Aim, type Part } from "../guard/intent";
import { constructKindOf } from "../guard/inventory";
import { isHiddenComment } from "../syntax/comment-forms";
import type { NoteSyntax } from "../syntax/note-syntax";
import { blockIdAbove, firstBlockOn } from "../syntax/rows";
import type { Token, TokenType } from "../syntax/types";
import { isEmpty, type Range } from "../text/ranges";
import { blankForm } from "./empty-pair";
import { wholeOf } from "./existing";
import type { FittedWrap } from "./fit";
import type { Markup } from "./markup";

/** Punctuation is only text. */
function partsOf(type: TokenType | undefined): Part[] {
  return [(type && constructKindOf(type)) ?? "text"];
}

/** What is typed into an empty pair also fills any empty pairs around that, which then become markup too. */
function typingAim(text: string, at: number): Aim {
  let reach = 0;
  while (/[*_=~$`%]/.test(text[at + reach] ?? "") && text[at - reach - 1] === text[at + reach]) reach++;
  const around = { from: at - reach, to: at + reach };
  return { ...changing(around, "text", "emphasis", "highlight", "code", "remark", "block"), rereads: true };
}

export function wrapAims(wrap: FittedWrap): Aim[] {
  const parts = wrap.forms.flatMap(({ type }) => partsOf(type));
  const aims = [adding(wrap, ...parts)];
  if (isEmpty(wrap)) aims.push(typingAim(wrap.passage.text, wrap.from));
  if (wrap.layers.some(({ literal }) => literal)) aims.push({ ...adding(wrap, "text"), rereads: true });
  // A paragraph that is all one HTML comment is a block of HTML.
  if (wrap.forms[0]!.type === "html-comment") aims.push(changing(wrap, "block"));
  return aims;
}

export function unwrapAims(syntax: NoteSyntax, token: Token, { layers }: Markup): Aim[] {
  const whole = wholeOf(syntax.text, token);
  const aims = [removing(token, ...partsOf(token.type))];
  if (whole.from < token.from) aims.push(removing(whole, "critic", "text", "remark"));
  if (layers.some(({ literal }) => literal)) aims.push({ ...removing(token, "text"), rereads: true });
  // An HTML comment that opens a line has made a block of that line.
  const block = isHiddenComment(token) ? syntax.blockAt(token.from) : undefined;
  if (block?.type === "html") aims.push({ ...removing(block, "block", "break"), rereads: true });
  return aims;
}

/** An empty pair on a line with no text. What is typed there joins the paragraph below to the one above, as any typing would. */
export function emptyPairAims(syntax: NoteSyntax, at: Range, { layers }: Markup): Aim[] {
  const parts = layers.flatMap((layer) => partsOf(layer.forms("")[0]!.type));
  const below = firstBlockOn(syntax, syntax.lines.lineAt(at.to) + 1);
  const joined = { from: at.from, to: below?.to ?? at.to };
  const id = blockIdAbove(syntax, syntax.lines.lineAt(at.from));
  return [
    adding(at, ...parts),
    typingAim(syntax.text, at.from),
    changing(joined, "break", "container"),
    ...(id ? [changing(id, "block-id")] : []),
  ];
}

/**
 * Until it is typed into, an empty pair is read as something else: `****` as a rule, `====` as an underline of the line
 * above, and `~~~~` as code to the end of the note. Taking it away ends that.
 */
export function emptyPairRemovalAims(
  { text, lines }: NoteSyntax,
  pair: Range,
  block: Range | undefined,
  markup: Markup,
): Aim[] {
  const above = lines.start(Math.max(0, lines.lineAt(pair.from) - 1));
  const misread = { from: Math.min(above, block?.from ?? above), to: block?.to ?? text.length };
  // Brackets and quotes are punctuation: taking them away must not undo a link or an image.
  const constructs = blankForm(markup).type ? WRITTEN_CONSTRUCTS : [];
  return [{ ...removing(misread, "text", ...STRUCTURE, ...constructs), rereads: true }];
}
