import { expect, test } from "vitest";
import { numberedTable, numberer, readTable } from "../../../scripts/numbered-strings.mjs";
import { TRANSLATIONS } from "../../../src/i18n/strings/entry";
import { wordingIn } from "../../../src/i18n/table";
import { root, sourceTexts } from "../../support/project.js";
import { usesIn } from "../../support/string-table.js";

const { messages, columns } = await readTable(root);
const withNumbers = numberer(messages);

test("the build numbers exactly the calls of t that TypeScript finds, each by its own row", () => {
  const texts = sourceTexts();
  const numbered = Object.values(texts).flatMap((text) => [...withNumbers(text).matchAll(/\bt\((\d+)/g)]);
  expect(numbered.map(([, number]) => messages[number])).toEqual(usesIn(texts).map(({ key }) => key));
});

test("the numbered table gives every wording of the source's table", async () => {
  const numbered = await import(`data:text/javascript,${encodeURIComponent(numberedTable(columns))}`);
  for (const column of [null, ...TRANSLATIONS])
    expect(messages.map((_, number) => numbered.wordingIn(column, number))).toEqual(
      messages.map((message) => wordingIn(column, message)),
    );
});

test.each([
  ['t("A"); t(\n  \'B "b"\', values)', "t(0); t(1, values)"],
  ['[...t("A")]; t("B \\"b\\"")', "[...t(0)]; t(1)"],
  ['split("A"); x.t("A"); this.#t("A"); // t("C")', 'split("A"); x.t("A"); this.#t("A"); // t("C")'],
])("%j becomes %j", (text, expected) => {
  expect(numberer(["A", 'B "b"'])(text)).toBe(expected);
});
