// re2js would take a quarter of main.js. The unit tests run this same slimmed source against JavaScript's own regexes.
import { readFileSync } from "node:fs";
import esbuild from "esbuild";

export const RE2JS_FILE = /re2js[\\/]build[\\/]index\.esm\.js$/;

/** What src/core/rules/linear.ts calls. */
const USED = ["compile", "programSize", "matcher", "find", "start", "end", "groupCount"];
const BUILT_INS = [
  Object,
  Array,
  String,
  Number,
  Math,
  Map,
  Set,
  RegExp,
  Error,
  Function,
  Symbol,
  Reflect,
  TextEncoder,
  TextDecoder,
  Object.getPrototypeOf(Int32Array),
];

/** Rules reach re2js with every class spelled out as ranges, so it never looks in its tables for `\p{…}`. */
function withoutUnicodeTables(source) {
  const slim = source.replace(/^( {2}static \w+ = new LazyMap\(\{)$[^]*?^ {2}\}\);$/gm, "$1});");
  if (slim === source) throw new Error("re2js no longer keeps its Unicode tables where the build expects them.");
  // The table of printable characters only prettifies error messages, which are never shown.
  return slim.replace(/(this\._Print = new UnicodeRangeTable\(decodeRanges\(')[^']+/, "$1");
}

/** Shortens the names of its own members, unless JavaScript has the name too or the source spells it in a string. */
export function slimRe2js(path) {
  const { code } = esbuild.transformSync(withoutUnicodeTables(readFileSync(path, "utf8")), { minifyWhitespace: true });
  const builtIn = BUILT_INS.flatMap((type) => [type, type.prototype ?? {}].flatMap(Object.getOwnPropertyNames));
  const quoted = Array.from(code.matchAll(/"(\w+)"/g), (match) => match[1]);
  const reserveProps = new RegExp(
    `^(?:${[...USED, ...builtIn, ...quoted, "value"].filter((name) => /^\w+$/.test(name)).join("|")})$`,
  );
  return esbuild.transformSync(code, { mangleProps: /[A-Z]|^[a-z]{5,}$/, reserveProps }).code;
}
