import * as fs from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { exportWord, importWord } from "../../../src/cli/word";
import { folder } from "../../support/command-line.js";
import { Reviewer } from "../../support/word.js";

const NOTE = "\uFEFFThe ferry leaves the harbour at seven.\r\n\r\nNobody waves. %%mine%%\r\n";
const FLAGS = { configDir: ".obsidian", dryRun: false, json: false };

test("a note goes to Word and back on the command line, and keeps its own bytes", async () => {
  const dir = folder({ "a.md": NOTE, ".obsidian/app.json": "{}" });
  const [note, sent, back] = ["a.md", "a.docx", "back.docx"].map((name) => join(dir, name));
  vi.spyOn(process.stdout, "write").mockReturnValue(true);
  onTestFinished(() => vi.restoreAllMocks());

  expect(await exportWord(note, sent, "secrets", ".obsidian")).toMatchObject({
    refused: expect.stringMatching(/“secrets”/),
  });
  expect(await exportWord(note, sent, "", ".obsidian")).toEqual({ status: 0 });
  const reviewer = new Reviewer(fs.readFileSync(sent)).replace("‹harbour›", "port").replaceUntracked("‹seven›", "six");
  fs.writeFileSync(back, reviewer.bytes);
  expect(await exportWord(note, back, "", ".obsidian")).toEqual({
    refused: expect.stringMatching(/may hold a review/),
  });

  await importWord(note, back, { ...FLAGS, dryRun: true });
  expect(fs.readFileSync(note, "utf8")).toBe(NOTE);
  for (let time = 0; time < 2; time++) expect(await importWord(note, back, FLAGS)).toEqual({ status: 0 });
  expect(fs.readFileSync(note, "utf8")).toBe(
    NOTE.replace("harbour", "{~~harbour~>port~~}%%Bo (2027-01-05): %%").replace(
      "seven",
      "{~~seven~>six~~}%%Bo, tracking off (2027-01-05): %%",
    ),
  );
});
