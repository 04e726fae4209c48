import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { join } from "node:path";
import esbuild from "esbuild";
import { PARSER_VERSION_MODULE, parserVersionPlugin } from "./scripts/parser-version.mjs";

const root = import.meta.dirname;

/** The licence of each library that ships. They ask that it travel with every copy. */
function libraryLicences() {
  const { dependencies } = JSON.parse(readFileSync(join(root, "bundled/package.json"), "utf8"));
  const notices = Object.keys(dependencies).map((name) => {
    const folder = join(root, "node_modules", name);
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    return `${name}\n\n${readFileSync(join(folder, file), "utf8").trim()}\n`;
  });
  return notices.join("\n---\n\n");
}

/** Obsidian downloads no file but its three, so the licences stand at the top of `main.js`. */
function licenceComment() {
  const own = readFileSync(join(root, "LICENSE"), "utf8").trim();
  const text = `Inkmark\n\n${own}\n\n---\n\n${libraryLicences()}`;
  return `/*!\n${text.replaceAll("*/", "* /")}*/`;
}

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
  define: { "process.env.NODE_ENV": '"production"' },
  inject: [PARSER_VERSION_MODULE],
  plugins: [parserVersionPlugin],
  external: ["obsidian", "electron", "@codemirror/*", "@lezer/*", "node:*"],
  banner: { js: licenceComment() },
  logLevel: "warning",
};

/** What `npm run dev` builds: the same code, readable in a debugger. */
export const devPlugin = { ...plugin, minify: false, sourcemap: "inline" };

/** Each part keeps its CSS beside its code; Obsidian loads one file, which is committed. */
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

/** The folders of the libraries that are in these builds, such as `node_modules/diff`. */
export function librariesOf(results) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  return [...new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []))].sort();
}

/** Whether the committed `styles.css` differs from what the CSS in src/ gives. */
export async function stylesAreStale() {
  const { outputFiles } = await esbuild.build({ ...styles, write: false });
  return !existsSync(styles.outfile) || readFileSync(styles.outfile, "utf8") !== outputFiles[0].text;
}

/** Builds all that git ignores. It leaves `styles.css` alone, so that an install or a test cannot hide a stale one. */
export async function build() {
  await Promise.all([plugin, nodePackage].map((options) => esbuild.build(options)));
  writeFileSync(join(root, "dist/THIRD-PARTY-NOTICES.txt"), libraryLicences());
  const types = readFileSync(join(root, "src/core/syntax/mark.ts"), "utf8").replace(/^\/\/.*\s*/, "");
  const parse = "/** Every mark in a note, in order of their start. */\nexport function parse(text: string): Mark[];\n";
  writeFileSync(join(root, "dist/index.d.ts"), `${types}\n${parse}`);
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? "").href) {
  if (process.argv.includes("--watch")) {
    for (const options of [devPlugin, styles]) {
      await (await esbuild.context({ ...options, logLevel: "info" })).watch();
    }
  } else {
    await build();
    if (process.argv.includes("--styles")) await esbuild.build(styles);
  }
}
