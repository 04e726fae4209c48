// In the source, an English sentence stands at each call of `t` and again as the key of its row. The release build
// keeps it once: a call gets the number of the row, and each language becomes a list that is made when first read.
import { runInNewContext } from "node:vm";
import esbuild from "esbuild";

/** The start of a call of `t`, with its literal. */
export const MESSAGE = /(?<![\w$#]|(?<!\.\.)\.)t\(\s*("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')/g;

export const TABLE = "src/i18n/table.ts";

/** Each message, and its wording in each language. English is under "null", as `wordingIn` names it. */
export async function readTable(root) {
  const contents = `
    import { STRINGS } from "./src/i18n/strings";
    import { TRANSLATIONS } from "./src/i18n/strings/entry";
    import { wordingIn } from "./${TABLE}";
    export const messages = Object.keys(STRINGS);
    export const columns = Object.fromEntries(
      [null, ...TRANSLATIONS].map((column) => [column, messages.map((message) => wordingIn(column, message))]),
    );`;
  const stdin = { contents, resolveDir: root };
  const { outputFiles } = await esbuild.build({ stdin, bundle: true, globalName: "table", write: false });
  return runInNewContext(`${outputFiles[0].text}; table`);
}

/** Returns a function that numbers the calls in a source file. What only looks like a call, in a comment, has no row. */
export function numberer(messages) {
  const numbers = new Map(messages.map((message, number) => [message, number]));
  return (text) =>
    text.replace(MESSAGE, (call, literal) => {
      const message = literal.includes("\\") ? runInNewContext(literal) : literal.slice(1, -1);
      return numbers.has(message) ? `t(${numbers.get(message)}` : call;
    });
}

/** What stands in for `TABLE`. */
export function numberedTable(columns) {
  const makers = Object.entries(columns).map(([column, list]) => `"${column}": () => ${JSON.stringify(list)}`);
  return `
    const makers = { ${makers.join(",\n")} };
    const lists = {};
    export function wordingIn(column, number) {
      return (lists[column] ??= makers[column]())[number];
    }`;
}
