import { Text } from "@codemirror/state";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { acceptChanges, rejectChanges } from "../../../src/core/tracked-changes/decide";
import { proposeChange } from "../../../src/core/comparing/propose";
import { commentAt } from "../../../src/core/edits/comment-at";
import { colorPieces } from "../../../src/core/edits/highlight-pieces";
import { recolor } from "../../../src/core/edits/recolor";
import { changeIdentifier } from "../../../src/core/edits/respell";
import { reply, reword, toggleDone } from "../../../src/core/edits/threads";
import { deleteComment } from "../../../src/core/edits/uncomment";
import { removeMarks, resolveMark } from "../../../src/core/edits/unmark";
import { replacing } from "../../../src/core/guard/edit";
import { guarded } from "../../../src/core/guard/guard";
import {
  guardedInPart,
  partAround,
  partAtSelections,
  partWithThreads,
  rangeInPart,
} from "../../../src/core/guard/note-part";
import { ChunkedNote } from "../../../src/core/syntax/chunks";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { cursorAt, rangeOf } from "../../../src/core/text/selections";
import { annotate } from "../../../src/features/annotate/model/annotate";
import { changesAt } from "../../../src/features/tracked-changes/model/changes-at";
import { textCommands } from "../../support/text-commands.js";
import { partForTasks } from "../../../src/features/suggestions/model/nearby-tasks";
import { paragraphTarget, taskAt } from "../../../src/features/suggestions/model/tasks";
import { markedNotes, runs } from "../../support/documents";
import { generateNote } from "../../support/judge/generator";
import { seeded } from "../../support/judge/random";

const VOICE = { author: "Ana", date: "2026-01-05", style: "percent" };
const chunked = (text, size = 1) => ChunkedNote.of(Text.of(text.split("\n")), size);

/** What has its meaning from a part that may stand far away. */
const FAR_REACHING = [
  ...["==cited==[^far] and ==again==%%why%%[^far]", "[^far]: Doe, ==page== 4.", "[text][ref]", "[ref]: https://e.test"],
  ...[
    "A block ^id1",
    "^id2",
    "---",
    "```",
    "%%",
    "$$",
    "<!--",
    "-->",
    "<%",
    "%>",
    "```ad-note",
    "%%ai Fix%%",
    "# Title",
  ],
  ...[
    "a {++ new",
    "old --} b",
    "c ++} d",
    "{-- gone",
    "{~~ was",
    "e ~> f",
    "is ~~}{>>why<<}",
    "{++whole++}{>>Ben: ok<<}",
  ],
  ...[
    "<!--c:k1-->tied",
    "up<!--/c:k1-->",
    "<!--co:k1 by:Ana\nAna: Why?\n-->",
    "- one\n- two\n- three\n- ==four==\n- five",
  ],
];
const TOPS = ["", "", "", "---\ntags: a\n---\n", "---\n", "---\nexcalidraw-plugin: x\n---\n"];

const section = fc.oneof(
  // With as many anchors as those notes have, hardly any part would do.
  { arbitrary: fc.nat().map((seed) => generateNote(seeded(seed)).replace(/<!--\/?c:k3-->/g, "")), weight: 4 },
  { arbitrary: fc.constantFrom(...FAR_REACHING), weight: 3 },
  {
    arbitrary: fc.constantFrom("Plain words here.\n\nAnd more of them.", "- an item\n- another\n- a third"),
    weight: 2,
  },
  markedNotes(3),
);
const notes = fc
  .tuple(
    fc.constantFrom(...TOPS),
    fc.array(fc.tuple(section, fc.constantFrom("\n\n", "\n\n", "\n")), { minLength: 12, maxLength: 24 }),
  )
  .map(([top, sections]) => top + sections.flat().join(""));

/** Runs a check on generated notes, and makes sure that it did not only fall back. A check returns whether it used a part. */
function onNotes(count, check) {
  const used = [];
  const property = fc.property(notes, fc.nat(), (text, seed) => {
    const random = seeded(seed);
    const note = chunked(text, random.pick([1, 1, 60]));
    for (let turn = 0; turn < 25; turn++) used.push(check(text, note, random));
  });
  fc.assert(property, { ...runs(count), endOnFailure: true });
  expect(used.filter(Boolean).length / used.length).toBeGreaterThan(0.2);
}

/** The writer goes to the whole note after a null, so every refusal is the whole note's. */
function expectSame(quick, text, edit) {
  if (!quick) return false;
  const outcome = ({ changes, selections, summary, refused }) => ({ changes, selections, summary, refused });
  expect(outcome(quick)).toEqual(outcome(guarded(text, edit(text))));
  return true;
}

function selectionsIn(text, random) {
  const near = random.below(text.length + 1);
  const within = (offset) => Math.min(text.length, Math.max(0, offset));
  return Array.from({ length: random.pick([1, 1, 1, 2]) }, (_, index) => {
    const anchor = within(near + index * 150);
    return { anchor, head: within(anchor + random.pick([0, 0, 3, 12, -12, 70])) };
  });
}

const deciding = (decide) => (text, selections) =>
  decide(NoteSyntax.of(text), changesAt(NoteSyntax.of(text), selections.map(rangeOf)));
const proposing = (wording) => (text, selections) =>
  proposeChange(NoteSyntax.of(text), rangeOf(selections[0]), wording, VOICE);

const SELECTION_EDITS = [
  ...textCommands().map((command) => (text, selections) => command.edit(text, selections, "")),
  ...["why", "a == b ++} %% `"].flatMap((typed) =>
    ["percent", "html", "inline-footnote"].map((style) => (text, at) => commentAt(text, at, typed, style)),
  ),
  ...["red", "#d33", null].map((color) => (text, selections) => colorPieces(text, selections, color)),
  ...["angle", "brace"].map((spelling) => (text, selections) => annotate(text, selections, "idea", spelling)),
  ...["", "other words", "two\n\nblocks", "\n---\n", "\n```\n"].map(proposing),
  ...[deciding(acceptChanges), deciding(rejectChanges), removeMarks],
];

const MARK_EDITS = [
  (syntax, mark) => reply(syntax, mark, "An answer", VOICE),
  (syntax, mark) => toggleDone(syntax, mark, VOICE),
  (syntax, mark) =>
    (mark.own ?? mark.thread[0]) ? reword(syntax, mark, mark.own ?? mark.thread[0], "a\nb") : { refused: "none" },
  (syntax, mark) => deleteComment(syntax, mark, mark.thread.length - 1),
  (syntax, mark) => (mark.kind === "annotation" ? changeIdentifier(syntax, mark, "x") : recolor(syntax, mark, "blue")),
  (syntax, mark) => (mark.kind === "change" ? acceptChanges(syntax, [mark]) : resolveMark(syntax, mark)),
  (syntax, mark) => (mark.kind === "change" ? rejectChanges(syntax, [mark]) : resolveMark(syntax, mark)),
];

const wholes = ({ thread }) => thread.map(({ whole }) => whole);

describe("on a part of a note, as on the whole", () => {
  test("a command at the selections gives the same text, selections and summary", () => {
    onNotes(30, (text, note, random) => {
      const [selections, edit] = [selectionsIn(text, random), random.pick(SELECTION_EDITS)];
      const near = partAtSelections(note, selections);
      const quick = near && guardedInPart({ part: near.part, edit: (own) => edit(own, near.selections) });
      return expectSame(quick, text, (whole) => edit(whole, selections));
    });
  });

  test("an action finds the same thread, and does the same to it", () => {
    onNotes(30, (text, note, random) => {
      const whole = NoteSyntax.of(text);
      const [mark, edit] = [random.pick(whole.marks), random.pick(MARK_EDITS)];
      const part = mark && partWithThreads(note, { from: mark.from, to: mark.from });
      if (!part) return false;
      const syntax = new NoteSyntax(part.text);
      const own = syntax.marks.find(({ from, kind }) => part.from + from === mark.from && kind === mark.kind);
      expect([own.text, wholes(own)]).toEqual([mark.text, wholes(mark)]);
      return expectSame(guardedInPart({ part, edit: () => edit(syntax, own) }), text, () => edit(whole, mark));
    });
  });

  test("the guard lets through nothing more, even of changes that open or close something far away", () => {
    const inserts = ["x", "x", "x", "", "\n```\n", "\n%%\n", "\n$$\n", "\n---\n", "---\n", "\n<!--\n", "++}", "{--"];
    onNotes(30, (text, note, random) => {
      const from = random.chance(0.1) ? random.below(20) : random.below(text.length);
      const range = { from, to: Math.min(text.length, from + random.pick([0, 0, 1, 4])) };
      const insert = random.pick(inserts);
      // An intent that allows everything leaves only the part's edges to stop it.
      const slack = random.pick([0, 30, text.length]);
      const edit = (at) => ({
        changes: [{ ...at, insert }],
        intent: replacing([{ from: at.from - slack, to: at.to + slack }]).intent,
      });
      const part = partAround(note, range);
      const quick = part && guardedInPart({ part, edit: () => edit(rangeInPart(part, range)) });
      return expectSame(quick, text, () => edit(range));
    });
  });

  test("the same ways of asking for a suggestion are offered", () => {
    const offered = (syntax, at) => {
      const task = taskAt(syntax, at);
      return [task && ("refused" in task ? "refused" : task.instruction), paragraphTarget(syntax, at) !== null];
    };
    onNotes(60, (text, note, random) => {
      const at = random.below(text.length + 1);
      const part = partForTasks(note, { from: at, to: at });
      if (part) expect(offered(new NoteSyntax(part.text), at - part.from)).toEqual(offered(NoteSyntax.of(text), at));
      return part !== null;
    });
  });
});

describe("a part", () => {
  const filler = "Plain words in a paragraph.\n\n".repeat(2000);
  const around = (middle, top = "") => {
    const at = top.length + filler.length;
    return [chunked(`${top}${filler}${middle}\n\n${filler}`, 400), { from: at, to: at }];
  };

  test("of a long note is short, and takes Bold even beside a footnote", () => {
    const [note, { from }] = around("Word ==cited==[^1]", "---\ntags: a\n---\n");
    const { part, selections } = partAtSelections(note, [cursorAt(from + 1)]);
    expect(part.text.length).toBeLessThan(3000);
    const bold = textCommands().find(({ id }) => id === "toggle-bold");
    const { changes } = guardedInPart({ part, edit: (text) => bold.edit(text, selections, "") });
    expect(changes).toMatchObject([
      { from, insert: "**" },
      { from: from + "Word".length, insert: "**" },
    ]);
  });

  test.each([
    ["a footnote on the mark", ["==cited==[^1]"]],
    ["an anchor", ["<!--c:k1-->tied<!--/c:k1-->"]],
    ["frontmatter that is never closed", ["==plain==", "---\n"]],
  ])("will not do with %s", (_, note) => {
    expect(partWithThreads(...around(...note))).toBeNull();
  });

  test.each([
    ["opens a fence", "Word", "```\n", 0],
    ["opens frontmatter", "---", "---\n", -Infinity],
  ])("will not do for a change that %s, whatever it declares", (_, middle, insert, offset) => {
    const [note, range] = around(middle);
    const at = Math.max(0, range.from + offset);
    const part = partAround(note, { from: at, to: at });
    const { intent } = replacing([{ from: 0, to: part.text.length }]);
    const edit = () => ({ changes: [{ ...rangeInPart(part, { from: at, to: at }), insert }], intent });
    expect(guardedInPart({ part, edit })).toBeNull();
  });
});
