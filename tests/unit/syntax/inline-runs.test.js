import { expect, test } from "vitest";
import { inlineRuns } from "../../../src/core/syntax/inline-runs";
import { plainText } from "../../../src/core/syntax/plain-text";
import { authorHue } from "../../../src/render/inline/author-hue";
import { excerptOf } from "../../../src/render/inline/excerpt";

const described = ({ type, text, styles, link }) =>
  [text, type !== "text" && type, ...styles, link && (link.external ? "→" : "@") + link.href].filter(Boolean).join("|");

test.each([
  ["a **b [[C|d]]**", ["a ", "b |strong", "d|strong|@C"]],
  ["`&amp; <br>` $x^2$ #tag", ["&amp; <br>|code", " ", "x^2|math", " ", "#tag|tag"]],
  ["a<br>b\nc", ["a", " |break", "b", " |break", "c"]],
  ["[*a*](<My note.md> 't') [b](A%20b.md#h)", ["a|em|@My note.md", " ", "b|@A b.md#h"]],
  ["www.a.org <b@c.de>", ["www.a.org|→https://www.a.org", " ", "b@c.de|→mailto:b@c.de"]],
  ["[[a\\|b]]", ["b|@a"]],
  ["H<sub>2</sub>O <i onclick='x'>a", ["H", "2|sub", "O ", "a|i"]],
  ["**a <mark>b** c</mark>", ["a |strong", "b|strong|mark", " c|mark"]],
  ["[![alt](a.png)](https://b.org)", ["alt|embed|→https://b.org"]],
])("%j has the runs %j", (markdown, runs) => expect(inlineRuns(markdown).map(described)).toEqual(runs));

test.each([
  ["![[pic.png|300]]", "pic.png"],
  ["![[img/pic.png\\|300x200]]", "pic.png"],
  ["![[pic.png|A cat|300]]", "A cat"],
  ["![[Note#a/b]]", "Note#a/b"],
  ["[[Room|101]]", "101"],
  ["![](https://a.org/b/my%20pic.png?w=1/2)", "my pic.png"],
  ["![300](pic.png)", "pic.png"],
  ["![](data:image/png;base64,AAAA)", "image/png"],
  ['<img src="a/b.png">', "b.png"],
  ["a &mdash; &#x2014; &#8212; &Eacute;", "a — — — É"],
  ["&nosuch; &constructor; &amp;lt; \\&amp;", "&nosuch; &constructor; &lt; &amp;"],
  ["&#0; &#9999999; &#xd800;", "\ufffd \ufffd \ufffd"],
])("%j reads %j", (markdown, plain) => expect(plainText(markdown)).toBe(plain));

function excerpt(markdown, word, length) {
  const hits = (text) => [...text.matchAll(word)].map((hit) => ({ from: hit.index, to: hit.index + hit[0].length }));
  return excerptOf(inlineRuns(markdown), word && hits, length)
    .map(({ text, isHit }) => (isHit ? `«${text}»` : text))
    .join("");
}

test("a hit is found across markup, and an excerpt moves to it", () => {
  expect(excerpt("a li**gh**t b", /light/g)).toBe("a «li»«gh»«t» b");
  expect(excerpt(`${"x".repeat(200)} hit ${"y".repeat(200)}`, /hit/g, 40)).toBe(`…${"x".repeat(29)} «hit» yyyyyy…`);
});

test("an excerpt cuts neither a formula nor a character", () => {
  expect(excerpt("a $b+c+d$ e", undefined, 4)).toBe("a b+c+d…");
  expect(excerpt("a😀b", undefined, 2)).toBe("a😀…");
});

test("an author's hue depends on the name alone", () => {
  expect(authorHue("Zoë ")).toBe(authorHue("zoe"));
  expect(new Set(["Ann", "Ben", "Cy", "Di", "Ed", "Flo"].map(authorHue)).size).toBeGreaterThan(3);
});
