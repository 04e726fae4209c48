// HyperMD's tokenizer, from which the Markdown mode of Obsidian's editor descends.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { compileFunction } from "node:vm";

const require = createRequire(import.meta.url);

/** CodeMirror 5 without its editor, which needs a DOM. It also takes the editor's place for the modes below. */
const CodeMirror = require("codemirror/addon/runmode/runmode.node.js");
require("codemirror/mode/markdown/markdown.js");

// The mode asks for the editor and for its style sheet, and needs neither to tokenize.
const source = readFileSync(require.resolve("hypermd/mode/hypermd.js"), "utf8");
compileFunction(source, ["require", "exports", "module"])(() => CodeMirror, {}, {});

/** The tokens of each line, as `style:text`. After any unclosed `[`, HyperMD adds a class that changes no formatting. */
function tokenize(text) {
  const lines = text.split("\n").map(() => []);
  CodeMirror.runMode(text, "hypermd", (token, style, line) => {
    lines[line]?.push(`${(style ?? "").replace("hmd-barelink", "").trim()}:${token}`);
  });
  return lines;
}

const BELOW = ["", "End.", "", "## Heading", "", "Some **bold**, *slanted* and `code`.", "", "- an item"];
const below = (text) => JSON.stringify(tokenize([text, ...BELOW].join("\n")).slice(-BELOW.length));
const UNDISTURBED = below("Start.");

/** Whether what follows this text in a note is formatted as it is after a plain paragraph. */
export function formattingSurvives(text) {
  return below(text) === UNDISTURBED;
}
