import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { affectedPart } from "../../../src/core/guard/affected";
import { applyChanges } from "../../../src/core/text/text-change";
import { guarded } from "../../../src/core/guard/guard";
import { adding, changing, removing, rewriting } from "../../../src/core/guard/intent";
import { setDialect } from "../../../src/core/syntax/dialect";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { markedNotes, runs } from "../../support/documents";

afterEach(() => {
  setDialect({});
  vi.restoreAllMocks();
});

/** `⟦old→new⟧` is a change. Every aim is given the whole note, so only what it names can excuse a difference. */
function verdict(marked, ...aims) {
  const changes = [];
  let text = "";
  for (const [index, part] of marked.split(/[⟦⟧]/).entries()) {
    const [old, insert = ""] = part.split("→");
    if (index % 2 === 1) changes.push({ from: text.length, to: text.length + old.length, insert });
    text += old;
  }
  const intent = aims.map((aim) => aim({ from: 0, to: text.length }));
  return guarded(text, { changes, intent }).refused ?? "passes";
}

const rereading = (range) => ({ ...adding(range), rereads: true });
const removes =
  (...parts) =>
  (range) =>
    removing(range, ...parts);
const adds =
  (...parts) =>
  (range) =>
    adding(range, ...parts);
const changes =
  (...parts) =>
  (range) =>
    changing(range, ...parts);

describe("the guard refuses an edit that would also change", () => {
  test.each([
    ["a footnote", "⟦==⟧a⟦==%%c%%[^1]⟧", removes("highlight", "remark")],
    ["a footnote", "⟦==⟧a⟦==^[Doe]⟧", removes("highlight", "remark")],
    ["another program’s marker", "⟦==⟧a⟦== <!--SR:!2025-01-05,4,270-->⟧", removes("highlight", "remark")],
    ["another program’s marker", "⟦a %%[todoist_id:: 1]%%→b⟧", rewriting],
    ["a comment", "⟦==⟧a⟦==%%c%%⟧", removes("highlight")],
    ["a comment", "a %%⟦b→c⟧%%", changes("text")],
    ["a comment", "⟦→**⟧==a==⟦→**⟧%%c%%", adds("emphasis")],
    ["a highlight", "==a ⟦→==⟧b⟦→==⟧ c==", adds("highlight")],
    ["a highlight", "==⟦🔴→🔵⟧a==", changes("text")],
    ["an annotation", "⟦<=<a>→{={a}⟧x {={b}y =} z⟦=>→=}⟧ w⟦→ ⟧", adds("text")],
    ["an annotation", "{={o}a ⟦→{={n}⟧b=}", adds("annotation")],
    ["a link", "[a](⟦u→v⟧)", changes("text")],
    ["a link", "https://x.test/a⟦→b⟧", adds("text")],
    ["a link", "⟦→{={a}⟧https://x.test/a⟦→=}⟧", adds("annotation")],
    ["a tag", "a⟦ ⟧#tag", removes("text")],
    ["the formatting", "*a ==b==⟦→%%2*3%%⟧ c*", adds("remark")],
    ["the formatting", "⟦→*⟧one *two* x", changes("emphasis", "text")],
    ["code or math", "a ⟦→`⟧b `c`", adds("text")],
    ["an HTML tag", "a ⟦<b>⟧b", removes("text")],
    ["a block id", "a ^id⟦→ b⟧", adds("text")],
    ["a block id", "a ^id\n⟦→b⟧", adds("text")],
    ["a task’s field", "- [ ] ⟦→==⟧a 📅 2025-01-05⟦→==⟧", adds("highlight")],
    ["CriticMarkup", "{++a+⟦→ ⟧+}", adds("text")],
    ["the text", "⟦==⟧a⟦ b==⟧", removes("highlight")],
    ["the text", "a⟦→b⟧", removes("text")],
    ["the text", 'say⟦ ====%%c%%⟧"hi"', removes("highlight", "remark")],
    ["the text", "a ⟦b→c⟧", rereading],
    ["the kind of block", "⟦**⟧1. a⟦**⟧", removes("emphasis")],
    ["the kind of block", "a⟦→\n```⟧\n\nb\n\nc\n\nd\n\ne\n\nf", adds("text")],
    ["the kind of block", "a\n\n⟦→b⟧\n---", changes("text", "break")],
    ["the kind of block", "---\na\n\nb\n\nc\n\nd\n\ne⟦→\n\n---⟧", adds("text")],
    ["the kind of block", "a⟦→\n```⟧\n```js\nb\n```", changes("text", "break")],
    ["where a paragraph ends", "One.\n⟦→====%%c%%⟧\nTwo.", adds("highlight", "remark")],
    ["a quote, list or footnote", "> a ⟦→\n\n⟧b", changes("break")],
    ["a quote, list or footnote", "> a\n⟦→\n⟧> b", changes("break")],
    ["a quote, list or footnote", "- [⟦ →x⟧] a", changes("text")],
  ])("%s: %j", (what, marked, aim) => expect(verdict(marked, aim)).toContain(`also change ${what} on line`));

  test("an outline level", () => {
    setDialect({ outline: true });
    expect(verdict("⟦→**⟧-- a⟦→**⟧", adds("emphasis"))).toContain("an outline level");
  });

  test("something outside the range that it names", () => {
    const first = () => removing({ from: 0, to: 5 }, "highlight");
    expect(verdict("⟦<mark>⟧a⟦</mark>⟧", first)).toContain("a highlight");
    expect(verdict("⟦==⟧a⟦==⟧\n\n⟦==⟧b⟦==⟧", first)).toBe(
      "That would also change a highlight on line 3, so the note was left as it is.",
    );
  });
});

test.each([
  ["⟦==⟧a⟦==%%c%%⟧[^1]", removes("highlight", "remark")],
  ["⟦→**⟧==a==%%c%%⟦→**⟧", adds("emphasis")],
  ["⟦→`⟧a **b**⟦→`⟧", adds("code"), rereading],
  ["> a ⟦→\n>\n> ⟧b", changes("break")],
  ["a⟦ %%c%%⟧.", removes("remark")],
])("the guard lets %j through", (marked, ...aims) => expect(verdict(marked, ...aims)).toBe("passes"));

test("the guard reads only the blocks that an edit can affect", () => {
  const paragraphs = "One ==two== three.\n\n".repeat(2000);
  const scans = vi.spyOn(NoteSyntax.prototype, "findStructure");
  const tokenized = vi.spyOn(NoteSyntax.prototype, "content");
  expect(verdict(`${paragraphs}⟦→**⟧a⟦→**⟧\n\n${paragraphs}`, adds("emphasis"))).toBe("passes");
  // The one long scan is of the note's blocks, which the edit itself has asked for already.
  expect(scans.mock.contexts.filter(({ text }) => text.length > 200)).toHaveLength(1);
  expect(new Set(tokenized.mock.calls.map(([block]) => block)).size).toBe(2);
});

test("outside the part that the guard reads, an edit changes no block", () => {
  const summary = (syntax, shift = 0) =>
    syntax.blocks.map(({ type, from, depth }) => `${type} ${depth} ${from + shift}`);
  const property = fc.property(markedNotes(24), fc.nat(), fc.nat(8), markedNotes(2), (text, place, size, insert) => {
    const from = place % (text.length + 1);
    const change = { from, to: Math.min(text.length, from + size), insert };
    const part = affectedPart(new NoteSyntax(text), [change]);
    const growth = insert.length - (change.to - from);
    const outside = (syntax, seen) => summary(syntax).filter((block) => !summary(seen, part.from).includes(block));
    const moved = (block) => block.replace(/\d+$/, (at) => (Number(at) > from ? Number(at) + growth : at));
    expect(outside(new NoteSyntax(applyChanges(text, [change])), part.after)).toEqual(
      outside(new NoteSyntax(text), part.before).map(moved),
    );
  });
  fc.assert(property, runs(1000));
});
