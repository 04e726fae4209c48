import fc from "fast-check";
import { expect, test } from "vitest";
import { naturalKey, pathKey } from "../../../src/core/groups/order";
import { runs } from "../../support/documents";

test("keys put names in the order of a numeric collator", () => {
  const parts = ["a", "B", "é", "2", "10", "99", "123456789"];
  const names = parts.flatMap((first) => parts.flatMap((second) => [`${first} ${second}`, `x${first}y${second}`]));
  const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });
  const byKey = names.toSorted((a, b) => (naturalKey(a) < naturalKey(b) ? -1 : 1));
  expect(byKey).toEqual(names.toSorted(collator.compare));
});

test("a number of over nine digits is cut, so that its count stays one digit", () => {
  expect(naturalKey("Note 202612240915")).toBe("note 92026122403915");
});

test("a path's key does not depend on the paths before it", () => {
  const name = fc.constantFrom("a", "b", "A", "a 1", "10", "É", "ß", "ΟΣ", "数");
  const path = fc.array(name, { minLength: 1, maxLength: 3 }).map((names) => names.join("/"));
  fc.assert(
    fc.property(fc.array(path), (paths) => {
      expect(paths.map((each) => pathKey(`${each}.md`))).toEqual(
        paths.map((each) => naturalKey(each).replaceAll("/", "\x01")),
      );
    }),
    runs(200),
  );
});
