// The quick way to a block's marks. Most marks go around bare words, with no other markup before them in their block:
//
//   The ==grey sea==%%why?%% is **calm**
//
// These are read straight from the note, with no tokens. At the first thing that is anything else the block is left to
// the tokenizer, whose marks these must equal.
import { CLOSE_BRACE, codeAt, isSpaceInLine, OPEN_BRACE, PERCENT, STAR } from "../text/chars";
import { withItem } from "../text/lists";
import { escapeRegExp } from "../text/strings";
import { COMMENT_FORMS, mayOpenComment } from "./comment-forms";
import { nextOpener } from "./inline";
import { TOKEN_SPELLINGS } from "./kinds";
import type { MarkContext } from "./marks";
import { MARKUP_OPENERS } from "./plain-text";
import { token } from "./token";
import type { Block, MarkNode } from "./types";

const BOLD = "**";
// The range joins three of the spaces. With more than 16 ranges in a class, V8 calls a function for each character.
const WORD = `[^\\s\\u2028-\\u205f&}${escapeRegExp(MARKUP_OPENERS.map((opener) => opener[0]).join(""))}]+`;
/** Text that reads as it is written, perhaps all bold. The limit keeps the engine's stack small. */
const WORDS = `${WORD}(?: ${WORD}){0,999}`;
const BARE_TEXT = new RegExp(`${WORDS}|\\*\\*${WORDS}\\*\\*`, "y");

const SPELLINGS = TOKEN_SPELLINGS.flatMap(({ bare, clue, openers, token, kind, form, factsOf }) => {
  if (!bare || !clue) return [];
  const [first, second] = [clue.text.charCodeAt(0), clue.text.charCodeAt(1)];
  return { ...bare, first, second, lead: openers[0]!.indexOf(clue.text), token, kind, form, factsOf };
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
  const innerTo = innerFrom === -1 ? -1 : matchEnd(BARE_TEXT, text, innerFrom);
  if (innerTo === -1 || !text.startsWith(spelling.closer, innerTo)) return null;
  const to = innerTo + spelling.closer.length;
  const facts = spelling.factsOf?.(text, token(spelling.token, from, to, innerFrom - from, to - innerTo));
  const textFrom = facts?.textFrom ?? innerFrom;
  const words = textFrom === innerFrom ? text.slice(innerFrom, innerTo) : text.slice(textFrom, innerTo).trim();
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
    plain: text.charCodeAt(innerFrom) === STAR ? words.slice(BOLD.length, -BOLD.length) : words,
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
  const before = marks.length;
  let at = block.from;
  for (let next = first; next < clues.length && clues[next]! < block.to; next++) {
    const clue = clues[next]!;
    if (clue < at) continue;
    const mark = nextOpener(context.text, at) === clue ? bareMark(clue, block, context) : null;
    if (!mark) {
      if (marks.length > before) marks.length = before;
      return false;
    }
    marks.push(mark);
    at = mark.end;
  }
  return true;
}
