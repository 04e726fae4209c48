import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { selectMarks } from "../../../src/core/export/select";
import { compileQuery } from "../../../src/core/query/query";
import { runs } from "../../support/documents";
import { indexed } from "../../support/notes";

afterEach(() => vi.restoreAllMocks());

const notes = [
  indexed("A/Drafts/Hyalite.md", "# Part 1\n==🔴Colour café==%%Ana (2026-12-21): in 1999?%% ==and/or /usr/ x=="),
  indexed("Drafts Hyalite 2.md", "{={math/hot}color wheel=}\n\n%%aside%%"),
];
const environment = { tagsOf: (path) => (path.startsWith("A") ? ["#book/one"] : []) };
const select = (query, among = notes) => selectMarks(among, query, environment);

test.each([
  ["/colou?r/", "Colour color"],
  ["/^color wheel$/i", "color"],
  ["/cafe$/", "Colour"],
  ["/caf[é]/", "Colour"],
  ["/\\d{4}\\?$/", "Colour"],
  ["-/^col/", "and/or"],
  ["(/^and\\/or/ OR /(wheel|tyre)$/)", "and/or color"],
  ["/d[/]o/", "and/or"],
  ["/usr/", "and/or"],
  ["/wheel/", ""],
  ['"/colou?r/"', ""],
  ["path:/Drafts/", "Colour and/or"],
  ["path:/^Drafts/", "color"],
  ["file:/^Hyalite$/", "Colour and/or"],
  ["file:/2\\.md$/", "color"],
  ["id:/^math\\b/", "color"],
  ["color:/^re./", "Colour"],
  ["tag:/one$/ heading:/\\d$/ comment:/19\\d+/ author:/^a.a$/", "Colour"],
  ["kind:/^(comment|annot)/", "color aside"],
])("%s finds: %s", (query, found) => {
  expect(
    select(query)
      .map(({ plain }) => plain.split(" ")[0])
      .join(" "),
  ).toBe(found);
});

test.each([
  ["/a(/", "/a(/ is not a valid regex: missing closing ): `a(`"],
  ["file:/[a/", "/[a/ is not a valid regex: missing closing ]: `[a`"],
  ["/a(?=b)/", "looks ahead"],
  ["/(a)\\1/", "refers back"],
  ["/a{999}b{999}c{999}/", "repeats too much"],
  ["is:/^x/", "takes open or done"],
])("%s is refused with its cause", (query, cause) => expect(select(query).refused).toContain(cause));

test("hits of words and regexes come in order and do not overlap", () => {
  const { hits } = compileQuery("/o+/ foo /x*/ -/b./", environment);
  expect(hits("😀 food, bo")).toEqual([
    { from: 3, to: 6 },
    { from: 10, to: 11 },
  ]);
});

test("a pattern that would backtrack for ever is answered", () => {
  expect(select("/^(a+)+$/", [indexed("a.md", `==${"a".repeat(5000)}!== ==aa==`)])).toMatchObject([{ text: "aa" }]);
});

test("a search that runs out of time says so, lists no mark untested, and goes on after a pause", async () => {
  const long = indexed("a.md", `==${"word ".repeat(2000)}end==\n\n`.repeat(40));
  let now = 0;
  vi.spyOn(Date, "now").mockImplementation(() => (now += 2000));
  expect(select("/w.{9}x/", [long]).refused).toContain("took too long");
  const query = compileQuery("-/w.{9}/", environment);
  expect([query.problem(), long.marks.filter(query.matches)]).toEqual([null, []]);
  expect(query.problem()).toContain("took too long");
  await Promise.resolve();
  expect(query.matches(notes[0].marks[0])).toBe(true);
});

test("a regex finds what JavaScript's finds", () => {
  const atom = fc.constantFrom("a", "B", ".", "\\d", "[ab]", "[^a]", "(a|1)", "\\s", "\\w");
  const repeated = fc.tuple(atom, fc.constantFrom("", "*", "+", "?", "{2}")).map((parts) => parts.join(""));
  const note = indexed("a.md", "==a== ==ab 1== ==BBA== ==1a1== ==b b==");
  const agrees = (parts, end) => {
    const source = `^${parts.join("")}${end}`;
    const expected = note.marks.map(({ plain }) => plain).filter((plain) => new RegExp(source, "i").test(plain));
    expect(select(`/${source}/`, [note]).map(({ plain }) => plain)).toEqual(expected);
  };
  fc.assert(fc.property(fc.array(repeated, { maxLength: 4 }), fc.constantFrom("", "$"), agrees), runs(200));
});
