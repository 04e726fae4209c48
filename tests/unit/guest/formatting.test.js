// Formatting goes around the writer's text, and leaves what other programs read where it is.
import { describe, expect, test } from "vitest";
import { setDialect } from "../../../src/core/syntax/dialect";
import { textCommands } from "../../support/text-commands.js";
import { parse } from "../../../src/index";
import { referenceNodes } from "../../support/reference";
import { after, shown } from "../wrap/marked-text";
import { annotated, comment, run, runTwice, unmarked } from "./support";
import { withPlainIds } from "../../support/range-ids.js";

test.each([
  ["toggle-comment", "‹Keep %%private%% this›"],
  ["toggle-comment", "So ‹keep <!--private--> this› now"],
  ["toggle-html-comment", "So ‹keep <!--private--> this› now"],
  ["toggle-code", "‹call `a` and `b`›"],
  ["toggle-math", "‹so $a$ and $b$›"],
  ["toggle-math", "‹$a$ and b›"],
  ["toggle-quotation-marks", '‹he said "no" twice›'],
  ["toggle-quotation-marks", '‹"no," he said›'],
  ["toggle-quotation-marks", '‹他说"不"了›'],
  ["toggle-round-brackets", "x ‹a) or b (c› y"],
  ["toggle-bold", "‹==claim==›%%why%%"],
  ["toggle-code", "[^1]: ‹a\n    b›"],
  ["toggle-comment", "‹{==a==} b›"],
  ["toggle-callout-label", "- ‹a\n- b›"],
  ["toggle-comment", "‹Keep %%private%% this›\nand this"],
  ["toggle-html-comment", "‹- [ ] ==pay==%%why%% 📅 2025-01-05›"],
  ["toggle-comment", "x ‹%%private%% {++b++}›"],
  ["toggle-highlight", "‹a ==🔴b==%%why%% c›"],
  ["toggle-callout-label", "‸Doe, x"],
  ["toggle-callout-label", "‸"],
  ["toggle-highlight-red", "‹#tag text›"],
  ["toggle-comment", "- a\n‹    - b\n    c›\n"],
  ["toggle-highlight", "a ‹<=› b"],
  ["toggle-callout-label", "‸and/or so"],
])("%s twice on %j leaves it as it was", (id, marked) => {
  expect(run(id, marked)).not.toBe(unmarked(marked));
  expect(runTwice(id, marked)).toBe(unmarked(marked));
});

describe("a mark and its trailing comments", () => {
  test.each([
    ["toggle-bold", "‹==claim==›%%why%%", "**==claim==%%why%%**"],
    ["toggle-bold", "‹a ==claim== %%1%%› <!--2--> b", "**a ==claim== %%1%% <!--2-->** b"],
    ["toggle-round-brackets", "‹{={x}claim=}›^[Doe]", "({={x}claim=}^[Doe])"],
    ["toggle-highlight", "‹a ==🔴claim==%%why%% b›", "<mark>a ==🔴claim==%%why%% b</mark>"],
    ["toggle-italic", "==claim==‹%%why%% more›", "*==claim==%%why%% more*"],
    ["toggle-bold", "==claim==^[see ‸this]", "==claim==^[see **this**]"],
    ["delete-word", "a ==cl‸aim==%%why%% b", "a ====%%why%% b"],
    ["delete-word", "a ==cl‸aim==%%why%% ==b==", "a <mark></mark>%%why%% ==b=="],
    ["delete-word", "a ‸{={x}claim=}%%why%% b", "a {={x}=}%%why%% b"],
    ["delete-word", "a ‹==claim==%%why%%› b", "a b"],
    ["insert-line", "==a‸\nb==%%why%%\nc", "==a\nb==%%why%%\n\nc"],
  ])("%s on %j", (id, marked, expected) => expect(run(id, marked)).toBe(expected));

  // These take the highlight off, or make all of it literal text.
  const dissolves = /^toggle-(?:highlight$|bold-h|italic-h|comment|html|code|math|wikilink|heading-w)/;
  const commands = textCommands().filter(({ id }) => !dissolves.test(id));
  test.each(commands.map(({ id }) => id))("stay together under %s", (id) => {
    for (const marked of ["x ‹==claim==›%%why%% y", "x ==claim==‸%%why%% y", "‹x ==cl›aim== %%why%% y"]) {
      const result = run(id, marked);
      if (id === "toggle-callout-label") expect(result).toMatch(/cannot hold a mark/);
      else if (!result.startsWith("There ")) expect(parse(result).flatMap(({ comments }) => comments)).toEqual(["why"]);
    }
  });
});

describe("a task's fields", () => {
  test.each([
    " 📅 2025-01-05",
    " ⏫ 🔁 every week when done 🛫 2025-01-01 #home ⏳ 2025-01-02 ✅ 2025-01-03 ^a1",
    " 🆔 abc1 ⛔ x1,y2 🏁 delete",
    "  [due:: 2025-01-05]  (priority:: high)",
    " 📅 2025-01-05 %%[todoist_id:: 1]%%",
  ])("%j stay outside", (fields) => {
    expect(run("toggle-highlight", `‹- [ ] pay rent${fields}›`)).toBe(`- [ ] ==pay rent==${fields}`);
    expect(comment(`> 1. [x] pay rent${fields}‸`)).toBe(`> 1. [x] pay ==rent==%%c%%${fields}`);
    expect(withPlainIds(annotated(`‹- [ ] pay${fields}\n  soon›`))).toBe(
      `- [ ] %%(k1 a/b%%pay${fields}\n  soon%%k1)%%`,
    );
    expect(run("switch-case", `‹- [ ] Pay${fields}›`)).toBe(`- [ ] PAY${fields}`);
    expect(run("delete-word", `- [ ] pay ‹rent${fields}\n- [ ] buy› milk`)).toBe(`- [ ] pay${fields}\n- [ ] milk`);
  });

  test("a cursor in one deletes no word", () => {
    expect(run("delete-word", "- [ ] pay rent 📅 2025-0‸1-05")).toMatch(/no text/);
  });

  test("outside a task they are text", () => {
    expect(run("toggle-bold", "‹- due 📅 2025-01-05›")).toBe("- **due 📅 2025-01-05**");
  });
});

test("the outliner's dashes are a prefix while it is on", () => {
  expect(run("toggle-bold", "‹-- sub item›")).toBe("**-- sub item**");
  setDialect({ outline: true });
  expect(run("toggle-bold", "‹-- sub item›")).toBe("-- **sub item**");
  expect(withPlainIds(annotated("‹-- a\n-- b\n--- c›"))).toBe("-- %%(k1 a/b%%a\n-- b\n--- c%%k1)%%");
  expect(run("cycle-heading", "-- su‸b")).toMatch(/in an outline/);
  expect(run("delete-word", "‹-- sub› item")).toBe("-- item");
});

test.each([
  ["toggle-bold", "‹Q::A <!--SR:!2025-01-05,40,270-->›", "**Q::A** <!--SR:!2025-01-05,40,270-->"],
  ["toggle-bold", "%% begin notes %%‸", /in a comment/],
  ["toggle-comment", "a %% end ‸notes %%", /in a comment/],
  ["toggle-comment", "%% kanban:settings\n‸{}\n%%", /another program’s marker/],
  ["toggle-comment", "a POST‸FIX b", "a <!-- POSTFIX --> b"],
  ["toggle-comment", "‹a\n- b›\n    - c\n- d", "%%\na\n- b\n    - c\n%%\n- d"],
  ["toggle-bold", "{==a==}{>>w‸hy<<}", /in a comment/],
  ["toggle-bold", "‹{==🔴a==}%%why%% b›", "{==🔴**a**==}%%why%% **b**"],
  ["toggle-markdown-link", "<https://x.‸test/a>", "[](<https://x.test/a>)"],
  ["delete-word", "a ‹b <!--c:k-->c<!--/c:k--> d› e", "a <!--c:k--><!--/c:k--> e"],
  ["toggle-bold", "‹a {++b++} c›", "**a** {++**b**++} **c**"],
  ["toggle-bold", "a {‸--b--}", "a {--**b**--}"],
  ["toggle-highlight", "a {~~o‹ld~>ne›w~~}", "a {~~==old==~>==new==~~}"],
  ["toggle-italic", "‹{==a==}{>>why<<}›", "{==*a*==}{>>why<<}"],
  ["toggle-bold", "‹{++a\n\nb++}›", "{++**a**\n\n**b**++}"],
  ["toggle-highlight", "x {==‸a==}", "x a"],
  ["toggle-curly-brackets", "{++a ‸b++}", "{++a {b}++}"],
  ["delete-word", "a ‹b {++c› d++}", "a {++ d++}"],
  ["toggle-callout-label", "**Warn‸ing** hot", "> [!Warning] hot"],
  ["toggle-callout-label", "***Warn‸ing hot*** x", "> [!Warning] ***hot*** x"],
  ["toggle-callout-label", "==Warn‸ing== hot", /cannot hold a mark/],
  ["toggle-bold", "**1. In‸tro**", "1\\. Intro"],
  ["toggle-bold", "**https://x.test/‸a**，好", "https://x.test/a ，好"],
  ["toggle-html-comment", "a\n‸b\nc", "a\n%%b%%\nc"],
  ["toggle-code", "[^1]: ‹a\n    b›", "[^1]: ```\n    a\n    b\n    ```"],
  ["toggle-code", "- a ^id\n```\n‸x\n```", "- a ^id\n\nx\n"],
  ["delete-word", "- [x] at ✅ 2025-01-06 ‸", /no text/],
  ["toggle-comment", "a\n‹%%b%% c›\nd", "a\n%%%%<!-- %%b%% c -->\nd"],
  ["delete-word", "- ‸**Batch size:** 4", "- **size:** 4"],
  ["toggle-wikilink", "![[3. a‸b.png]]", "3\\. ab.png"],
  ["toggle-underscore-italic", "ann@x‸.test.", "*ann@x.test*."],
  ["toggle-callout-label", "‸\n[^1]: Doe", "> [!]\n\n[^1]: Doe"],
  ["toggle-curly-brackets", "‹-- a›", /CriticMarkup/],
  ["toggle-callout-label", "> [!a]\n‸", "> [!a]\n\n> [!]"],
  ["toggle-highlight", "a ====%%c%% ‸step", "a ====%%c%% <mark>step</mark>"],
  ["toggle-highlight-red", "==#tag te‸xt==", "==🔴 #tag text=="],
  ["toggle-highlight", "{{wo‸rd}}", "{{<mark>word</mark>}}"],
  ["toggle-bold", "‸page#part", "**page**\\#part"],
  ["toggle-bold", "a\n\n‸\n---", "a\n\n****\n\n---"],
  ["toggle-callout-label", "> [!需要] ‸安装", "需要 安装"],
  ["toggle-callout-label", "‸Using\u00a0", "> [!Using] \u00a0"],
  ["toggle-highlight", "</br>\n‸", "</br>\n\n===="],
  ["delete-word", "| a | |‸\n|-|-|", /no text/],
  ["insert-line", "%% kanban:settings‸\n{}\n%%", "%% kanban:settings\n{}\n%%\n"],
  ["delete-word", "a ‸[^1]", /no text/],
  ["delete-word", "a ==‸b==[^1]", "a ====[^1]"],
  ["toggle-square-brackets", "![‸](a.png)", "[![](a.png)]"],
  ["toggle-square-brackets", "‸a[[b]]", /would clash/],
  ["toggle-callout-label", "</br>\n‸", "</br>\n\n> [!]"],
  ["cycle-heading", "> a\nb‸\nc", "> a\n> # b\n> c"],
  ["cycle-heading", "a‸\n    b", "# a\nb"],
  ["delete-word", "a\nb‸\nc", "a\nc"],
  ["delete-word", "Ste‸p 1. Go", "1\\. Go"],
  ["insert-line", "- a‸\nb", "- a\n\nb"],
])("%s on %j", (id, marked, expected) => {
  expect(run(id, marked)).toEqual(expected instanceof RegExp ? expect.stringMatching(expected) : expected);
});

test.each([
  "‹See https://x.test/page›",
  "‹See https://x.test/page› now",
  "‹See www.x.test/page.›",
  "(‹https://x.test/page›)",
])("annotating and commenting on %j leave the link intact", (marked) => {
  const urls = (text) => referenceNodes(text, "link").map(({ url }) => url);
  for (const spelling of ["angle", "brace"]) {
    const text = annotated(marked, spelling);
    expect(parse(text)).toHaveLength(1);
    expect(urls(text)).toEqual(urls(unmarked(marked)));
    expect(urls(comment(text.replace("http", "‸http").replace("www", "‸www")))).toEqual(urls(text));
  }
});

test("a comment is kept out of a URL that already runs through the closer", () => {
  expect(comment("{={a}‸https://x.test/page=}")).toBe("{={a}https://x.test/page=} %%c%%");
});

test("an annotation splits no entity or e-mail address", () => {
  expect(annotated("a&nb‹sp;b ann@x.te›st")).toBe("a<=<a/b>&nbsp;b ann@x.test=>");
});

test("toggling a link back spares the address of one that was there before", () => {
  const { edit } = textCommands().find(({ id }) => id === "toggle-markdown-link");
  const link = (text, selections) => edit(text, selections, "https://x.test/new");
  expect(after(link, shown(link, "‹[a](old)\nb›"))).toBe("[a](old)\nb");
});

test("the cursor goes into an empty link that has brought a blank line along", () => {
  const { edit } = textCommands().find(({ id }) => id === "toggle-wikilink");
  expect(shown(edit, "‸\n---")).toBe("[[‸]]\n\n---");
});
