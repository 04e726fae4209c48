import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const css = readFileSync(new URL("../../../styles.css", import.meta.url), "utf8");
const blocks = css.match(/[^{}]*\{[^{}]*\}/g).map((block) => block.trim());

// Obsidian on iOS runs in WebKit, which knows these only with its prefix.
test.each(["user-select", "box-decoration-break"])("%s has a -webkit- twin with the same value", (property) => {
  const declaration = new RegExp(String.raw`(?<![\w-])${property}: [^;]+;`);
  const using = blocks.filter((block) => declaration.test(block));
  expect(using).not.toEqual([]);
  expect(using.filter((block) => !block.includes(`-webkit-${declaration.exec(block)[0]}`))).toEqual([]);
});

test("--text-highlight-bg, which Obsidian 1.14 does not define, is read only as a fallback", () => {
  const alone = /(?<!var\(\s*--highlight-background,\s*)var\(--text-highlight-bg\)/;
  expect(blocks.filter((block) => alone.test(block))).toEqual([]);
});
