// See tests/released/README.md. An object may gain keys and a set of names may grow; nothing else may differ.
import { expect, inject, test } from "vitest";
import { openApp } from "../host/harness.js";
import * as observe from "../released/observe.js";

const expected = (name) => observe.fixture(`expected/${name}.json`);
const missing = (wanted, found) => wanted.filter((name) => !found.includes(name));
const DATA = observe.fixture("data.json");

test("command ids, with every feature on and with the defaults", async () => {
  const { byDefault, optional } = expected("commands");
  expect(missing([...byDefault, ...optional], await observe.commandIds(openApp))).toEqual([]);
  expect(missing(byDefault, await observe.commandIds(openApp, { data: undefined }))).toEqual([]);
});

test("the API", async () => {
  expect(await observe.apiResults(openApp)).toMatchObject(expected("api"));
});

test("the query language", async () => {
  const results = expected("queries");
  expect(await observe.queryResults(openApp, Object.keys(results))).toEqual(results);
});

test("Dataview's cc and highlights", async () => {
  expect(await observe.dataviewFields(openApp)).toMatchObject(expected("dataview"));
});

test("CSS classes and variables", async () => {
  const { styleSheet, views } = expected("css");
  expect(missing(styleSheet, observe.namesIn(inject("built").inkmark["styles.css"]))).toEqual([]);
  const found = await observe.selectorsInUse(openApp);
  for (const [view, selectors] of Object.entries(views)) expect(missing(selectors, found[view]), view).toEqual([]);
});

test("a data.json with every key opens whole, and survives a change of one setting", async () => {
  const app = await openApp({ data: DATA, files: { "Meta/Styles.md": "| Identifier | Font Color |\n|-|-|" } });
  expect(await app.page.evaluate(() => window.app.plugins.plugins.inkmark.core.settings.value)).toMatchObject(DATA);
  expect([await app.notices(), await app.host.data()]).toEqual([[], DATA]);
  await app.command("toggle-text-formatting");
  await expect.poll(() => app.host.data()).toEqual({ ...DATA, styles: { ...DATA.styles, styleText: true } });
});

test("rules are exported as they were, and such an export is imported whole", async () => {
  const exported = expected("exported-rules");
  expect(await observe.exportedRules(openApp, DATA.rules)).toMatchObject(exported);
  const app = await openApp({ files: { ".obsidian/plugins/regex-mark/data.json": JSON.stringify(exported) } });
  const page = await app.openSettings();
  await page.getByText("Marks of your own", { exact: true }).click();
  await page.getByText("Regex rules", { exact: true }).click();
  await page.getByRole("button", { name: "From Regex Mark" }).click();
  await expect.poll(async () => (await app.host.data())?.rules).toMatchObject(DATA.rules);
});
