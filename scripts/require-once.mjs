// esbuild writes a `require` for each file that imports an external module, which adds up to about 3 kB of main.js.
import { readFileSync } from "node:fs";

const NAMESPACE = "require-once";

/** The `obsidian` package holds only typings. */
async function exportsOf(name) {
  if (name !== "obsidian") return Object.keys(await import(name));
  const typings = readFileSync(new URL("../node_modules/obsidian/obsidian.d.ts", import.meta.url), "utf8");
  const declared = typings.matchAll(/^export (?:abstract )?(?:class|function|const|let|enum) (\w+)/gm);
  return [...new Set(Array.from(declared, (match) => match[1]))];
}

/** Sends every import of these modules through one module that exports their names again. */
export const requireOnce = {
  name: NAMESPACE,
  setup(build) {
    build.onResolve({ filter: /^(obsidian|@codemirror\/(state|view))$/ }, ({ path, namespace }) =>
      namespace === NAMESPACE ? { path, external: true } : { path, namespace: NAMESPACE },
    );
    build.onLoad({ filter: /./, namespace: NAMESPACE }, async ({ path }) => ({
      contents: `export { ${(await exportsOf(path)).join()} } from "${path}";`,
    }));
  },
};
