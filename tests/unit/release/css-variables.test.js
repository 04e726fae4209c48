// Obsidian drops undocumented variables without notice, and a property that uses a missing one is simply unset.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../support/project.js";

/** Still documented, but Obsidian 1.14 does not define them. */
const DROPPED = ["--text-highlight-bg", "--text-highlight-bg-rgb"];

/** Every version has one of the two. */
const NEW_OR_OLD = /var\(\s*--highlight-background,\s*var\(--text-highlight-bg\)\s*\)/g;

const listed = readFileSync(join(import.meta.dirname, "obsidian-variables.txt"), "utf8").split(/\s+/);
const documented = new Set(listed.filter((name) => !DROPPED.includes(name)));

/** The variables that a text relies on and should not. The last of a chain of fallbacks is relied on. */
function unsafeVariables(text) {
  const code = text.replace(/\/\*[^]*?\*\/|^\s*\/\/.*/gm, "").replace(NEW_OR_OLD, "");
  const uses = code.matchAll(/var\(\s*(--[\w${}.-]+)\s*\)|get(?:Css)?PropertyValue\(["`](--[\w${}.-]+)["`]\)/g);
  return [...uses].map((use) => use[1] ?? use[2]).filter((name) => !isSafe(name));
}

/** Of a name that is put together, as in `--color-${name}`, only the start can be judged. `--${name}` is the user's. */
function isSafe(name) {
  const [start, rest] = name.split("${");
  if (name.startsWith("--inkmark-")) return true;
  return rest === undefined ? documented.has(name) : [...documented].some((each) => each.startsWith(start));
}

test.each([
  ["a { color: var(--made-up); }", ["--made-up"]],
  ["a { color: var( --text-highlight-bg ); }", ["--text-highlight-bg"]],
  ["a { color: var(--made-up, var(--other)); }", ["--other"]],
  ["a { color: var(--highlight-background, var(--text-highlight-bg)); }", []],
  ["const a = `var(--made-up-${name})`;", ["--made-up-${name}"]],
  ['style.getPropertyValue("--made-up");', ["--made-up"]],
  ["a { color: var(--made-up, red); top: var(--size-4-1); left: var(--inkmark-a); } /* var(--b) */", []],
])("in %s, the unsafe variables are %j", (text, names) => expect(unsafeVariables(text)).toEqual(names));

test("every CSS variable in src/ is our own, is documented by Obsidian, or has a fallback", () => {
  const paths = readdirSync(join(root, "src"), { recursive: true }).filter((path) => /\.(css|ts)$/.test(path));
  expect(paths).toContain("styles.css");
  const found = paths.flatMap((path) =>
    unsafeVariables(readFileSync(join(root, "src", path), "utf8")).map((name) => `${path}: ${name}`),
  );
  expect(found).toEqual([]);
});
