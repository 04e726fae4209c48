import { expect, test } from "vitest";
import { selectMarks } from "../../../src/core/export/select";
import { listFilter, ListModel } from "../../../src/core/groups/list-model";
import { compileQuery } from "../../../src/core/query/query";
import { parse } from "../../../src/index";
import { indexed } from "../../support/notes";

const NOTE = `==ferry==%%Ana Silva (2026-12-21): Which?%%%%Ben (2026-12-22): Winter.%%%%Ana Silva (2026-12-22): ✓%%
==dawn==%%Diana (2026-12-21): Sure?%%
==pier==%%Note: unsigned%%%%Ben (2026-12-22): ✓%%
==boat==%%✓%%%%ben (2026-12-23): No.%%
==bare==

Alone. %%Ana Silva (2026-12-20): aside%% And. %%loose%%`;
const note = indexed("a.md", NOTE);
const environment = { tagsOf: () => [] };
const lastWord = ({ plain }) => plain.split(" ").at(-1);

function modelOf(query, { grouping = "none", showsDone = false, withComments = false, sort = "position" } = {}) {
  const filter = listFilter(compileQuery(query, environment, withComments), grouping, showsDone);
  return new ListModel([note], () => true, sort, filter);
}

const outline = ({ root }) => root.children.map(({ name, marks }) => `${name.label}: ${marks.map(lastWord).join(" ")}`);

test("a public mark has its thread and says whether that is done; the index keeps no second copy as strings", () => {
  const [ferry, , pier, boat, bare] = parse(NOTE);
  expect(ferry.thread).toEqual([
    { author: "Ana Silva", date: "2026-12-21", text: "Which?" },
    { author: "Ben", date: "2026-12-22", text: "Winter." },
    { author: "Ana Silva", date: "2026-12-22", text: "✓" },
  ]);
  expect(ferry.comments[0]).toBe("Ana Silva (2026-12-21): Which?");
  expect(pier.thread[0]).toEqual({ author: null, date: null, text: "Note: unsigned" });
  expect([ferry.done, pier.done, boat.done, bare.done, bare.thread]).toEqual([true, true, false, false, []]);
  expect(selectMarks([note], "", environment)).toEqual(parse(NOTE).map((mark) => ({ path: "a.md", ...mark })));
  expect(note.marks[0]).not.toHaveProperty("comments");
});

test.each([
  ["is:done", "ferry pier"],
  ["is:open", "dawn boat"],
  ["is:open kind:comment", "aside loose"],
  ["-is:done", "dawn boat bare"],
  ["has:comment", "ferry dawn pier boat"],
  ["author:ana", "ferry aside"],
  ['author:"ana silva" -kind:comment', "ferry"],
  ["author:*ana", "ferry dawn aside"],
  ["author:BEN is:open", "boat"],
  ["-author:ben", "dawn bare"],
  ["author:note", ""],
])("%s finds: %s", (query, found) => {
  expect(selectMarks([note], query, environment).map(lastWord).join(" ")).toBe(found);
});

test.each([
  ["", {}, { listed: 3, hiddenDone: 2, total: 5 }],
  ["", { withComments: true }, { listed: 5, hiddenDone: 2, total: 7 }],
  ["", { showsDone: true }, { listed: 5, hiddenDone: 0, total: 5 }],
  ["", { grouping: "state" }, { listed: 5, hiddenDone: 0, total: 5 }],
  ["ferry", {}, { listed: 0, hiddenDone: 1, total: 5 }],
  ["is:done", {}, { listed: 2, hiddenDone: 0, total: 5 }],
  ["-is:open", {}, { listed: 3, hiddenDone: 0, total: 5 }],
])("a list of “%s” with %o counts what it hides", (query, options, counts) => {
  const { root, hiddenDone, total } = modelOf(query, options);
  expect({ listed: root.count, hiddenDone, total }).toEqual(counts);
});

test.each(["position", "text"])("sorted by %s, the counts follow a change and a new search", (sort) => {
  const model = modelOf("", { sort });
  model.apply({ path: "a.md", before: note, after: indexed("a.md", "==a==%%✓%% ==b==") });
  expect([model.root.count, model.hiddenDone, model.total]).toEqual([1, 1, 2]);
  model.filter({ grouping: "none", matches: () => false, hidesDone: true });
  expect([model.root.count, model.hiddenDone, model.total]).toEqual([0, 0, 2]);
});

test("a change whose thread is done stays listed, since it is still to be decided", () => {
  const model = modelOf("", {});
  model.apply({ path: "a.md", before: note, after: indexed("a.md", "{++a++}{>>✓<<} ==b==%%✓%%") });
  expect([model.root.count, model.hiddenDone]).toEqual([1, 1]);
});

test("groups by author and by state", () => {
  expect(outline(modelOf("", { grouping: "author", showsDone: true, withComments: true }))).toEqual([
    "Ana Silva: ferry aside",
    "ben: boat",
    "Diana: dawn",
    "No author: pier loose",
    "No comments: bare",
  ]);
  expect(outline(modelOf("", { grouping: "state" }))).toEqual([
    "Open threads: dawn boat",
    "Done threads: ferry pier",
    "No comments: bare",
  ]);
});
