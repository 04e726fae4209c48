// Holds the reference pages to the running plugin.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";

const read = (path) => readFileSync(new URL(`../../docs/${path}`, import.meta.url), "utf8");

test("the reference has every command under its name, and every setting's key", async () => {
  const app = await openApp({ data: { features: { suggestions: true } } });
  const { commands, keys } = await app.page.evaluate(() => ({
    commands: Object.values(window.app.commands.commands)
      .filter(({ id }) => id.startsWith("inkmark:"))
      .map(({ id, name }) => `${id.slice("inkmark:".length)}: ${name.replace("Inkmark: ", "")}`),
    keys: Object.entries(window.app.plugins.plugins.inkmark.core.settings.value).flatMap(([section, values]) =>
      Object.keys(values).map((name) => `${section}.${name}`),
    ),
  }));
  const rows = [
    ...read("reference/commands.md")
      .replace("`<!-- -->`", "<!-- -->")
      .matchAll(/^\| (.+?) +\| `(.+?)` /gm),
  ];
  expect(rows.map(([, name, id]) => `${id}: ${name}`).sort()).toEqual(commands.sort());

  const isListed = (key) =>
    key.startsWith("suggestions.")
      ? read("suggestions.md").includes(`\`${key.split(".")[1]}\``)
      : read("reference/settings.md").includes(`\`${key}\``);
  expect(keys).toContain("marks.spelling");
  expect(keys.filter((key) => !isListed(key))).toEqual([]);
});
