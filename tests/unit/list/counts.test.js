import fc from "fast-check";
import { expect, test } from "vitest";
import { countIn, countMarks, inCell, isSameTable } from "../../../src/core/counts/counts";
import { gridWidths, indexesNear } from "../../../src/core/counts/grid-layout";
import { tableAsCsv, tableAsMarkdown } from "../../../src/core/counts/table-text";
import { ListModel } from "../../../src/core/groups/list-model";
import { indexNote } from "../../../src/core/index/indexed-note";
import { compileQuery } from "../../../src/core/query/query";
import { finish } from "../../../src/core/steps";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { plainText } from "../../../src/core/syntax/plain-text";
import { readBlock } from "../../../src/features/embed/model/block-options";
import { tableBlock } from "../../../src/features/sidebar/table-block";
import { runs } from "../../support/documents";

const BY_NOTE = { rows: "identifier", columns: "note" };
const all = () => true;

const indexed = (files) =>
  Object.entries(files).map(([path, text]) => {
    const syntax = new NoteSyntax(text);
    return indexNote(path, 0, syntax, syntax.marks);
  });
const count = (files, request) =>
  finish(countMarks(indexed(files), { ...BY_NOTE, covers: all, matches: all, ...request }));
const lines = (files, request) =>
  tableAsCsv(count(files, request), { ...BY_NOTE, ...request })
    .replaceAll('"', "")
    .trim()
    .split("\r\n");

const FILES = {
  "b/Talk 10.md": "{={theme/loss}a=} {={Money}b=} ==🔴c==",
  "b/Talk 2.md": "{={money}a {={theme/home}b=}=} {={theme}c=}%%✓%% %%(k1 theme-park%%d\n\ne%%k1)%% ==f==",
  "Memo.md": "{={theme/loss}a=} ==🔴b==",
};

test("children stand under their parent, whose counts take them in, and the total counts each mark once", () =>
  expect(lines(FILES)).toEqual([
    "Identifier,Talk 2,Talk 10,Memo,Total",
    "money,1,1,0,2",
    "theme,2,1,1,4",
    "theme/home,1,0,0,1",
    "theme/loss,0,1,1,2",
    "theme-park,1,0,0,1",
    "Total,4,2,1,7",
  ]));

test("colours are counted by folder", () =>
  expect(lines(FILES, { rows: "color", columns: "folder" })).toEqual([
    "Colour,Vault root,b,Total",
    "Red,1,1,2",
    "No colour,0,1,1",
    "Total,1,2,3",
  ]));

test("done threads can be left out, and are then counted apart", () =>
  expect(count(FILES, { hidesDone: true })).toMatchObject({ total: 6, hiddenDone: 1 }));

test("notes of one name go by their paths", () =>
  expect(lines({ "a/n.md": "{={x}a=}", "b/n.md": "{={x}a=}" })[0]).toBe("Identifier,a/n,b/n,Total"));

test("a name is neither a formula nor markup", () => {
  const files = { "=1+1 [[x]] #t.md": "{={@a|b}x=} {={*c*}y=}" };
  expect(lines(files).slice(0, 3)).toEqual(["Identifier,'=1+1 [[x]] #t,Total", "*c*,1,1", "'@a|b,1,1"]);
  const table = new NoteSyntax(tableAsMarkdown(count(files), BY_NOTE));
  const cells = table.blocks.filter(({ type }) => type === "cell");
  const read = cells.map(({ from, to }) => plainText(table.text.slice(from, to)));
  expect(read.slice(0, 9)).toEqual(["Identifier", "=1+1 [[x]] #t", "Total", "*c*", "1", "1", "@a|b", "1", "1"]);
});

test("a table is the same after an edit that changes no count, and not after a mark has moved to another note", () => {
  const before = count({ "a.md": "{={x}1=} {={y}2=}", "b.md": "{={x}1=} {={y}2=}" });
  expect(isSameTable(before, count({ "a.md": "{={y}3=} {={x}4=}", "b.md": "{={x}1=} {={y}2=}" }))).toBe(true);
  expect(isSameTable(before, count({ "a.md": "{={x}1=} {={x}2=}", "b.md": "{={y}1=} {={y}2=}" }))).toBe(false);
});

test("every cell counts what it lists, and every row what the list's group holds", () => {
  const mark = fc.constantFrom(..."a A a/b a/b/c é e /a a/".split(" ").map((id) => `{={${id}}x=}`), "==x==", "==🟢x==");
  const note = fc.array(mark, { minLength: 1 }).map((marks) => marks.join(" "));
  const files = fc.dictionary(fc.constantFrom("n.md", "f/n.md", "f/m.md", "f/g/n.md"), note);
  const shape = fc.record({ rows: fc.constantFrom("identifier", "color"), columns: fc.constantFrom("note", "folder") });
  fc.assert(
    fc.property(files, shape, (files, shape) => {
      const [counts, notes] = [count(files, shape), indexed(files)];
      const list = new ListModel(notes, all, "position", { grouping: shape.rows, matches: all });
      for (const row of [...counts.rows, undefined]) {
        if (row) expect(row.total).toBe(list.group(row.name.key).count);
        for (const column of [...counts.columns, undefined]) {
          const cell = { row: row?.name.key ?? null, column: column?.path ?? null };
          expect(notes.flatMap(({ marks }) => marks).filter(inCell(shape, cell))).toHaveLength(
            countIn(counts, row, column),
          );
        }
      }
    }),
    runs(40),
  );
});

test("the rows that are drawn take in all that are in view", () => {
  expect(indexesNear({ from: 0, to: 100 }, 10, 5)).toEqual({ from: 0, to: 5 });
  expect(indexesNear({ from: 995, to: 1205 }, 10, 1000)).toEqual({ from: 97, to: 123 });
});

test("where not all columns fit, none is cut in half", () => {
  const counts = { total: 500, columns: Array(30).fill({ label: "Interview", total: 17 }) };
  for (let room = 200; room < 700; room += 7) {
    const { name, column, total } = gridWidths(room, counts);
    expect((room - name - total) % column).toBe(0);
  }
});

test.each([
  ["view: table\nrows: color\ncolumn: folder", { table: { rows: "color", columns: "folder" } }],
  ["view: table", { scope: "vault", table: BY_NOTE }],
  ["View: Table\r\ngroup: colour\r\ncolumns: folders", { table: { rows: "color", columns: "folder" } }],
  ["view: table\ngroup: note", { refused: expect.stringContaining("“columns:” takes note or folder") }],
  ["columns: folder", { refused: expect.stringContaining("view: table") }],
  ["view: chart", { refused: expect.stringContaining("list, table") }],
])("the block %j", (source, expected) => expect(readBlock(source)).toMatchObject(expected));

test.each([
  ["vault", "", 4],
  ["folder", "", 2],
  ["note", "", 1],
  ["folder", "id:x OR id:y", 1],
])("the sidebar's block for the %s and %j counts the same marks in any note", (scope, query, total) => {
  const files = { "A (1)/n.md": "{={x}a=}", "A (1)/s/m.md": "{={z}a=}", "B/A (1)/n.md": "{={x}a=} {={y}b=}" };
  const block = tableBlock({ ...BY_NOTE, scope, query }, "A (1)/n.md", false);
  const options = readBlock(block.split("\n").slice(1, -2).join("\n"));
  expect(options).toMatchObject({ scope: "vault", table: BY_NOTE });
  expect(count(files, { matches: compileQuery(options.query, {}).matches }).total).toBe(total);
});
