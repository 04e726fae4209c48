// For tests of the project's own checks: the real source, and throwaway projects to break.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import ts from "typescript";
import { onTestFinished } from "vitest";

export const root = join(import.meta.dirname, "../..");

/** The text of each TypeScript file in src/, by its path. */
export function sourceTexts() {
  const paths = readdirSync(join(root, "src"), { recursive: true }).map((path) => `src/${path.replaceAll(sep, "/")}`);
  return Object.fromEntries(
    paths.filter((path) => path.endsWith(".ts")).map((path) => [path, readFileSync(join(root, path), "utf8")]),
  );
}

/** Every syntax node in these texts, each with its file's path and its `path:line`. */
export function nodesIn(texts) {
  const nodes = [];
  for (const [path, text] of Object.entries(texts)) {
    const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
    const visit = (node) => {
      const place = () => `${path}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
      nodes.push({ node, path, place });
      ts.forEachChild(node, visit);
    };
    visit(file);
  }
  return nodes;
}

/** A folder with copies of these parts of the project, and its packages. It goes when the test ends. */
export function scratchProject(...parts) {
  const dir = mkdtempSync(join(tmpdir(), "inkmark-"));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  for (const part of parts) cpSync(join(root, part), join(dir, part), { recursive: true });
  symlinkSync(join(root, "node_modules"), join(dir, "node_modules"), "junction");
  const read = (path) => readFileSync(join(dir, path), "utf8");
  const write = (path, text) => {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), text);
  };
  return { dir, read, write, append: (path, text) => write(path, `${read(path)}\n${text}\n`) };
}
