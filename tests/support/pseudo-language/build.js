// The release build, except that the table's Chinese column holds the English in ｆｕｌｌ-ｗｉｄｔｈ letters. Any plain
// letter on the screen has then bypassed the table, even one inside a translated sentence.
import esbuild from "esbuild";
import { plugin } from "../../../esbuild.config.mjs";
import { rewritePlugin } from "../../../scripts/rewrite-source.mjs";

const FULL_WIDTH_OFFSET = 0xfee0;

function widen(english) {
  const wide = (letter) => String.fromCharCode(letter.charCodeAt(0) + FULL_WIDTH_OFFSET);
  return english.replace(/\{\w+\}|[A-Za-z]/g, (match) => (match.length === 1 ? wide(match) : match));
}

/** The text of `main.js`. `editSource` may change the text of each source file first. */
export async function buildPseudo(editSource) {
  const editColumns = (columns, messages) => ({ ...columns, zh: messages.map(widen) });
  const pseudo = rewritePlugin({ editSource, editColumns });
  const plugins = plugin.plugins.map((each) => (each.name === pseudo.name ? pseudo : each));
  const { outputFiles } = await esbuild.build({ ...plugin, plugins, write: false });
  return outputFiles[0].text;
}
