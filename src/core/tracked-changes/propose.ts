// Writes a rewording as tracked changes, in plain CriticMarkup.
import { t } from "../../i18n";
import { NO_CHANGE, type EditResult } from "../guard/edit";
import { guarded } from "../guard/guard";
import { isRefusal, type Refusal } from "../refusal";
import { isProse } from "../syntax/block-content";
import { COMMENT_FORMS } from "../syntax/comment-forms";
import { holdsCriticDelimiter } from "../syntax/critic";
import { scanInline } from "../syntax/inline";
import { NoteSyntax } from "../syntax/note-syntax";
import { markersIn } from "../syntax/reserved";
import { commentOf, signableName, type Signer } from "../syntax/thread";
import { holdsMarkdown } from "../syntax/token";
import type { MarkNode } from "../syntax/types";
import { applyChanges, type TextChange } from "../text/text-change";
import { offsetMap } from "../text/offset-map";
import { nearIn, type Range } from "../text/ranges";
import { acceptChanges } from "./decide";
import { aroundChanges } from "./reach";
import { wordDiff, words } from "./word-diff";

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

function markupFor(old: string, added: string, isFramed: boolean): string {
  if (isFramed) return `{~~\n${old}\n~>${added}~~}`;
  if (old === "") return `{++${added}++}`;
  return added === "" ? `{--${old}--}` : `{~~${old}~>${added}~~}`;
}

function signatureComment({ author, date }: Signer): string {
  if (!signableName(author ?? "")) return "";
  const { escape, wrap } = COMMENT_FORMS.critic.writer;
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
function written(syntax: NoteSyntax, pieces: readonly TextChange[], signature: string, isFramed = false): EditResult {
  const { text } = syntax;
  const changes = pieces.map((piece) => ({
    ...piece,
    insert: markupFor(text.slice(piece.from, piece.to), piece.insert, isFramed) + signature,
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

/** The smallest word-level changes that turn a range into a new text. Each is signed if there is an author. */
export function proposeChange(syntax: NoteSyntax, range: Range, newText: string, signer: Signer): EditResult {
  const old = syntax.text.slice(range.from, range.to);
  const wanted = newText.replace(/\r\n?/g, "\n");
  const pieces = wordDiff(old, wanted, wordsAndConstructs)
    .filter(({ from, to, insert }) => old.slice(from, to) !== insert)
    .map(({ from, to, insert }) => ({ from: range.from + from, to: range.from + to, insert }));
  if (pieces.length === 0) return NO_CHANGE;
  for (const piece of pieces) {
    const obstacle = obstacleTo(syntax, piece);
    if (obstacle) return obstacle;
  }
  const signature = signatureComment(signer);
  const smallest = written(syntax, pieces, signature);
  if (!isRefusal(smallest)) return smallest;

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
export function proposeForHeading(syntax: NoteSyntax, range: Range, newText: string, signer: Signer): EditResult {
  const { text, lines } = syntax;
  const block = syntax.blockAt(range.from);
  const line = { from: lines.start(lines.lineAt(range.from)), to: lines.end(lines.lineAt(range.from)) };
  if (block?.type !== "heading" || text[line.from] !== "#" || range.to > line.to)
    return proposeChange(syntax, range, newText, signer);
  const piece = { ...line, insert: text.slice(line.from, range.from) + newText + text.slice(range.to, line.to) };
  return obstacleTo(syntax, piece) ?? written(syntax, [piece], signatureComment(signer), true);
}
