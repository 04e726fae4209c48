import type { Range } from "../text/ranges";
import { escapeRegExp } from "../text/strings";
import { inlineRuns, textStart, TOKEN_OPENERS } from "./inline-runs";
import { openerPattern } from "./reader";
import { TOKEN_TRAITS } from "./token";
import type { Token } from "./types";

export { textStart };

/** Openers of tokens that a reader does not see whole. A tag and a bare URL read as they are written. */
const MARKUP_OPENERS = TOKEN_OPENERS.filter((opener) => !/^[#a-z]/.test(opener));
const MAY_DIFFER = new RegExp(`${openerPattern([...MARKUP_OPENERS, "&", "\n", "\t"])}|\\s\\s`);

// The range joins three of the spaces. With more than 16 ranges in a class, V8 calls a function for each character.
const WORD = `[^\\s\\u2028-\\u205f&}${escapeRegExp(MARKUP_OPENERS.map((opener) => opener[0]).join(""))}]+`;
/** The source of a regex for text that reads as it is written. The limit keeps the engine's stack small. */
export const BARE_WORDS = `${WORD}(?: ${WORD}){0,999}`;

/** The commonest markup in headings and marks, which needs no tokens. An address would take a backtick into itself. */
const WORDS_AND_CODE = new RegExp(
  String.raw`^(?:${BARE_WORDS} ?)?(?:\x60[^\s\x60]+\x60(?: ?${BARE_WORDS} ?| |$)){1,99}$`,
);
const MAY_HOLD_ADDRESS = /:\/\/|www\./;

/** The parts of a token that a reader does not see. */
export function unseenParts(text: string, item: Token): Range[] {
  const { seen } = TOKEN_TRAITS[item.type];
  if (seen !== "inside") return seen === "nothing" ? [item] : [];
  // A wikilink shows only its alias, if it has one.
  const target = item.type === "wikilink" ? text.slice(item.innerFrom, item.innerTo).indexOf("|") + 1 : 0;
  return [
    { from: item.from, to: textStart(text, item) + target },
    { from: item.innerTo, to: item.to },
  ];
}

/** Inline Markdown as a reader sees it, on one line: `[[Plan|the plan]]` is "the plan", and `![[a.png|300]]` is "a.png". */
export function plainText(markdown: string): string {
  if (!MAY_DIFFER.test(markdown)) return markdown.trim();
  if (WORDS_AND_CODE.test(markdown) && !MAY_HOLD_ADDRESS.test(markdown)) return markdown.replaceAll("`", "").trim();
  const joined = inlineRuns(markdown, false).reduce((all, { text }) => all + text, "");
  const plain = joined.replace(/\s{2,}|[\n\t]/g, " ").trim();
  return plain === markdown ? markdown : plain;
}
