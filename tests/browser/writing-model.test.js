// Random writing in notes with threads, judged by a model that is plain text with offsets (tests/support/writing-model).
// With WRITING_VAULT set to a folder, it writes in copies of that vault's notes.
import esbuild from "esbuild";
import { expect, test } from "vitest";
import { openDraft } from "../support/cards.js";
import { runs } from "../support/documents.js";
import { seeded } from "../support/judge/random.js";
import { notesIn, withThreads } from "../support/writing-model/notes.js";
import { Session } from "../support/writing-model/session.js";

const STEPS_PER_NOTE = 60;
const NOTES = notesIn(process.env.WRITING_VAULT);

/** A relative of the app's Vim mode, as a plugin. */
async function vimPlugin() {
  const contents = `import { vim } from "@replit/codemirror-vim"; import { Prec } from "@codemirror/state"; import { Plugin } from "obsidian";
    export default class extends Plugin { onload() { this.registerEditorExtension(Prec.highest(vim())); } }`;
  const external = ["obsidian", "@codemirror/*", "@lezer/*"];
  const stdin = { contents, resolveDir: import.meta.dirname };
  const { outputFiles } = await esbuild.build({ stdin, external, bundle: true, format: "cjs", write: false });
  return { id: "vim", source: outputFiles[0].text, first: true };
}

const WRITING = [
  "point",
  "point",
  "arrow",
  "arrow",
  "arrow",
  "type",
  "type",
  "type",
  "enter",
  "erase",
  "erase",
  "erase",
  "cutOrPaste",
  "undo",
];

test.each([
  ["keys and the mouse", 250, WRITING, ["click", "drag", "type", "enter", "erase", "cut", "paste", "undo"]],
  ["an input method", 60, ["point", "arrow", "compose", "compose", "erase"], ["compose"]],
  ["Vim's keys", 100, ["point", "vim", "vim", "vim", "vim"], ["vim", "erase", "type"]],
])("with %s, every thread stays on the model's words", async (_, steps, kinds, taken) => {
  const { seed, numRuns } = runs(steps);
  const random = seeded(seed);
  const { app } = await openDraft("", { plugins: kinds.includes("vim") ? [await vimPlugin()] : [] });
  // A press may shift the text, so that it ends on a link.
  await app.page.evaluate(() => (window.app.workspace.openLinkText = async () => {}));
  const session = new Session(app, random);
  for (let note = 0; session.log.length < numRuns; note++) {
    await app.host.write(`${note}.md`, withThreads(random.pick(NOTES), random));
    await app.open(`${note}.md`);
    session.clipboard = session.beforeCursor = null;
    await session.look();
    await app.page.evaluate(() => window.app.workspace.activeEditor.editor.focus());
    const last = Math.min(numRuns, session.log.length + STEPS_PER_NOTE);
    while (session.log.length < last && session.cells.some(({ edge }) => edge)) await session[random.pick(kinds)]();
  }
  if (process.env.FUZZ_FACTOR) console.log(`${session.log.length} steps:`, session.counts);
  expect(Object.keys(session.counts)).toEqual(expect.arrayContaining(taken));
});
