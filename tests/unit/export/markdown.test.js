import { describe, expect, test } from "vitest";
import { exported } from "./support";

const comment = (text) => exported({ "d/A.md": `%%\n${text}\n%%` }, { template: "{{text}}" }).trimEnd();
const seen = (text, rest = "") =>
  exported({ "d/A.md": `so {={q}${text}=}\n\n${rest}` }, { template: "{{text}}" }).trimEnd();

test.each([
  "It costs $5, or $10 (50% off) & more.",
  "2 * 3 = 6, a < b > c, a <= b, a <-> b, p<0.05, x^2, C# and issue #12",
  "snake_case and other_name in C:\\Users [sic]",
  "Ana (2026-12-21): why? Write to a@b.test, see https://e.test/a_b.",
  "**bold**, _em_, `a*b`, $x_1$, [[Other|it]], H<sub>2</sub>O<br>next",
])("ordinary text is written as it is: %s", (text) => {
  expect([comment(text), seen(text)]).toEqual([text, text]);
});

test.each([
  ["<!-- x", "\\<!-- x"],
  ["a `b $$ c", "a \\`b \\$\\$ c"],
  ["![[secret]] ![[p.png|300]]", "[[secret]] [[p.png]]"],
  ["![](https://e.test/p.png)", "[image](https://e.test/p.png)"],
  ["`= this.a` `$= dv.x`", "`\u200B= this.a` `\u200B$= dv.x`"],
  ["```dataviewjs\nrun(`a`)\n```", "dataviewjs\n`` run(`a`) ``"],
  ["[ ] x", "\\[ \\] x"],
  ["# x\n- y\n1. z\n> q\n---", "\\# x\n\\- y\n1\\. z\n\\> q\n\\---"],
  ["#tag and [due:: 1]", "\\#tag and [due:\\: 1]"],
  ["x ^id", "x ^&#8203;id"],
  ['<img src="x"> <b>open', '\\<img src="x"> \\<b>open'],
  ["[x](javascript:run())", "\\[x\\]\\(javascript:run())"],
  ["one\n\ntwo", "one\n\ntwo"],
])("the hidden %j is written as %j", (text, expected) => {
  expect(comment(text)).toBe(expected);
});

test("Templater finds no command, in the file or in the rendered text", () => {
  const note = "x ==a==<!--<%* run() %> `<% b %>` <%+ c %>-->";
  expect(exported({ "a.md": note }, { template: "{{comment}}" })).toBe(
    "&lt;%* run() %> `<\u200B% b %>` &lt;&#8203;%+ c %>\n",
  );
});

test("embeds and tags stay only where a reader saw them", () => {
  const note = "==![[p]] #a==^[![[q]]]%%![[r]] #b%%\n\n<div><mark>![[s]]</mark></div>";
  expect(exported({ "a.md": note }, { template: "{{text}}\n{{comment}}" })).toBe(
    "![[p]] #a\n![[q]]\n[[r]] \\#b\n\n[[s]]\n",
  );
});

describe("links", () => {
  test.each([
    ["[[#Part]] [[#^id|it]] ![[#Part]]", "[[d/A#Part]] [[d/A#^id|it]] ![[d/A#Part]]"],
    ["[a](#Part) [b](../B%20b.md#x) ![c](<./i j.png>)", "[a](d/A.md#Part) [b](B%20b.md#x) ![c](d/i%20j.png)"],
    ["[[./B]]", "[[d/B|./B]]"],
    [
      "[a][R] [r][] [r] ![i][pic] [b][none]",
      '[a](https://e.test "T") [r](https://e.test "T") [r](https://e.test "T") ![i](d/p.png) \\[b\\]\\[none\\]',
    ],
  ])("%s still leads to its target", (text, expected) => {
    expect(seen(text, '[r]: https://e.test "T"\n\n[pic]: ./p.png')).toBe(expected);
  });

  test("a note whose name no wikilink can hold is reached by a Markdown link", () => {
    expect(exported({ "a [1].md": "==[[#Part|it]]==" }, { template: "{{text}}" })).toBe("[it](a%20%5B1%5D.md#Part)\n");
  });

  test("footnotes come along, apart for each note", () => {
    const files = {
      "a.md": "==a[^1] b[^1] c[^none]==\n\n[^1]: First[^2] [[#P]] %% %%\n\n    More.\n\n[^2]: Loop[^1]",
      "b.md": "==d[^1]==\n\n[^1]: Second",
    };
    expect(exported(files, { template: "- {{text}}" })).toBe(
      "- a[^export-1] b[^export-1] c\\[^none\\]\n- d[^export-2]\n\n" +
        "[^export-1]: First[^export-3] [[a#P]]\n    \n    More.\n\n[^export-2]: Second\n\n[^export-3]: Loop[^export-1]\n",
    );
  });
});

test.each([
  ["[[{{note}}#{{heading}}]] #{{id}} !{{link}}", "[[my *n*#H   i]] #a_b ![[A]]"],
  ["[{{text}}](obsidian://open?file={{path}})", "[x | y z!](obsidian://open?file=my%20%2An%2A.md)"],
  ["`{{path}} {{text}}`", "`my *n*.md ˋxˋ | **y** z!`"],
  ["| {{text}} | {{comment}} |", '| `x` \\| **y** <br>z! | "c" --\\> |'],
  ["# {{text}}", "# `x` | **y** z!"],
  ["**{{text}}**", "**x | y z!**"],
  ["{{text}}{{link}}", "`x` | **y**\nz!&#8203;[[A]]"],
  ['a <b title="{{comment}}">', 'a <b title="&#34;c&#34; --&#62;">'],
  ["a <!--{{comment}}-->", 'a <!--"c" --\\>-->'],
  ["```\n{{text}}\n```", "```\n`x` | **y**\nz!\n```"],
])("a value suits its place in the template %j", (template, expected) => {
  const files = { "my *n*.md": '# H | i\n{={a_b}`x` | **y**\nz!=}%%"c" -->%%' };
  expect(exported(files, { template })).toBe(expected + "\n");
});

test("a note's name in a link does not end the template's emphasis", () => {
  expect(exported({ "a**b.md": "==[[#Part|it]]==" }, { template: "**{{text}}**" })).toBe("**it**\n");
});
