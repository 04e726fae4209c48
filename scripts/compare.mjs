// Compares Inkmark's highlights with the reference parser's on real vaults: `npm run compare -- DIR...`.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { importSource } from "../tests/support/import-source.js";
import { compareHighlights } from "../tests/support/reference.js";

const ALLOWED = 0.002;
const vaults = process.argv.slice(2);
if (vaults.length === 0) {
  console.error("Name one or more vault folders.");
  process.exit(2);
}
const { NoteSyntax } = await importSource("core/syntax/note-syntax.ts");
const { isDrawing } = await importSource("core/syntax/frontmatter.ts");

for (const vault of vaults) {
  const paths = readdirSync(vault, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /\.md$/i.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name));
  let total = 0;
  let differing = 0;
  for (const path of paths) {
    const text = readFileSync(path, "utf8");
    if (!text.includes("==") || isDrawing(text)) continue;
    const result = compareHighlights(new NoteSyntax(text));
    total += result.total;
    differing += result.missing.length + result.extra.length;
    for (const kind of ["missing", "extra"])
      for (const item of result[kind]) console.log(`${kind} ${path}:${item.slice(0, 100)}`);
  }
  console.log(`${vault}: ${paths.length} notes, ${total} highlights in the reference, ${differing} differences`);
  if (differing > total * ALLOWED) process.exitCode = 1;
}
