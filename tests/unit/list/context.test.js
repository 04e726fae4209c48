import fc from "fast-check";
import { expect, test } from "vitest";
import { ListModel } from "../../../src/core/groups/list-model";
import { sentenceAround, sentenceOf } from "../../../src/core/index/sentence";
import { compileQuery } from "../../../src/core/query/query";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { runs } from "../../support/documents";
import { indexed } from "../../support/notes";

const shown = ({ text, from, to }) => `${text.slice(0, from)}«${text.slice(from, to)}»${text.slice(to)}`;

function sentences(note) {
  const syntax = new NoteSyntax(note);
  return syntax.marks.map((mark) => shown(sentenceAround(syntax, mark)));
}

test.each([
  ["One. The ==🔴ferry==%%why%% leaves at **dawn**. Three.", ["The «ferry» leaves at dawn."]],
  ["A ==b== and ==b== c.", ["A «b» and b c.", "A b and «b» c."]],
  ["Go. It ==ends. Then== starts. Stop.", ["It «ends. Then» starts."]],
  ["Go. ==All of it.== Stop.", ["«All of it.»"]],
  ["Dr. Smith and J. Doe ==agree==, e.g. Here. No.", ["Dr. Smith and J. Doe «agree», e.g. Here."]],
  ["天亮了。渡轮==准时==出发。再见。", ["渡轮«准时»出发。"]],
  ["> - [ ] See [[a|the ==map==]] and\n>   **the {={id}key=}** ^id1", ["See the ==map== and the «key»"]],
  ["| a ==b== | c |\n|---|---|\n| d | e |", ["a «b»"]],
  ["So {==this==}{>>private<<} stands.", ["So «this» stands."]],
  ["> ==a==%%one\n> two%% b", ["«a» b"]],
  ["==a== {==b==} c", ["«a» b c", "a «b» c"]],
  ["a<mark> b </mark>c", ["a «b» c"]],
  ["First. %%aside%% Second.", ["First.«»"]],
  ["%%\nblock\n%%", ["«»"]],
])("the sentences of %j", (note, expected) => expect(sentences(note)).toEqual(expected));

test("a long sentence is cut, and no hidden comment shows through the cut", () => {
  const [, sentence] = sentences(`x %%${"secret ".repeat(400)}%% ${"a ".repeat(20)}==b== ${"c ".repeat(2000)}`);
  expect(sentence).toMatch(/^(a ){20}«b»( c){150}…$/);
});

test("the range of a sentence always holds the mark's plain text", () => {
  const piece = fc.constantFrom(..."==|==|**|a|B| |. |\n|\n> |%%|<mark>|</mark>|{={x}|=}|[[|]]|`|。|😀".split("|"));
  const holds = (pieces) => {
    const syntax = new NoteSyntax(pieces.join(""));
    for (const mark of syntax.marks) {
      const { text, from, to } = sentenceAround(syntax, mark);
      expect(text.slice(from, to)).toBe(mark.kind === "comment" ? "" : mark.plain);
    }
  };
  fc.assert(fc.property(fc.array(piece, { minLength: 5, maxLength: 30 }), holds), runs(500));
});

test("a listed mark is found again in a note that has changed", () => {
  const [listed] = indexed("a.md", "Old ==words==.").marks;
  expect(shown(sentenceOf(listed, new NoteSyntax("Top.\n\nNew ==words== here.")))).toBe("New «words» here.");
  expect(sentenceOf(listed, new NoteSyntax("Gone."))).toBeNull();
});

const LABEL = '<mark style="background-color: #ffd400">Quote</mark>';

test.each([
  [`${LABEL}\n> The *passage*\n> goes on. ^ab12\n\nMine.`, ["The passage goes on."]],
  [`${LABEL}\n\n> One.\n\n**${LABEL}:**\n>Two.`, ["One.", "Two."]],
  [`- ${LABEL}%%why%%\n\t> One.`, ["One."]],
  [`> [!quote] ${LABEL}\n> One.`, ["One."]],
  [`> ${LABEL}\n> One.\n> ${LABEL}\n>> Two.`, ["One.", "Two."]],
  [`### ${LABEL}\n> [!quote] Page 3\n> One.`, ["One."]],
  [`${LABEL}\nNo quotation.`, [null]],
  [`${LABEL}\n\n\n> Too far.`, [null]],
  [`As ${LABEL} says\n> One.`, [null]],
  ["==A whole sentence that is marked==\n> One.", [null]],
  ["> ==A verse==\n> and the next", [null]],
])("the quotations of %j", (note, expected) => {
  expect(indexed("a.md", note).marks.map(({ quotation }) => quotation)).toEqual(expected);
});

test("a label is found and sorted by its quotation", () => {
  const notes = [
    indexed("a.md", `==Zoo== ==item 10== ==“Éclair”==`),
    indexed("b.md", `${LABEL}\n> Bees\n\n==item 2==`),
  ];
  const { root } = new ListModel(notes, () => true, "text", { grouping: "none", matches: () => true });
  expect(root.marks.map(({ plain }) => plain)).toEqual(["Quote", "“Éclair”", "item 2", "item 10", "Zoo"]);
  expect(notes[1].marks.map(compileQuery("bees", { tagsOf: () => [] }).matches)).toEqual([true, false]);
});

test.each([
  ["# Notes\n==a==\n# Notes\n==b==", ["a", "b"]],
  ["# Notes\n==a==\n# Other\n# Notes\n==b== ==c==", ["a", "bc"]],
  ["# Notes\n==a==\n# Other\n==b==\n\nNotes\n---\n==c==", ["a", "b", "c"]],
  ["# Notes\n==a==\n```\n# Notes\n```\n\n---\n\n> # Notes\n\n==b==", ["ab"]],
])("headings of one name stay apart in %j", (note, groups) => {
  const filter = { grouping: "heading", matches: () => true };
  const { root } = new ListModel([indexed("a.md", note)], () => true, "position", filter);
  expect(root.children[0].children.map(({ marks }) => marks.map(({ text }) => text).join(""))).toEqual(groups);
});
