// What each formatting command is for, by docs/formatting.md. A purpose is made from the reading before the edit and
// the range that the user pointed at. verdict.js holds the result against it:
//
//   reach, inside   Letters outside `reach` stay as they are. `inside` judges the others.
//   moves           Letters in this range may end up in another kind of block.
//   mayGo, mayCome  Which things may vanish or appear. `most` limits how many of a kind may vanish.
//   check           Anything else that has to hold afterwards.
import { breaksStay, isSubsequence, kept, keptBut, onlyRemoved, staysIn } from "./letter-rules.js";
import * as at from "./reach.js";
import { isMark, overlaps, touches } from "./reach.js";
import { isRangeEnd, TYPED } from "./reading.js";
import { loss } from "./verdict.js";

export const ofKind =
  (...kinds) =>
  (thing) =>
    kinds.includes(thing.kind);

/** The looks that each toggle adds or removes. */
export function looksOf(id) {
  const names = ["bold", "italic", "highlight", "strike"].filter((name) => id.includes(name));
  return names.length > 0 ? new RegExp(`^(?:${names.join("|")})`) : null;
}

function style(looks, before, range) {
  const reach = at.markupAt(before, range);
  const isOwn = (thing) => thing?.kind === "highlight" && looks.test("highlight") && overlaps(thing, reach);
  return {
    reach,
    inside: kept({ looks }),
    mayGo: (thing) => isOwn(thing) || (thing.kind === "attachment" && isOwn(thing.owner)),
    // A colour on part of a commented highlight is a range.
    mayCome: (thing) => (thing.kind === "highlight" || isRangeEnd(thing)) && looks.test("highlight"),
  };
}

/** The pair that is taken off may lie anywhere in the block. */
const punctuation = (characters) => (before, range) => ({
  reach: at.wholeBlocks(before, range),
  inside: keptBut(characters),
});

const isBookkeeping = ofKind("task field", "line's last marker", "marker", "block id", "block's own id", "dashes");
const isStructure = ofKind("container", "definition", "link definition", "thematicBreak", "yaml", "language");

/** The source without what a command may add or remove. */
function sourceCheck(before, own) {
  const bare = (text, pattern) =>
    text
      .replaceAll(TYPED, "")
      .replace(pattern, "")
      .replace(/[\s\\>]/g, "");
  const isSame = (after) => [own].flat().some((pattern) => bare(before.text, pattern) === bare(after.text, pattern));
  return (after) => (isSame(after) ? null : loss("source text", "More than delimiters changed."));
}

/** Code, math, comments and links change how their text is read, so within reach it is the source that has to stay. */
const literal =
  (own, { fence, hides } = {}) =>
  (before, range) => {
    const blocks = at.blocksAt(before, range);
    const isFence = fence && (at.isSeveralLines(before, range) || blocks.some(({ type }) => fence.test(type)));
    const reach = isFence ? fenced(before, range) : at.markupAt(before, range);
    const isFree = (thing) => thing.kind !== "yaml" && (isFence || (!isBookkeeping(thing) && !isStructure(thing)));
    // Plugins look for their markers in the source, so one may be wrapped whole.
    const isStillWritten = ({ source }, after) => after.text.split(source).length >= before.text.split(source).length;
    // A comment that is still a comment has to be attached still, unless its mark is hidden now.
    const isLeftBehind = (thing, after) =>
      thing.kind === "attachment" && !isFence && !hides && countOf(after, thing) === countOf(before, thing);
    return {
      reach,
      moves: isFence ? at.wholeBlocks(before, reach) : undefined,
      mayGo: (thing, after) =>
        touches(thing, reach) &&
        (thing.kind === "marker" ? isStillWritten(thing, after) : isFree(thing)) &&
        !isLeftBehind(thing, after),
      mayCome: (thing) => isFree(thing) || isBookkeeping(thing),
      inside: (old, now, edges) => {
        if (isFence) return null;
        return (
          (at.isSeveralLines(before, reach) ? null : breaksStay(old, now, edges)) ?? staysIn(blocks, old, now, edges)
        );
      },
      check: (after) => sourceCheck(before, own)(after) ?? (hides ? staysHidden(before, after) : null),
    };
  };

const countOf = ({ things }, { role, key }) => things.filter((it) => it.kind === role && it.key === key).length;

/** A fence takes whole lines, any table, fenced block or quote that starts there, and the rest of an item or footnote. */
function fenced(before, range) {
  const lines = at.linesAt(before, at.markupAt(before, range));
  const tables = before.things.filter(({ key }) => /\/table $/.test(key));
  const wholes = [...tables, ...before.blocks.filter(({ type }) => type !== "paragraph")];
  const holders = before.things.filter(
    ({ kind, key }) => kind === "definition" || (kind === "container" && /\/item .?$/.test(key)),
  );
  const quotes = before.things.filter(
    ({ key, from }) => /\/quote $/.test(key) && lines.from <= from && from <= lines.to,
  );
  const rests = holders.filter((holder) => touches(holder, lines)).map(({ to }) => ({ from: lines.from, to }));
  return at.union([lines, ...rests, ...quotes, ...wholes.filter((whole) => touches(whole, lines))]);
}

/** Adding a comment shows nothing that was hidden. */
function staysHidden(before, after) {
  const words = ({ letters }) => letters.filter(({ char }) => /[\p{L}\p{N}]/u.test(char));
  const isAdded = after.text.length >= before.text.length;
  return isAdded && !isSubsequence(words(after), words(before)) ? loss("hidden text shown", "") : null;
}

function deleteWord(before, range) {
  const reach = at.wordsAt(before, range);
  const joins = at.isSeveralLines(before, range);
  // Lines join as they would with Backspace, so what follows may end up in the first line's block.
  const moves = joins ? at.wholeSections(before, reach) : undefined;
  const isSelected = (thing) => overlaps(thing, range);
  const isEmptied = (mark) => at.lettersIn(before, mark).every((letter) => overlaps(letter, reach));
  return {
    reach,
    moves,
    inside: (old, now, edges) =>
      onlyRemoved(old, now) ??
      (joins ? null : (breaksStay(old, now, edges) ?? staysIn(at.blocksAt(before, reach), old, now, edges))),
    mayGo: (thing) => {
      if (isMark(thing)) return touches(thing, reach) && isEmptied(thing);
      if (ofKind("link", "HTML tag", "tracked change")(thing)) return touches(thing, reach);
      if (ofKind("marker", "yaml")(thing)) return false;
      if (thing.kind === "container" && joins) return touches(thing, moves);
      if (isBookkeeping(thing) || isStructure(thing)) return joins && isSelected(thing);
      return isSelected(thing);
    },
    mayCome: (thing) => (isMark(thing) && thing.isEmpty) || (joins && thing.kind === "container"),
  };
}

function cycleHeading(before, range) {
  const moves = at.wholeBlocks(before, range);
  const containers = ({ letters }) => letters.map((letter) => letter.containers).join();
  return {
    moves,
    check: (after) => (containers(before) === containers(after) ? null : loss("containers", "A line left its own.")),
  };
}

/** A label cannot be bold, italic or struck through. */
const asLabel = (old, now) =>
  now?.type === "label" ? { ...old, looks: old.looks.filter((look) => !/^(?:bold|italic|strike)$/.test(look)) } : old;

/** A label starts or ends a quote, which takes in the rest of its paragraph or quote. */
function calloutLabel(before, range) {
  const reach = at.linesAt(before, range);
  const hasLabel = at.blocksAt(before, reach).some(({ type }) => type === "label");
  // Without its label, a title runs on into the paragraph below it.
  const blocks = at.wholeBlocks(before, hasLabel ? { from: reach.from, to: reach.to + 1 } : range);
  const isQuote = ({ kind, key }) => kind === "container" && /quote $/.test(key);
  return {
    reach,
    moves: blocks,
    inside: (old, now) =>
      kept({ moves: blocks })(
        old.map((it, index) => asLabel(it, now[index])),
        now,
      ),
    mayGo: (thing) => isQuote(thing) && touches(thing, reach),
    mayCome: isQuote,
  };
}

/** The new line is judged with a letter typed on it, which continues the block as it would after Enter. */
function insertLine(before, range) {
  const line = at.linesAt(before, range);
  const isHere = (thing) => touches(thing, line);
  const isOnlyTyped = (thing) => ofKind("remark", "yaml", "inline footnote")(thing);
  const next = before.letters.find((letter) => letter.from > line.to);
  return {
    reach: { from: line.to, to: line.to },
    inside: (old, now) =>
      kept({ moves: next?.type === "paragraph" && isBlankOrLast(before, line) ? next : undefined })(old, now),
    mayGo: (thing) =>
      (isHere(thing) && isOnlyTyped(thing)) ||
      (thing.kind === "block's own id" && touches(thing, at.wholeBlocks(before, line))),
    mayCome: isOnlyTyped,
  };
}

const isBlankOrLast = ({ text }, line) => /^[\s>]*$/.test(text.slice(line.from, line.to));

/** The words of an inline footnote have a case too. */
function inAnyCase(before) {
  const isFootnote = ({ kind, role }) => (role ?? kind) === "inline footnote";
  const folded = ({ text }) => text.toUpperCase().toLowerCase().replaceAll("ß", "ss");
  const check = (after) => (folded(before) === folded(after) ? null : loss("source text", "More than case changed."));
  return { mayGo: isFootnote, mayCome: isFootnote, check };
}

const COMMENT = { fence: /^(?:comment|html)$/, hides: true };

const PURPOSES = {
  "toggle-comment": literal(/[%<!-]/g, COMMENT),
  "toggle-html-comment": literal(/[%<!-]/g, COMMENT),
  // Removing a fence drops its language, and removing a link its address.
  "toggle-code": literal(/(?:```|~~~)[^`\n]*$|`/gm, { fence: /^code$/ }),
  "toggle-math": literal(/\$/g, { fence: /^math$/ }),
  "toggle-wikilink": literal(/[![\]#]/g),
  "toggle-heading-wikilink": literal(/[![\]#]/g),
  "toggle-markdown-link": literal([
    /(?<=\])\((?:[^()\n]|\([^()\n]*\))*\)|[![\]()<]/g,
    /[![\]()<]|https:\/\/e\.test\/new/g,
  ]),
  "toggle-quotation-marks": punctuation('"'),
  "toggle-round-brackets": punctuation("()"),
  "toggle-square-brackets": punctuation("[]"),
  "toggle-curly-brackets": punctuation("{}"),
  "toggle-callout-label": calloutLabel,
  "switch-case": (before, range) => ({
    reach: at.isAtLetter(before, range) ? at.wordsAt(before, range) : at.markupAt(before, range),
    inside: kept({ case: true }),
    ...inAnyCase(before),
  }),
  "delete-word": deleteWord,
  "cycle-heading": cycleHeading,
  "insert-line": insertLine,
};

export function textPurpose(id, before, range) {
  const looks = looksOf(id);
  if (looks) return style(looks, before, range);
  if (!PURPOSES[id]) throw new Error(`The judge does not know what “${id}” is for.`);
  return PURPOSES[id](before, range);
}
