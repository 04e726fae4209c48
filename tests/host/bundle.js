import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import esbuild from "esbuild";
import { plugin, styles } from "../../esbuild.config.mjs";

export const root = join(import.meta.dirname, "../..");

const inMemory = async (options) => (await esbuild.build({ ...options, write: false })).outputFiles[0].text;
const page = (entry, options) =>
  inMemory({
    entryPoints: [join(import.meta.dirname, "page", entry)],
    bundle: true,
    logLevel: "warning",
    ...options,
  });

/** The page's script and style sheet. */
export async function buildHost() {
  const { icons } = createRequire(import.meta.url)("lucide");
  const define = { LUCIDE_JSON: JSON.stringify(JSON.stringify(icons)) };
  const [script, css] = await Promise.all([page("main.js", { define }), page("css/index.css")]);
  return { script, css, version: createHash("sha256").update(script).digest("hex") };
}

/** Inkmark's three release files, built with the release options but never written to disk. */
export async function buildInkmark() {
  const read = (name) => readFile(join(root, name), "utf8");
  return {
    "main.js": await inMemory(plugin),
    "manifest.json": await read("manifest.json"),
    "styles.css": await inMemory(styles),
  };
}
