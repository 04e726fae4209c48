import fc from "fast-check";
import { expect, test } from "vitest";
import { commentAt } from "../../../src/core/edits/comment-at";
import { addComment, editComment, editStandalone } from "../../../src/core/edits/comments";
import { deleteComment } from "../../../src/core/edits/uncomment";
import { resolveMark } from "../../../src/core/edits/unmark";
import { normalizeLineEnds } from "../../../src/core/text/lines";
import { parse } from "../../../src/index";
import { markedNotes, runs } from "../../support/documents";
import { applied, editAt, editMark } from "../../support/notes";
import { referenceNodes } from "../../support/reference";
import { Refusals } from "../../support/refusals";
import { withPlainIds } from "../../support/range-ids.js";

const add = (text, typed, style = "percent") =>
  editMark(text, (syntax, mark) => addComment(syntax, mark, typed, style));

test.each([
  ["==a== b", "why", "percent", "==a==%%why%% b"],
  ["==a== %%1%%.", "2", "html", "==a== %%1%%<!-- 2 -->."],
  ["{={x}a=}", "see [b]", "inline-footnote", "{={x}a=}^[see [b]]"],
  ["==a==", "50%% off\n\n# no", "percent", "==a==%%50%\\% off<br><br># no%%"],
  ["==a==", "100%", "percent", "==a==%% 100% %%"],
  ["==a==", "x --> y", "html", "==a==<!-- x -\\-> y -->"],
  ["==a==", "x] ==y==", "inline-footnote", "==a==^[x\\] \\=\\=y\\=\\=]"],
  ["| ==a== |\n|-|", "x|y", "percent", "| ==a==%%x\\|y%% |\n|-|"],
  ["*see ==a== now*", "2*3", "percent", "*see ==a==%%2\\*3%% now*"],
  ["<div><mark>a</mark></div>", "x", "percent", "<div><mark>a</mark><!-- x --></div>"],
])("%j with %j as %s", (text, typed, style, expected) => expect(add(text, typed, style)).toBe(expected));

test("whatever is typed stays inside the comment, for Inkmark and for Obsidian", () => {
  const hosts = [
    "a ==b== c ==d==",
    "> x *y ==b== z* `w`",
    "- $ {={o}x ==b== y=} ==d==",
    "| ==b== | ==d== |\n|-|-|",
    "# ==b== `",
  ];
  const styles = { percent: "comment", html: "html", "inline-footnote": "footnote" };
  fc.assert(
    fc.property(
      fc.constantFrom(...hosts),
      markedNotes(3),
      fc.constantFrom(...Object.keys(styles)),
      (host, typed, style) => {
        fc.pre(typed.trim() !== "");
        const index = parse(host).findIndex((mark) => mark.text === "b");
        const result = editMark(host, (syntax, mark) => addComment(syntax, mark, typed, style), index);
        const [before, after] = host.split("==b==");
        expect(result.startsWith(`${before}==b==`) && result.endsWith(after)).toBe(true);
        expect(parse(result).map((mark) => mark.comments.length)).toEqual(
          parse(host).map((_, at) => (at === index ? 1 : 0)),
        );
        const lengths = referenceNodes(result, styles[style]).map(
          ({ position }) => position.end.column - position.start.column,
        );
        expect(lengths).toContain(result.length - host.length);
      },
    ),
    runs(1000),
  );
});

test.each([
  ["==a== %%1%% <!--2-->", 1, "new", "==a== %%1%% <!-- new -->"],
  ["==a %%1%%==", 0, "x==y", "==a %%x\\=\\=y%%=="],
  ["==a==[^n]\n\n[^n]: old\n\nnext", 0, "one\n\n# two", "==a==[^n]\n\n[^n]: one\n\n    # two\n\nnext"],
  ["==a==%%1%% b", 0, " ", "==a== b"],
])("editing a comment of %j", (text, index, typed, expected) => {
  expect(editMark(text, (syntax, mark) => editComment(syntax, mark, index, typed))).toBe(expected);
});

test.each([
  ["==a== %%1%% %%2%% b", 0, "==a== %%2%% b"],
  ["==a== %%1%%b", 0, "==a== b"],
  ["==a %%1%%==", 0, "==a=="],
  ["==%%1%% a==", 0, "==a=="],
  ["==a==[^n]\n\n[^n]: x\n", 0, "==a==\n\n"],
  ["==a==[^n] b[^n]\n\n[^n]: x", 0, "==a== b[^n]\n\n[^n]: x"],
  ["x ==== %%1%% y", 0, "x y"],
  ["x <mark></mark>%%1%% y", 0, "x y"],
  ["a\n====%%1%%\nb", 0, "a\nb"],
])("deleting a comment of %j", (text, index, expected) => {
  expect(editMark(text, (syntax, mark) => deleteComment(syntax, mark, index))).toBe(expected);
});

test.each([
  ["a %%x%% b", "y\nz", "a %%y<br>z%% b"],
  ["%%\nx\n%%\n", "y\n\nz", "%%\ny\n\nz\n%%\n"],
  ["a\n\n%%x%%\nb", "", "a\n\nb"],
  ["a\n%%\nx\n%%\nb", "", "a\n\nb"],
  ["> a\n> %%x%%\n> b", "", "> a\n> b"],
  ["> [!note] %%x%%\n> b", "", "> [!note] \n> b"],
  ["- a\n  %%x%%\n- b", "", "- a\n- b"],
  ["%%x%%    a", "", "a"],
  ["%%\nx\n%%\n---\na\n\n---", "", "\n---\na\n\n---"],
])("editing the stand-alone comment in %j", (text, typed, expected) => {
  expect(editMark(text, (syntax, mark) => editStandalone(syntax, mark, typed))).toBe(expected);
});

test.each([
  ["a wo‸rd b", "a ==word==%%c%% b"],
  ["{={x}wo‸rd=} %%1%%", "{={x}word=} %%1%%%%c%%"],
  ["o‸ne ==t‸wo== thr‸ee", "==one==%%c%% ==two==%%c%% ==three==%%c%%"],
  ["‹one\n\ntwo›", "%%(k1%%one\n\ntwo%%k1)%%%%c%%"],
  ["==o‸ne t‸wo==", "==one two==%%c%%"],
  ["‹a ==b== c›", "%%(k1%%a ==b== c%%k1)%%%%c%%"],
  ["==a== wo‸rd", "==a== ==word==%%c%%"],
  ["‸**==a==**", "**==a==%%c%%**"],
  ["‸**a ==🔴b==%%old%% ==d==**", "**a ==🔴b==%%old%%%%c%% ==d==**"],
  ["**==a== ==b== d**‸", "**==a== ==b==%%c%% d**"],
  ["a ‸ b", "a ====%%c%% b"],
  ["a.‸", "a.====%%c%%"],
  ["a\n\n‸\n\nb", "a\n\n====%%c%%\n\nb"],
  ["a\n‸", "a\n====%%c%%"],
  ["- ‸", "- ====%%c%%"],
  ["|a|b|\n|-|-|\n| ‸ |x|", "|a|b|\n|-|-|\n| ====%%c%% |x|"],
  ["‹one› ‸ b", "==one==%%c%% <mark></mark>%%c%% b"],
  ["a ‸ b ==x==", "a <mark></mark>%%c%% b ==x=="],
  ["==a\n‸", "==a\n<mark></mark>%%c%%"],
  ["a ‸ b ‸ d", "a <mark></mark>%%c%% b <mark></mark>%%c%% d"],
  ["a\n‸\n==b==", "a\n====%%c%%\n\n==b=="],
  ["==a==\n\n‸", "==a==\n\n====%%c%%"],
])("commenting at %j", (marked, expected) => {
  expect(withPlainIds(editAt(marked, (text, selections) => commentAt(text, selections, "c", "percent")))).toBe(
    expected,
  );
});

test.each(["---\na: ‸1\n---", "a %%x‸y%%"])("there is nothing to comment on in %j", (marked) => {
  expect(editAt(marked, (text, selections) => commentAt(text, selections, "c", "percent"))).toHaveProperty("refused");
});

test.each(["a ‸ b", "wo‸rd", "==wo‸rd=="])("an empty comment at %j changes nothing", (marked) => {
  expect(editAt(marked, (text, selections) => commentAt(text, selections, " ", "percent"))).toBe(
    marked.replace("‸", ""),
  );
});

test.each([
  ["a <mark></mark>%%c%% b", "a b"],
  ["> a\n> ====%%c%%\n> b", "> a\n> b"],
  ["{={x}    a=}", "a"],
  ["x ==🔴 a==", "x a"],
  ["x{={x} a=}", "x a"],
])("resolving %j leaves no stray space or line", (text, expected) => {
  expect(editMark(text, resolveMark)).toBe(expected);
});

test("a comment at any cursor is refused, or is read back and costs no character", () => {
  const refusals = new Refusals();
  fc.assert(
    fc.property(markedNotes(3), fc.nat(), (note, place) => {
      const text = normalizeLineEnds(note);
      const at = place % (text.length + 1);
      const result = refusals.count(commentAt(text, [{ anchor: at, head: at }], "remark", "percent"));
      if ("refused" in result) return;
      expect(result.changes.filter(({ from, to }) => to > from)).toEqual([]);
      expect(parse(applied(text, result)).flatMap((mark) => mark.comments)).toContainEqual(
        expect.stringMatching(/^(“.*”: )?remark$/),
      );
    }),
    runs(1000),
  );
  refusals.expectAtMost(0.28);
});
