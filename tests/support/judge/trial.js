// Runs one operation through the writer's guard and judges what comes of it.
import { operationsOf } from "./operations.js";
import { isMark, lettersIn, linesAt, markupAt, touches } from "./reach.js";
import { Reading, TYPED } from "./reading.js";
import { looksOf } from "./text-purposes.js";
import { loss, verdict } from "./verdict.js";

const typedAt = (text, at, letter = TYPED) => text.slice(0, at) + letter + text.slice(at);

/** Whether all that an edit did was to insert one piece of text around the new cursor. */
function isOpenedAround(before, after, cursor) {
  const size = after.length - before.length;
  for (let from = Math.max(0, cursor - size); from < cursor; from++) {
    if (after.startsWith(before.slice(0, from)) && after.slice(from + size) === before.slice(from)) return true;
  }
  return false;
}

/** An inline footnote is prose, so a command that is aimed into one may change it. It has to stay a footnote. */
function withFootnoteAt(name, before, range, purpose) {
  const footnotes = ({ things }) => things.filter(({ kind }) => kind === "inline footnote");
  const isAimedInto = (thing) => [range.from, range.to].some((end) => thing.from < end && end < thing.to);
  if (!footnotes(before).some(isAimedInto)) return purpose;
  const isFootnote = ({ kind, role }) => (role ?? kind) === "inline footnote";
  // A reading does not look inside a footnote, so a reply that goes there changes none of its letters.
  const staysInside =
    name.startsWith("accept") && footnotes(before).some(({ from, to }) => from < range.from && range.to < to);
  return {
    ...purpose,
    inside: staysInside ? undefined : purpose.inside,
    mayGo: (thing, after) =>
      (isFootnote(thing) && isAimedInto(thing) && footnotes(after).length >= footnotes(before).length) ||
      purpose.mayGo?.(thing, after),
    mayCome: (thing) => isFootnote(thing) || purpose.mayCome?.(thing),
    // What it adds is inside the footnote, where a reading does not look.
    check: (after) => {
      const found = purpose.check?.(after);
      return found?.kind === "purpose missed" ? null : found;
    },
  };
}

/** Judges the text that an operation gave. An empty pair or a new line is judged with a letter typed into it. */
export function judge(name, before, { text, cursor }, { range, purpose: purposeAt, details }) {
  const purpose = (reading, aim) => withFootnoteAt(name, reading, aim, purposeAt(reading, aim, details));
  const read = (source) => new Reading(source, before.dialect);
  const line = linesAt(before, range);
  const isBlank = /^[\s>]*$/.test(before.text.slice(line.from, line.to));
  const opens = /^(?:toggle-|insert-line)/.test(name) || (name === "cycle-heading" && isBlank);
  if (!opens || cursor === undefined || !isOpenedAround(before.text, text, cursor)) {
    const after = read(text);
    return { after, loss: verdict(before, after, purpose(before, range)) };
  }
  const after = read(typedAt(text, cursor));
  const found = verdict(before, after, purpose(before, range));
  if (!found || !isBlank) return { after, loss: found };
  // Typing on a blank line joins its neighbours, with or without a pair around the letter.
  const typed = read(
    name === "insert-line" ? typedAt(before.text, line.to, `\n${TYPED}`) : typedAt(before.text, line.to),
  );
  return { after, loss: verdict(typed, after, purpose(typed, { from: line.to, to: line.to + 1 })) };
}

/** A note with both parsers' views of it, each made when first needed. */
export class Note {
  #syntax;
  #reading;

  constructor(product, text, dialect, reading) {
    Object.assign(this, { product, text, dialect });
    if (reading?.text === text) this.#reading = reading;
  }

  get syntax() {
    this.#syntax ??= new this.product.NoteSyntax(this.text);
    return this.#syntax;
  }

  get reading() {
    this.#reading ??= new Reading(this.text, this.dialect);
    return this.#reading;
  }
}

export class Trials {
  constructor(product, operations = operationsOf(product)) {
    this.product = product;
    this.operations = new Map(operations.map((operation) => [operation.name, operation]));
  }

  /** Gives `{ name, refused, excuse }` or `{ name, loss, next, selection }`, or null if there is nothing to run on. */
  #once(note, { name, selection, variant }) {
    const { product } = this;
    const { text, syntax, dialect } = note;
    const run = this.operations.get(name).run({ text, syntax, dialect, selection, variant });
    if (!run) return null;
    const result = "refused" in run.result ? run.result : product.guarded(text, run.result);
    const after = "refused" in result ? text : product.applyChanges(text, result.changes);
    if ("refused" in result || (after === text && !run.mayChangeNothing)) {
      return { name, refused: result.refused ?? "(Nothing changed.)", excuse: run.excuse?.(note.reading, run.range) };
    }
    const [left, ...others] = result.selections ?? [];
    const cursor = left && left.anchor === left.head ? left.head : undefined;
    const judged = judge(name, note.reading, { text: after, cursor }, run);
    const next = new Note(product, after, dialect, judged.after);
    return {
      name,
      loss: judged.loss,
      next,
      selection: others.length === 0 ? left : undefined,
      range: run.range,
      isOpen: judged.after.text !== after,
    };
  }

  /** The step that has to take a first one back, if there is one. */
  #wayBack(note, step, { next, selection, range }) {
    const before = note.reading;
    const reach = markupAt(before, range);
    if (step.name === "comment-at") {
      // Resolve would take an older mark too, or only the last of several new ones.
      const hadMark = before.things.some((thing) => isMark(thing) && touches({ ...thing, to: thing.end }, reach));
      const hasOther = before.things.some(
        ({ kind, ...thing }) => /remark|inline footnote/.test(kind) && touches(thing, { ...reach, to: reach.to + 1 }),
      );
      const added = next.reading.things.filter(isMark).length - before.things.filter(isMark).length;
      const mark = next.syntax.marks.find(
        (it) => it.thread.length > 0 && touches({ from: it.from, to: it.end }, reach),
      );
      if (hadMark || hasOther || added !== 1 || !mark) return null;
      return { ...step, name: "resolve", selection: { anchor: mark.from, head: mark.from } };
    }
    if (!step.name.startsWith("toggle-") || !selection || next.text.length < note.text.length) return null;
    // Of several lines or cells, one that has the pair already keeps it, and then loses it with the rest.
    const pieces = note.text.slice(reach.from, reach.to).split(/[|\n]/);
    const isEnclosed = (piece) => /^[\s>#*+\d.-]*(?:\[.\] )?["`$([{].*["`$)\]}]\s*$/.test(piece);
    if (/(?:marks|brackets|code|math)$/.test(step.name) && pieces.length > 1 && pieces.some(isEnclosed)) return null;
    // Of several new links, the cursor waits in one.
    const opened = (text) => text.split(/\[\[|\]\(/).length;
    if (/link$/.test(step.name) && opened(next.text) > opened(note.text) + 1) return null;
    // The same markup inside a selection joins it, and what was a callout's label for a moment loses its `>` and its bold.
    const looks = looksOf(step.name);
    const letters = lettersIn(before, step.name === "toggle-callout-label" ? linesAt(before, range) : reach);
    const isPin = (thing) => thing.kind === "highlight" && thing.isEmpty && touches({ ...thing, to: thing.end }, reach);
    if (looks?.test("highlight") && before.things.some(isPin)) return null;
    if (looks && letters.some((letter) => letter.looks.some((look) => looks.test(look)))) return null;
    if (
      step.name === "toggle-callout-label" &&
      letters.some((it) => /quote/.test(it.containers) || it.looks.length > 0)
    )
      return null;
    return { ...step, selection };
  }

  #roundTrip(note, step) {
    const first = this.#once(note, step);
    if (!first?.next || first.loss || !step.andBack) return first ? [first] : [];
    const back = this.#wayBack(note, step, first);
    const second = back && this.#once(first.next, back);
    if (!second) return [first];
    if (!second.next) return [first, { ...second, excuse: null }];
    // The way back is judged by where it ends, since an empty pair on its own may be other Markdown.
    const found = verdict(note.reading, second.next.reading);
    // A label needs a space after it. In Chinese, nothing tells that space from one of the writer's, so it stays.
    const gainedOneSpace = (text) =>
      [...text.matchAll(/ /g)].some(({ index }) => text.slice(0, index) + text.slice(index + 1) === note.text);
    if (step.name === "toggle-callout-label" && found?.kind === "spacing" && gainedOneSpace(second.next.text))
      return [first, { ...second, loss: null }];
    return [first, { ...second, loss: found && loss(`round trip: ${found.kind}`, found.detail) }];
  }

  /** The outcome of a step `{ name, selection, variant, andBack }`, and of the way back if it has one. */
  run(note, step) {
    this.product.setDialect(note.dialect);
    try {
      return this.#roundTrip(note, step);
    } catch (error) {
      return [{ name: step.name, loss: loss("exception", error.message) }];
    } finally {
      this.product.setDialect({});
    }
  }
}
