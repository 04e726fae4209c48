import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const DOCS = readdirSync(join(ROOT, "docs"), { recursive: true }).filter((path) => path.endsWith(".md"));
const PAGES = ["README.md", ...DOCS.map((path) => join("docs", path))];

const withoutFences = (path) => readFileSync(path, "utf8").replace(/^(`{3,}).*\n[^]*?^\1$/gm, "");

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(path) {
  return [...withoutFences(path).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function brokenLinksIn(page) {
  const from = join(ROOT, page);
  const prose = withoutFences(from).replace(/(`+).+?\1/g, "");
  const links = [...prose.matchAll(/\]\((?![a-z]+:)([^)\s]+)\)/g)].map(([, link]) => link);
  return links.filter((link) => {
    const [path, anchor] = decodeURI(link).split("#");
    const target = path ? join(dirname(from), path) : from;
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
}

test.each(PAGES)("the links in %s lead to a file and a heading that exist", (page) => {
  expect(brokenLinksIn(page)).toEqual([]);
});
