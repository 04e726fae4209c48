import { pathToFileURL } from "node:url";
import { join } from "node:path";
import esbuild from "esbuild";

const root = import.meta.dirname;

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
  external: ["obsidian", "electron", "@codemirror/*", "@lezer/*", "node:*"],
  logLevel: "warning",
};

/** The package's `parse` export and the `inkmark` command. */
const nodePackage = {
  absWorkingDir: root,
  entryPoints: { index: "src/index.ts", cli: "src/cli/main.ts" },
  outdir: join(root, "dist"),
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20",
  charset: "utf8",
  logLevel: "warning",
};

export async function build() {
  await Promise.all([esbuild.build(plugin), esbuild.build(nodePackage)]);
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? "").href) {
  if (process.argv.includes("--watch")) {
    const context = await esbuild.context({ ...plugin, minify: false, sourcemap: "inline", logLevel: "info" });
    await context.watch();
  } else {
    await build();
  }
}
