// What Inkmark writes must not stop Obsidian's editor from formatting the rest of the note. HyperMD is the judge.
import { EditorState } from "@codemirror/state";
import fc from "fast-check";
import { expect, it } from "vitest";
import { guarded } from "../../../src/core/guard/guard";
import { respell } from "../../../src/core/edits/respell";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { applyChanges } from "../../../src/core/text/text-change";
import { annotate } from "../../../src/features/annotate/model/annotate";
import { completeOpener } from "../../../src/features/annotate/model/complete-opener";
import { escapeOpeners } from "../../../src/features/annotate/escape-openers";
import { syntaxField } from "../../../src/render/editor-syntax";
import { runs } from "../../support/documents";
import { formattingSurvives } from "../../support/hypermd";
import { operationsOf } from "../../support/judge/operations";
import * as product from "../../support/judge/product";
import { referenceNodes } from "../../support/reference";
import { Refusals } from "../../support/refusals";
import { after, readMarked } from "./marked-text";

const AWKWARD = ["?", "?php", "!--", "![CDATA[", "!DOCTYPE", "no", "style", "h1", "br/", "/a"];
const PIECES = [...AWKWARD, ..."a1-/!?@:.[]()*_~$%#^&|\\=\"'数", "--", "@sam", "https://", "math/key"];
const idsOf = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 4 }).map((parts) => parts.join(""));
const places = fc.constantFrom("‹x›", "a ‹x› b", "a ‸", "- ‹x y›", "> ‹x›", "# a ‹x›", "**‹x›** b", "‹x\ny›");
const annotated = (id, spelling, marked) => after((text, at) => annotate(text, at, id, spelling), marked);
const idsIn = (text) => new NoteSyntax(text).marks.flatMap(({ id }) => id ?? []);

it.each(["a <=<?>x=>", "a <=<no", "a <=<note>x=>", "a <=<!-->x=>", "a `", "a $$"])("the judge objects to %j", (text) =>
  expect(formattingSurvives(text)).toBe(false),
);

it.each(AWKWARD)("%s is written safely, and its bare spelling is still read and can be converted", (id) => {
  const [bare, escaped] = [`a <=<${id}>x=> b`, `a <=\\<${id}>x=> b`];
  expect(annotated(id, "angle", "a ‹x› b")).toBe(escaped);
  expect(formattingSurvives(escaped)).toBe(true);
  expect(referenceNodes(escaped, "html")).toEqual([]);
  expect([idsIn(bare), idsIn(escaped)]).toEqual([[id], [id]]);
  expect(applyChanges(bare, respell(new NoteSyntax(bare), () => ({ spelling: "angle" })).changes)).toBe(escaped);
});

it.each(["@sam", "to@sam", "zotero://a"])("%s gets braces, since in angles it is a link", (id) => {
  const [bare, written] = [`a <=<${id}>x=>`, annotated(id, "angle", "a ‹x›")];
  expect(written).toBe(`a {={${id}}x=}`);
  expect([bare, written].map((text) => referenceNodes(text, "link").length)).toEqual([1, 0]);
  expect(idsIn(bare)).toEqual([id]);
});

it.each(["a`b", "$$", "50%%"])("%s is refused with the reason, but still read", (id) => {
  expect(annotated(id, "brace", "‹x›")).toMatch("would start code, math or a comment");
  expect(after((text, at) => completeOpener(text, at, id), "<=<‸")).toMatch("would start code, math or a comment");
  expect(idsIn(`a {={${id}}x=}`)).toEqual([id]);
});

it("formatting survives Annotate and a completed opener, with any identifier", () => {
  const refusals = new Refusals();
  const spellings = fc.constantFrom("angle", "brace");
  const property = fc.property(idsOf([...PIECES, "`", "$$"]), spellings, places, (id, spelling, place) => {
    for (const [edit, marked] of [
      [(text, at) => annotate(text, at, id, spelling), place],
      [(text, at) => completeOpener(text, at, id), spelling === "angle" ? "a <=<‸" : "a {={‸"],
    ]) {
      const { text, selections } = readMarked(marked);
      const result = refusals.count(guarded(text, edit(text, selections)));
      if (result.refused) continue;
      const written = applyChanges(text, result.changes);
      expect(formattingSurvives(written), written).toBe(true);
    }
  });
  fc.assert(property, runs(300));
  refusals.expectAtMost(0.25);
});

/** A command may leave the cursor in an empty pair, such as `$$`, which is something else until a letter is typed. */
function typedInto(text, selection) {
  const { anchor, head } = selection ?? {};
  const inPair = selection && anchor === head && /[`$~]/.test(text[head]) && text[head - 1] === text[head];
  return inPair ? applyChanges(text, [{ from: head, to: head, insert: "x" }]) : text;
}

// The notes hold no bare `<`: inside a `<mark>`, HyperMD takes one for a broken tag, whoever wrote it.
it("formatting survives every other command", () => {
  const operations = operationsOf(product).filter(({ name }) => !name.endsWith("note-id"));
  const words = ["one", "two words", "**bold**", "`a`", "$x$", "==lit==", "==lit==%%why%%", "<=\\<a>b=>", "{={c}d=}"];
  const line = fc.tuple(
    fc.constantFrom("", "\n", "- ", "> ", "## "),
    fc.array(fc.constantFrom(...words, "%%ai Fix%%", "[l](u)", "数学"), { minLength: 1, maxLength: 4 }),
  );
  const notes = fc
    .array(line, { minLength: 1, maxLength: 3 })
    .map((lines) => lines.map(([prefix, parts]) => prefix + parts.join(" ")).join("\n"));
  const changed = new Set();
  const property = fc.property(notes, fc.nat(200), fc.nat(20), fc.nat(99), (text, at, length, variant) => {
    const syntax = new NoteSyntax(text);
    for (const { name, aims, run } of operations) {
      const cursors = aims?.(syntax);
      const anchor = cursors ? cursors[at % cursors.length] : at % text.length;
      if (anchor === undefined) continue;
      const selection = { anchor, head: cursors ? anchor : Math.min(text.length, anchor + length) };
      const done = run({ text, syntax, selection, variant, dialect: {} });
      const result = done && guarded(text, done.result);
      if (!result?.changes?.length) continue;
      changed.add(name);
      const written = typedInto(applyChanges(text, result.changes), result.selections?.[0]);
      expect(formattingSurvives(written), `${name} made ${JSON.stringify(written)}`).toBe(true);
    }
  });
  fc.assert(property, runs(150));
  expect(operations.map(({ name }) => name).filter((name) => !changed.has(name))).toEqual([]);
});

/** The text after each key. `\b` is Backspace. */
function statesWhileTyping(marked, keys) {
  const { text, selections } = readMarked(marked);
  let state = EditorState.create({ doc: text, selection: selections[0], extensions: [syntaxField, escapeOpeners] });
  return [...keys].map((key) => {
    const { head } = state.selection.main;
    const spec = key === "\b" ? { changes: { from: head - 1, to: head } } : state.replaceSelection(key);
    state = state.update({ ...spec, userEvent: key === "\b" ? "delete.backward" : "input.type" }).state;
    return state.doc.toString();
  });
}

it("formatting survives each state of an opener while it is typed, and while its identifier is deleted", () => {
  const where = fc.constantFrom("‸", "a ‸", "a ‸word", "a ‸ two words", "- ‸", "> a‸");
  // Code, math and comments start in an opener as they do anywhere else.
  const ids = idsOf(PIECES.filter((piece) => !"$%".includes(piece)));
  const property = fc.property(ids, fc.constantFrom("<=<", "{={"), where, (id, opener, marked) => {
    const rest = opener === "<=<" ? ">x=>" : "}x=}";
    for (const keys of [opener + id + rest, opener + id + "\b".repeat(id.length)]) {
      // Until the opener is whole, it could be anything.
      const states = statesWhileTyping(marked, keys).slice(opener.length - 1);
      expect(states.filter((text) => !formattingSurvives(text))).toEqual([]);
    }
  });
  fc.assert(property, runs(100));
});

it.each([
  ["‸", "<=<no", "<=\\<no"],
  ["‸", "<=<note>x=>", "<=\\<note>x=>"],
  ["‸", "<=<math/key>x=>", "<=<math/key>x=>"],
  ["‸", "<=\\<math/key>x=>", "<=\\<math/key>x=>"],
  ["<=<a/b‸>x=>", "\b\b", "<=\\<a>x=>"],
  ["<=\\‸<a>x=>", "\b", "<=<a>x=>"],
  ["`a ‸`", "<=<no", "`a <=<no`"],
  ["```\n‸\n```", "<=<no", "```\n<=<no\n```"],
  ["<div>\n‸\n</div>", "<=<no", "<div>\n<=<no\n</div>"],
  ["a \\‸", "<=<b>", "a \\<=<b>"],
])("in %j, typing %j gives %j", (marked, keys, result) => expect(statesWhileTyping(marked, keys).at(-1)).toBe(result));
