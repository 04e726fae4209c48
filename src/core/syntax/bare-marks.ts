// The quick way to a block's marks. Most stand in bare text, with nothing that could hide, cut or cross them:
//
//   The `grey` ==sea==%%why?%% is **calm**
//
// These are read straight from the note, with no tokens. At the first thing that is anything else the block is left to
// the tokenizer, whose marks these must equal.
import { CLOSE_BRACE, codeAt, isSpace, isSpaceInLine, OPEN_BRACE, PERCENT, STAR } from "../text/chars";
import { withItem } from "../text/lists";
import { escapeRegExp } from "../text/strings";
import { COMMENT_FORMS, mayOpenComment } from "./comment-forms";
import { nextOpener } from "./inline";
import { TOKEN_SPELLINGS } from "./kinds";
import type { MarkContext } from "./marks";
import { BARE_WORDS, plainText } from "./plain-text";
import { token } from "./token";
import type { Block, MarkNode } from "./types";

const BOLD = "**";
/** Text that reads as it is written, perhaps all bold. */
const BARE_TEXT = new RegExp(`${BARE_WORDS}|\\*\\*${BARE_WORDS}\\*\\*`, "y");

/** Markup on one line, with no other mark or comment in it. */
const MARKED_UP_TEXT = /[^\s=%<{}][^=%<{}\r\n]*/y;
/** Code, a wikilink, bold words or an exclamation mark: it ends where it seems to, and holds no mark. */
const PASSABLE = new RegExp(
  String.raw`\x60[^\x60\r\n]+\x60(?!\x60)|!?\[\[[^[\]\r\n]+\]\]|\*\*${BARE_WORDS}\*\*(?!\*)|!(?!\[)`,
  "y",
);

const SPELLINGS = TOKEN_SPELLINGS.flatMap(({ bare, clue, openers, token, kind, form, finder, factsOf }) => {
  if (!bare || !clue) return [];
  const [first, second] = [clue.text.charCodeAt(0), clue.text.charCodeAt(1)];
  // What is paired afterwards may lose its closer to the markup inside it.
  const takesMarkup = "read" in finder;
  return { ...bare, first, second, lead: openers[0]!.indexOf(clue.text), token, kind, form, factsOf, takesMarkup };
});

const PERCENTS = COMMENT_FORMS.percent.opener;
/** A comment of one line that has no sign for the margin. */
const BARE_COMMENT = /%%(?![<>])[^%\r\n]+%%/y;
/** Any other comment, or a brace of CriticMarkup's. */
const MORE_OF_THREAD = new RegExp(
  `[{}]|${Object.values(COMMENT_FORMS)
    .map(({ opener }) => escapeRegExp(opener))
    .join("|")}`,
  "y",
);

function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

function spellingAt(text: string, clue: number): (typeof SPELLINGS)[number] | undefined {
  for (const spelling of SPELLINGS)
    if (text.charCodeAt(clue) === spelling.first && text.charCodeAt(clue + 1) === spelling.second) return spelling;
  return undefined;
}

/** Gives a mark the comments that trail it. False if one of them is not bare. */
function addComments(mark: MarkNode, { text, dialect }: MarkContext): boolean {
  while (true) {
    let from = mark.end;
    while (isSpaceInLine(codeAt(text, from))) from++;
    const next = codeAt(text, from);
    if (next !== PERCENT) {
      const mayGoOn = next === OPEN_BRACE || next === CLOSE_BRACE || mayOpenComment(next);
      return !mayGoOn || matchEnd(MORE_OF_THREAD, text, from) === -1;
    }
    const to = matchEnd(BARE_COMMENT, text, from);
    if (to === -1) return false;
    const [innerFrom, innerTo] = [from + PERCENTS.length, to - PERCENTS.length];
    const inner = text.slice(innerFrom, innerTo);
    const role = COMMENT_FORMS.percent.roleOf(inner, dialect);
    const said = inner.trim();
    if (role === "marker" || said === "") return false;
    mark.commentNodes = withItem(mark.commentNodes, {
      from,
      to,
      innerFrom,
      innerTo,
      form: "percent",
      role,
      text: said,
    });
    mark.comments = withItem(mark.comments, said);
    mark.end = to;
  }
}

function bareMark(clue: number, block: Block, context: MarkContext): MarkNode | null {
  const { text, lines } = context;
  const spelling = spellingAt(text, clue);
  if (!spelling) return null;
  const from = clue - spelling.lead;
  const innerFrom = matchEnd(spelling.opener, text, from);
  if (innerFrom === -1) return null;
  let innerTo = matchEnd(BARE_TEXT, text, innerFrom);
  const isBare = innerTo !== -1 && text.startsWith(spelling.closer, innerTo);
  if (!isBare) {
    innerTo = spelling.takesMarkup ? matchEnd(MARKED_UP_TEXT, text, innerFrom) : -1;
    if (innerTo === -1 || isSpace(text.charCodeAt(innerTo - 1)) || !text.startsWith(spelling.closer, innerTo))
      return null;
  }
  const to = innerTo + spelling.closer.length;
  const facts = spelling.factsOf?.(text, token(spelling.token, from, to, innerFrom - from, to - innerTo));
  const textFrom = facts?.textFrom ?? innerFrom;
  const words = textFrom === innerFrom ? text.slice(innerFrom, innerTo) : text.slice(textFrom, innerTo).trim();
  const isBold = text.charCodeAt(innerFrom) === STAR;
  const unmarked = isBare && isBold ? words.slice(BOLD.length, -BOLD.length) : words;
  const line = block.laterStarts.length === 0 ? block.line : lines.lineAt(from);
  const mark: MarkNode = {
    kind: spelling.kind,
    text: words,
    replacement: null,
    id: facts?.id ?? null,
    color: facts?.color ?? null,
    comments: [],
    line: line + 1,
    column: from - lines.start(line) + 1,
    plain: isBare ? unmarked : plainText(words),
    heading: context.heading,
    form: spelling.form,
    from,
    to,
    innerFrom,
    innerTo,
    textFrom,
    end: to,
    commentNodes: [],
  };
  return addComments(mark, context) && mark.end <= block.to ? mark : null;
}

/** Whether a clue is an opener that nothing in its block could close, as the `==` at the end of an address is. */
function isUnclosed(text: string, clue: number, block: Block): boolean {
  const spelling = spellingAt(text, clue);
  return spelling !== undefined && !text.slice(clue + 1, block.to).includes(spelling.closer);
}

/**
 * Adds the marks of a block of prose to `marks` if all of them are bare. Else it adds none, and returns false.
 * @param first The index of the block's first clue.
 */
export function addBareMarks(
  marks: MarkNode[],
  block: Block,
  clues: readonly number[],
  first: number,
  context: MarkContext,
): boolean {
  const { text } = context;
  const before = marks.length;
  let at = block.from;
  let next = first;
  while (next < clues.length && clues[next]! < block.to) {
    const clue = clues[next]!;
    const opener = nextOpener(text, at);
    const mark = opener === clue ? bareMark(clue, block, context) : null;
    if (mark) marks.push(mark);
    at = mark ? mark.end : matchEnd(PASSABLE, text, opener);
    if (at === -1 || at > block.to) {
      const isLast = next + 1 === clues.length || clues[next + 1]! >= block.to;
      if (isLast && isUnclosed(text, clue, block)) return true;
      if (marks.length > before) marks.length = before;
      return false;
    }
    while (next < clues.length && clues[next]! < at) next++;
  }
  return true;
}
