import { describe, expect, test } from "vitest";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { textIfDecided } from "../../../src/core/tracked-changes/decide";
import { copiedSource } from "../../../src/core/writing/clipboard";
import { isHeld } from "../../../src/core/writing/hidden-parts";
import { withPlainIds } from "../../support/range-ids.js";
import { typing } from "./support.js";

/** `⟦` and `⟧` stand for the ends of a range. */
const short = (text) => withPlainIds(text).replaceAll("%%(k1%%", "⟦").replaceAll("%%k1)%%", "⟧");
const long = (text) => text.replaceAll("⟦", "%%(k1%%").replaceAll("⟧", "%%k1)%%");
const table = (rows) =>
  test.each(rows)("%j, with %j", (before, insert, after) => {
    expect(short(typing(long(before), insert).text)).toBe(after);
  });

describe("typing in a commented phrase", () =>
  table([
    ["The ==fer‸ry==%%c%% left", "r", "The ==ferr‸ry==%%c%% left"],
    ["The ==ferry‸==%%c%% left", "s", "The ==ferrys‸==%%c%% left"],
    ["The ==ferry‸==%%c%% left", " ", "The ⟦ferry ‸⟧%%c%% left"],
    ["The ==‸ferry==%%c%% left", " ", "The ⟦ ‸ferry⟧%%c%% left"],
    ["The ==ferry‸==%%c%% left", "=", "The ⟦ferry=‸⟧%%c%% left"],
    ["The ==ferry==‸%%c%% left", "s", "The ==ferry==%%c%%s‸ left"],
    ["The ==ferry==%%c%%‸%%d%% left", "s", "The ==ferry==%%c%%%%d%%s‸ left"],
    ["The ==«ferry»==%%c%% left", "b", "The ==b‸==%%c%% left"],
    ["The «==ferry»==%%c%% left", "b", "The ==b‸==%%c%% left"],
    ["The ==🔴a‸==%%c%%", " ", "The %%(k1 🔴%%a ‸⟧%%c%%"],
    ["{==a‸==}{>>c<<}", " ", "{==a ‸==}{>>c<<}"],
    ['{author="Cy"==a‸==}{>>c<<}', " ", '{author="Cy"==a ‸==}{>>c<<}'],
    ["⟦50‸⟧%%c%% more", "%", "⟦50%‸ ⟧%%c%%more"],
    ["⟦50‸⟧%%c%%", "\\", "⟦50⟧%%c%%\\‸"],
    ["==a‸==[^1]%%c%%\n\n[^1]: n", " ", "⟦a ‸⟧%%c%%[^1]\n\n[^1]: n"],
    ["Use ‸ ==a==%%c%% or `b`", "`", "Use `‸ ==a==%%c%% or `b`"],
    ["{--‸old--} b", "x", "x‸{--old--} b"],
    ["{--old‸--}{>>c<<} b", "x", "{--old--}{>>c<<}x‸ b"],
    ["{~~«was~>is»~~}", "x", "{~~~>x‸~~}"],
    ["==a %%c%% b‸==", " ", "⟦a  b ‸⟧%%c%%"],
    ["‸x ==a==%%c%%", "==", "==‸x ⟦a⟧%%c%%"],
    ["`x ==a==%%c%% y‸", "`", "==`x a y`==%%c%%‸"],
  ]));

describe("Enter", () =>
  table([
    ["==a‸b==%%c%%", "\n", "⟦a\n‸b⟧%%c%%"],
    ["⟦a\n‸b⟧%%c%%", "\n", "⟦a\n\n‸b⟧%%c%%"],
    ["x ==‸a==%%c%%", "\n", "x \n‸==a==%%c%%"],
    ["==a‸==%%c%% y", "\n", "==a==%%c%%\n‸ y"],
    ["- ==a‸b==%%c%%", "\n- ", "- ⟦a\n- ‸b⟧%%c%%"],
    ["- ==‸a==%%c%%", "\n- ", "- \n- ‸==a==%%c%%"],
    ["## ==a‸b==%%c%%", "\n", "## ⟦a\n‸b⟧%%c%%"],
    ["{={x}a\n‸b=}", "\n", "%%(k1 x%%a\n\n‸b⟧"],
    ['<mark class="hltr-pink">a\n‸b</mark>%%c%%', "\n", "%%(k1 🔴%%a\n\n‸b⟧%%c%%"],
    ["{++a‸++}{>>c<<}", "\n", "{++a++}{>>c<<}\n‸"],
    ["⟦\n## A‸\n⟧%%c%%", "\n", "⟦\n## A\n⟧%%c%%\n‸"],
  ]));

describe("deleting", () =>
  table([
    ["The ==«ferry» leaves==%%c%%", "", "The ⟦‸ leaves⟧%%c%%"],
    ["==«ferry» leaves==%%c%%", "", "⟦‸ leaves⟧%%c%%"],
    ["- ==«ferry» leaves==%%c%%", "", "- ⟦‸ leaves⟧%%c%%"],
    ["The ==ferry «leaves»==%%c%%", "", "The ⟦ferry ‸⟧%%c%%"],
    ["T«he ==fe»rry==%%c%% left", "", "T‸==rry==%%c%% left"],
    ["The ==fer«ry==%%c%% le»ft", "", "The ==fer‸==%%c%%ft"],
    ["==a «b==%%c%% and ==d» e==%%f%%", "", "⟦a ‸⟧%%c%%%%(k2%% e%%k2)%%%%f%%"],
    ["The ==«ferry»==%%c%% left", "", "The ⟦‸⟧%%c%% left"],
    ["The ==ferry«==%%c%%» left", "", "The ==ferry==%%c%%‸ left"],
    ["The ==«ferry==%%c%%» left", "", "The ‸ left"],
    ["a {={x}«b»=} c", "", "a ‸ c"],
    ["a {={x}«b»=}%%c%%", "", "a %%(k1 x%%‸⟧%%c%%"],
    ["«a {={x}b»c=}", "", "‸{={x}c=}"],
    ["a {++«b»++}{>>Ana (2026-12-21): <<} c", "", "a ‸ c"],
    ["«a {~~b»c~>d~~}", "", "‸{~~c~>d~~}"],
    ["{~~a«b~>c»d~~}", "", "{~~a‸~>d~~}"],
    ["«- ⟦a\n»- b⟧%%c%%", "", "‸- ⟦b⟧%%c%%"],
    ["- ⟦a«\n- b⟧%%c%%»\n- d", "", "- ⟦a‸⟧%%c%%\n- d"],
    ["x«\n»⟦\n```\na\n```\n⟧%%c%%", "", "x‸⟦\n```\na\n```\n⟧%%c%%"],
    ["⟦\n```\na\n```\n⟧%%c%%«\n»y", "", "⟦\n```\na\n```\n⟧%%c%%‸y"],
    ["⟦\n## «A»B\n⟧%%c%%", "", "⟦\n## ‸B\n⟧%%c%%"],
    ["x«\n⟦\n## »A\n⟧%%c%%", "", "x‸⟦A\n⟧%%c%%"],
    ["a <!--c:k-->«b»c<!--/c:k-->\n<!--co:k\nCy: d\n-->", "", "a <!--c:k-->‸c<!--/c:k-->\n<!--co:k\nCy: d\n-->"],
  ]));

describe("pasting", () =>
  table([
    ["==a‸b==%%c%%", "==x==%%y%%", "⟦a%%(k2%%x%%k2)%%%%y%%‸b⟧%%c%%"],
    ["==a‸b==", "==x==%%y%%", "==a⟦x⟧%%y%%‸b=="],
    ["⟦a⟧%%c%% ‸", long("⟦a⟧%%c%%"), "⟦a⟧%%c%% %%(k2%%a%%k2)%%%%c%%‸"],
    ["⟦a⟧%%c%% ‸", long("⟦half"), "⟦a⟧%%c%% half‸"],
    ["==a‸b==%%c%%", "1\n\n2", "⟦a1\n\n2‸b⟧%%c%%"],
    ["## A ‸", "==x==%%y%%", "## A ==x==%%y%%‸"],
    ["`a‸b`", "==x==%%y%%", "`a==x==%%y%%‸b`"],
  ]));

test("a thread that goes is reported, and no key alone takes one", () => {
  expect(typing("«a ==b==%%c%%» d", "").removed).toMatchObject([{ text: "b" }]);
  expect(short(typing("«a ==b==%%c%%» d", "", { removal: "never" }).text)).toBe("‸⟦⟧%%c%% d");
  expect(typing("a ==«b»==%%c%% d", "", { removal: "with-words" }).text).toBe("a ‸ d");
});

test("a range that typing made gets its spelling back when that can hold it again", () => {
  for (const [open, close] of [
    ["==", "=="],
    ["==🟦", "=="],
    ["{==", "==}"],
  ]) {
    const { text, converted } = typing(`${open}a‸${close}%%c%%`, " ");
    expect(typing(text, "b", { former: new Map(converted) }).text).toBe(`${open}a b‸${close}%%c%%`);
  }
});

test.each([
  ["The =={--ferry--} leaves==%%c%%", "The  ==leaves==%%c%%"],
  ["==ferry {--leaves--}==%%c%% now", "==ferry==%%c%%  now"],
  ["==a {--b--}== c", "==a==  c"],
  ["a {--b ==c==%%open%% d--} e", "a ⟦⟧%%open%% e"],
  ["a {--b ==c==%%shut%%%%✓%% ==d== {={x}e=}--} f", "a  f"],
  ["a {--b ⟦c--} d⟧%%e%%", "a ⟦ d⟧%%e%%"],
])("accepting the change in %j keeps the threads", (before, after) => {
  expect(short(textIfDecided(new NoteSyntax(long(before)), "accept"))).toBe(after);
});

test.each([
  ["a ==«b»==%%c%% d", "==b==%%c%%"],
  ["«a ==b»c==%%c%% d", "a b"],
  ["a ==b«c==%%c%% d»", "c d"],
  ["⟦a «==b==%%c%% d⟧%%e%% f»", "==b==%%c%% d f"],
  ["{~~«a~>b»~~}", "{~~a~>b~~}"],
])("a copy of %j is %j", (marked, copied) => {
  const text = long(marked);
  const syntax = new NoteSyntax(text.replace(/[«»]/g, ""));
  const range = { from: text.indexOf("«"), to: text.indexOf("»") - 1 };
  expect(copiedSource(syntax, range, syntax.marks.filter(isHeld))).toBe(copied);
});
