// The notes that the model writes in: a real or a made-up one, with threads put on some of its plain lines.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { spellThread } from "./model.js";

const MADE_UP = `# The night ferry

The ferry leaves at dawn and it is loud. Nobody sleeps on the lower deck,
and the gulls follow it out to the open sea.

- Bring a warm coat for the crossing
- Buy the tickets on board
- Keep clear of the ropes

> The tide turns at noon and waits for nobody
> who stands about on the quay

## Times and fares

| Port of call | What to see there |
| --- | --- |
| Old harbour wall | The fish market hall |

It was dark when we came back. And it was very cold.
`;

/** A line of words, after any marker of a list, quote or heading, or a cell of words. */
const PLAIN_TEXT = /(?<=^(?:- |> |#{1,6} )?)\p{L}[\p{L} ,.]{15,}$|(?<=\| )\p{L}[\p{L} ]{9,}\p{L}(?= +\|)/gmu;

/** The model knows no marks but its own, and code holds none. */
const isUsable = (text) =>
  !/==|%%|\{[-+~=>]|<=|<mark|<!--|\r|```|\$\$/.test(text) && [...text.matchAll(PLAIN_TEXT)].length >= 4;

/** The usable notes of a vault, or without one the made-up note. */
export function notesIn(folder) {
  if (!folder) return [MADE_UP];
  const paths = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".md"));
  const texts = paths.sort().map((path) => readFileSync(join(folder, path), "utf8"));
  return texts.map((text) => text.replace(/^---\n[^]*?\n---\n/, "")).filter(isUsable);
}

export function withThreads(text, random) {
  let count = 0;
  return text.replace(PLAIN_TEXT, (line) => {
    const words = line.split(" ");
    const from = random.below(words.length - 1);
    const to = from + 1 + random.below(Math.min(4, words.length - from));
    const marked = words.slice(from, to).join(" ");
    if (count >= 12 || random.below(5) === 0 || marked !== marked.trim() || !marked) return line;
    count++;
    const [open, close] = random.below(3) === 0 ? [`%%(r${count}%%`, `%%r${count})%%`] : ["==", "=="];
    return [...words.slice(0, from), open + marked + close + spellThread(`T${count}`), ...words.slice(to)].join(" ");
  });
}
