import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { withLazyRegexes } from "../../../scripts/lazy-regexes.mjs";
import { nodesIn, sourceTexts } from "../../support/project.js";

/** The value of a script's last expression, and how many regexes it made from strings. */
function run(code) {
  let made = 0;
  const construct = (_, args) => {
    made++;
    return new RegExp(...args);
  };
  const value = runInNewContext(code, { RegExp: new Proxy(RegExp, { construct }) });
  return { value: JSON.stringify(value), made };
}

test.each([
  ["an unused constant", String.raw`const A = /\p{L}/u; "A";`, 0],
  ["a constant", String.raw`const A = /\p{L}\/"/u; [A.test('é/"'), A.test("1"), A.source, A.flags];`, 1],
  ["a constant's position", String.raw`const A = /\P{L}/gu; A.exec("a1b2"); [A.lastIndex, A.exec("a1b2")[0]];`, 1],
  ["a literal in a function", String.raw`const f = (c) => /\p{Lu}/u.test(c); [f("É"), f("é")];`, 1],
  ["one that keeps a position", String.raw`const f = () => /\p{L}/uy.test("a"); [f(), f()];`, 2],
  ["a name that is used again", String.raw`const A = /\p{L}/u; [((A) => A)(1), A.test("a")];`, 1],
  ["a name that is a key too", String.raw`const A = /\p{L}/u; [{ A }.A.test("a"), { A: 1 }.A];`, 1],
  ["a variable", String.raw`let a = /\p{L}/u; a = /\p{N}/u; a.test("1");`, 2],
  ["a comment, a string and a plain regex", String.raw`/* /\p{L}/u */ ["/\\p{L}/u", /a/.test("a")];`, 0],
])("%s gives the same result", (_, code, made) => {
  expect(run(withLazyRegexes(code))).toEqual({ value: run(code).value, made });
});

test.each(["export const A = /\\p{L}/u;", "const A = /\\p{L}/u; export { A };"])("%s still gives a regex", (code) => {
  expect(withLazyRegexes(code)).toContain("const A = (regex$0 ??= new RegExp(");
});

test("no such literal is left in the source", () => {
  const texts = Object.entries(sourceTexts()).filter(([, text]) => /\\p\{/i.test(text));
  const literalsIn = (rewrite) =>
    nodesIn(Object.fromEntries(texts.map(([path, text]) => [path, rewrite(text)])))
      .filter(({ node }) => /^\/.*\\p\{/i.test(node.text ?? "") && node.getText() === node.text)
      .map(({ place }) => place());
  expect(literalsIn((text) => text)).not.toEqual([]);
  expect(literalsIn(withLazyRegexes)).toEqual([]);
});
