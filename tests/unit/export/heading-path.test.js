import { expect, test } from "vitest";
import { headingPaths } from "../../../src/core/export/heading-path";

const pathsOfLast = (...lines) => {
  const headings = lines.map((line) => ({ level: line.indexOf(" "), heading: line.replace(/^#+ /, "") }));
  return headingPaths(headings, lines.length - 1).map((path) => path.join("#"));
};

test("a heading is named alone, and then after those that it is under", () => {
  expect(pathsOfLast("# A", "## B", "### N", "## C", "### N")).toEqual(["N", "C#N", "A#C#N"]);
  expect(pathsOfLast("# A", "## C%%secret%%", "### N")).toEqual(["N", "A#N"]);
});

test.each(["%%s%%", "<!-- s -->", "^[s]", "{>>s<<}", '{author="s"++x++}', '{++{"author":"s"}@@x++}'])(
  "a heading that holds %s is never named",
  (comment) => expect(pathsOfLast(`# A ${comment}`)).toEqual([]),
);
