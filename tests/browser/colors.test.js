import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";

const NOTE = `---
uid: abc
tags: [draft]
---
The ==🔴ferry==%%Ana (2026-12-21): Which?%% leaves at <mark style="background: #FF5582A6;">dawn</mark>.

A <mark style="background: rgb(43, 179, 163)">pier</mark>. ==🟢Old==%%✓%%

\`\`\`inkmark
group: color
sort: text
done: hide
context: show
\`\`\`
`;

test("labels and own colours reach an open list and the API, and a note is exported with footnotes", async () => {
  const app = await openApp({ files: { "d/a.md": NOTE } });
  await app.open("d/a.md", "reading");
  const groups = () => expect.poll(() => app.reading.locator(".inkmark-group-label").allTextContents());
  await groups().toEqual(["Red", "Cyan"]);
  expect(await app.reading.locator(".inkmark-embed-footer").textContent()).toBe("3 marks · 1 done thread hidden");
  await app.reading.locator(".inkmark-row", { hasText: "A pier." }).waitFor();

  const settings = await app.openSettings();
  await settings.getByText("Highlight colours").first().click();
  await settings.getByPlaceholder("Label").first().fill("Disagree");
  await settings.getByLabel("Add colour").click();
  await settings.keyboard.type("Place");
  const value = settings.getByLabel("Colour", { exact: true });
  await value.fill("red;position:fixed");
  await value.press("Enter");
  await settings.getByText("is not a colour").waitFor();
  await value.fill("#2BB3A366");
  await value.press("Enter");
  await groups().toEqual(["Disagree", "Place"]);
  const colors = { red: "Disagree", own: [{ value: "#2bb3a366", label: "Place" }] };
  await expect.poll(() => app.host.data()).toMatchObject({ colors });
  const found = await app.page.evaluate(() => window.app.plugins.plugins.inkmark.api.marks("color:disagree /^d.w/"));
  expect(found).toMatchObject([{ text: "dawn", color: "#FF5582A6", colorLabel: "Disagree" }]);

  await app.reading.locator(".inkmark-row", { hasText: "A pier." }).click({ button: "right" });
  await app.menu("Change colour…");
  await app.page.locator(".menu-item", { hasText: "Disagree" }).waitFor();
  await app.menu("Place");
  await expect.poll(() => app.text("d/a.md")).toContain("#2bb3a366");
  const before = await app.text("d/a.md");

  await app.command("export-note-with-footnotes");
  await expect.poll(() => app.activePath()).toBe("d/a with footnotes.md");
  const copy = await app.host.read("d/a with footnotes.md");
  expect(copy).toMatch(/^---\ntags:\s+- draft\ninkmark-unlisted: true\n---\nThe ==🔴ferry==\[\^comment-1\] leaves/);
  expect(copy).toContain("\n[^comment-1]: Ana (2026-12-21): Which?\n");
  expect(await app.text("d/a.md")).toBe(before);
});
