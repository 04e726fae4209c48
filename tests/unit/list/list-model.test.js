import fc from "fast-check";
import { expect, test } from "vitest";
import { MarkIndex } from "../../../src/core/index/mark-index";
import { GROUPINGS } from "../../../src/core/groups/grouping";
import { Folds, RowLayout } from "../../../src/core/groups/layout";
import { listFilter, ListModel } from "../../../src/core/groups/list-model";
import { SORTS } from "../../../src/core/groups/order";
import { sortInSteps } from "../../../src/core/sort-in-steps";
import { compileQuery } from "../../../src/core/query/query";
import { finish } from "../../../src/core/steps";
import { runs } from "../../support/documents";
import { indexed } from "../../support/notes";

const modelOf = (notes, grouping, sort = "position", matches = () => true) =>
  new ListModel(notes, () => true, sort, { grouping, matches });

function rowsOf(model, folds = new Folds()) {
  const layout = new RowLayout(model, folds);
  return Array.from({ length: layout.count }, (_, index) => {
    const { group, mark } = layout.row(index);
    if (mark) expect(layout.indexOfMark(mark)).toBe(index);
    return mark ? mark.text : `${"#".repeat(group.depth)} ${group.name.label} ${group.count}`;
  });
}

const notes = [
  indexed("z/Note 10.md", "==🔴a== {={Math/hot}b=}\n# Two\n{={math}c=}\n# One\n%%d%%", 3),
  indexed("z/note 2.md", "{={math/Hot}e=} {={art}f=}", 1),
  indexed("Zebra.md", "==g==", 2),
];

test.each([
  ["identifier", "position", "# art 1,f,# math 3,c,## Hot 2,e,b,# Highlights 2,a,g,# Comments 1,d"],
  ["note", "modified", "# Note 10 4,a,b,c,d,# Zebra 1,g,# note 2 2,e,f"],
  ["heading", "name", "# note 2 2,e,f,# Note 10 4,a,b,## Two 1,c,## One 1,d,# Zebra 1,g"],
  ["color", "position", "# Red 1,a,# No colour 1,g,# Annotations 4,e,f,b,c,# Comments 1,d"],
  ["none", "position", "e,f,a,b,c,d,g"],
])("grouped by %s, sorted by %s", (grouping, sort, rows) =>
  expect(rowsOf(modelOf(notes, grouping, sort)).join()).toBe(rows),
);

test("a collapsed group hides its rows and its children", () => {
  const model = modelOf(notes, "identifier");
  const folds = new Folds(true, ["id:art"]);
  expect(rowsOf(model, folds)).toEqual(["# art 1", "f", "# math 3", "# Highlights 2", "# Comments 1"]);
  expect(new RowLayout(model, folds).indexOfMark(notes[0].marks[1])).toBe(2);
});

test("one note's change looks only at that note's marks", () => {
  const many = Array.from({ length: 500 }, (_, number) => indexed(`${number}.md`, "==a== {={b}c=}"));
  let tested = 0;
  const model = modelOf(many, "identifier", "position", () => ++tested > 0);
  tested = 0;
  model.apply({ path: "7.md", before: many[7], after: indexed("7.md", "==x== ==y== ==z==") });
  expect([tested, model.root.count]).toEqual([3, 1001]);
});

test("following changes gives the same list as building it afresh", () => {
  const pieces = fc.constantFrom(
    "==a== ",
    "==🔴b== ",
    "{={x}c=} ",
    "{={x/y}d=} ",
    "{={z/y}e=} ",
    "\n\n# H\n",
    "\n\n# G\n",
    ". %%f%% ",
  );
  const change = fc.tuple(fc.constantFrom("a.md", "A.md", "b/a.md", "b/c.md", "b.md"), fc.array(pieces), fc.nat(3));
  fc.assert(
    fc.property(
      fc.array(change),
      fc.constantFrom(...Object.keys(GROUPINGS)),
      fc.constantFrom(...Object.keys(SORTS)),
      (changes, grouping, sort) => {
        const index = new MarkIndex();
        const matches = (mark) => mark.column !== 7;
        const model = modelOf([], grouping, sort, matches);
        index.changed.on((event) => model.apply(event));
        for (const [path, parts, mtime] of changes) index.set(indexed(path, parts.join(""), mtime));
        expect(rowsOf(model)).toEqual(rowsOf(modelOf(index.notes(), grouping, sort, matches)));
      },
    ),
    runs(500),
  );
});

test("searches between changes give the same list as building it afresh", () => {
  const pieces = fc.constantFrom("==a== ", "==🔴b== ", "{={x}a=} ", "{={x/y}b=} ", "{={z/y}c=} ", "\n\n# #\n");
  const change = fc.tuple(fc.constantFrom("a.md", "b/a.md", "b.md"), fc.array(pieces), fc.nat(3));
  const search = fc.record({
    letters: fc.subarray(["a", "b", "c"]),
    regroup: fc.constantFrom(null, null, ...Object.keys(GROUPINGS)),
  });
  fc.assert(
    fc.property(
      fc.array(fc.oneof(change, search), { maxLength: 20 }),
      fc.constantFrom(...Object.keys(SORTS)),
      (steps, sort) => {
        const index = new MarkIndex();
        let filter = { grouping: "heading", matches: () => true };
        const model = modelOf([], filter.grouping, sort);
        index.changed.on((event) => model.apply(event));
        for (const step of steps) {
          if (Array.isArray(step)) {
            const text = step[1].map((piece, at) => piece.replace("# #", `# H${at}`)).join("");
            index.set(indexed(step[0], text, step[2]));
          } else {
            filter = { grouping: step.regroup ?? filter.grouping, matches: ({ text }) => step.letters.includes(text) };
            model.filter(filter);
          }
          expect(rowsOf(model)).toEqual(rowsOf(modelOf(index.notes(), filter.grouping, sort, filter.matches)));
        }
      },
    ),
    runs(300),
  );
});

const anyNotes = fc
  .uniqueArray(
    fc.tuple(
      fc.constantFrom("a.md", "A.md", "b/a.md", "b/c 10.md", "b/c 9.md", "b.md"),
      fc.array(
        fc.constantFrom(
          "==a== ",
          "==🔴É b==%%é  B%% ",
          "{={x/y}c=}%%µ%%%%✓%% ",
          "\n\n# H\n",
          ". %%f ss%% ",
          "{~~a~>ß~~} ",
        ),
      ),
      fc.nat(3),
    ),
    { selector: ([path]) => path },
  )
  .map((all) => all.map(([path, parts, mtime]) => indexed(path, parts.join(""), mtime)));
const anyGrouping = fc.constantFrom(...Object.keys(GROUPINGS));
const anySort = fc.constantFrom(...Object.keys(SORTS));

test("a list made in steps from another is the same as one made afresh, and leaves the other alone", () => {
  fc.assert(
    fc.property(anyNotes, anyGrouping, anySort, anyGrouping, anySort, (all, oldGrouping, oldSort, grouping, sort) => {
      const old = modelOf(all.slice(1), oldGrouping, oldSort);
      const before = rowsOf(old);
      const matches = (mark) => mark.column !== 7;
      const made = finish(old.rearranged(all, () => true, sort, { grouping, matches }));
      expect(rowsOf(made)).toEqual(rowsOf(modelOf(all, grouping, sort, matches)));
      expect(rowsOf(old)).toEqual(before);
    }),
    runs(300),
  );
});

test.each(Object.keys(SORTS))("regrouping a list sorted by %s looks at few marks in each step", (sort) => {
  const many = Array.from({ length: 600 }, (_, number) => indexed(`${number}.md`, "==a== ".repeat(10)));
  let looked = 0;
  const matches = () => ++looked > 0;
  const steps = modelOf(many, "none", sort).rearranged(many, () => true, sort, { grouping: "note", matches });
  const perStep = [];
  for (let step; !step?.done; looked = 0) {
    step = steps.next();
    perStep.push(looked);
  }
  expect(perStep.reduce((a, b) => a + b)).toBe(6000);
  expect(Math.max(...perStep)).toBeLessThanOrEqual(500);
});

test("passing over notes that cannot match lists the same as testing every mark", () => {
  const term = fc.constantFrom(
    ...["a", "e", '"e b"', "ss", "zz", "/b$/", "path:b/", "file:c", "tag:t", "heading:h", "is:done", "kind:comment"],
    ...["comment:b", 'comment:"e b"', "comment:ss", "comment:μ", "comment:/f/", "has:comment"],
  );
  const { query } = fc.letrec((tie) => ({
    query: fc.oneof(
      { maxDepth: 3 },
      term,
      tie("query").map((part) => `-(${part})`),
      fc.tuple(tie("query"), fc.constantFrom(" ", " OR "), tie("query")).map((parts) => `(${parts.join("")})`),
    ),
  }));
  const environment = { tagsOf: (path) => (path.startsWith("b") ? ["#t"] : []) };
  fc.assert(
    fc.property(anyNotes, anyGrouping, anySort, fc.array(query, { maxLength: 3 }), (all, grouping, sort, sources) => {
      const model = modelOf(all, grouping, sort);
      for (const source of sources) {
        const filterOf = () => listFilter(compileQuery(source, environment, true), grouping, false);
        model.filter(filterOf());
        const plain = new ListModel(all, () => true, sort, { ...filterOf(), mayMatchIn: undefined });
        expect([rowsOf(model), model.hiddenDone]).toEqual([rowsOf(plain), plain.hiddenDone]);
      }
    }),
    runs(300),
  );
});

test("a group that a search emptied is not found, and goes for good with its last mark", () => {
  const note = indexed("a.md", "{={x/y}a=}");
  const model = modelOf([note], "identifier");
  const { root } = model;
  model.filter({ grouping: "identifier", matches: () => false });
  expect([model.group("id:x"), model.placeOf(note.marks[0]), root.kept.length]).toEqual([undefined, null, 1]);
  model.apply({ path: "a.md", before: note, after: undefined });
  expect(root.kept).toEqual([]);
});

test.each([0, 1, 1000, 1001, 7777])("sorting %i items in steps equals a stable sort, with few keys a step", (count) => {
  const { seed } = runs(count);
  const items = fc.sample(fc.nat(500), { seed, numRuns: count }).map((key, at) => ({ key: String(key), at }));
  let keys = 0;
  const steps = sortInSteps(items, ({ key }) => (keys++, key));
  let step;
  do {
    keys = 0;
    step = steps.next();
    expect(keys).toBeLessThanOrEqual(1000);
  } while (!step.done);
  expect(step.value).toEqual(items.toSorted((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0)));
});
