import { afterEach, expect, test } from "vitest";
import { Folds } from "../../../src/core/groups/layout";
import { ListModel } from "../../../src/core/groups/list-model";
import { indexNote } from "../../../src/core/index/indexed-note";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { setLanguage } from "../../../src/i18n";

afterEach(() => setLanguage("en"));

/** The last comment is put in a source's group, as the suggestions feature does with an instruction. */
function groupsIn(language, grouping, sourceGroup = "AI instructions") {
  setLanguage(language);
  const syntax = new NoteSyntax('==a== ==🔴b== <mark class="hltr-pink">c</mark> {={x}d=} and %%e%% and %%f%%');
  const marks = syntax.marks.map((mark) => (mark.text === "f" ? { ...mark, group: sourceGroup } : mark));
  const notes = [indexNote("a.md", 0, syntax, marks)];
  return new ListModel(notes, () => true, "position", { grouping, matches: () => true }).root.children;
}

const STORED_KEYS = {
  identifier: ["id:x", ":Highlights", ":AI instructions", ":Comments"],
  color: ["color:red", "color:pink", ":No colour", ":Annotations", ":AI instructions", ":Comments"],
};

test.each([
  ["en", "identifier", ["x", "Highlights", "AI instructions", "Comments"]],
  ["zh", "identifier", ["x", "高亮", "AI 指令", "评论"]],
  ["en", "color", ["Red", "Pink", "No colour", "Annotations", "AI instructions", "Comments"]],
  ["zh", "color", ["红色", "粉色", "无颜色", "标注", "AI 指令", "评论"]],
])("in %s, each group by %s keeps its order and its stored key", (language, grouping, labels) => {
  const groups = groupsIn(language, grouping);
  expect(groups.map(({ name }) => name.label)).toEqual(labels);
  for (const [index, key] of STORED_KEYS[grouping].entries()) {
    const folds = new Folds(false, [key]);
    expect(groups.filter((group) => folds.isCollapsed(group))).toEqual([groups[index]]);
  }
});

test("a source's group that has no label is shown by its id", () => {
  const names = groupsIn("zh", "identifier", "constructor").map(({ name }) => name);
  expect(names).toContainEqual(expect.objectContaining({ key: ":constructor", label: "constructor" }));
});
