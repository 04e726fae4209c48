// A book goes to Word and back: beside pandoc in Node, and in the app, which must not freeze.
import { spawnSync } from "node:child_process";
import { Reviewer } from "../support/word.js";
import { exported, imported } from "../word-round/product.js";
import { editedBook } from "./commented-notes.js";
import { ONE_WRITE_MS } from "./comparing.js";
import { check, watchTasks } from "./long-tasks.js";
import { grouped, medianTime, ms, printRow, report } from "./measure.js";
import { inNewBrowser } from "./page.js";

const WORDS = 100_000;
const MARKS = 2000;
const EDITS = 200;
const ROUNDS = 3;

/** Each paragraph of 100 words gets a thread and a change, and a number by which the reviewer finds it. */
function markedBook(words) {
  const signed = "%%Ana (2026-12-21): ";
  const paragraphs = editedBook(words, 1)[0].trimEnd().split("\n\n");
  return paragraphs
    .map(
      (text, index) =>
        `P${index}x ${text.replace(/ (\w+) (\w+ \w+) (\w+)\. /, ` ==$1==${signed}Why?%% $2 {~~$3~>other~~}${signed}%%. `)}\n\n`,
    )
    .join("");
}

function pandocTime(args, input) {
  const run = () => spawnSync("pandoc", [...args, "-o", "-"], { input, maxBuffer: 2 ** 28 });
  return run().status === 0 ? medianTime(run, ROUNDS) : null;
}

export async function benchWord({ built, scaled }) {
  const book = markedBook(scaled(WORDS));
  const reviewer = new Reviewer(exported(book));
  for (let edit = 0; edit < scaled(EDITS); edit++) {
    const number = `‹P${edit * 5}x›`;
    if (edit % 2) reviewer.replace(number, "Then");
    else reviewer.comment(number, `Point ${edit}`);
  }
  const returned = reviewer.bytes;
  const size = `${grouped(scaled(WORDS))} words with ${grouped(scaled(MARKS))} marks`;
  const importing = () => {
    const { changes, comments } = imported(book, returned, book).counts;
    if (changes + comments !== scaled(EDITS)) throw new Error(`${changes} changes and ${comments} comments arrived.`);
  };
  for (const [what, own, theirs] of [
    [`To Word, ${size}`, () => exported(book), pandocTime(["-f", "markdown", "-t", "docx"], book)],
    ["From Word, that book", importing, pandocTime(["-f", "docx", "--track-changes=all", "-t", "markdown"], returned)],
  ]) {
    const time = medianTime(own, ROUNDS);
    if (theirs === null) printRow(what, `${ms(time)}, and no pandoc`, "No slower than pandoc", "Not run");
    else report(what, `${ms(time)} against ${ms(theirs)}`, "No slower than pandoc", time <= theirs);
  }

  await inNewBrowser(
    { built, inkmark: true, files: { "book.md": book, "returned.docx": Buffer.from(returned) } },
    async (app) => {
      const { page } = app;
      const press = (name) => page.getByRole("button", { name, exact: true }).click();
      await app.open("book.md");
      await watchTasks(app);
      const exporting = async () => {
        await app.command("export-word");
        await press("Export");
        await page.getByText("Exported").waitFor();
      };
      const importingInApp = async () => {
        await app.command("import-word");
        await page.keyboard.type("returned\n");
        await press("Import");
        await page.locator(".inkmark-undo").waitFor();
      };
      await check(app, "sending that book to Word", exporting, ONE_WRITE_MS);
      await check(app, "importing its review", importingInApp, ONE_WRITE_MS);
    },
  );
}
