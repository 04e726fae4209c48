// Exports of awkward marks, as the reference parser reads them.
import { parse } from "@quartz-community/remark-obsidian/legacy";
import fc from "fast-check";
import { expect, test } from "vitest";
import { DEFAULT_TEMPLATE } from "../../../src/core/export/template";
import { runs } from "../../support/documents";
import { indexed } from "../../support/notes";
import { allNodes, exported, nodesOf, shownText } from "./support";

const PIECES = [
  ...["a", "two words", "数学", "1", " ", " ", " ", "\n", "\n", "\n\n", ".", ":", "!", "-", "&", "&amp;", "\t"],
  ...["*", "**", "_", "a_b", "~~", "==", "=", "`", "``", "$", "$5", "$$", "\\", "|", "%", "%%", "^", "#", "<", ">"],
  ...["[", "]", "(", ")", "[[", "]]", "<!--", "-->", "{={a}", "<=<b>", "=>", "{++", "^[", "::", "[k:: v]"],
  ...["![[secret]]", "![](https://e.test/p.png)", "![r]", "`= this.x`", "`$= dv.x`", "`![[secret]] *_$`", "#tag"],
  ...["```", "\n```dataviewjs\nrun()\n```\n", "~~~", "<%* run() %>", "<%", " ^id", "[^1]", "[^none]", "[r]", "[x][r]"],
  ...["[ ] ", "- ", "1. ", "# ", "> ", "[!note] ", "---", "===", "-|-", "    ", "[d]: u", "[^1]: ", "[[#Part]]"],
  ...["<b>", "</b>", "<br>", "<div>", "<script>", '<img src="x">', "<iframe src=x>", "https://e.test/a", "www.e.test"],
];
const awkward = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 9 }).map((parts) => parts.join(""));
const DEFINITIONS = "\n\n[r]: https://e.test/r\n\n[^1]: The source.\n";

/** A note in which the text is hidden: as a comment on its own, or after a highlight. */
function hiding(text, attached) {
  const comment = text.includes("%") ? `<!-- ${text.replaceAll("-->", "")} -->` : `%%\n${text}\n%%`;
  return attached ? `x ==seen==${comment.replace(/\n\s*/g, " ")}` : comment;
}

const TEMPLATES = [
  DEFAULT_TEMPLATE,
  "> {{text}}\n> {{comments}} {{link}}",
  "1. {{text}}{{comment}}{{link}}",
  "{{plain}}: {{heading}} {{note}} {{path}} {{id}} {{color}} {{comment}} ({{link}})",
  "### {{text}}\n- [ ] **{{comments}}** {{link}}",
];
const INLINE = [
  ...["text", "break", "emphasis", "strong", "delete", "highlight", "inlineCode", "inlineMath"],
  ...["link", "wikilink", "html", "footnote", "footnoteReference"],
];

/** The blocks of an export without its paragraphs and footnotes, which a value may add. */
function outline(markdown) {
  const isFree = ({ type }) => INLINE.includes(type) || type === "paragraph" || type === "footnoteDefinition";
  return nodesOf(markdown)
    .filter((node) => !isFree(node))
    .map(({ type, checked }) => `${type}${checked ?? ""}`);
}

function expectNothingLive(markdown) {
  const nodes = nodesOf(markdown);
  const ofType = (type) => nodes.filter((node) => node.type === type);
  expect(ofType("wikilink").filter((link) => link.embedded || link.path === "")).toEqual([]);
  expect(ofType("inlineCode").filter(({ value }) => /^\s*\$?=\s*[a-z]/.test(value))).toEqual([]);
  expect(ofType("html").filter(({ value }) => !/^<(?:\/?b|br)>$/.test(value))).toEqual([]);
  expect(ofType("html").filter(({ value }) => value === "<b>")).toHaveLength(
    ofType("html").filter(({ value }) => value === "</b>").length,
  );
  expect(
    ofType("paragraph").filter(
      ({ children }) => children.at(-1)?.type === "text" && /\s\^\w+$/.test(children.at(-1).value),
    ),
  ).toEqual([]);
  const defined = ofType("footnoteDefinition").map((node) => node.identifier);
  expect(ofType("footnoteReference").filter((node) => !defined.includes(node.identifier))).toEqual([]);
  expect(markdown).not.toContain("<%");
  // Dataview reads fields from the raw lines.
  if (!/[`$]|\[\[(?!A\]\])|\]\(|http|www/.test(markdown)) expect(markdown).not.toContain("::");
}

test.each(TEMPLATES)("hidden text and names add no block and nothing live to %j", (template) => {
  const options = { template, grouping: "note" };
  const LAST = { "z.md": "==last==%%word%%" };
  const tameOutlines = ["", "%%c%%"].map((comment) =>
    outline(exported({ "a.md": `==a==${comment}`, ...LAST }, options)),
  );
  const property = fc.property(awkward, awkward, fc.boolean(), (text, name, attached) => {
    const path = `d/${name.replace(/[/\n]/g, "")}x.md`;
    const note = hiding(text, attached) + DEFINITIONS;
    const marks = indexed(path, note).marks;
    fc.pre(marks.length === 1 && marks[0].thread.length <= 1 && (!attached || marks[0].text === "seen"));
    const markdown = exported({ [path]: note, ...LAST }, options);

    expect(outline(markdown), markdown).toEqual(tameOutlines[marks[0].thread.length]);
    expect(
      nodesOf(markdown).filter((node) => node.type === "wikilink" && node.path === "A"),
      markdown,
    ).toHaveLength(2);
    expect(shownText(parse(markdown))).toMatch(/last.*word/);
    expectNothingLive(markdown);
  });
  fc.assert(property, runs(200));
});

test("a name shows every one of its characters", () => {
  const property = fc.property(awkward, (text) => {
    const name = `${text.replaceAll("/", "")}x`;
    fc.pre(!name.includes("www."));
    const tree = parse(exported({ [`${name}.md`]: "==a==" }, { template: "{{note}}", grouping: "note" }));
    expect(shownText(tree)).toBe(name.replace(/\s/g, "").repeat(2));
    expect(
      allNodes(tree).filter(({ type }) => !["root", "heading", "paragraph", "text", "break"].includes(type)),
    ).toEqual([]);
  });
  fc.assert(property, runs(300));
});

const SEEN = [
  ...["word", "数学", "*em*", "_em_", "**bold**", "~~gone~~", "`a * b`", "``a ` b``", "$x_1^2$", "$a*b$", "[[N|n]]"],
  ...["![[p.png|30]]", "[l](https://e.test/a_(b))", "![i](https://e.test/p.png)", "https://e.test/a_b", "#tag"],
  ...["<sub>2</sub>", '<span style="color:red">r</span>', "[sic]", "\\*", "&amp;", "a < b", "50%", "**a `b` [[c]]**"],
  ...["^[aside]", "C#", "1.", "-", "x:", "(y)"],
];

test("what a reader saw reads the same in the export", () => {
  const words = fc.array(fc.constantFrom(...SEEN), { minLength: 1, maxLength: 8 }).map((parts) => parts.join(" "));
  const reading = (markdown) =>
    nodesOf(markdown).map(({ type, value, url, path, alias, embedded }) => ({
      type,
      value,
      url,
      path,
      alias,
      embedded,
    }));
  const property = fc.property(words, (text) => {
    const markdown = exported({ "a.md": `so {={q}${text}=}` }, { template: "so {{text}}" });
    expect(reading(markdown)).toEqual(reading(`so ${text}`));
  });
  fc.assert(property, runs(300));
});

test("no marked text, however it is cut, swallows the next mark", () => {
  const property = fc.property(awkward, (text) => {
    const note = `so <mark>${text.replace(/\n\s*/g, " ")}</mark>${DEFINITIONS}`;
    const { marks } = indexed("a.md", note);
    const markdown = exported({ "a.md": note, "z.md": "==last==" });
    const [list, ...rest] = parse(markdown).children;
    expect(list.children, markdown).toHaveLength(marks.length + 1);
    expect(list.children.map((item) => allNodes(item).some((node) => node.path === "A"))).not.toContain(false);
    expect(shownText(list.children.at(-1))).toBe("last()");
    expect(rest.filter((node) => node.type !== "footnoteDefinition")).toEqual([]);
    expect(markdown).not.toContain("<%");
  });
  fc.assert(property, runs(300));
});
