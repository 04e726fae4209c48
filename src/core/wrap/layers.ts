// The pairs of delimiters that commands write. Obsidian's reader ends most of them at the first closer in the raw
// text, so each has a second spelling for text that holds the first.
import { colorPrefix, emojiColorAt, type ColorName } from "../syntax/colors";
import type { TokenType } from "../syntax/types";
import type { Form, Layer } from "./markup";

function hasAddressAtEdge(text: string): boolean {
  if (!text.includes("@")) return false;
  const words = text.split(" ");
  return [words[0]!, words.at(-1)!].some((word) => /\w@\w/.test(word));
}

function symmetric(type: TokenType, ...delimiters: string[]): Layer {
  const forms = delimiters.map((delimiter) => ({ open: delimiter, close: delimiter, type }));
  // An underscore would become part of an e-mail address that it touches.
  const fitting = (text: string): Form[] =>
    hasAddressAtEdge(text) ? forms.filter(({ open }) => open[0] !== "_") : forms;
  return { forms: fitting, types: [type], escape: delimiters[0]![0] };
}

export const bold = symmetric("strong", "**", "__");
export const underscoreBold = symmetric("strong", "__", "**");
export const italic = symmetric("emphasis", "*", "_");
export const underscoreItalic = symmetric("emphasis", "_", "*");
export const strikethrough = symmetric("strikethrough", "~~");

export const math: Layer = {
  forms(text) {
    const pad = text.startsWith("$") || text.endsWith("$") ? " " : "";
    const inline: Form = { open: "$", close: "$", type: "math" };
    // Two dollars hold a text that has math in it already, and leave that as it is.
    return /\$[^]*\$/.test(text) ? [{ open: `$$${pad}`, close: `${pad}$$`, type: "math" }, inline] : [inline];
  },
  types: ["math"],
  escape: "$",
  literal: true,
};

export function highlighted(color?: ColorName): Layer {
  const forms = (text: string): Form[] => {
    // `<=</mark>` would read as the opener of an annotation.
    const close = text.endsWith("<=") ? "</mark >" : "</mark>";
    const element: Form = { open: color ? `<mark class="hltr-${color}">` : "<mark>", close, type: "mark-element" };
    // Straight after `==`, the text's own emoji would turn into a colour, and go when the highlight does.
    if (!color && emojiColorAt(text, 0)) return [element];
    return [{ open: "==" + (color ? colorPrefix(color, text, 0) : ""), close: "==", type: "highlight" }, element];
  };
  return { forms, types: ["highlight", "mark-element"], color, hasElement: true };
}

/** The shortest run of backticks, of at least `least`, that is longer than any in the text. */
export function backticksAround(text: string, least: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((size, run) => Math.max(size, run.length + 1), least));
}

export const code: Layer = {
  forms(text) {
    const pad = text.startsWith("`") || text.endsWith("`") ? " " : "";
    // A stray backtick further up the paragraph would pair with a run of its own length.
    return [1, 2, 3].map((least) => {
      const ticks = backticksAround(text, least);
      return { open: ticks + pad, close: pad + ticks, type: "code" };
    });
  },
  types: ["code"],
  literal: true,
};

const PERCENT: Form = { open: "%%", close: "%%", type: "comment" };
const HTML: Form = { open: "<!-- ", close: " -->", type: "html-comment" };

/** An HTML comment that opens a line makes HTML of that line and cuts its paragraph, unless this stands before it. */
export const EMPTY_COMMENT = "%%%%";
const HTML_AT_LINE_START: Form = { ...HTML, open: EMPTY_COMMENT + HTML.open };

export const comment: Layer = {
  forms: () => [PERCENT, HTML, HTML_AT_LINE_START],
  types: ["comment", "html-comment"],
  literal: true,
};
export const htmlComment: Layer = { ...comment, forms: () => [HTML, PERCENT, HTML_AT_LINE_START] };

export const LINKS: readonly TokenType[] = ["wikilink", "link", "image"];

export function wikilink(open: string): Layer {
  return {
    forms: () => [{ open, close: "]]", type: "wikilink" }],
    types: ["wikilink"],
    literal: true,
    excludes: [...LINKS, "code", "math", "comment", "html-comment", "annotation"],
  };
}

export function punctuation(open: string, close: string): Layer {
  return { forms: () => [{ open, close }], types: [] };
}
