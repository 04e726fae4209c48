import { scanInline } from "../syntax/inline";
import { deletion, type TextChange } from "../text/text-change";
import type { Form, Markup } from "./markup";
import { ATOM, type Passage } from "./passage";

/** The delimiters of nested layers, outermost first, as one pair. */
export function joinForms(forms: readonly Form[]): Form {
  if (forms.length === 1) return forms[0]!;
  const open = forms.map((form) => form.open).join("");
  return { open, close: forms.reduce((inner, { close }) => close + inner, ""), type: forms[0]!.type };
}

export function blankForm({ layers }: Markup): Form {
  return joinForms(layers.map((layer) => layer.forms("")[0]!));
}

/** Deletes the empty pair around a cursor, if there is one. The parser seldom knows a pair until it holds something. */
export function removeEmptyPair(
  text: string,
  at: number,
  { open, close, type }: Form,
  passage?: Passage,
): TextChange | null {
  if (!text.endsWith(open, at) || !text.startsWith(close, at)) return null;
  const pair = deletion(at - open.length, at + close.length);
  // The brackets of `![](url)` are the image's.
  if (!type) return passage?.charAt(pair.from) === ATOM ? null : pair;
  // An empty pair reads as a rule, but a rule such as `***` is no pair.
  const run = (step: 1 | -1): number => {
    let length = 0;
    while (text[step > 0 ? at + length : at - length - 1] === close[0]) length++;
    return length;
  };
  if (!passage && open === close && run(1) !== run(-1)) return null;
  // The middle of `**`, where that opens or closes bold text.
  const inDelimiter = passage?.tokens.some(({ from, innerFrom, innerTo, to }) => {
    const inner = text.slice(innerFrom, innerTo);
    return ((from < at && at < innerFrom) || (innerTo < at && at < to)) && inner !== "" && inner === inner.trim();
  });
  // Before a highlight, the middle two signs of `====` are read as its opener, though no one meant that.
  if (inDelimiter && type !== "highlight") return null;
  const start = passage?.block.from ?? text.lastIndexOf("\n", at - 1) + 1;
  const filled = `${text.slice(start, at)}x${text.slice(at, passage?.block.to ?? (text + "\n").indexOf("\n", at))}`;
  const around = scanInline(filled).tokens.filter(
    ({ innerFrom, innerTo }) => innerFrom <= at - start && at - start < innerTo,
  );
  // In `***x***` the reader puts bold outside, so only the length and the kind can be compared.
  const longest = open.length + "*x*".length + close.length;
  const isPair = around.some((token) => token.type === type && token.to - token.from <= longest);
  return isPair ? pair : null;
}
