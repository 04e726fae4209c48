// The first step of the wrap engine: what each selection asks for.
import { undeclaredChange } from "../guard/guard";
import { type Aim } from "../guard/intent";
import type { NoteSyntax } from "../syntax/note-syntax";
import { blockIdAbove, isBlankLine, lineText } from "../syntax/rows";
import type { TextChange } from "../text/text-change";
import { isEmpty, type Range } from "../text/ranges";
import { rangeOf, type Selection } from "../text/selections";
import { blankForm, removeEmptyPair } from "./empty-pair";
import type { Markup } from "./markup";
import { type Obstacle } from "./obstacles";
import { Prose, typeAfter } from "./pieces";
import { Plan, type Mode } from "./plan";
import { emptyPairAims, emptyPairRemovalAims } from "./wrap-intent";

/** An empty pair that comes or goes outside any text. */
export interface EmptyPair extends TextChange {
  aims: Aim[];
}

/**
 * A blank line may be all that keeps two blocks apart. A mark that is put there gets a new one below it, and one above it
 * after a block id. Other markup joins the lines around it as typing would, unless that would break the block below
 * or put it into the HTML above.
 */
function newEmptyPair(syntax: NoteSyntax, start: TextChange, markup: Markup, mode: Mode): EmptyPair {
  const line = syntax.lines.lineAt(start.from);
  const typedAt = start.insert.length - blankForm(markup).close.length;
  const pair = { ...start, typedAt, aims: emptyPairAims(syntax, start, markup) };
  const [textAbove, textBelow] = [!isBlankLine(syntax, line - 1), !isBlankLine(syntax, line + 1)];
  if (!isBlankLine(syntax, line) || (!textAbove && !textBelow)) return pair;

  const continuesHtml = !markup.inHtml && typeAfter(syntax, start.from, "") === "html";
  // A list above would take the footnote in.
  const isAboveFootnote = /^[\s>]*\[\^[^\s\]]+\]:/.test(lineText(syntax, line + 1));
  const standsApart =
    mode !== "toggle" ||
    continuesHtml ||
    isAboveFootnote ||
    undeclaredChange(syntax, { changes: [pair], intent: pair.aims }) !== null;
  if (!standsApart) return pair;
  const blankLine = `\n${lineText(syntax, line)}`;
  const needsLineAbove = blockIdAbove(syntax, line) !== null || continuesHtml;
  const above = needsLineAbove ? blankLine : "";
  const below = textBelow ? blankLine : "";
  return { ...pair, insert: above + pair.insert + below, typedAt: above.length + typedAt };
}

export interface WrapRequests {
  /** What is asked of text. */
  plan: Plan;
  /** What is asked where there is no text, by cursor. */
  pairs: Map<number, EmptyPair>;
  /** Where each cursor counts as standing. */
  stands: Map<number, Range>;
  /** What stood in the way of the first selection that asks for nothing. */
  obstacle?: Obstacle;
}

export function readSelections(
  syntax: NoteSyntax,
  selections: readonly Selection[],
  markup: Markup,
  mode: Mode,
): WrapRequests {
  const isElement = markup.layers.every(({ hasElement }) => hasElement);
  const prose = new Prose(syntax, markup.inHtml ?? (isElement ? "element" : undefined));
  // An element needs text to go around, so HTML without any is in its way.
  const outside = new Prose(syntax, markup.inHtml);
  const blank = blankForm(markup);
  const requests: WrapRequests = { plan: new Plan(syntax.text, markup, mode), pairs: new Map(), stands: new Map() };
  const { plan, pairs, stands } = requests;
  for (const range of selections.map(rangeOf)) {
    const pieces = prose.pieces(range);
    const passage = pieces[0]?.passage;
    const isCursor = isEmpty(range);
    const removal = mode === "toggle" && isCursor ? removeEmptyPair(syntax.text, range.from, blank, passage) : null;
    if (removal) {
      pairs.set(range.from, { ...removal, aims: emptyPairRemovalAims(syntax, removal, passage?.block, markup) });
    } else if (pieces.length > 0) {
      if (!plan.add(pieces)) requests.obstacle ??= "comment";
    } else {
      const obstacle = isCursor ? outside.obstacleToStart(range.from) : outside.obstacle(range);
      requests.obstacle ??= obstacle;
      const start = isCursor && !obstacle ? prose.start(range.from, blank.open + blank.close) : null;
      if (start) pairs.set(range.from, newEmptyPair(syntax, start, markup, mode));
    }
    if (isCursor) stands.set(range.from, pairs.get(range.from) ?? pieces[0] ?? range);
  }
  return requests;
}
