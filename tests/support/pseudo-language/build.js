// The release build, except that the table's Chinese column holds the English in ｆｕｌｌ-ｗｉｄｔｈ letters. Any plain
// letter on the screen has then bypassed the table, even one inside a translated sentence.
import { readFile } from "node:fs/promises";
import { normalize } from "node:path";
import esbuild from "esbuild";
import { plugin } from "../../../esbuild.config.mjs";
import { STRINGS } from "../../../src/i18n/strings";

const TABLE = normalize("src/i18n/strings/index.ts");
const FULL_WIDTH_OFFSET = 0xfee0;

function widen(english) {
  const wide = (letter) => String.fromCharCode(letter.charCodeAt(0) + FULL_WIDTH_OFFSET);
  return english.replace(/\{\w+\}|[A-Za-z]/g, (match) => (match.length === 1 ? wide(match) : match));
}

function pseudoTable() {
  const rows = Object.entries(STRINGS).map(([english, row]) => [english, { ...row, zh: widen(english) }]);
  return `export const STRINGS = ${JSON.stringify(Object.fromEntries(rows))};`;
}

/** The text of `main.js`. `editSource` may change the text of each source file first. */
export async function buildPseudo(editSource = (text) => text) {
  const load = async ({ path }) => ({
    contents: path.endsWith(TABLE) ? pseudoTable() : editSource(await readFile(path, "utf8")),
    loader: "ts",
  });
  const pseudo = { name: "pseudo-language", setup: (build) => build.onLoad({ filter: /\.ts$/ }, load) };
  const { outputFiles } = await esbuild.build({ ...plugin, plugins: [...plugin.plugins, pseudo], write: false });
  return outputFiles[0].text;
}
