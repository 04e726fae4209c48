// Inserted lines stay in their quote, list or footnote, and the rest of the note reads as it did.
import { describe, expect, test } from "vitest";
import { ensureBlockId } from "../../../src/core/edits/block-id";
import { editableText, editComment, editStandalone } from "../../../src/core/edits/comments";
import { recolor } from "../../../src/core/edits/recolor";
import { respell } from "../../../src/core/edits/respell";
import { acceptEdit } from "../../../src/features/suggestions/model/accept";
import { userPrompt } from "../../../src/features/suggestions/model/prompt";
import { fitToPlace } from "../../../src/features/suggestions/model/reply";
import { instructionTasks, selectionTask, taskAt } from "../../../src/features/suggestions/model/tasks";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { applied, editMark, indexed } from "../../support/notes";
import { readMarked } from "../wrap/marked-text";

const SCHEDULE = "<!--SR:!2025-01-05,40,270-->";

function asked(marked) {
  const { text, selections } = readMarked(marked);
  const syntax = new NoteSyntax(text);
  const [{ anchor, head }] = selections;
  return { syntax, task: anchor === head ? taskAt(syntax, head) : selectionTask({ from: anchor, to: head }, "fix") };
}

function accept(marked, reply) {
  const { syntax, task } = asked(marked);
  const { target, ...ask } = task;
  const proposal = { ask, place: { note: syntax.text, ...target }, replacement: fitToPlace(reply, syntax, target) };
  return applied(syntax.text, acceptEdit(syntax.text, [proposal]));
}

describe("accepting a suggestion", () => {
  test.each([
    ["==cl‸aim==^[Doe 2020]%%tighten%%", "A", "A^[Doe 2020]"],
    [`==cl‸aim==%%tighten%% ${SCHEDULE}`, "A", `A ${SCHEDULE}`],
    ["x {==cl‸aim==}{>>tighten<<}", "A", "x A"],
    ["> ==‸x==%%split%%", "A\n\nB", "> A\n>\n> B"],
    ["- > ==‸x==%%split%% y\n- z", "A\n\nB", "- > A\n  >\n  > B y\n- z"],
    ["1. a\n\t- [ ] ==‸x==%%split%%", "A\n\nB", "1. a\n\t- [ ] A\n\n\t  B"],
    [">- ==‸x==%%split%%", "A\n\nB", ">- A\n>\n>   B"],
    ["[^1]: ==‸x==%%split%%", "A\n\nB", "[^1]: A\n\n    B"],
    ["> a ‹b\n> c› d", "A\n>\n> B", "> a A\n>\n> B d"],
    ["> a {={id}‸x=}%%split%% b", "A\n\nB", "> a {={id}A=}\n>\n> {={id}B=} b"],
    ["**a ==🔴b ‹x› c==**", "A\n\n- B", "**a ==🔴b A==**\n\n- **==🔴B c==**"],
    ["> [!note] ‹a› b", "A\nB", "> [!note] A<br>B b"],
    ["x\n‹a <!--c:k-->b<!--/c:k-->›", "Reply", "x\nReply<!--c:k--><!--/c:k-->"],
    ["# ‹a›\nb", "A\n\nB", "# A<br><br>B\nb"],
    ["a==%%fix%% ‸b==", "B", "a B"],
    ["# a ‹b› c", "A\n\nB", "# a A<br><br>B c"],
    ["- [ ] ‹a› 📅 2025-01-05", "A\nB", "- [ ] A<br>B 📅 2025-01-05"],
    ["[a ‹x›](u)", "A\nB", "[a A<br>B](u)"],
    ["<=<id/x>‸x=>%%fix%%", "a=>b", "<=<id/x>a=\\>b=>"],
    ["‸one\n%%ai Fix %% ^a1", "A", "A\n^a1"],
  ])("at %j", (marked, reply, expected) => expect(accept(marked, reply)).toBe(expected));

  test("a reply that would swallow the rest of the note is refused", () => {
    expect(accept("‹one›\n\n# Two", "A\n\n```").refused).toMatch(/kind of block on line 3/);
  });

  test.each([
    [`‹Q one ${SCHEDULE}\nQ two›`, "Q one\nQ two", "Q first\nQ second", `Q first ${SCHEDULE}\nQ second`],
    [`‹Q one\n${SCHEDULE}\n\nQ two›`, "Q one\n\nQ two", "A\n\nB", `A\n${SCHEDULE}\n\nB`],
    [
      "‹%% begin notes %%\nold\n%% end notes %%›",
      "old",
      "new\n\nmore",
      "%% begin notes %%\nnew\n\nmore\n%% end notes %%",
    ],
    ["‹a <!--c:k-->b<!--/c:k--> c›", "a b c", "x b c", "x <!--c:k-->b<!--/c:k--> c"],
    [`> ‹a ${SCHEDULE}\n> b›`, "a\n> b", "x\ny", `> x ${SCHEDULE}\n> y`],
  ])("the markers in %j are not sent, and come back", (marked, sent, reply, expected) => {
    const { syntax, task } = asked(marked);
    expect(userPrompt(syntax, task, "full")).toContain(`<!-- TARGET START -->${sent}<!-- TARGET END -->`);
    expect(accept(marked, reply)).toBe(expected);
  });

  test("markers around the passage are not sent either", () => {
    const { syntax, task } = asked(`Q ${SCHEDULE}\n\n‹a›\n\nmilk %%[todoist_id:: 1]%%`);
    expect(userPrompt(syntax, task, "full")).not.toMatch(/SR:|todoist/);
  });
});

describe("editing a comment", () => {
  test.each([
    ["==a==[^1]\n\n> [^1]: old", "==a==[^1]\n\n> [^1]: one\n>\n>     two"],
    ["==a==[^1]\n\n- [^1]: old\n- b", "==a==[^1]\n\n- [^1]: one\n\n      two\n- b"],
    ["==a==[^1]\n\n[^1]: > old", "==a==[^1]\n\n[^1]: one\n\n    two"],
    ["> ==a==%%x\n> y%% b", "> ==a==%%one<br><br>two%% b"],
    ["- ==a==<!-- x\n  y --> b", "- ==a==<!-- one<br><br>two --> b"],
    ["{==a==}{>>old<<}", "{==a==}{>>one<br><br>two<<}"],
  ])("of %j", (text, expected) => {
    expect(editMark(text, (syntax, mark) => editComment(syntax, mark, 0, "one\n\ntwo"))).toBe(expected);
  });

  test("a footnote is offered without its prefixes", () => {
    const syntax = new NoteSyntax("==a==[^1]\n\n> [^1]: one\n>\n>     - two\n>       - three");
    expect(editableText(syntax, syntax.marks[0].commentNodes[0])).toBe("one\n\n- two\n  - three");
  });

  test.each([
    ["> %%\n> a\n> b\n> %%", "one\n\ntwo", "> %%\n> one\n>\n> two\n> %%"],
    ["> %%\n> a\n> b\n> %%", "one", "> %%\n> one\n> %%"],
    ["- x\n\n  %%\n  a\n  %%\n- y", "one\ntwo", "- x\n\n  %%\n  one\n  two\n  %%\n- y"],
    ["- <!--\n  a\n  b\n  -->", "one\n--> two", "- <!--\n  one\n  --\\> two\n  -->"],
    ["%%\na\n%%", "50%% off\ntoday", "%%\n50%\\% off\ntoday\n%%"],
    ["> a <!-- x\n> y --> b", "one\ntwo", "> a <!-- one<br>two --> b"],
  ])("that stands alone in %j", (text, typed, expected) => {
    expect(editMark(text, (syntax, mark) => editStandalone(syntax, mark, typed))).toBe(expected);
  });
});

describe("a link to a comment", () => {
  const linked = (text) => editMark(text, (syntax, mark) => ensureBlockId(syntax, mark.from, () => "new"));

  test.each([
    "one\n%%ai Fix %%",
    "one\n\n%%ai Fix %%\n\ntwo",
    "> one\n> %%ai Fix %%",
    "one\n\n%%ai Fix\nthis\n%%\n\ntwo",
  ])("leaves the instruction in %j working", (text) => {
    const instructions = (note) => instructionTasks(new NoteSyntax(note)).map(({ instruction }) => instruction);
    expect(instructions(linked(text))).toEqual(instructions(text));
    expect(instructions(text)).toHaveLength(1);
  });

  test.each([
    "%%ai Fix %%",
    "%%\nx\n%%",
    "%%\nx\n%%\n",
    "a\n%%\nx\n%%\nb",
    "%%\nx\n%% b",
    "%%\nx\n\ny\n%%\n\nb",
    "<!--\nx\n-->\nb",
    "<!-- x -->",
    "> %%\n> x\n> %%",
    "- %%\n  x\n  %%\n- b",
  ])("reads back from %j", (text) => {
    const once = linked(text);
    expect(indexed("a.md", once).marks[0].blockId).toBe("new");
    expect(linked(once)).toBe(once);
  });

  test("is not written into a comment that is never closed", () => {
    expect(ensureBlockId(new NoteSyntax("%% x\n\ny"), 0, () => "new")).toBeNull();
  });
});

test.each([
  ["color: white; background: #780000", "yellow", '<mark class="hltr-yellow" style="background: #e0ac0059">a</mark>'],
  ["background: #ff0; color:#000;", "blue", '<mark class="hltr-blue" style="background: #086ddd4d;">a</mark>'],
  ["color: white; background: #780000", null, "<mark>a</mark>"],
])("recolouring a mark with %j keeps it readable", (style, color, expected) => {
  expect(editMark(`<mark style="${style}">a</mark>`, (syntax, mark) => recolor(syntax, mark, color))).toBe(expected);
});

test.each([
  ["paragraphs", "\n\n", "x=>y"],
  ["one paragraph", " ", "x=>y"],
  ["a list, where the space before the closer is to blame", " and\n- ", "x "],
])("converting 300 annotations in %s skips only the 30 that cannot be", (_, separator, awkward) => {
  const text = Array.from({ length: 300 }, (_, at) => `{={a/b}${at % 10 === 3 ? awkward : "x"}=}`).join(separator);
  const result = respell(new NoteSyntax(text), () => ({ spelling: "angle" }));
  expect(result.skipped.map((mark) => mark.text)).toEqual(Array(30).fill(awkward.trim()));
  expect(applied(text, result).split("<=<a/b>x=>")).toHaveLength(271);
});
