import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";

const ALL_ON = { features: { formatting: true, rules: true, noteIds: true, outline: true, suggestions: true } };

/** Each page's rows as they are declared, with the heading that each stands under. */
const pagesOf = (page) =>
  page.evaluate(() => {
    const pages = {};
    const walk = (title, items) => {
      pages[title] = items.flatMap((item) =>
        ("name" in item ? [item] : (item.items ?? [])).map((row) => {
          if (row.type === "page") walk(row.name, row.items);
          const name = row.name.replaceAll("\u200b", "");
          return { name, heading: item.heading, key: row.control?.key, isToggle: row.control?.type === "toggle" };
        }),
      );
    };
    walk("first", window.app.setting.activeTab.getSettingDefinitions());
    return pages;
  });

test.each([
  ["by default", undefined],
  ["with everything on", ALL_ON],
])("%s, the main job leads, switches have headings, and no name stands twice", async (_, data) => {
  const app = await openApp({ data });
  const settings = await app.openSettings();
  const shown = await settings
    .locator(".setting-item:not(.setting-item-heading):visible .setting-item-name")
    .allInnerTexts();
  expect(shown[0]).toBe("Highlight colours");

  const pages = await pagesOf(app.page);
  const headings = [...new Set(pages.first.flatMap(({ heading }) => heading ?? []))];
  expect(headings).toEqual(["Mark", "Comment", "Suggest changes", "Send", "Find again", "Optional features"]);
  const rows = Object.values(pages).flat();
  const names = [...rows.map(({ name }) => name), ...new Set(pages.first.map(({ heading }) => heading))];
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
  for (const [title, own] of Object.entries(pages)) {
    expect(own.length === 1 && own[0].isToggle, title).toBe(false);
    // A feature's switch stands right under its page's title.
    const unheaded = own.filter(({ isToggle, heading, key }) => isToggle && !heading && !key.startsWith("features."));
    expect(unheaded, title).toEqual([]);
  }
  for (const [title, key] of [
    ["Smart formatting", "formatting"],
    ["Marks of your own", "rules"],
    ["Note ids", "noteIds"],
    ["Suggested edits", "suggestions"],
  ])
    expect(pages[title][0].key).toBe(`features.${key}`);
});

test("a feature is switched on its own page, and the row that leads there says so", async () => {
  const app = await openApp();
  const settings = await app.openSettings();
  const row = settings.locator(".mod-navigable", { hasText: "Suggested edits" });
  expect(await row.innerText()).toMatch(/\bOff\b/);
  await row.click();
  await settings.getByText("Properties are never sent").waitFor();
  await settings.locator(".checkbox-container").click();
  await settings.getByText("Test the connection").waitFor();
  await settings.locator(".setting-page-back-button").click();
  await expect.poll(() => row.innerText()).toMatch(/\bOn\b/);
});
