import { describe, expect, it } from "vitest";
import { textCommands } from "../../../src/core/wrap/commands";
import cases from "../cases/wrap.json";
import { after, shown } from "./marked-text";

function command(id, clipboard = "") {
  const { edit } = textCommands().find((row) => row.id === id);
  return (text, selections) => edit(text, selections, clipboard);
}

it.each(cases)("$command on $before", (each) => expect(after(command(each.command), each.before)).toBe(each.after));

/** Before and after, with the cursor. A regex is a refusal. */
const EXAMPLES = {
  "toggle-bold": [
    ["‸word", "**‸word**"],
    ["word‸.", "**word‸**."],
    ["**word**‸", "word‸"],
    ["a&nb‸sp;b", "a**&nb‸sp;**b"],
    ["‹a &am›p; b", "**‹a &am›p;** b"],
    ["Ask first.last@ex‸ample.com.", "Ask **first.last@ex‸ample.com**."],
    ["🏴󠁧󠁢󠁳󠁣󠁴󠁿‸ flag", "**🏴󠁧󠁢󠁳󠁣󠁴󠁿‸** flag"],
    ["a ‸ b", "a **‸** b"],
    ["a **‸** b", "a ‸ b"],
    ["**‸**", "‸"],
    ["a **‸** b **c**", "a ‸ b **c**"],

    ["‸- ", "- **‸**"],
    ["-‸ one", "-‸ **one**"],
    ["one ‸^id", "**one** ‸^id"],
    ["# Title ‸", "# Title **‸**"],
    ["‸| a |\n|-|", "‸| **a** |\n|-|"],
    ["| a | ‸ |\n|-|-|", "| a | **‸** |\n|-|-|"],
    ["| a |\n|-|\n‸| |", "| a |\n|-|\n|**‸** |"],
    ["| a |\n|-|\n| |‸\n| b |", "| a |\n|-|\n| **‸**|\n| b |"],
    ["| a |\n|-‸|", /in a table's row of dashes/],
    ["> [!no‸te|wide]", "> [!note|wide] **‸**"],
    ["| ‹a | b |\n|-|-|\n| c› | d |", "| **‹a** | **b** |\n|-|-|\n| **c›** | d |"],
    ["> [!note] ‹Title\n> body›", "> [!note] **‹Title**\n> **body›**"],
    ["‹a\n```\nb\n```\nc›", "**‹a**\n```\nb\n```\n**c›**"],
    ["‹**a**\n**b**›", "‹a\nb›"],
    ["‹**a**\nb›", "‹**a**\n**b›**"],
    ["‹one\\\ntwo›", "**‹one**\\\n**two›**"],
    ["o‸n‸e", "**o‸n‸e**"],
    ["**o‸n‸e**", "o‸n‸e"],
    ["‹(one› two)", "‹(**one›** two)"],
    ['"one ‹two"›', '"one **‹two**"›'],
    ["costs $‸5.50, or €4", "costs **$‸5.50**, or €4"],
    ["well-kn‸own", "**well-kn‸own**"],
    ["прив‸ет мир", "**прив‸ет** мир"],
    ["नम‸स्ते जी", "**नम‸स्ते** जी"],
    ["مر‸حبا بك", "**مر‸حبا** بك"],
    ["cafe\u0301‸ noir", "**cafe\u0301‸** noir"],
    ["我们今‸天去", "我们**今‸天**去"],
    ["**我们**‹今天›去", "**我们‹今天›**去"],
    ["a 👩‍💻‸ b", "a **👩‍💻‸** b"],
    ["`a ‸b`", "**`a ‸b`**"],
    ["$a ‸+ b$", "**$a ‸+ b$**"],
    ["[a ‸b](u)", "**[a ‸b](u)**"],
    ["[**a ‸b**](u)", "[a ‸b](u)"],
    ["https://e.test/‸a", "**https://e.test/‸a**"],
    ["__a‸b__", "a‸b"],
    ["*re‸d car*", "*__re‸d__ car*"],
    ["```\nco‸de\n```", /in a code block/],
    ["---\na‸: b\n---", /in the properties/],
    ["a‹ ›b", /no text/],
    ["a\n^i‸d", /in a block id/],
  ],
  "toggle-italic": [
    ["***ca‸r***", "**ca‸r**"],
    ["**‸**", "***‸***"],
    ["a ***‸***", "a **‸**"],
    ["*‸*bold**", "**‸*bold***"],
    ["‹2 * 3›", "_‹2 * 3›_"],
    ["‹a * b _ c›", "*‹a \\* b _ c›*"],
  ],
  "toggle-underscore-bold": [["wo‸rd", "__wo‸rd__"]],
  "toggle-underscore-italic": [["wo‸rd", "_wo‸rd_"]],
  "toggle-strikethrough": [["wo‸rd", "~~wo‸rd~~"]],
  "toggle-highlight": [
    ["==🔴wo‸rd==", "wo‸rd"],
    ["‹🔴 stop›", "<mark>‹🔴 stop›</mark>"],
    ["<mark>wo‸rd</mark>", "wo‸rd"],
    ["<mark>a ‹b</mark> c›", "==a ‹b c›=="],
    ["‹one\na=\ntwo›", "==‹one==\n<mark>a=</mark>\n==two›=="],
  ],
  "toggle-highlight-red": [
    ["wo‸rd", "==🔴wo‸rd=="],
    ["==wo‸rd==", "==🔴wo‸rd=="],
    ["==🟢wo‸rd==", "==🔴wo‸rd=="],
    ["==🔴wo‸rd==", "wo‸rd"],
    ['<mark class="hltr-blue">a‸</mark>', '<mark class="hltr-red">a‸</mark>'],
    ['<mark style="background: #ff06;">a‸</mark>', '<mark class="hltr-red" style="background: #e931474d;">a‸</mark>'],
  ],
  "toggle-bold-highlight": [
    ["wo‸rd", "**==wo‸rd==**"],
    ["==**wo‸rd**==", "wo‸rd"],
    ["**wo‸rd**", "**==wo‸rd==**"],
  ],
  "toggle-italic-highlight": [["wo‸rd", "*==wo‸rd==*"]],
  "toggle-comment": [
    ["a wo‸rd", "a %%wo‸rd%%"],
    ["a %% wo‸rd %%", "a wo‸rd"],
    ["o‹ne\n\ntw›o", "%%\no‹ne\n\ntw›o\n%%"],
    ["%%\no‸ne\n\ntwo\n%%", "o‸ne\n\ntwo"],
    ["‹| a |\n|-|›\n| |\nb", "%%\n‹| a |\n|-|›\n| |\n%%\nb"],
    ["| |\n|-|\n‹| a |\n\nb›", "%%\n| |\n|-|\n‹| a |\n\nb›\n%%"],
    ["‹a\n\nb›\n===", "%%\n‹a\n\nb›\n===\n%%"],
    ["> [!note] ‹a\n> b›", "%%\n> [!note] ‹a\n> b›\n%%"],
    ["‹a %%b%%\nc›", "<!--\n‹a %%b%%\nc›\n-->"],
    ["‹---\na: b\n---\nc\nd›", "‹---\na: b\n---\n%%\nc\nd›\n%%"],
    ["‹---\na: b\n---\n%%\nc\nd›\n%%", "‹---\na: b\n---\nc\nd›"],
  ],
  "toggle-html-comment": [
    ["wo‸rd", "<!-- wo‸rd -->"],
    ["<!-- wo‸rd -->", "wo‸rd"],
    ["<!--\no‸ne\ntwo\n-->", "o‸ne\ntwo"],
    ["wo‸rd **b**", "%%wo‸rd%% **b**"],
  ],
  "toggle-code": [
    ["(see a.b‸(c)).", "(see `a.b‸(c)`)."],
    ["‹a ` b›", "``‹a ` b›``"],
    ["`` `a‸ ``", "`a‸"],
    ["> ‹a\n>\n> b›", "> ```‸\n> a\n>\n> b\n> ```"],
    ["- x\n\t- ‹a\n\t- b›", "- x\n\t```‸\n\t- a\n\t- b\n\t```"],
    ["‹    a\n    b›", "```‸\n    a\n    b\n```"],
    ["‹a\n```\nb›\n```", "````‸\na\n```\nb\n```\n````"],
    ["> ```js\n> a‸\n> ```\nb", "> a‸\nb"],
    ["~~~\na‸\n~~~", "a‸"],
    ["‹a\nb›\n\nc‸", "```‸\na\nb\n```\n\n`c‸`"],
    ["‹one\n›two", "`‹one`\n›two"],
  ],
  "toggle-math": [
    ["so x^‸2.", "so $x^‸2$."],
    ["‹a\nb›", "$$\n‹a\nb›\n$$"],
    ["$$\na‸\nb\n$$", "a‸\nb"],
    ["x $$a‸$$", "x a‸"],
    ["$‸$\n\n$$\na\n$$", "‸\n\n$$\na\n$$"],
  ],
  "toggle-wikilink": [
    ["Pl‸an", "[[Plan‸]]"],
    ["‸", "[[‸]]"],
    ["[[‸]]", "‸"],
    ["[[Pl‸an|it]]", "Pl‸an|it"],
    ["‹a [[b]]›", /holds a link/],
  ],
  "toggle-heading-wikilink": [
    ["Pl‸an", "[[##Plan‸]]"],
    ["[[##Plan‸]]", "Plan‸"],
  ],
  "toggle-markdown-link": [
    ["wo‸rd", "[word](‸)"],
    ["[word](‸)", "word‸"],
    ["https://e.test/‸a", "[‸](https://e.test/a)"],
    ["[‸](https://e.test/a)", "‸https://e.test/a"],
  ],
  "toggle-callout-label": [
    ["no‸te Title", "> [!no‸te] Title"],
    ["> no‸te\n> body", "> [!no‸te]\n> body"],
    ["> [!no‸te]- Title\n> body", "> no‸te Title\n> body"],
    ["> [!no‸te]", "no‸te"],
    ["‸", "> [!‸]"],
    ["# no‸te", /in a heading/],
    ["‹## ›note", /in a heading/],
    ["# note ‸", /in a heading/],
    ["‹- ›note Title", "‹- ›> [!note] Title"],
    ["note‹ ›Title", "> [!note]‹ ›Title"],
    ["^i‸d", /in a block id/],
    ["| a |\n|-|\n| ‸ |", /in a table\./],
    ["a `b\nc‸` d", /runs over several lines/],
    ["```\n> [!no‸te]\n```", /in a code block/],
  ],
  "toggle-quotation-marks": [
    ["wo‸rd", '"wo‸rd"'],
    ['"a lo‸ng one"', "a lo‸ng one"],
    ['"a" b‸ "c"', '"a" "b‸" "c"'],
  ],
  "toggle-round-brackets": [
    ["(a (b‸) c)", "(a b‸ c)"],
    ["‹a (b) c›", "(‹a (b) c›)"],
    ["[a](u‸)", "([a](u‸))"],
  ],
  "toggle-square-brackets": [
    ["[wo‸rd]", "wo‸rd"],
    ["- [ ] wo‸rd", "- [ ] [wo‸rd]"],
    ["see [[Pl‸an]]", /would clash/],
    ["Ann‸: hello", /would clash/],
    ["‹see [[Plan]] now›", "[‹see [[Plan]] now›]"],
  ],
  "toggle-curly-brackets": [["{={a}wo‸rd=}", "{={a}{wo‸rd}=}"]],
  "switch-case": [
    ["wOR‸d", "Wor‸d"],
    ["‹See [[plan]] `x` &amp; #tag now›", "‹SEE [[plan]] `x` &amp; #tag NOW›"],
    ["‹- one ^id\n- two›", "‹- One ^id\n- Two›"],
    ["Stra‸ße", "STRA‸ẞE"],
    ["ΟΔ‸ΟΣ", "οδ‸ος"],
    ["a‸", "A‸"],
    ["‹1st Place›", "‹1st place›"],
    ["‹1st place›", "‹1ST PLACE›"],
    ["**keep NASA ‹one** two›", "**keep NASA ‹One** two›"],
    ["20‸24", /no letters/],
  ],
  "delete-word": [
    ["one t‸wo three", "one ‸three"],
    ["one t‸wo.", "one‸."],
    ["- o‸ne ^id", "- ‸ ^id"],
    ["a **b‸** c", "a ‸c"],
    ["a [[b‸ c]] d", "a ‸d"],
    ["a b‹b\nc›c d", "a ‸d"],
    ["**one two ‹three** four› five", "**one two‹** ›five"],
    ["**one ‹two** and ==🔴three› four==", "**one‹** ==🔴›four=="],
    ["**‹one** two› three", "‸three"],
    ["‹one **two\nthree› four**", "‹**›four**"],
    ["a %%one t‸wo%%", /in a comment/],
    ["‹a %%one› two%%", /in a comment/],
    ["a ‹b %%c%% d› e", "a ‸e"],
    ["a ‸ b", /no text/],
  ],
  "cycle-heading": [
    ["‸a", "# ‸a"],
    ["‸", "# ‸"],
    ["# ‸", "## ‸"],
    ["> ## a‸", "> ### a‸"],
    ["###### a‸ ##", "a‸"],
    ["a‸\n===", "## a‸"],
    ["#ta‸g", "# #ta‸g"],
    ["```\n# a‸\n```", /in a code block/],
    ["| a | ‸ |\n|-|-|", /in a table\./],
    ["| a |\n|-‸|", /in a table\./],
    ["| a |\n|-|\n| ‸ |", /in a table\./],
    ["a‸ **b\nc** d", /runs over several lines/],
    ["a **b**\nc‸\n*d*", "a **b**\n# c‸\n*d*"],
  ],
  "insert-line": [
    ["\t- a‸b\nc", "\t- ab\n‸\nc"],
    ["a‸ b‸\nc‸", "a b\n‸\nc\n‸"],
    ["| a‸ |\n|-|\n| b‸ |\n| |\nc", "| a |\n|-|\n| b |\n| |\n‸\nc"],
    ["| ‸ |\n|-|", "|  |\n|-|\n‸"],
    ["a‸ | b\n-|-\nc | d", "a | b\n-|-\nc | d\n‸"],
    ["a‸ | b\nc | d", "a | b\n‸\nc | d"],
    ["a‸\n===\nb", "a\n===\n‸\nb"],
    ["# a‸\n---", "# a\n‸\n---"],
    ["> [!note]‸\n> - a‸\n> - b‸", "> [!note]\n> ‸\n> - a\n> ‸\n> - b\n‸"],
    ["> > a‸\n> b‸\n> > c", "> > a\n> ‸\n> b\n> ‸\n> > c"],
    ["a‸\n> b", "a\n‸\n> b"],
    ["- > a‸\n  > b", "- > a\n  > ‸\n  > b"],
    ["> | a‸ |\n> |-|\n> b", "> | a |\n> |-|\n> ‸\n> b"],
    ["> ```\n> > a‸\n> > b\n> ```", "> ```\n> > a\n> ‸\n> > b\n> ```"],
    ["- ```\n  a‸\n  ```‸\n- b", "- ```\n  a\n  ‸\n  ```\n‸\n- b"],
    ["    a‸\n    b", "    a\n    ‸\n    b"],
    ["```\n| a‸ |\n|-|\n```", "```\n| a |\n‸\n|-|\n```"],
    ["---‸\na: b\n---‸\nc", "---\n‸\na: b\n---\n‸\nc"],
  ],
};

describe.each(Object.entries(EXAMPLES))("%s", (id, examples) => {
  it.each(examples)("%j", (before, result) => {
    expect(shown(command(id), before)).toEqual(result instanceof RegExp ? expect.stringMatching(result) : result);
  });
});

it.each([
  [" https://e.test/a\n", "[wo‸rd](https://e.test/a)"],
  ["https://e.test/a.PNG?w=1", "![wo‸rd](https://e.test/a.PNG?w=1)"],
  ["https://e.test/?file=a.png", "[wo‸rd](https://e.test/?file=a.png)"],
  ["https://e.test/a)|b", "[wo‸rd](<https://e.test/a)%7Cb>)"],
  ["obsidian://open?file=a", "[wo‸rd](obsidian://open?file=a)"],
  [`https://e.test/${"a".repeat(100)} and some words`, "[word](‸)"],
  ["Note: this", "[word](‸)"],
])("links to the clipboard %j", (clipboard, result) => {
  expect(shown(command("toggle-markdown-link", clipboard), "wo‸rd")).toBe(result);
});

it.each([
  ["toggle-bold", "a [[b]] **c** d", "**a [[b]] c d**"],
  ["toggle-highlight", "a [[b]] **c** d", "==a [[b]] **c** d=="],
  ["switch-case", "One [[b]] **two**", "ONE [[b]] **TWO**"],
])("%s takes a paragraph of 20,000 lines", (id, line, result) => {
  const lines = (text) => Array(20_000).fill(text).join("\n");
  expect(after(command(id), `‹${lines(line)}›`) === lines(result)).toBe(true);
});

it("switching case makes one change for each run of letters", () => {
  expect(command("switch-case")("Straße two", [{ anchor: 0, head: 10 }]).changes).toEqual([
    { from: 1, to: 6, insert: "TRAẞE" },
    { from: 7, to: 10, insert: "TWO" },
  ]);
});
