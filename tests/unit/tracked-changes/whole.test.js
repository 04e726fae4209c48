import { expect, test } from "vitest";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { guarded } from "../../../src/core/guard/guard";
import { applyChanges } from "../../../src/core/text/text-change";
import { textCommands } from "../../support/text-commands.js";

const NOTE = 'a {~~b\n\nc~>d\n\ne~~}%%f%% {author="G"++h++}{>>I: j<<} k';
const PLACES = [0, 3, 5, 8, 10, 12, 15, 18, 21, 28, 37, 40, 46, NOTE.length];

function threadsOf(text) {
  return new NoteSyntax(text).marks.filter(({ kind }) => kind === "change").map(({ thread }) => thread.length > 0);
}

test.each(["toggle-bold", "toggle-highlight", "toggle-strikethrough", "toggle-code", "toggle-wikilink"])(
  "%s leaves changes and their threads whole, whatever is selected",
  (id) => {
    const { edit } = textCommands().find((command) => command.id === id);
    let made = 0;
    for (const anchor of PLACES) {
      for (const head of PLACES.filter((place) => place > anchor)) {
        const result = guarded(NOTE, edit(NOTE, [{ anchor, head }], ""));
        if (result.refused) continue;
        made++;
        const text = applyChanges(NOTE, result.changes);
        // A change may go into a code block, but only whole.
        const code = new NoteSyntax(text).blocks.filter(({ type }) => type === "code");
        const fenced = code.map(({ from, to }) => text.slice(from, to).replaceAll("```", ""));
        expect([text, ...fenced].flatMap(threadsOf), text).toHaveLength(2);
        if (code.length === 0) expect(threadsOf(text), text).toEqual([true, true]);
      }
    }
    expect(made).toBeGreaterThan(10);
  },
);
