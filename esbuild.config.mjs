import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { join } from "node:path";
import esbuild from "esbuild";

const root = import.meta.dirname;

/** Changes with the code that decides what the index holds, so nobody has to remember to outdate the cache. */
function parserVersion() {
  const hash = createHash("sha256");
  const files = readdirSync(join(root, "src/core"), { recursive: true }).filter((file) => file.endsWith(".ts"));
  for (const file of files.sort()) hash.update(readFileSync(join(root, "src/core", file)));
  hash.update(readFileSync(join(root, "src/vault/index-cache.ts")));
  return hash.digest("hex").slice(0, 16);
}

/** Their licences ask that a notice travel with every copy. */
const NOTICE = `/*! Inkmark, MIT licence. The licences of the libraries in this file are in THIRD-PARTY-NOTICES.txt, in the release. */`;

/** The plugin. Obsidian supplies its own module and CodeMirror; Node's modules exist on desktop only. */
export const plugin = {
  absWorkingDir: root,
  entryPoints: ["src/main.ts"],
  outfile: join(root, "main.js"),
  bundle: true,
  format: "cjs",
  target: "es2022",
  charset: "utf8",
  minify: true,
  define: { "process.env.NODE_ENV": '"production"', PARSER_VERSION: JSON.stringify(parserVersion()) },
  external: ["obsidian", "electron", "@codemirror/*", "@lezer/*", "node:*"],
  banner: { js: NOTICE },
  logLevel: "warning",
};

/** Each part keeps its CSS beside its code; Obsidian loads one file. */
export const styles = {
  absWorkingDir: root,
  entryPoints: ["src/styles.css"],
  outfile: join(root, "styles.css"),
  bundle: true,
  charset: "utf8",
  logLevel: "warning",
};

/** The package's `parse` export and the `inkmark` command. */
export const nodePackage = {
  absWorkingDir: root,
  entryPoints: { index: "src/index.ts", cli: "src/cli/main.ts" },
  outdir: join(root, "dist"),
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20",
  // The "node" entry of `yaml` is CommonJS, which an ES module bundle cannot hold.
  alias: { yaml: join(root, "node_modules/yaml/browser/index.js") },
  charset: "utf8",
  logLevel: "warning",
};

function licencesOf(results) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/[^/]+/.exec(path) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split("/").at(-1)}\n\n${readFileSync(join(root, folder, file), "utf8").trim()}\n`;
  });
  return notices.join("\n---\n\n");
}

export async function build() {
  const results = await Promise.all(
    [plugin, styles, nodePackage].map((options) => esbuild.build({ ...options, metafile: true })),
  );
  writeFileSync(join(root, "dist/THIRD-PARTY-NOTICES.txt"), licencesOf(results));
  const types = readFileSync(join(root, "src/core/syntax/mark.ts"), "utf8").replace(/^\/\/.*\s*/, "");
  const parse = "/** Every mark in a note, in order of their start. */\nexport function parse(text: string): Mark[];\n";
  writeFileSync(join(root, "dist/index.d.ts"), `${types}\n${parse}`);
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? "").href) {
  if (process.argv.includes("--watch")) {
    for (const options of [{ ...plugin, minify: false, sourcemap: "inline" }, styles]) {
      await (await esbuild.context({ ...options, logLevel: "info" })).watch();
    }
  } else {
    await build();
  }
}
