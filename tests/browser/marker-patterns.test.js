import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";
import { marksIn } from "../support/sidebar.js";

const NOTE = "top\n\n==ferry==%%acme/row 12%%";
const OWN = { marks: { markerPatterns: ["acme/row *"] } };
const DATA = ".obsidian/plugins/inkmark/data.json";
const comments = (app) => expect.poll(async () => (await marksIn(app)).map((mark) => mark.comments));

test("a pattern typed into the settings reaches the index, Reading view and the editor", async () => {
  const callout = "> [!note]\n> ==quay==%%acme/row 13%%";
  const app = await openApp({ files: { "a.md": `${NOTE}\n\n${callout}\n`, "closed.md": NOTE } });
  await app.open("a.md", "reading");
  await app.open("a.md", "live", "split");
  const commented = () =>
    expect.poll(() => Promise.all([app.reading, app.editor].map((view) => view.locator(".inkmark-commented").count())));
  await comments(app).toEqual([["acme/row 12"], ["acme/row 13"], ["acme/row 12"]]);
  await commented().toEqual([2, 1]);

  const page = await app.openSettings();
  await page.getByText("Markers of other programs").click();
  await page.getByLabel("Marker patterns").fill("\n%% acme/row * %%\n");
  await page.getByLabel("Back").click();
  await page.getByText("1 pattern").waitFor();
  await expect.poll(() => app.host.data()).toEqual({ version: 1, ...OWN });
  await comments(app).toEqual([[], [], []]);
  await commented().toEqual([0, 0]);

  await app.host.setData({});
  await comments(app).toEqual([["acme/row 12"], ["acme/row 13"], ["acme/row 12"]]);
  await commented().toEqual([2, 1]);
});

test("the cache holds only for the patterns that it was made with", async () => {
  const app = await openApp({ files: { "a.md": NOTE }, data: OWN });
  await comments(app).toEqual([[]]);
  await expect
    .poll(async () => {
      // The cache is written a moment after the index is ready.
      await app.page.waitForTimeout(500);
      await app.restart();
      await marksIn(app);
      return app.host.reads("a.md");
    })
    .toBe(0);
  await app.restart({ [DATA]: JSON.stringify({ marks: { markerPatterns: ["other *"] } }) });
  await comments(app).toEqual([["acme/row 12"]]);
});

test("wrappers are still drawn after the dialect has changed", async () => {
  const app = await openApp({ files: { "a.md": "top\n\n:::vars\n##colors\n() = #ff0000\n:::\n\nsome (red) text" } });
  await app.open("a.md");
  const color = () => app.editor.getByText("red", { exact: true }).evaluate((el) => getComputedStyle(el).color);
  await expect.poll(color).toBe("rgb(255, 0, 0)");
  await app.host.setData(OWN);
  await app.page.evaluate(() => sleep(50));
  expect(await color()).toBe("rgb(255, 0, 0)");
});

test("Resolve keeps an inline footnote, unless that is the user's comment style", async () => {
  const app = await openApp({ files: { "a.md": "==one==^[first]\n\n==two==^[second]" } });
  await app.open("a.md");
  await app.select("o‸ne");
  await app.command("resolve-mark");
  await app.host.setData({ marks: { commentStyle: "inline-footnote" } });
  await app.select("t‸wo");
  await app.command("resolve-mark");
  await expect.poll(() => app.text()).toBe("one^[first]\n\ntwo");
});
