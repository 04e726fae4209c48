import fc from "fast-check";
import * as v from "valibot";
import { expect, test } from "vitest";
import { importUidGenerator } from "../../../src/features/note-ids/model/import";
import { noteIds } from "../../../src/features/note-ids/schema";
import { runs } from "../../support/documents.js";

const DATA = {
  uidKey: "id",
  uidGenerator: "nanoid",
  nanoidLength: 8,
  nanoidAlphabet: "abc123",
  nanoidSeparators: [{ char: "-", position: -2 }],
  snowflakeNodeId: 77,
  snowflakeNodeIdOverride: 0,
  autoGenerateUid: true,
  autoGenerationScope: "folder",
  autoGenerationFolder: "Old",
  autoGenerationFolders: ["Inbox", "Café"],
  autoGenerationExclusions: ["Inbox/Templates"],
  copyFormatString: "{uid} {title}",
  copyFormatStringMissingUid: "{title}",
};

test("takes every setting, but not the node id that another device drew", () => {
  expect(importUidGenerator(DATA)).toEqual({
    values: {
      property: "id",
      generator: "nanoid",
      nanoidLength: 8,
      nanoidAlphabet: "abc123",
      nanoidSeparators: [{ char: "-", position: -2 }],
      automatic: true,
      trigger: "both",
      scope: "folder",
      folders: ["Inbox", "Café"],
      excludedFolders: ["Inbox/Templates"],
      copyTemplate: "{uid} {title}",
      copyTemplateWithoutId: "{title}",
    },
    nodeId: 0,
    skipped: [],
  });
});

test.each([undefined, []])("takes the older single folder when the list is %j", (autoGenerationFolders) => {
  expect(importUidGenerator({ ...DATA, autoGenerationFolders }).values.folders).toEqual(["Old"]);
});

test("folders are spelled as the vault spells them", () => {
  const { values } = importUidGenerator({ autoGenerationExclusions: [" A\\Cafe\u0301 ", "", "/"] });
  expect(values).toEqual({ excludedFolders: ["A/Café", "/"] });
});

test("names a bad value and takes the rest", () => {
  const nanoidSeparators = [{ char: "", position: 1 }, ...DATA.nanoidSeparators];
  const { values, skipped } = importUidGenerator({ ...DATA, nanoidLength: 2, nanoidAlphabet: "aaa", nanoidSeparators });
  expect(skipped).toEqual([
    "nanoidLength is 2. It must be a whole number from 4 to 128.",
    'nanoidAlphabet is "aaa". The alphabet needs 2 to 256 different characters.',
    'An item of nanoidSeparators is {"char":"","position":1}. A separator is one visible character.',
  ]);
  expect(values).toMatchObject({ property: "id", automatic: true, nanoidSeparators: DATA.nanoidSeparators });
  expect(values).not.toHaveProperty("nanoidLength");
});

test.each([{ autoGenerationExclusions: "Templates" }, { autoGenerationScope: "some" }, { uidKey: "" }])(
  "automatic ids stay off when %j cannot be read",
  (bad) => {
    const { values, skipped } = importUidGenerator({ ...DATA, ...bad });
    expect(values.automatic).toBe(false);
    expect(skipped.at(-1)).toMatch(/^Automatic ids are off/);
  },
);

test("a folder that another encoding has garbled is named, and automatic ids stay off", () => {
  const { values, skipped } = importUidGenerator({ ...DATA, autoGenerationExclusions: ["Mod\uFFFDles", "Old"] });
  expect(skipped[0]).toBe('An item of autoGenerationExclusions is "Mod\uFFFDles". The file was not saved as UTF-8.');
  expect(values).toMatchObject({ automatic: false, excludedFolders: ["Old"] });
});

test.each([[null], [[]], ["text"], [{ other: 1 }]])("%j is refused", (data) => {
  expect(importUidGenerator(data).refused).toMatch(/none of Note UID Generator's settings/);
});

test("whatever the file holds, only valid settings come out", () => {
  const values = Object.entries(DATA).map(([key, good]) => [key, fc.oneof(fc.constant(good), fc.jsonValue())]);
  fc.assert(
    fc.property(fc.record(Object.fromEntries(values), { requiredKeys: ["uidKey"] }), (data) => {
      const { values } = importUidGenerator(data);
      expect(v.parse(noteIds, values)).toMatchObject(values);
    }),
    runs(300),
  );
});
