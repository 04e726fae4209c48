// Imports made-up stores into made-up notes. Every comment has to end up in the note once, or in the report.
import { expect, test } from "vitest";
import { parse } from "../../../src/core/syntax/parse";
import { runs } from "../../support/documents.js";
import { seeded } from "../../support/judge/random.js";
import { dataPath, hiFile, hiRecord, importTwice, sideNotes } from "./support.js";

const WORDS = [
  "pear",
  "fig",
  "==pear==",
  "==fig==",
  "==🔴fig==%%own%%",
  "**ripe fig**",
  "`pear`",
  "[[fig]]",
  "梨",
  "<mark>pear</mark>",
];
const BREAKS = [" ", " ", " ", ", ", "\n", "\n\n", "\n- ", "\n> ", "\n# "];
const TRICKY = ["", "%%", "-->", "==a==", "]", "`", "\\", "a\n\n- b", "|", "$", "<b>", "**", "&#96;", "<br>", "{>>"];
const STYLES = ["percent", "html", "inline-footnote"];

test("no comment is lost or doubled, and a second import adds nothing", async () => {
  const { seed, numRuns } = runs(150);
  const { below, pick } = seeded(seed);
  const some = (most, make) => Array.from({ length: 1 + below(most) }, make);
  for (let round = 0; round < numRuns; round++) {
    const text = some(12, () => pick(WORDS) + pick(BREAKS)).join("");
    const ids = [];
    const comment = () => `${pick(TRICKY)} id${ids.push(ids.length + 1)}x ${pick(TRICKY)}`;
    const selections = some(3, () => {
      const from = below(text.length);
      return {
        selectedText: text.slice(from, from + 1 + below(16)).toWellFormed(),
        startOffset: from,
        comment: comment(),
        resolved: !below(4),
      };
    });
    const records = some(3, () => ({
      ...hiRecord(pick(["pear", "fig"]), below(text.length), ...some(2, comment)),
      isVirtual: !below(5),
    }));
    const colors = [
      { text: pick(["pear", "fig"]), startOffset: text.indexOf("=="), color: pick(["#ff6b6b", "#4ecdc4"]) },
    ];
    const files = {
      ...hiFile("a.md", ...records),
      ...sideNotes(...selections),
      [dataPath("sidebar-highlights")]: { highlights: { "a.md": colors } },
    };
    const { notes, unplaced } = await importTwice({ "a.md": text }, files, pick(STYLES));
    const placed = parse(notes["a.md"]).flatMap((mark) => (mark.kind === "comment" ? mark.text : mark.comments));
    const reported = unplaced.flatMap(({ thread }) => thread.entries.map((entry) => entry.text));
    const found = [...placed, ...reported]
      .join()
      .match(/(?<=id)\d+(?=x)/g)
      .map(Number);
    expect(
      found.sort((a, b) => a - b),
      JSON.stringify([text, notes]),
    ).toEqual(ids);
  }
});
