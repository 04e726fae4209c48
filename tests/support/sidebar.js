import { expect } from "vitest";
import { openApp } from "../host/harness.js";

export const marksIn = (app, query) =>
  app.page.evaluate(async (query) => {
    const { api } = window.app.plugins.plugins.inkmark;
    await api.ready;
    return api.marks(query);
  }, query);

/** Polls the index as `path:text`. */
export const expectIndex = (app) =>
  expect.poll(async () => (await marksIn(app)).map(({ path, text }) => `${path}:${text}`));

/** Ways to look at and press the sidebar in a window. */
export function sidebarIn(page) {
  const el = page.locator(".inkmark-sidebar");
  const rows = () =>
    el
      .locator("[role=treeitem]")
      .evaluateAll((items) =>
        items.map((item) =>
          item.matches(".inkmark-row")
            ? item.find(".inkmark-row-text").textContent
            : `# ${item.find(".inkmark-group-label").textContent} ${item.find(".tree-item-flair").textContent}`,
        ),
      );
  return {
    el,
    rows,
    list: el.getByRole("tree"),
    search: el.locator("input"),
    row: (text) => el.locator(".inkmark-row", { hasText: text }),
    group: (text) => el.locator(".inkmark-group", { hasText: text }),
    press: (name) => el.getByRole("button", { name }).click(),
    expectRows: (expected) => expect.poll(rows).toEqual(expected),
  };
}

/** Starts the app with the sidebar open and the vault indexed. */
export async function openSidebar(files, options) {
  const app = await openApp({ files, ...options });
  await marksIn(app);
  await app.command("show-sidebar");
  const sidebar = sidebarIn(app.page);
  await sidebar.el.waitFor();
  /** Picks an item from a row's menu. */
  const act = async (row, title) => {
    await (typeof row === "string" ? sidebar.row(row) : row).click({ button: "right" });
    await app.menu(title);
  };
  return { app, sidebar, act };
}
