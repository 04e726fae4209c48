import fc from "fast-check";
import { expect, test } from "vitest";
import { findOpeners, readBlocks } from "../../../src/features/vars/model/blocks.ts";
import { piecesWith } from "../../../src/features/vars/model/pieces.ts";
import { runs } from "../../support/documents.js";

const textOf = (...parts) => fc.array(fc.constantFrom(...parts), { maxLength: 30 }).map((all) => all.join(""));

/** Every word, and every run of one other character. */
function allPieces(text) {
  const pattern = /((?:(?![\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{scx=Thai}])[\p{L}\p{M}\p{N}])+)|([^])\2*/gu;
  const found = [...text.matchAll(pattern)];
  const isWord = (at) => found[at]?.[1] !== undefined;
  return found.map(({ 0: run, 2: char, index: from }, at) => ({
    from,
    run,
    char,
    afterWord: isWord(at - 1),
    beforeWord: isWord(at + 1),
  }));
}

test("the pieces that start with a sign are those of the whole text, cut up", () => {
  const signs = ["(", ")", "^", "\n", "hh", "hhh", "é", "7", "红", "🔴", "𝐀"];
  const text = textOf(...signs, " ", "h", "a", "\u0301", "色", "🟢", ".");
  fc.assert(
    fc.property(text, fc.subarray(signs), (text, signs) => {
      const wanted = allPieces(text).filter(({ from }) => signs.some((sign) => text.startsWith(sign, from)));
      expect(piecesWith(text, signs)).toEqual(wanted);
    }),
    runs(2000),
  );
});

test("blocks that are read with those of an earlier text are the blocks that are read afresh", () => {
  const text = textOf(":::vars\n", ":::vars\n##colors\n() = red\n:::", ":::", "\n", "\n", " ", "x");
  const read = (text, known) => {
    const source = { length: text.length, sliceString: (from, to) => text.slice(from, to) };
    return readBlocks(source, findOpeners(text), () => false, known);
  };
  fc.assert(
    fc.property(text, fc.nat(), fc.nat(3), fc.constantFrom("", "x", " ", "\n", "vars"), (before, at, cut, insert) => {
      const from = at % (before.length + 1);
      const after = before.slice(0, from) + insert + before.slice(from + cut);
      expect(read(after, read(before))).toEqual(read(after));
    }),
    runs(1000),
  );
});
