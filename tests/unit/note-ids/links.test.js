import fc from "fast-check";
import { expect, test } from "vitest";
import { ensureBlockId } from "../../../src/core/edits/block-id";
import { applyChanges } from "../../../src/core/text/text-change";
import { titleAndId } from "../../../src/features/note-ids/model/copy-template";
import { isInScope } from "../../../src/features/note-ids/model/scope";
import { lineOfBlock, markOfBlock, stableLink } from "../../../src/features/note-ids/model/stable-link";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { runs } from "../../support/documents.js";

test("a link names the vault, the note and the block", () => {
  expect(stableLink("My vault", "007", "^a1")).toBe("obsidian://inkmark?vault=My%20vault&note=007&block=a1");
  expect(stableLink("V", "007")).toBe("obsidian://inkmark?vault=V&note=007");
});

test("any vault name and id come back from a link, and none can end a Markdown link", () => {
  const text = fc.oneof(fc.string(), fc.string({ unit: "grapheme" }));
  fc.assert(
    fc.property(text, text, (vault, note) => {
      const link = stableLink(vault, note);
      expect(Object.fromEntries(new URL(link).searchParams)).toEqual({ vault, note });
      expect(link).not.toMatch(/[\s()<>[\]]/);
    }),
    runs(200),
  );
});

test.each([
  ["one\n\ntwo\nthree ^a1", 2],
  ["one\n\ntwo\n^A1 ", 2],
  ["- one\n- two ^a1\n  - three", 1],
  ["one\n\n> two\n>\n> three\n\n^a1", 2],
  ["one\n\n| a |\n| - |\n| b |\n\n^a1", 2],
  ["one\n\n| a |\n| - |\n| b |\n^a1", 2],
  ["one\n\n![[image.png]]^a1", 2],
  ["```\ncode ^a1\n```", null],
  ["x^a1", null],
  ["one ^a1 two", null],
  ["one ^a12", null],
])("in %j the block starts on line %j", (text, line) => expect(lineOfBlock(new NoteSyntax(text), "a1")).toBe(line));

test.each(["a ==m== %%c%%", "- ==x==\n  - ==m==", "> [!note]\n> a\n>\n> ==m==", "| a |\n| - |\n| ==m== |"])(
  "the block id that Inkmark writes for the mark in %j leads back to it",
  (block) => {
    const text = `==first==\n\n${block}\n\n==last==`;
    const { changes } = ensureBlockId(new NoteSyntax(text), text.indexOf("==m"), () => "a1");
    expect(markOfBlock(new NoteSyntax(applyChanges(text, changes)), "a1").text).toBe("m");
  },
);

test("of two marks in a block, neither is picked", () => {
  expect(markOfBlock(new NoteSyntax("==a== ==b== ^a1"), "a1")).toBe(null);
});

test("a title is copied as it is, with $& and placeholders in it", () => {
  const options = { property: "uid", copyTemplate: "{title} - {uidKey}: {uid} {x}", copyTemplateWithoutId: "{path}!" };
  expect(titleAndId(options, "f/A $& $1 {uid}.md", "$'", "")).toBe("A $& $1 {uid} - uid: $' {x}");
  expect(titleAndId(options, "f/A.md", null, "")).toBe("f/A.md!");
});

test.each([
  ["In/deep/a.md", { scope: "folder", folders: ["In/"] }, true],
  ["Inbox/a.md", { scope: "folder", folders: ["In", ""] }, false],
  ["a.md", { scope: "folder", folders: [] }, false],
  ["In/No/a.md", { scope: "folder", folders: ["In/No"], excludedFolders: ["In"] }, false],
  ["a.md", { scope: "vault", excludedFolders: ["/"] }, false],
  ["a.md", { scope: "vault", excludedFolders: [" "] }, true],
])("%s with %j is in scope: %s", (path, options, expected) => {
  expect(isInScope(path, { folders: [], excludedFolders: [], ...options })).toBe(expected);
});
