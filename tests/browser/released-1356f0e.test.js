// See tests/released/README.md. An object may gain keys and a set of names may grow; nothing else may differ.
import { expect, inject, test } from "vitest";
import { openApp } from "../host/harness.js";
import * as observe from "../released/1356f0e/observe.js";
import { commandIds, fixture, namesIn, queryResults } from "../released/observe.js";
import { withHiddenSignatures } from "../support/released-signatures.js";

const expected = (name) => fixture(`1356f0e/expected/${name}.json`);
const missing = (wanted, found) => wanted.filter((name) => !found.includes(name));
const DATA = fixture("1356f0e/data.json");
const CSS = expected("css");

async function expectMatches(parent, selectors) {
  for (const selector of selectors)
    await expect.poll(() => parent.locator(selector).count(), { message: selector }).toBeGreaterThan(0);
}

test("command ids, with every feature on and with the defaults", async () => {
  const { byDefault, optional } = expected("commands");
  expect(missing([...byDefault, ...optional], await commandIds(openApp))).toEqual([]);
  expect(missing(byDefault, await commandIds(openApp, { data: undefined }))).toEqual([]);
});

test("the API's marks, with threads, changes, labels and quotations", async () => {
  expect(await observe.apiMarks(openApp)).toMatchObject(expected("marks"));
});

test.each(withHiddenSignatures(expected("api-reviews")))(
  "the API's $method: $report.outcome, on $options.on",
  async (call) => {
    expect(await observe.apiReview(openApp, call)).toMatchObject(call);
  },
);

test("the query language", async () => {
  const results = expected("queries");
  expect(await queryResults(observe.inVault(openApp), Object.keys(results))).toEqual(results);
});

test("Dataview's cc, highlights and changes", async () => {
  expect(await observe.dataviewFields(openApp)).toMatchObject(expected("dataview"));
});

test.each(expected("obsidian-list"))("obsidian inkmark:list $params", async (run) => {
  expect(await observe.obsidianList(openApp, run.params)).toMatchObject(run);
});

test.each(CSS.notes)("documented CSS selectors in $path, $mode", async ({ path, mode, selectors }) => {
  await expectMatches(await observe.noteView(openApp, path, mode), selectors);
});

test("documented CSS selectors of the controls, and names in the style sheet", async () => {
  await expectMatches(await observe.pageWithControls(openApp), CSS.controls);
  expect(missing(CSS.styleSheet, namesIn(inject("built").inkmark["styles.css"]))).toEqual([]);
});

test("a data.json with every key opens whole, and survives a change of one setting", async () => {
  const app = await openApp({ data: DATA, files: { "Meta/Styles.md": "| Identifier | Font Color |\n|-|-|" } });
  expect(await app.page.evaluate(() => window.app.plugins.plugins.inkmark.core.settings.value)).toMatchObject(DATA);
  expect([await app.notices(), await app.host.data()]).toEqual([[], DATA]);
  await app.command("toggle-text-formatting");
  await expect.poll(() => app.host.data()).toEqual({ ...DATA, styles: { ...DATA.styles, styleText: true } });
});
