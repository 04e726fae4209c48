// The version of the index's cache is a hash of the code that decides what is indexed, so nobody has to remember to
// outdate it. That code is whatever esbuild bundles for the indexer and the mark sources, libraries included.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import esbuild from "esbuild";

const INDEXER = "src/vault/indexer.ts";
const HASH_LENGTH = 16;

/** The start of a call of `t`, with its English sentence. */
const MESSAGE = /(?<![\w$#]|(?<!\.\.)\.)t\(\s*("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')/g;
const NAMES_MARK_SOURCE = /\bMarkSource\b/;
const TYPE_IMPORT = /^import type [^;]*? from "(\.[^"]*)";/gm;

/** The files that declare a `MarkSource`. The indexer is handed those, so it does not import them. */
function markSources(root) {
  const paths = readdirSync(join(root, "src"), { recursive: true }).map((path) => `src/${path.replaceAll(sep, "/")}`);
  return paths.filter((path) => path.endsWith(".ts") && NAMES_MARK_SOURCE.test(readFileSync(join(root, path), "utf8")));
}

/**
 * A feature's mark source is handed its helpers too, as the rules' source is handed the rule set and its engine, and
 * imports only their types. This exports each such file of the same feature, so that its code is in the bundle.
 */
function helpersOf(text, path) {
  const feature = /^.*[\\/]src[\\/]features[\\/][^\\/]+[\\/]/.exec(path)?.[0];
  if (!feature) return [];
  const imported = [...text.matchAll(TYPE_IMPORT)].map(([, specifier]) => join(dirname(path), specifier));
  return imported.filter((file) => file.startsWith(feature));
}

async function bundle(root, entries, helpers) {
  const reader = {
    name: "without-wording",
    setup(build) {
      build.onResolve({ filter: /\/i18n(\/|$)/ }, () => ({ path: "i18n", external: true, sideEffects: false }));
      build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const text = readFileSync(path, "utf8");
        for (const helper of helpersOf(text, path)) helpers.add(helper);
        // Rewording a message must not outdate the cache, so the hash leaves the sentences out.
        return { contents: text.replace(MESSAGE, 't(""'), loader: "ts" };
      });
    },
  };
  const contents = entries.map((path, index) => `export * as entry${index} from ${JSON.stringify(path)};`).join("\n");
  return esbuild.build({
    absWorkingDir: root,
    stdin: { contents, resolveDir: root },
    bundle: true,
    format: "esm",
    external: ["obsidian", "electron", "@codemirror/*", "@lezer/*", "node:*"],
    plugins: [reader],
    // Without comments and layout, and with the same paths wherever the project lies.
    minifyWhitespace: true,
    legalComments: "none",
    preserveSymlinks: true,
    metafile: true,
    write: false,
    logLevel: "silent",
  });
}

/** The version for the project at `root`, and the files whose code went into it. */
export async function parserVersion(root) {
  const entries = new Set([INDEXER, ...markSources(root).sort()].map((path) => join(root, path)));
  const helpers = new Set();
  let result;
  let known;
  // A helper may have helpers of its own.
  do {
    known = helpers.size;
    result = await bundle(root, [...entries, ...[...helpers].sort()], helpers);
  } while (helpers.size > known);
  const [{ inputs }] = Object.values(result.metafile.outputs);
  return {
    version: createHash("sha256").update(result.outputFiles[0].contents).digest("hex").slice(0, HASH_LENGTH),
    files: Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0),
  };
}

/** The name to give esbuild's `inject`, beside the plugin below. */
export const PARSER_VERSION_MODULE = "inkmark:parser-version";

/** Supplies `PARSER_VERSION`. Unlike a `define`, it is worked out again for each build in watch mode. */
export const parserVersionPlugin = {
  name: "parser-version",
  setup(build) {
    const namespace = "parser-version";
    build.onResolve({ filter: /^inkmark:parser-version$/ }, ({ path }) => ({ path, namespace }));
    build.onLoad({ filter: /./, namespace }, async () => {
      const { version } = await parserVersion(build.initialOptions.absWorkingDir);
      return { contents: `export const PARSER_VERSION = "${version}";` };
    });
  },
};
