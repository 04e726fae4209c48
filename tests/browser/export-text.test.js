import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";

const FILES = {
  "d/a.md": [
    "# Part",
    "==first==%%<!-- x%% ==second==%%![[secret]] #hidden `= this.file.name`%%%%[ ] x%%%%# y%%",
    "==**cited**[^1] [[#Part]] [[twin]] [near](twin.md) [up](../top%20one.md) [web][r]==",
    "%%\n```dataviewjs\nrun()\n```\n%%",
    "==last==",
    "[^1]: Doe 2020",
    "[r]: https://example.com/r",
  ].join("\n\n"),
  "c/twin.md": "far",
  "d/twin.md": "near",
  "e/twin.md": "beside the pasted text",
  "top one.md": "top",
  "secret.md": "The secret.",
  "b [1].md": "==odd==",
};

test.each(["saved", "pasted"])("a %s export shows every mark as text, with links that arrive", async (way) => {
  const app = await openApp({ files: FILES, start: "top one.md" });
  const path = way === "saved" ? "Inkmark export.md" : "e/pasted.md";
  await app.command(way === "saved" ? "export-marks-markdown" : "copy-marks-markdown");
  if (way === "saved") await expect.poll(() => app.activePath()).toBe(path);
  else {
    await expect.poll(() => app.clipboard()).toContain("last");
    await app.host.write(path, await app.clipboard());
  }
  await app.open(path, "reading");
  await app.reading.getByText("Doe 2020").waitFor();

  const shown = await app.reading.innerText();
  for (const text of ["<!-- x", "#hidden", "[ ] x", "# y", "last"]) expect(shown).toContain(text);
  expect(shown).not.toMatch(/The secret|\\/);
  expect(await app.reading.locator(".internal-embed, .tag, input, li h1, code[class*=dataview]").count()).toBe(0);
  expect(await app.reading.locator("li strong").allTextContents()).toEqual(["cited"]);
  expect(await app.reading.getByRole("link", { name: "web" }).getAttribute("href")).toBe("https://example.com/r");
  const reached = await app.reading.locator("a.internal-link").evaluateAll(
    (links, from) =>
      links.map((link) => {
        const target = decodeURIComponent(link.dataset.href.split("#")[0]);
        return `${link.textContent}: ${window.app.metadataCache.getFirstLinkpathDest(target, from)?.path}`;
      }),
    path,
  );
  expect([...new Set(reached)].sort()).toEqual([
    "a > Part: d/a.md",
    "b [1]: b [1].md",
    "near: d/twin.md",
    "secret: secret.md",
    "twin: d/twin.md",
    "up: top one.md",
  ]);
});

test("a note that cannot be read is named, and its marks are still exported", async () => {
  const app = await openApp({ files: { "a.md": "==a[^1] b==\n\n[^1]: x", "b.md": "" }, start: "b.md" });
  await app.command("copy-marks-json");
  await expect.poll(() => app.clipboard()).toContain("a.md");
  await app.host.failReads("a.md");
  await app.command("copy-marks-markdown");
  await expect.poll(() => app.clipboard()).toContain("a\\[^1\\] b");
  expect((await app.notices()).join()).toContain("could not be read, starting with “a.md”");
});
