import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { listed, sentences, setLanguage, t } from "../../../src/i18n";
import { runs } from "../../support/documents.js";

vi.mock("../../../src/i18n/strings", () => ({
  STRINGS: {
    Cancel: { zh: "取消" },
    "{count} notes": { one: "{count} note", zh: "{count} 篇笔记" },
    "{count} more": { zh: { one: "不用", other: "还有 {count} 个" } },
    "Rename {from} to {to}": { zh: "用 {to} 替换 {from}" },
  },
}));

afterEach(() => setLanguage("en"));

const notes = () => [0, 1, 2, 1234].map((count) => t("{count} notes", { count }));

test("English has a singular for one alone, and groups digits", () => {
  expect(notes()).toEqual(["0 notes", "1 note", "2 notes", "1,234 notes"]);
  expect(t("{count} more", { count: 1 })).toBe("1 more");
});

test("any count reads as Intl has it", () => {
  const [numbers, plurals] = [new Intl.NumberFormat("en-GB"), new Intl.PluralRules("en-GB")];
  const counts = fc.oneof(fc.integer({ min: -2, max: 1200 }), fc.maxSafeInteger(), fc.double(), fc.constant(-0));
  const agrees = (count) => {
    const noun = plurals.select(count) === "one" ? "note" : "notes";
    expect(t("{count} notes", { count })).toBe(`${numbers.format(count)} ${noun}`);
  };
  fc.assert(fc.property(counts, agrees), runs(1000));
});

test("Chinese has one form, and its own order of values", () => {
  setLanguage("zh");
  expect(notes()).toEqual(["0 篇笔记", "1 篇笔记", "2 篇笔记", "1,234 篇笔记"]);
  expect(t("{count} more", { count: 1 })).toBe("还有 1 个");
  expect(t("Rename {from} to {to}", { from: "a", to: "b" })).toBe("用 b 替换 a");
});

test.each(["{to}", "{={id}text=}", "$& $1 $$", "", 1234])("the value %j goes in as it is", (from) => {
  expect(t("Rename {from} to {to}", { from, to: "{from}" })).toBe(`Rename ${from} to {from}`);
});

test.each(["fr", "ru", "zh-TW", "", "not a code", "one", "constructor"])("the language %j gives English", (code) => {
  setLanguage("zh");
  setLanguage(code);
  expect([t("Cancel"), ...notes()]).toEqual(["Cancel", "0 notes", "1 note", "2 notes", "1,234 notes"]);
});

test("lists and sentences are joined in the language's way", () => {
  expect([listed(["a", "b", "c"]), sentences("One.", "", "Two.")]).toEqual(["a, b and c", "One. Two."]);
  setLanguage("zh");
  expect([listed(["甲", "乙", "丙"]), sentences("一。", "", "二。")]).toEqual(["甲、乙和丙", "一。二。"]);
});
