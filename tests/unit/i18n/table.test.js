import { expect, test } from "vitest";
import { STRINGS } from "../../../src/i18n/strings";
import { sourceTexts } from "../../support/project.js";
import { faultsIn, rowsIn } from "../../support/string-table.js";

const texts = sourceTexts();

test.each(Object.entries(faultsIn(texts)))("nowhere is there %s", (_, places) => {
  expect(places).toEqual([]);
});

test("every file of the table is part of it", () => {
  expect(new Set(rowsIn(texts).map(({ key }) => key))).toEqual(new Set(Object.keys(STRINGS)));
});

test("each kind of fault is found, and sound rows pass", () => {
  const rows = {
    Unused: { zh: "未用" },
    Twice: { zh: "两次" },
    "Open {name}": { zh: "打开 {title}" },
    "{count} rules in {path}": { one: "{count} rule", zh: "{path} 中有 {count} 条规则" },
    "{count} other notes": { zh: "另外 {count} 篇笔记" },
    Rules: { one: "Rule", zh: "规则" },
    Save: { zh: "Save" },
    "Stop. It is not saved yet.": { zh: "停止。It is not saved yet." },
    "{count} days": { one: "One day", zh: { other: "{count} 天" } },
    "and {count} more in notes": { zh: "笔记中还有 {count} 个" },
    "{name}: Markdown": { zh: "{name}：Markdown" },
  };
  const calls = Object.keys(rows)
    .slice(1)
    .map((key) => `t("${key}");`);
  const table = "src/i18n/strings/a.ts";
  const faults = faultsIn({
    [table]: `export const a = ${JSON.stringify(rows)} satisfies Strings;`,
    "src/i18n/strings/b.ts": 'export const b = { Twice: { zh: "两次" } } satisfies Strings;',
    "src/c.ts": `import { t } from "./i18n"; ${calls.join("")} t("Missing"); // t("Unused")\nt(name);\nnames.map(t);`,
  });
  expect(faults).toEqual({
    "a row that nothing uses": [`${table}: Unused`],
    "a call with no row": ["src/c.ts:1: Missing"],
    "a call with no literal": ["src/c.ts:2", "src/c.ts:3"],
    "a key in two places": [`${table}: Twice`, "src/i18n/strings/b.ts: Twice"],
    "placeholders that differ": [`${table}: Open {name}`, `${table}: {count} rules in {path}`],
    "a plural with no singular": [`${table}: {count} other notes`],
    "a singular with no count": [`${table}: Rules`],
    "a translation left in English": [`${table}: Save`, `${table}: Stop. It is not saved yet.`],
  });
});
