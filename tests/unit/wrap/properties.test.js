import fc from "fast-check";
import { expect, it } from "vitest";
import { applyChanges, sortChanges } from "../../../src/core/text/text-change";
import { overlaps } from "../../../src/core/text/ranges";
import { rangeOf } from "../../../src/core/text/selections";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { textCommands } from "../../support/text-commands.js";
import { annotate } from "../../../src/features/annotate/model/annotate";
import { highlight } from "../../../src/core/edits/highlight";
import { Prose } from "../../../src/core/wrap/pieces";
import { offsetMap } from "../../../src/core/text/offset-map";
import { markdownNotes, markedNotes, runs } from "../../support/documents";
import { referenceNodes } from "../../support/reference";
import { Refusals } from "../../support/refusals";

const commands = textCommands();
const byId = (id) => commands.find((command) => command.id === id);
const toggles = commands.filter(({ id }) => id.startsWith("toggle-"));

/** A note with up to `most` cursors and selections, which never stand inside a surrogate pair. */
function selected(notes, most) {
  const range = fc.tuple(fc.nat(500), fc.oneof(fc.constant(0), fc.integer({ min: -12, max: 60 })));
  return fc.tuple(notes, fc.array(range, { minLength: 1, maxLength: most })).map(([text, ranges]) => {
    const clamp = (at) => Math.min(Math.max(0, at), text.length) - Number(/[\uDC00-\uDFFF]/.test(text[at] ?? ""));
    const selections = ranges.map(([at, size]) => ({
      anchor: clamp(at % (text.length + 1)),
      head: clamp((at % (text.length + 1)) + size),
    }));
    return { text, selections };
  });
}

const words = fc.array(fc.constantFrom("one", "Two", "don't", "été", "数学", "3.5", "x,", "end."), {
  minLength: 1,
  maxLength: 4,
});
const plainLine = fc
  .tuple(fc.constantFrom("", "", "\n", "- ", "1. ", "> ", "## ", "- [ ] "), words, fc.constantFrom("", "", " ^id"))
  .map(([prefix, line, id]) => prefix + line.join(" ") + id);
const plainNotes = fc.array(plainLine, { minLength: 1, maxLength: 4 }).map((lines) => lines.join("\n"));

it("every command gives a valid edit or a reason, whatever the note", () => {
  const refusals = new Refusals();
  const property = fc.property(
    selected(markedNotes(), 3),
    fc.constantFrom(...commands),
    ({ text, selections }, command) => {
      const result = refusals.count(command.edit(text, selections, "https://e.test/"));
      if (result.refused) return void expect(result.refused).toMatch(/\.$/);
      const { length } = applyChanges(text, result.changes);
      for (const { anchor, head } of result.selections) {
        expect(Math.min(anchor, head)).toBeGreaterThanOrEqual(0);
        expect(Math.max(anchor, head)).toBeLessThanOrEqual(length);
      }
    },
  );
  fc.assert(property, runs(1500));
  refusals.expectAtMost(0.33);
});

it("a toggle deletes delimiters and never text", () => {
  const refusals = new Refusals();
  // Taking off a link takes its address, and taking off a fence its language.
  const safe = toggles.filter(({ id }) => id !== "toggle-markdown-link");
  const property = fc.property(
    selected(markedNotes(), 3),
    fc.constantFrom(...safe),
    ({ text, selections }, command) => {
      for (const { from, to } of refusals.count(command.edit(text, selections, "")).changes ?? []) {
        const deleted = text.slice(from, to).replace(/^(?:```|~~~).*|<\/?mark>|🔴/g, "");
        expect(deleted).toMatch(/^[\s*_=~`$%<>!#"()[\]{}+-]*$/);
      }
    },
  );
  fc.assert(property, runs(1500));
  refusals.expectAtMost(0.33);
});

it("toggling twice restores plain text", () => {
  const refusals = new Refusals();
  // A quote that becomes a callout and back keeps its words but not its `>`.
  const undone = toggles.filter(({ id }) => id !== "toggle-callout-label");
  const property = fc.property(selected(plainNotes, 1), fc.constantFrom(...undone), ({ text, selections }, command) => {
    const first = refusals.count(command.edit(text, selections, ""));
    fc.pre(!first.refused);
    const wrapped = applyChanges(text, first.changes);
    expect(wrapped).not.toBe(text);
    expect(applyChanges(wrapped, command.edit(wrapped, first.selections, "").changes)).toBe(text);
  });
  fc.assert(property, runs(1500));
  refusals.expectAtMost(0.07);
});

const NODES = {
  "toggle-bold": "strong",
  "toggle-underscore-bold": "strong",
  "toggle-italic": "emphasis",
  "toggle-underscore-italic": "emphasis",
  "toggle-highlight": "highlight",
  "toggle-highlight-blue": "highlight",
  "toggle-strikethrough": "delete",
};

// Unlike NoteSyntax, the reference lets a definition's label cross blank lines, and takes `www.e.` for an address.
const comparable = markdownNotes(4).filter((text) => !/\[\^1\]:|\[[^\]]*\n[^\]]*\]:|www\./.test(text));

it.each(Object.entries(NODES))("the reference parser sees what %s adds", (id, node) => {
  const refusals = new Refusals();
  const property = fc.property(selected(fc.oneof(plainNotes, comparable), 1), ({ text, selections }) => {
    const { changes } = refusals.count(byId(id).edit(text, selections, ""));
    const [{ anchor, head }] = selections;
    const pairs = changes?.filter(({ insert }) => insert !== "\\") ?? [];
    const onlyAdds = pairs.length > 0 && pairs.every(({ from, to, insert }) => from === to && /^[*_=~]/.test(insert));
    const hasText = sortChanges(pairs).every((change, index, all) => change.from !== all[index + 1]?.from);
    fc.pre(onlyAdds && hasText && (anchor !== head || pairs.length === 2));
    const added = referenceNodes(applyChanges(text, changes), node).length - referenceNodes(text, node).length;
    expect(added).toBe(pairs.length / 2);
  });
  fc.assert(property, runs(200));
  refusals.expectAtMost(0.25);
});

it("an annotation parses back to the text that it went around, and no other mark is lost", () => {
  const refusals = new Refusals();
  const ids = fc.constantFrom("new", "n/x", "n_x", "n*", "n=", "新");
  const spellings = fc.constantFrom("angle", "brace");
  const property = fc.property(selected(markedNotes(), 2), ids, spellings, ({ text, selections }, id, spelling) => {
    const { changes, selections: moved } = refusals.count(annotate(text, selections, id, spelling));
    // Anything written on a line without text joins its neighbours, whose stray delimiters may then pair up.
    const prose = new Prose(new NoteSyntax(text));
    const joins = (selection) => text.includes("\n") && prose.pieces(rangeOf(selection)).length === 0;
    fc.pre(changes !== undefined && !selections.some(joins));
    // Selections that overlap give one annotation, to whose end its comments move.
    const [first, second] = selections.map(rangeOf);
    if (!second || !overlaps(first, second)) expect(changes.every(({ from, to }) => from === to)).toBe(true);
    const { marks } = new NoteSyntax(applyChanges(text, changes));
    const ours = marks.filter((mark) => mark.id === id);
    expect(ours.length).toBeGreaterThan(0);
    expect(ours.length).toBeLessThanOrEqual(selections.length);
    const lineOf = (at) => new NoteSyntax(applyChanges(text, changes)).lines.lineAt(at) + 1;
    const reaches = (mark) =>
      moved.map(rangeOf).some(({ from, to }) => mark.line <= lineOf(to) && lineOf(from) <= mark.endLine);
    expect(ours.every(reaches)).toBe(true);
    const others = (all) => all.filter((mark) => mark.id !== id && mark.kind !== "comment").length;
    expect(others(marks)).toBe(others(new NoteSyntax(text).marks));
  });
  fc.assert(property, runs(1000));
  refusals.expectAtMost(0.3);
});

it("highlight selects the text of highlights", () => {
  const refusals = new Refusals();
  const property = fc.property(selected(markedNotes(), 2), ({ text, selections }) => {
    const result = refusals.count(highlight(text, selections));
    // `====` is no mark until a comment follows it.
    fc.pre(!result.refused && result.selections.every(({ anchor, head }) => anchor !== head));
    const { marks } = new NoteSyntax(applyChanges(text, result.changes));
    for (const { anchor, head } of result.selections) {
      expect(marks).toContainEqual(expect.objectContaining({ kind: "highlight", textFrom: anchor, innerTo: head }));
    }
  });
  fc.assert(property, runs(1000));
  refusals.expectAtMost(0.33);
});

/** The slow and obvious way to map an offset. */
function mapOffset(offset, changes, side) {
  let mapped = offset;
  for (const { from, to, insert } of changes) {
    if (from > offset || (from === offset && (side < 0 || to > from))) continue;
    mapped += to <= offset ? insert.length - (to - from) : from - offset + (side < 0 ? 0 : insert.length);
  }
  return mapped;
}

it("offsetMap agrees with mapOffset", () => {
  const step = fc.tuple(fc.nat(2), fc.nat(2), fc.constantFrom("", "x", "yy"));
  const property = fc.property(
    fc.array(step, { maxLength: 6 }),
    fc.nat(25),
    fc.constantFrom(-1, 1),
    (steps, offset, side) => {
      let at = 0;
      const changes = steps.map(([gap, size, insert]) => ({ from: (at += gap), to: (at += size), insert }));
      expect(offsetMap(changes)(offset, side)).toBe(mapOffset(offset, changes, side));
    },
  );
  fc.assert(property, runs(1000));
});
