import { describe, expect, test } from "vitest";
import { ensureBlockId } from "../../../src/core/edits/block-id";
import { recolor } from "../../../src/core/edits/recolor";
import { markDone, reopen, reply, reword } from "../../../src/core/edits/threads";
import { deleteComment } from "../../../src/core/edits/uncomment";
import { removeMarks, resolveMark } from "../../../src/core/edits/unmark";
import { ChunkedNote } from "../../../src/core/syntax/chunks";
import { parse } from "../../../src/index";
import { editAt, editMark } from "../../support/notes";
import { comment, run } from "../guest/support";

const ben = { author: "Ben", date: "2026-12-21", style: "percent" };
const answer =
  (typed, voice = ben) =>
  (syntax, mark) =>
    reply(syntax, mark, typed, voice);
const colored = (color) => (syntax, mark) => recolor(syntax, mark, color);
const span = (background) => `<span style="background:${background}">a</span>`;

describe("colours", () => {
  test.each([
    "#fff88f",
    "rgba(240, 200, 0, 0.2)",
    "#e5e0ec",
    "Yellow",
    "hsl(50 90% 60%)",
    "var(--color-red)",
    "linear-gradient(transparent 60%, #ff0 60%)",
  ])("a span on %s is a highlight", (color) =>
    expect(parse(`x ${span(color)}%%c%%`)).toMatchObject([{ text: "a", color, comments: ["c"] }]),
  );

  test.each([
    "white",
    "#FFF",
    "#000",
    "rgb(248, 249, 250)",
    "#1f2937",
    "slategray",
    "rgba(140, 140, 140, 0.12)",
    "transparent",
    "rgba(255,0,0,0)",
    "none",
    "inherit",
    "0 0",
    "var(--background-primary)",
    "url(red.png) no-repeat",
    "#fff !important",
    "rgb(",
    "{{color}}",
  ])("a span on %s is none", (color) => expect(parse(`x ${span(color)}`)).toEqual([]));

  test.each([
    ['<span style="background:red">a <span>b</span> c</span> d</span>', "red", "a b c"],
    ['<span class="text-blue" style="color:blue; background-color: red">a</span>', "red", "a"],
    ["==🟥a==", "red", "a"],
    ["==🟪\uFE0F a==", "purple", "a"],
    ['<mark data-highlight="green">a</mark>', "green", "a"],
    ['<mark class="omni omni-yellow">a</mark>', "yellow", "a"],
    ["<mark class=red>a</mark>", "red", "a"],
    ['<mark class="starred greenish">a</mark>', null, "a"],
    ['<mark class="x-blue" style="background:#f00">a</mark>', "#f00", "a"],
  ])("%j", (text, color, plain) => expect(parse(text)).toMatchObject([{ color, plain }]));

  test.each([
    ["==🟥a==", "blue", "==🔵a=="],
    ["==🟥a==", null, "==a=="],
    [span("#fff88f"), "red", span("#e931474d")],
    [span("#fff88f"), null, "<mark>a</mark>"],
    [span("#fff88f"), "navy", '<span style="background: navy; color: white;">a</span>'],
    [span("#fff88f"), "#ccc", '<mark style="background: #ccc; color: black;">a</mark>'],
    ['<mark data-highlight="red">a</mark>', "blue", '<mark data-highlight="blue">a</mark>'],
    ["<mark data-highlight=red id=k>a</mark>", null, "<mark id=k>a</mark>"],
    ['<mark class="omni omni-red">a</mark>', "green", '<mark class="omni omni-green">a</mark>'],
    ['<mark class="omni omni-red">a</mark>', null, '<mark class="omni">a</mark>'],
    ["==🔴a==%%c%%", "#0af3", '<mark style="background: #0af3;">a</mark>%%c%%'],
    ["{==a==}{>>c<<}", "rgb(255 255 0)", '<mark style="background: rgb(255 255 0); color: black;">a</mark>{>>c<<}'],
    ["x ====%%c%%", "#0af3", 'x <mark style="background: #0af3;"></mark>%%c%%'],
    [
      '<mark class="hltr-red" style="color: red">a</mark>',
      "#200",
      '<mark style="background: #200; color: white;">a</mark>',
    ],
    ['<mark style="background: #200; color: white;">a</mark>', "#0af3", '<mark style="background: #0af3;">a</mark>'],
    ["==a==", 'red" onclick="x', { refused: expect.stringContaining("is not a colour") }],
  ])("%j recoloured %s", (text, color, expected) => expect(editMark(text, colored(color))).toEqual(expected));

  test("a span is commented on, toggled and resolved", () => {
    expect(editMark(span("red"), answer("c"))).toBe(`${span("red")}%%Ben (2026-12-21): c%%`);
    expect(editMark(`x ${span("red")}%%c%% y`, resolveMark)).toBe("x a y");
    expect(run("toggle-highlight", span("red").replace(">a", ">‸a"))).toBe("a");
    expect(run("toggle-highlight", "==🟥‸a==")).toBe("a");
  });
});

describe("fences and templates", () => {
  test.each([
    ["```ad-note\ntitle: ==a==\ncolor: 1==2==3\n- ==b==%%c%%\n```\n==d==", ["a", "b", "d"]],
    ["````ad-note\n```js\n==a==\n```\n~~~ ad-tip\n==b==\n~~~\n````", ["b"]],
    ["> - x\n>   ```ad-note\n>   ==a==", ["a"]],
    ["```ad-note\n==a\n```\nb==", []],
    ["```add\n==a==\n```", []],
    ["<%* if (a==1 && b==2) { %>\n==c==\n<%* } %>", ["c"]],
    ["x\n<%*\nlet a;\n\nif (a==1 && b==2) '<mark>x</mark>';\n-%> ==c==", ["c"]],
    ["==<% tp.file.title %>== and ==a <% b==1 %>", ["<% tp.file.title %>"]],
    ["<div><% '<mark>a</mark>' %></div>", []],
    ["a <% b ==c==", ["c"]],
  ])("%j", (text, expected) => expect(parse(text).map((mark) => mark.text)).toEqual(expected));

  test("marks in an admonition are edited like any other", () => {
    const note = (line) => `\`\`\`ad-note\ntitle: T\n${line}\n\`\`\`\n`;
    expect(comment(note("a ‹b›"))).toBe(note("a ==b==%%c%%"));
    expect(editMark(note("==b==%%c%%"), resolveMark)).toBe(note("b"));
    expect(editMark(note("==b=="), (syntax, { from }) => ensureBlockId(syntax, from, () => "k"))).toBe(
      `${note("==b==")}\n^k\n`,
    );
    expect(run("toggle-highlight", "```ad-n‸ote\na\n```")).toMatch(/in a code block/);
  });
});

test.each([
  ["<div>a ‹b› c</div>", "<div>a <mark>b</mark> c</div>"],
  ["<div>wo‸rd</div>", "<div><mark>word</mark></div>"],
  ["<div><mark>wo‸rd</mark></div>", "<div>word</div>"],
  ["‹<div>a <b>b</b></div>›", "<div><mark>a <b>b</b></mark></div>"],
  ["<div>‹a <b>b› c</b></div>", "<div><mark>a</mark> <b><mark>b</mark> c</b></div>"],
  ["<table><td>‹a</td><td>b›</td></table>", "<table><td><mark>a</mark></td><td><mark>b</mark></td></table>"],
  ["<div>\n‹a\nb›\n</div>", "<div>\n<mark>a</mark>\n<mark>b</mark>\n</div>"],
  ["<d‸iv>a</div>", "Inkmark cannot add a highlight in an HTML block."],
  ["<script>\n‹a›\n</script>", "Inkmark cannot add a highlight in an HTML block."],
])("highlighting %j", (marked, expected) => expect(run("toggle-highlight", marked)).toEqual(expected));

test("a comment in an HTML block is an HTML comment", () => {
  expect(comment("<div>a ‹b›</div>")).toBe("<div>a <mark>b</mark><!-- c --></div>");
});

test.each([
  ["* a[^n]\n‸\n[^n]: b", "* a[^n]\n<!--  -->\n\n[^n]: b"],
  ["a ‹b -- c› d", "a %%b -- c%% d"],
])("an HTML comment at %j does not change how the reference reads the note", (marked, expected) => {
  expect(run("toggle-html-comment", marked)).toBe(expected);
});

describe("Document Comments", () => {
  const ANA = "Ana B (2026-05-28T09:00:00.000Z): Which?\\nAny: C:\\\\x";
  const CY = "Cy (2026-05-28T09:05:00.000Z): Bosc.";
  const body = (lines, status = "open") =>
    [`<!--co:k7 by:Ana_B status:${status} quote:"status:resolved"`, ...lines, "-->"].join("\n");
  const note = (...parts) => `Buy <!--c:k7-->ripe *pears*<!--/c:k7--> today.\n${body(...parts)}\n\nEnd`;

  test("an anchor with its body is a highlight with a thread", () => {
    const marks = parse(`# Fruit\n${note([ANA, CY, "+👍 Ben: x"], "resolved")}`);
    expect(marks).toMatchObject([{ kind: "highlight", plain: "ripe pears", line: 2, column: 5, heading: "Fruit" }]);
    expect(marks[0].thread).toMatchObject([
      { author: "Ana B", date: "2026-05-28T09:00:00.000Z", text: "Which?\nAny: C:\\x" },
      { author: "Cy", date: "2026-05-28T09:05:00.000Z", text: "Bosc." },
      { author: null, date: null, text: "✓" },
    ]);
  });

  test.each([
    ["a <!--c:k7-->b<!--/c:k7-->", []],
    [`a <!--/c:k7-->b<!--c:k7-->\n${body([CY])}`, []],
    [`a \`<!--c:k7-->\`b<!--/c:k7-->\n${body([CY])}`, []],
    [`${body([])}\n\n- <!--c:k7-->a\n- b<!--/c:k7--> c`, ["a\nb"]],
    ["a <!--c:x-->b <!--c:y-->c<!--/c:x--> d<!--/c:y-->\n<!--co:x\n-->\n<!--co:y\n-->", ["b c", "c d"]],
    ["<!--c:x-->\n```js\na\n*b*\nc\n```\n<!--/c:x-->\n<!--co:x line:1\n-->", ["*b*"]],
  ])("%j", (text, expected) => expect(parse(text).map((mark) => mark.text)).toEqual(expected));

  test.each([
    [note([CY, "+👍 Al"]), answer("a\nb -->"), note([CY, "Ben (2026-12-21): a\\nb --\u200B>", "+👍 Al"])],
    [note([], "resolved"), answer("a", { ...ben, author: null }), note(["me: a"])],
    [note([CY]), (syntax, mark) => markDone(syntax, mark, ben), note([CY], "resolved")],
    [note([CY], "resolved"), reopen, note([CY])],
    [note([CY]), (syntax, mark) => reword(syntax, mark, mark.thread[0], "No"), note([CY.replace("Bosc.", "No")])],
    [note([ANA, CY, "+👍 Al", "+@1 👀 Al"]), (syntax, mark) => deleteComment(syntax, mark, 0), note([CY, "+@0 👀 Al"])],
    [note([CY]), colored("red"), note([CY]).replace('"\n', '" color:red\n')],
    [note([ANA, CY]), resolveMark, "Buy ripe *pears* today.\n\nEnd"],
    [`x\n<!--c:k7-->*a*<!--/c:k7--> b\ny\n${body([CY])}`, resolveMark, "x\n*a* b\ny"],
    [`- a <!--c:k7-->b<!--/c:k7-->\n- c\n${body([CY])}\n`, resolveMark, "- a b\n- c\n"],
    [
      `> a <!--c:k7-->b<!--/c:k7-->\n> <!--co:k7\n> -->`,
      answer("c"),
      "> a <!--c:k7-->b<!--/c:k7-->\n> <!--co:k7\n> Ben (2026-12-21): c\n> -->",
    ],
    ["<!--c:x-->\n```\na\n```\n<!--/c:x-->\n<!--co:x line:0\n-->\n", resolveMark, "```\na\n```\n"],
  ])("edit %#", (text, edit, expected) => expect(editMark(text, edit)).toBe(expected));

  test("taking off the mark never leaves a body without its anchors", () => {
    expect(editAt(note([CY]).replace("ripe", "ri‸pe"), removeMarks)).toHaveProperty("refused");
    expect(editAt(note([]).replace("ripe", "ri‸pe"), removeMarks)).toBe("Buy ripe *pears* today.\n\nEnd");
  });

  test("the editor keeps a body in the chunk of the block above it", () => {
    const text = `a\nb\nc\n${note([CY])}\n\n\n\n`;
    const chunks = ChunkedNote.of({ length: text.length, sliceString: (from, to) => text.slice(from, to) }, 1);
    const marks = chunks.chunksIn({ from: 0, to: text.length }).flatMap(({ syntax }) => syntax.marks);
    expect(marks.map(({ thread }) => thread.map(({ whole }) => whole))).toEqual([[CY]]);
  });
});
