// Counting marks in a table, and changing the identifiers that it counts.
import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";
import { openSidebar } from "../support/sidebar.js";
import { rowsOfTable } from "../support/count-table.js";

const FILES = {
  "t/A.md": "{={money}low {={pay}wages=}%%How low?%%=} {={theme/loss}dark=} ==🔴red==",
  "t/B.md": "{={pay}rise=} {={theme/home}house=}",
};
const COUNTS = [
  "Identifier A B Total",
  "money 1 0 1",
  "pay 1 1 2",
  "theme 1 1 2",
  "home 0 1 1",
  "loss 1 0 1",
  "Total 3 2 5",
];
const listed = (within) => within.locator(".inkmark-row-text:visible").allTextContents();

test.each(["reading", "live"])(
  "in %s view, a table is live, opens its cells by mouse and keys, and copies",
  async (mode) => {
    const app = await openApp({ files: { ...FILES, "q.md": "Counts\n\n```inkmark\nview: table\n```\n" } });
    await app.open("q.md", mode);
    const embed = app.page.locator(".inkmark-embed:visible");
    await expect.poll(() => rowsOfTable(embed)).toEqual(COUNTS);
    await embed.locator("tr", { hasText: "theme" }).locator("td").last().click();
    await expect.poll(() => listed(embed)).toEqual(["dark", "house"]);
    for (const key of ["ArrowUp", "ArrowLeft", "Enter"]) await app.page.keyboard.press(key);
    await expect.poll(() => listed(embed)).toEqual(["rise"]);

    await app.host.write("t/B.md", "{={pay}rise=} {={pay}cut=}");
    await expect.poll(() => listed(embed)).toEqual(["rise", "cut"]);
    await app.host.rename("t/B.md", "t/C.md");
    await expect.poll(() => rowsOfTable(embed)).toContain("Identifier A C Total");
    expect(await listed(embed)).toEqual(["rise", "cut"]);
    await embed.getByLabel("Export").click();
    await app.menu("Copy table as Markdown");
    await expect.poll(() => app.clipboard()).toContain("| pay | 1 | 2 | 3 |\n| theme | 1 | 0 | 1 |\n| theme/loss |");
    await embed.getByText("cut").click();
    await expect.poll(() => app.activePath()).toBe("t/C.md");
  },
);

test("the sidebar's table follows its search, lasts through a restart, and goes into a note", async () => {
  const { app, sidebar } = await openSidebar({ ...FILES, "q.md": "" });
  await sidebar.press("Count in a table");
  await expect.poll(() => rowsOfTable(sidebar.el)).toEqual(COUNTS);
  await sidebar.search.fill("overlaps:money");
  const narrowed = ["Identifier A Total", "pay 1 1", "Total 1 1"];
  await expect.poll(() => rowsOfTable(sidebar.el)).toEqual(narrowed);
  await app.open("q.md");
  await sidebar.press("Export");
  await app.menu("Copy as a live table for a note");
  await app.host.write("q.md", await app.clipboard());
  await app.open("q.md", "reading");
  await expect.poll(() => rowsOfTable(app.reading)).toEqual(narrowed);

  await sidebar.search.fill("");
  for (const choice of ["Colour", "Folder"]) {
    await sidebar.press("Choose rows and columns");
    await app.menu(choice);
  }
  await app.restart();
  await expect.poll(() => rowsOfTable(sidebar.el)).toEqual(["Colour t Total", "Red 1 1", "Total 1 1"]);
});

test("of a large table only the cells near the view are drawn, and the keys reach the last", async () => {
  const note = (number) => Array.from({ length: 4 }, (_, at) => `{={id${number * 4 + at}}x=}`).join(" ");
  const files = Object.fromEntries(Array.from({ length: 60 }, (_, number) => [`n${number}.md`, note(number)]));
  const { app, sidebar } = await openSidebar(files);
  await sidebar.press("Count in a table");
  await sidebar.el.locator("td[data-row]").first().click();
  expect(await sidebar.el.locator("td").count()).toBeLessThan(1500);
  for (const key of ["End", "ArrowLeft", ...Array(24).fill("PageDown"), "ArrowUp", "Enter"])
    await app.page.keyboard.press(key);
  await expect.poll(() => sidebar.el.locator(".inkmark-table-caption").innerText()).toBe("id239 · n59");
  const isInView = (cell) => {
    const { x, y, width, height } = cell.getBoundingClientRect();
    return document.elementFromPoint(x + width / 2, y + height / 2) === cell;
  };
  expect(await sidebar.el.locator('td[aria-selected="true"]').evaluate(isInView)).toBe(true);

  // Wherever it has been scrolled, each cell stands under its own note, beside its own identifier.
  const misplaced = await sidebar.el.locator(".inkmark-table").evaluate(async (el) => {
    const wrong = [];
    for (const [x, y] of [
      [-45, -70],
      [-900, -3000],
      [30, 500],
      [400, -20],
    ]) {
      el.scrollBy(x, y);
      for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
      const names = Array.from(el.querySelector("thead tr").cells, (cell) => cell.textContent);
      for (const cell of el.querySelectorAll("tbody td[data-row]:not(:last-child)")) {
        const note = `n${Math.floor(cell.parentElement.cells[0].textContent.slice(2) / 4)}`;
        if (cell.textContent !== (names[cell.cellIndex] === note ? "1" : "0")) wrong.push(cell.outerHTML);
      }
      const { left, top, width, height } = el.getBoundingClientRect();
      if (!document.elementFromPoint(left + width * 0.6, top + height * 0.7).matches("td[data-row]"))
        wrong.push("a gap");
    }
    return wrong;
  });
  expect(misplaced).toEqual([]);
});

test("selected rows get another identifier together, once for each passage, with one Undo", async () => {
  const { app, sidebar } = await openSidebar(FILES);
  await sidebar.search.fill("id:pay");
  await sidebar.expectRows(["# pay 2", "wages", "rise"]);
  for (const name of ["Select marks", "Select all", "Change identifier…"]) await sidebar.press(name);
  await app.page.keyboard.type("money\n");
  await expect.poll(() => app.text("t/B.md")).toBe("{={money}rise=} {={theme/home}house=}");
  expect(await app.text("t/A.md")).toBe("{={money}low wages=}%%How low?%% {={theme/loss}dark=} ==🔴red==");
  await app.page.locator(".notice", { hasText: "1 repeat" }).getByRole("button", { name: "Undo" }).click();
  await expect.poll(() => app.text("t/A.md")).toBe(FILES["t/A.md"]);
});

test("renaming says what it merges with, children too, and then how many repeats went", async () => {
  const { app, sidebar, act } = await openSidebar({ ...FILES, "C.md": "{={topic/loss}x=}" });
  const dialog = app.page.locator(".modal");
  await act(sidebar.group("theme"), /Rename/);
  await app.page.keyboard.type("topic");
  await dialog.getByText("merge with the existing “topic/loss”").waitFor();
  await dialog.getByRole("button", { name: "Cancel" }).click();
  await act(sidebar.group("pay"), /Rename/);
  await app.page.keyboard.type("Money");
  await dialog.getByRole("button", { name: "Merge" }).click();
  await expect
    .poll(() => app.notices())
    .toContainEqual(expect.stringContaining("1 repeat on the same words was merged"));
  await expect.poll(sidebar.rows).toContain("# money 2");
});

test("a done memo leaves its passage in the list and in the counts", async () => {
  const { sidebar } = await openSidebar({ "a.md": "{={x}kept=}%%✓%% ==gone==%%✓%%" });
  await sidebar.expectRows(["# x 1", "kept"]);
  await sidebar.press("Count in a table");
  await expect.poll(() => rowsOfTable(sidebar.el)).toContain("x 1 1");
});

test("a parent that has only children can be renamed from the palette", async () => {
  const { app } = await openSidebar(FILES);
  await app.command("rename-identifier");
  await app.page.locator(".prompt input").pressSequentially("theme\n");
  await app.page.getByText("This changes 2 annotations in 2 notes.").waitFor();
});
