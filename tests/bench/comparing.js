// Comparing a book with an edited copy: beside a bare word diff in Node, and in the app, which must not freeze.
import { diffWords } from "diff";
import { importSource } from "../support/import-source.js";
import { editedBook } from "./commented-notes.js";
import { check, watchTasks } from "./long-tasks.js";
import { grouped, medianTime, ms, report } from "./measure.js";
import { inNewBrowser } from "./page.js";

const WORDS = 100_000;
const EDITS = 1000;
/** The changes go into the editor in one transaction, so that one Undo takes them back. That cannot be cut into slices. */
export const ONE_WRITE_MS = 200;
const ROUNDS = 5;
const VOICE = { author: "Bo", date: "2027-01-02", style: "percent" };

export async function benchComparing({ built, scaled }) {
  const [words, edits] = [WORDS, EDITS].map(scaled);
  const [old, now] = editedBook(words, edits);
  const { compareNotes } = await importSource("core/comparing/compare.ts");
  const { NoteSyntax } = await importSource("core/syntax/note-syntax.ts");
  const { finish } = await importSource("core/steps.ts");
  const own = medianTime(() => {
    const { count } = finish(compareNotes(new NoteSyntax(old), new NoteSyntax(now), { voice: VOICE, keeps: "old" }));
    if (count < edits * 0.9) throw new Error(`Only ${count} changes were found.`);
  }, ROUNDS);
  const bare = medianTime(() => diffWords(old, now), ROUNDS);
  const what = `Comparing ${grouped(words)} words with ${grouped(edits)} edits`;
  report(what, `${ms(own)} against ${ms(bare)}`, "At most twice a bare word diff", own <= 2 * bare);

  await inNewBrowser({ built, inkmark: true, files: { "book.md": old, "copy.md": now } }, async (app) => {
    const { page } = app;
    const name = page.locator(".modal input[type=text]");
    await app.open("book.md");
    await watchTasks(app);
    await app.command("compare-with-note");
    await check(app, "comparing that book", () => page.keyboard.press("Enter").then(() => name.waitFor()));
    await name.fill(VOICE.author);
    const written = () => page.locator(".inkmark-undo").waitFor();
    await check(app, "writing its changes", () => page.keyboard.press("Enter").then(written), ONE_WRITE_MS);
  });
}
