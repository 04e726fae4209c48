// The release build, except that the table's Chinese column holds the English in ｆｕｌｌ-ｗｉｄｔｈ letters. Any plain
// letter on the screen has then bypassed the table, even one inside a translated sentence.
import { readFile } from "node:fs/promises";
import esbuild from "esbuild";
import { plugin } from "../../../esbuild.config.mjs";

/** Runs in the plugin, after the table is put together. */
function widenTable(strings) {
  const FULL_WIDTH_OFFSET = 0xfee0;
  const widen = (letter) => String.fromCharCode(letter.charCodeAt(0) + FULL_WIDTH_OFFSET);
  for (const [english, row] of Object.entries(strings))
    row.zh = english.replace(/\{\w+\}|[A-Za-z]/g, (match) => (match.length === 1 ? widen(match) : match));
}

/** The text of `main.js`. `edit` may change the text of each source file first. */
export async function buildPseudo(edit = (text) => text) {
  const pseudo = {
    name: "pseudo-language",
    setup: (build) =>
      build.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
        const text = edit(await readFile(path, "utf8"));
        const isTable = /i18n.strings.index\.ts$/.test(path);
        return { contents: isTable ? `${text}\n(${widenTable})(STRINGS);` : text, loader: "ts" };
      }),
  };
  const { outputFiles } = await esbuild.build({ ...plugin, plugins: [...plugin.plugins, pseudo], write: false });
  return outputFiles[0].text;
}
