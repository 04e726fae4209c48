// With many selections, a command reads only what lies around each. That must cost little and change no result.
import fc from "fast-check";
import { afterEach, expect, it, vi } from "vitest";
import { normalizeLineEnds } from "../../../src/core/text/lines";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { textCommands } from "../../support/text-commands.js";
import { typeAfter } from "../../../src/core/wrap/pieces";
import { nearIn, touches } from "../../../src/core/text/ranges";
import { markdownNotes, runs } from "../../support/documents";
import { after } from "./marked-text";

const COPIES = 200;

const command = (id) => textCommands().find((row) => row.id === id).edit;

afterEach(() => vi.restoreAllMocks());

it.each([
  ["toggle-code", "o‹ne\ntw›o\n\n"],
  ["toggle-code", "o‹ne\ntw›o\nthree *four*\n"],
  ["toggle-code", "> o‹ne\n> tw›o\n> three\n"],
  ["toggle-code", "- one\n\t- t‹wo\n\t- thre›e\n"],
  ["toggle-code", "```\no‸ne\n```\n\n"],
  ["toggle-math", "o‹ne\ntw›o\n\n"],
  ["toggle-comment", "o‹ne %%two%%\nthre›e\n\n"],
  ["toggle-bold", "one t‸wo [[three]]\n"],
  ["toggle-bold", "one t‸wo, thr‹ee fo›ur, "],
  ["toggle-bold", "one **t‸wo**\n"],
  ["toggle-highlight", "# One\n\n‸\n\n"],
  ["switch-case", "one t‸wo *three*\n"],
  ["delete-word", "one t‸wo *three*\n"],
  ["cycle-heading", "o‸ne *two*\n"],
])("%s on copies of %j does to each what it does to one, and reads the note a few times", (id, marked) => {
  const expected = after(command(id), marked).repeat(COPIES);
  const parses = vi.spyOn(NoteSyntax.prototype, "findStructure");
  const scans = vi.spyOn(NoteSyntax.prototype, "tokens");
  expect(after(command(id), marked.repeat(COPIES))).toBe(expected);
  const lengths = [
    ...parses.mock.contexts.map(({ text }) => text.length),
    ...scans.mock.calls.map(([{ from, to }]) => to - from),
  ];
  expect(lengths.reduce((a, b) => a + b)).toBeLessThan(10 * marked.length * COPIES);
});

it("typeAfter agrees with parsing the note from its start", () => {
  const prefixes = fc.constantFrom("", " ", "\t", "> ", "    ");
  const property = fc.property(markdownNotes(12).map(normalizeLineEnds), prefixes, (text, prefix) => {
    const syntax = new NoteSyntax(text);
    for (const offset of [...syntax.lines.starts, ...syntax.lines.starts.map((_, line) => syntax.lines.end(line))]) {
      const whole = new NoteSyntax(`${text.slice(0, offset)}${prefix}x`);
      expect(typeAfter(syntax, offset, prefix)).toBe(whole.blocks.at(-1)?.type ?? "paragraph");
    }
  });
  fc.assert(property, runs(200));
});

it("nearIn agrees with looking at every range", () => {
  const range = fc.tuple(fc.nat(30), fc.nat(10)).map(([from, size]) => ({ from, to: from + size }));
  const property = fc.property(fc.array(range), range, (ranges, wanted) => {
    const sorted = ranges.toSorted((a, b) => a.from - b.from);
    expect(nearIn(ranges)(wanted)).toEqual(sorted.filter((each) => touches(each, wanted)));
  });
  fc.assert(property, runs(300));
});
