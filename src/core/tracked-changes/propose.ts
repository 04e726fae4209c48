// Writes a rewording as tracked changes, in plain CriticMarkup.
import { t } from "../../i18n";
import type { Voice } from "../edits/threads";
import { type EditResult, NO_CHANGE } from "../guard/edit";
import { guarded } from "../guard/guard";
import { isRefusal, type Refusal } from "../refusal";
import { isProse } from "../syntax/block-content";
import { COMMENT_FORMS } from "../syntax/comment-forms";
import { holdsCriticDelimiter } from "../syntax/critic-delimiters";
import { escapeAll } from "../syntax/escapes";
import { scanInline } from "../syntax/inline";
import { NoteSyntax } from "../syntax/note-syntax";
import { markersIn } from "../syntax/reserved";
import { commentOf, signableName } from "../syntax/thread";
import { holdsMarkdown } from "../syntax/token";
import type { MarkNode } from "../syntax/types";
import { offsetMap } from "../text/offset-map";
import { nearIn, type Range } from "../text/ranges";
import { applyChanges, type TextChange } from "../text/text-change";
import type { HiddenPart } from "../writing/hidden-parts";
import { acceptChanges } from "./decide";
import { differenceOfProse } from "./prose-difference";
import { aroundChanges } from "./reach";
import { emptiedLines, wordsOfLines } from "./whole-lines";
import { words } from "./word-diff";

/** No delimiter counts inside code, math, a link or a comment, so each of those is one word. */
function wordsAndConstructs(text: string): string[] {
  const closed = scanInline(text).tokens.filter((token) => !holdsMarkdown(token) || token.type === "link");
  const parts: string[][] = [];
  let at = 0;
  for (const { from, to } of closed) {
    if (from < at) continue;
    parts.push(words(text.slice(at, from)), [text.slice(from, to)]);
    at = to;
  }
  return [...parts.flat(), ...words(text.slice(at))];
}

/** `framed` keeps a heading on its line. `blanking` empties a line and leaves it there, which a deletion would not. */
type SpelledPiece = TextChange & { spelling?: "framed" | "blanking" };

function markupFor(old: string, { insert: added, spelling }: SpelledPiece): string {
  if (spelling === "framed") return `{~~\n${old}\n~>${added}~~}`;
  if (old === "") return `{++${added}++}`;
  return added === "" && !spelling ? `{--${old}--}` : `{~~${old}~>${added}~~}`;
}

/** In the user's own style, so that the name stays hidden where Inkmark is not running. */
function signatureComment({ author, date, style }: Voice): string {
  if (!signableName(author ?? "")) return "";
  const { escape, wrap } = COMMENT_FORMS[style].writer;
  return wrap(escape(commentOf({ author, date, text: "" })));
}

function isInCode(syntax: NoteSyntax, at: number): boolean {
  const block = syntax.blockAt(at);
  if (!block) return false;
  if (!isProse(block)) return ["code", "math", "frontmatter"].includes(block.type);
  const isCode = (type: string): boolean => type === "code" || type === "math" || type === "template";
  return syntax.tokens(block).some(({ type, from, to }) => isCode(type) && from < at && at < to);
}

/** What is wrong with a piece of the diff, if that shows without writing it. */
function obstacleTo(syntax: NoteSyntax, piece: TextChange): Refusal | null {
  const { from, to, insert } = piece;
  const line = syntax.lines.lineAt(from) + 1;
  const near = syntax.marksToDraw(piece);
  if (near.some((mark) => mark.kind === "change" && mark.from < to && from < mark.end))
    return { refused: t("Line {line} already has a tracked change there. Accept or reject it first.", { line }) };
  if (holdsCriticDelimiter(syntax.text.slice(from, to)) || holdsCriticDelimiter(insert))
    return {
      refused: t("A tracked change cannot hold CriticMarkup’s own delimiters, as it would on line {line}.", { line }),
    };
  if (markersIn(syntax, piece).length > 0)
    return { refused: t("That would change another program’s marker on line {line}.", { line }) };
  return null;
}

function unreadable(syntax: NoteSyntax, { from, to }: Range): Refusal {
  const line = syntax.lines.lineAt(from) + 1;
  return {
    refused:
      isInCode(syntax, from) || isInCode(syntax, to)
        ? t("A change cannot be tracked inside code, math or properties, as on line {line}.", { line })
        : t("The markup on line {line} would keep that from being read as a tracked change. Select all of it.", {
            line,
          }),
  };
}

/** A mark that the pieces leave alone, and that the new markup nevertheless hides. */
function lostMark(before: NoteSyntax, after: NoteSyntax, changes: readonly TextChange[]): MarkNode | undefined {
  const map = offsetMap(changes);
  const changesNear = nearIn(changes);
  const starts = new Set(after.marks.map(({ from }) => from));
  const isCut = (mark: MarkNode): boolean => changesNear(mark).some(({ from, to }) => from < mark.to && mark.from < to);
  return before.marks.find((mark) => mark.kind !== "comment" && !starts.has(map(mark.from, 1)) && !isCut(mark));
}

/** Writes the pieces, if each reads back as that very change, with no thread but its signature, and can be accepted. */
function written(syntax: NoteSyntax, pieces: readonly SpelledPiece[], signature: string): EditResult {
  const { text } = syntax;
  const changes = pieces.map((piece) => ({
    from: piece.from,
    to: piece.to,
    insert: markupFor(text.slice(piece.from, piece.to), piece) + signature,
  }));
  const after = new NoteSyntax(applyChanges(text, changes), syntax.atNoteStart);
  const byStart = new Map(after.marks.map((mark) => [mark.from, mark]));
  const marks: MarkNode[] = [];
  let shift = 0;
  for (const [index, { from, to, insert }] of changes.entries()) {
    const mark = byStart.get(from + shift);
    const end = from + shift + insert.length;
    const isExact =
      mark?.kind === "change" && mark.text === text.slice(from, to) && mark.replacement === pieces[index]!.insert;
    if (!isExact || mark.end < end) return unreadable(syntax, { from, to });
    if (mark.commentNodes.some((comment) => comment.role === "remark" && comment.to > end)) {
      const line = syntax.lines.lineAt(to) + 1;
      return { refused: t("The comment on line {line} would join the change, and be deleted with it.", { line }) };
    }
    marks.push(mark);
    shift = end - to;
  }
  const lost = lostMark(syntax, after, changes);
  if (lost) return unreadable(syntax, lost);
  const accepted = acceptChanges(after, marks);
  return isRefusal(accepted) ? accepted : guarded(text, { changes, intent: [aroundChanges(syntax, changes)] });
}

/** In a cell, a `|` would start another cell and a line break another row. */
function spelledFor(syntax: NoteSyntax, range: Range, typed: string): string {
  const text = typed.replace(/\r\n?/g, "\n");
  const block = syntax.blockAt(range.from);
  return block?.type === "cell" && range.to <= block.to ? escapeAll(text, "|").replaceAll("\n", "<br>") : text;
}

/** A deletion of whole lines marks their words alone, so that their list or table stays whole meanwhile. */
function fittedToLines(syntax: NoteSyntax, piece: TextChange): TextChange {
  const words = wordsOfLines(syntax, piece);
  return words && linesEmptiedBy(syntax, [words]).length > 0 ? { ...words, insert: "" } : piece;
}

/** A new wording that leaves a line blank means that line to stay. */
function keepingLines(syntax: NoteSyntax, pieces: readonly TextChange[]): SpelledPiece[] {
  const emptiedNear = nearIn(
    linesEmptiedBy(
      syntax,
      pieces.filter(({ insert }) => insert === ""),
    ),
  );
  return pieces.map((piece) =>
    piece.insert === "" && emptiedNear(piece).length > 0 ? { ...piece, spelling: "blanking" } : piece,
  );
}

function linesEmptiedBy(syntax: NoteSyntax, cuts: readonly Range[]): Range[] {
  return emptiedLines(
    syntax,
    cuts.map(({ from, to }) => ({ from, to, old: syntax.text.slice(from, to) })),
    cuts,
  );
}

/**
 * The smallest word-level changes that turn a range into a new text. Each is signed if there is an author.
 * @param unseen Markup in the range that the new text was written without. It stays.
 */
export function proposeChange(
  syntax: NoteSyntax,
  range: Range,
  newText: string,
  voice: Voice,
  unseen: readonly HiddenPart[] = [],
): EditResult {
  const wanted = spelledFor(syntax, range, newText);
  const difference = differenceOfProse(syntax.text, range, unseen, wanted, wordsAndConstructs);
  const pieces =
    wanted === "" ? difference.map((piece) => fittedToLines(syntax, piece)) : keepingLines(syntax, difference);
  if (pieces.length === 0) return NO_CHANGE;
  for (const piece of pieces) {
    const obstacle = obstacleTo(syntax, piece);
    if (obstacle) return obstacle;
  }
  const signature = signatureComment(voice);
  const smallest = written(syntax, pieces, signature);
  if (!isRefusal(smallest) || unseen.length > 0) return smallest;

  // Where a piece falls inside something that the range holds whole, one larger change may still be read.
  const [from, to] = [pieces[0]!.from, pieces.at(-1)!.to];
  const joined = { from, to, insert: wanted.slice(from - range.from, wanted.length - (range.to - to)) };
  for (const piece of [joined, { from: range.from, to: range.to, insert: wanted }]) {
    const larger = obstacleTo(syntax, piece) ?? written(syntax, [piece], signature);
    if (!isRefusal(larger)) return larger;
  }
  return smallest;
}

/** The same for a range in a heading that links name. The change replaces its whole line, which stays a heading meanwhile. */
export function proposeForHeading(
  syntax: NoteSyntax,
  range: Range,
  newText: string,
  voice: Voice,
  unseen: readonly HiddenPart[] = [],
): EditResult {
  const { text, lines } = syntax;
  const block = syntax.blockAt(range.from);
  const line = { from: lines.start(lines.lineAt(range.from)), to: lines.end(lines.lineAt(range.from)) };
  if (block?.type !== "heading" || text[line.from] !== "#" || range.to > line.to || unseen.length > 0)
    return proposeChange(syntax, range, newText, voice, unseen);
  const piece = { ...line, insert: text.slice(line.from, range.from) + newText + text.slice(range.to, line.to) };
  return obstacleTo(syntax, piece) ?? written(syntax, [{ ...piece, spelling: "framed" }], signatureComment(voice));
}
