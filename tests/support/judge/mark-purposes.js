// What the commands on marks, comments, suggestions and ids are for. text-purposes.js says what a purpose holds.
import { isMarker } from "./extensions.js";
import { isDeepStrictEqual } from "node:util";
import { parse as parseYaml } from "yaml";
import { beforePunctuation, kept, replacedBy } from "./letter-rules.js";
import * as at from "./reach.js";
import { isMark, overlaps, touches } from "./reach.js";
import { isRangeEnd } from "./reading.js";
import { ofKind } from "./text-purposes.js";
import { loss } from "./verdict.js";

const SIGNED = /^(?:[^():]+ )?\(\d{4}-\d\d-\d\d[^)]*\): /;
const isComment = ofKind("remark", "inline footnote");
const missed = (what) => loss("purpose missed", what);
const count = ({ things }, test) => things.filter(test).length;
const wordsOf = (text) =>
  text
    .replaceAll("<br>", " ")
    .match(/\p{L}+/gu)
    ?.join(" ") ?? "";
/** A comment on words in a heading or in code opens with them, in quotation marks. */
const holds = (thing, typed) => wordsOf(thing.key.replace(/^\s*“.*”: /, "")) === wordsOf(typed);

/** What a person wrote about a mark, as opposed to a citation. */
export function isRemark({ kind, key }, { dialect }) {
  return kind === "remark" || (kind === "inline footnote" && (dialect.inlineFootnotesAreRemarks || SIGNED.test(key)));
}

function gains(before, test, what) {
  return (after) => (count(after, test) > count(before, test) ? null : missed(what));
}

function loses(before, test, what) {
  return (after) => (count(after, test) < count(before, test) ? null : missed(what));
}

function joining(before, parts, id) {
  const hull = { from: Math.min(...parts.map(({ from }) => from)), to: Math.max(...parts.map(({ to }) => to)) };
  const isOwn = (thing) => thing.kind === "annotation" && thing.id === id;
  const remarksIn = ({ things }) =>
    things
      .filter(isComment)
      .map(({ key }) => key)
      .sort();
  return {
    reach: at.markupAt(before, hull),
    inside: kept({ looks: new RegExp(`^annotation ${id}$`), space: () => true }),
    mayGo: (thing) => parts.includes(thing) || isAside(thing),
    mayCome: (thing) => isOwn(thing) || isRangeEnd(thing) || isAside(thing),
    check: (after) => (isDeepStrictEqual(remarksIn(after), remarksIn(before)) ? null : loss("lost remark", "")),
  };
}

export function annotate(before, range, { id }) {
  const isNew = (thing) => thing.kind === "annotation" && thing.id === id;
  // An annotation of that identifier on the same words becomes one with the new one, and its comments move to the end.
  const alike = before.things.filter((thing) => isNew(thing) && overlaps(thing, range));
  if (alike.length > 0) return joining(before, [range, ...alike], id);
  return {
    reach: at.markupAt(before, range),
    // A space inside the delimiter keeps a tag or a URL intact.
    inside: kept({ looks: new RegExp(`^annotation ${id}$`), space: (old, now) => now.gap > old.gap }),
    mayCome: (thing) => isNew(thing) || isRangeEnd(thing),
    check: gains(before, (thing) => isNew(thing) || isRangeEnd(thing), "There is no new annotation."),
  };
}

export function addComment(before, range, { typed }) {
  const isNew = (thing) => isComment(thing) && holds(thing, typed);
  return {
    mayCome: isNew,
    check: gains(
      before,
      (thing) => (before.things.some(isRangeEnd) ? isNew(thing) : thing.kind === "attachment" && holds(thing, typed)),
      "No mark has the comment.",
    ),
  };
}

/** It makes a highlight or a range first, where no mark has those words. No other mark may go. */
export function commentAt(before, range, { typed }) {
  // A cursor after a row's last bar stands for the word in its last cell.
  const afterRow =
    before.text.slice(range.from, range.to).trim() === "" && /[^|\n]*\|$/.exec(before.text.slice(0, range.from));
  const reach = at.markupAt(before, afterRow ? { ...range, from: afterRow.index } : range);
  const adding = addComment(before, range, { typed });
  // A tracked change takes comments as a highlight does, after those that it has.
  const onChange = (reading) => (thing) => {
    if (!adding.mayCome(thing)) return false;
    const asideBefore = (end) => reading.things.find((other) => isAside(other) && other.to === end);
    let start = thing.from;
    while (asideBefore(start)) start = asideBefore(start).from;
    return /(?:\+\+|--|~~)\}$/.test(reading.text.slice(0, start));
  };
  return {
    reach,
    inside: kept({ looks: /^highlight/ }),
    mayCome: (thing) => thing.kind === "highlight" || isRangeEnd(thing) || adding.mayCome(thing),
    check(after) {
      const isOnRange = count(after, isRangeEnd) > 0 && count(after, adding.mayCome) > count(before, adding.mayCome);
      return isOnRange || count(after, onChange(after)) > count(before, onChange(before)) ? null : adding.check(after);
    },
  };
}

function definitionOf(before, range) {
  const label = /^\[\^(.*)\]$/.exec(before.text.slice(range.from, range.to))?.[1].toLowerCase();
  return before.things.findLast(({ kind, key }) => kind === "definition" && key === label);
}

const isAside = ofKind("remark", "inline footnote", "footnote", "attachment");
const isWithin = (thing, range) => range.from <= thing.from && thing.to <= range.to;
const ONE_COMMENT = { remark: 1, "inline footnote": 1, footnote: 1 };

/** `range` is the comment. */
export function editComment(before, range, { typed }) {
  const definition = definitionOf(before, range);
  if (definition) {
    return {
      reach: definition,
      inside: replacedBy(typed, Infinity),
      mayGo: (thing) => thing !== definition && isWithin(thing, definition) && !/^\/quote $/.test(thing.key),
    };
  }
  const isNew = (thing) => isComment(thing) && holds(thing, typed);
  const attachments = (reading) => count(reading, ofKind("attachment"));
  return {
    mayGo: (thing) => isAside(thing) && overlaps(thing, range),
    most: ONE_COMMENT,
    mayCome: isNew,
    check: (after) => {
      if (attachments(after) < attachments(before)) return loss("lost attachment", typed);
      return after.things.some(isNew) ? null : missed("No comment has the new text.");
    },
  };
}

/** `range` is the comment. A pin goes with its last comment, and a definition with its last reference. */
export function deleteComment(before, range) {
  const found = definitionOf(before, range);
  const isShared = count(before, ({ kind, key }) => kind === "footnote" && key === found?.key) > 1;
  const definition = isShared ? undefined : found;
  const owners = before.things.filter((thing) => isAside(thing) && overlaps(thing, range)).map(({ owner }) => owner);
  const isEmptied = (thing) => thing.kind === "container" && at.lettersIn(before, thing).length === 0;
  // A marker may stand between a pin and its comment.
  const between = /.*%%\((\w+)%%%%\1\)%% *(?:%%([^%]*)%% *)?$/.exec(before.text.slice(0, range.from));
  const isOnPin = between !== null && (between[2] === undefined || isMarker(between[2]));
  return {
    reach: definition ?? range,
    inside: definition ? withoutDefinition : kept({ space: beforePunctuation }),
    mayGo: (thing) =>
      (isAside(thing) && overlaps(thing, range)) ||
      (thing.isEmpty && owners.includes(thing)) ||
      (isOnPin && isRangeEnd(thing)) ||
      (isEmptied(thing) && touches(thing, range)) ||
      (definition !== undefined && isWithin(thing, definition)),
    most: definition || isOnPin ? {} : ONE_COMMENT,
    check: loses(before, isAside, "The comment is still there."),
  };
}

function withoutDefinition(old, now, { hasNext }) {
  return now.length > Number(hasNext) ? missed("The footnote's text is still there.") : null;
}

/** The ends of the ranges that an edit is aimed at may go or change, and the comments that follow a closer may go with it. */
function onRange(before, mayGo, withThread = false) {
  const trailsEnd = (thing) => {
    const previous = before.things.find(
      (other) => other.to === thing.from && other.from < thing.from && isAside(other),
    );
    return previous !== undefined && (isRangeEnd(previous) || trailsEnd(previous));
  };
  return {
    reach: { from: 0, to: before.text.length },
    inside: kept({ looks: /^(?:highlight|annotation)/, space: beforePunctuation }),
    mayGo: (thing) =>
      mayGo(thing) ||
      (isAside(thing) &&
        (isRangeEnd({ ...thing, kind: "remark" }) ||
          (trailsEnd(thing) && (withThread || thing.kind === "attachment")))),
    mayCome: isRangeEnd,
  };
}

const isRangeAt = (before, { from }) => before.things.some((thing) => thing.from === from && isRangeEnd(thing));

/** `range` is the mark without its trailing comments. */
export function resolve(before, range) {
  if (isRangeAt(before, range))
    return { ...onRange(before, () => false, true), check: loses(before, isRangeEnd, "The range is still there.") };
  const marks = at.marksFitting(before, range);
  const isOwn = (thing) => marks.includes(thing.owner);
  return {
    reach: at.union([range, ...marks.map(({ from, end }) => ({ from, to: end }))]),
    inside: kept({ looks: /^(?:highlight|annotation)/, space: beforePunctuation }),
    mayGo: (thing) =>
      marks.includes(thing) || (isOwn(thing) && (thing.kind === "attachment" || isRemark(thing, before))),
    most: { highlight: 1, annotation: 1 },
    check: loses(before, isMark, "The mark is still there."),
  };
}

export function removeMarks(before, range) {
  const isTarget = (thing) => thing && isMark(thing) && touches({ from: thing.from, to: thing.end }, range);
  const isMarkup = (thing) => isMark(thing) || isRangeEnd(thing);
  // Its comments stay, on a range without words.
  const pins = ({ text }) => text.match(/%%\((\w+)%%%%\1\)%%/g)?.length ?? 0;
  const gainsPin = (after) => pins(after) > pins(before);
  if (before.things.some(isRangeEnd)) {
    const mayGo = (thing) => isTarget(thing) || (thing.kind === "attachment" && isTarget(thing.owner));
    const check = (after) => (gainsPin(after) ? null : loses(before, isMarkup, "The mark is still there.")(after));
    return { ...onRange(before, mayGo), check };
  }
  return {
    reach: at.markupAt(before, range),
    inside: kept({ looks: /^(?:highlight|annotation)/, space: beforePunctuation }),
    mayGo: (thing) => isTarget(thing) || (thing.kind === "attachment" && isTarget(thing.owner)),
    mayCome: isRangeEnd,
    check: loses(before, isMark, "The mark is still there."),
  };
}

/** Another colour or identifier for the mark at `range`. */
export function relabel(before, range, { kind }) {
  if (isRangeAt(before, range)) {
    const keepsEnds = (after) => count(after, isRangeEnd) === count(before, isRangeEnd);
    return { ...onRange(before, () => false), check: (after) => (keepsEnds(after) ? null : loss("lost range", "")) };
  }
  const marks = at.marksFitting(before, range);
  return {
    reach: range,
    inside: kept({ looks: new RegExp(`^${kind}`) }),
    mayGo: (thing) => marks.includes(thing),
    mayCome: ofKind(kind),
    check: (after) => (count(after, isMark) === count(before, isMark) ? null : loss(`lost ${kind}`, "")),
  };
}

/** Another spelling reads just the same. */
export const respell = () => ({});

export function blockId(before, range, { id }) {
  const isOwn = (thing) => thing.kind === "block's own id" && thing.key === `^${id}`;
  return {
    mayCome: (thing) => thing.kind === "block id" && thing.key === `^${id}`,
    check: (after) => (after.things.some(isOwn) ? null : missed("No block has the id.")),
  };
}

/** `range` gives way to `words`. `request` is the mark or the `%%ai …%%` that asked for it, if any. */
export function accept(before, range, { words, request }) {
  const marks = request ? at.marksFitting(before, request) : [];
  const isAsking = (thing) => marks.includes(thing.owner) || (request && !thing.owner && overlaps(thing, request));
  // The diff shows what is replaced, but markers are never sent to a model.
  const isReplaced = (thing) =>
    overlaps(thing, range) &&
    isWithin(thing, request ?? range) &&
    !ofKind("marker", "container")(thing) &&
    (thing.kind !== "annotation" || isWithin(thing, range));
  const around = before.things.filter((it) => it.kind === "annotation" && it.from < range.from && range.to < it.to);
  const isSeveral = words.includes("\n");
  return {
    reach: range,
    inside: replacedBy(
      words,
      range.to - range.from,
      around.map(({ key }) => key),
      // A space before the passage's last tags is a part of what is replaced.
      /\s(?:<[^<>]*>)+$/.test(before.text.slice(range.from, range.to)),
    ),
    mayGo: (thing) =>
      isReplaced(thing) ||
      // A tracked change may cross paragraphs, but a reading finds it only within one.
      (isSeveral &&
        thing.kind === "tracked change" &&
        overlaps(at.wholeBlocks(before, range), thing) &&
        !overlaps(range, thing)) ||
      (thing.kind === "highlight" && marks.includes(thing)) ||
      (thing.kind === "attachment" && isAsking(thing)) ||
      (isRemark(thing, before) && isAsking(thing)),
    mayCome: (thing) => isSeveral && (isMark(thing) || thing.key === "<br>"),
  };
}

/** `id` is undefined when it is to be removed. */
export function noteId(before, range, { name, id }) {
  const read = ({ properties }) => parseYaml(properties, { logLevel: "error" }) ?? {};
  const comments = ({ properties }) => String(properties.match(/(?<=^|\s)# .*/gm));
  const isProperties = ofKind("yaml");
  return {
    mayGo: isProperties,
    mayCome: isProperties,
    check: (after) => {
      const wanted = { ...read(before), [name]: id };
      if (id === undefined) delete wanted[name];
      const isRight = isDeepStrictEqual(read(after), wanted) && comments(before) === comments(after);
      return isRight ? null : loss("properties", after.properties);
    },
  };
}
