import { describe, expect, test } from "vitest";
import { commentAt } from "../../../src/core/edits/comment-at";
import { colorPieces } from "../../../src/core/edits/highlight-pieces";
import { recolor } from "../../../src/core/edits/recolor";
import { changeIdentifier } from "../../../src/core/edits/respell";
import { removeMarks, resolveMark } from "../../../src/core/edits/unmark";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { applyChanges } from "../../../src/core/text/text-change";
import { textIfDecided } from "../../../src/core/tracked-changes/decide";
import { proposeChange } from "../../../src/core/comparing/propose";
import { annotate } from "../../../src/features/annotate/model/annotate";
import { withPlainIds } from "../../support/range-ids.js";

const short = (text) => withPlainIds(text).replaceAll("%%(k1%%", "⟦").replaceAll("%%k1)%%", "⟧");

function edited(marked, edit) {
  const text = marked.replace(/[«»]/g, "");
  const result = edit(text, [{ anchor: marked.indexOf("«"), head: marked.indexOf("»") - 1 }]);
  return result.refused ?? applyChanges(text, result.changes);
}

const onMark = (text, edit, index = 0) => {
  const syntax = new NoteSyntax(text);
  const result = edit(syntax, syntax.marks[index]);
  return result.refused ?? applyChanges(text, result.changes);
};

describe("Add comment marks what was selected", () =>
  test.each([
    ["a «b c» d", "a ==b c==%%n%% d"],
    ["- [ ] # «a ⏫\n- b»", "- [ ] # ⟦a ⏫\n- b⟧%%n%%"],
    ["f«err»y", "f==err==%%n%%y"],
    ["**«b** c»", "==**b** c==%%n%%"],
    ["**a «b** c»", "**a ⟦b** c⟧%%n%%"],
    ["==a «b» c==%%o%%", "==a ⟦b⟧%%n%% c==%%o%%"],
    ["==a «b==%%o%% c»", "==a ⟦b==%%o%% c⟧%%n%%"],
    ["«a ==b» c==%%o%%", "⟦a ==b⟧%%n%% c==%%o%%"],
    ["==a«==%%o%% b»", "==a==%%o%% ==b==%%n%%"],
    ["«A ==🔴b== and ==🟢c==.»", "⟦A ==🔴b== and ==🟢c==.⟧%%n%%"],
    ["«A {++b++} and {--c--}.»", "⟦A {++b++} and {--c--}.⟧%%n%%"],
    ["«A %%aside%% b»", "⟦A %%aside%% b⟧%%n%%"],
    ["«A.\n\nB.\n\nC.\n»", "⟦A.\n\nB.\n\nC.⟧%%n%%\n"],
    ["«---\na: 1\n---\n# A\n\nB ^id»", "---\na: 1\n---\n⟦\n# A\n\nB⟧%%n%% ^id"],
    ["«- [ ] a\n- b»", "- [ ] ⟦a\n- b⟧%%n%%"],
    ["«```\na\n```»", "⟦\n```\na\n```\n⟧%%n%%"],
    ["> ```\n> a «b»\n> ```", "> ⟦\n> ```\n> a b\n> ```\n> ⟧%%“b”: n%%"],
    ["x\n\n## «Budget plan»\ny", "x\n\n⟦\n## Budget plan\n⟧%%n%%\ny"],
    ["## Budget «plan»", "⟦\n## Budget plan\n⟧%%“plan”: n%%"],
    ["«A»\n===\n\nb", "⟦\n\nA\n===\n⟧%%n%%\n\nb"],
    ["x\n\n«|a|b|\n|-|-|\n|c|d|»\n\ny", "x\n\n⟦\n\n|a|b|\n|-|-|\n|c|d|\n⟧%%n%%\n\ny"],
    ["|a|b|\n|-|-|\n|«c|d»|", "|a|b|\n|-|-|\n|⟦c|d⟧%%n%%|"],
    ["«$$\nx\n$$»", "⟦\n$$\nx\n$$\n⟧%%n%%"],
    ["«![[Other]]»", "⟦\n![[Other]]\n⟧%%n%%"],
    ["«a\n\nhttps://a.org» b", "⟦a\n\nhttps://a.org ⟧%%n%%b"],
    ["«a\n\n50%» b", "⟦a\n\n50\\%⟧%%n%% b"],
    ["«a\n\n50%»x", "⟦a\n\n50\\%⟧%%n%%x"],
  ])("%j", (marked, expected) => {
    const after = edited(marked, (text, selections) => commentAt(text, selections, "n", "percent"));
    expect(short(after)).toBe(expected);
    if (/https|50%/.test(marked)) return;
    const index = new NoteSyntax(after).marks.findIndex(({ thread }) => thread.at(-1)?.text.endsWith("n"));
    expect(onMark(after, resolveMark, index)).toBe(marked.replace(/[«»]/g, ""));
  }));

test.each([
  ["==«a b»==%%o%%", "==a b==%%o%%%%n%%"],
  ["«==a b==%%o%%»", "==a b==%%o%%%%n%%"],
  ["==«a b»==", "==a b==%%n%%"],
  ["%%(k1%%«a\n\nb»%%k1)%%", "⟦a\n\nb⟧%%n%%"],
])("a comment on a mark's very words joins its thread: %j", (marked, expected) => {
  expect(short(edited(marked, (text, selections) => commentAt(text, selections, "n", "percent")))).toBe(expected);
});

test.each([
  ["a «b» c", "a {={x}b=} c"],
  ["«A.\n\nB.»", "%%(k1 x%%A.\n\nB.⟧"],
  ["{={y}a «b=} c»", "{={y}a %%(k1 x%%b=} c⟧"],
  ["==a «b==%%o%% c»", "==a %%(k1 x%%b==%%o%% c⟧"],
])("Annotate makes one mark of %j", (marked, expected) => {
  expect(short(edited(marked, (text, selections) => annotate(text, selections, "x", "brace")))).toBe(expected);
});

test("a range takes a colour and another identifier, and can be removed", () => {
  const text = "%%(k1%%a\n\nb%%k1)%%";
  expect(onMark(text, (syntax, mark) => recolor(syntax, mark, "red"))).toBe("%%(k1 🔴%%a\n\nb%%k1)%%");
  expect(onMark(text, (syntax, mark) => recolor(syntax, mark, "#123456"))).toMatch(/named colours/);
  const annotated = "%%(k1 x%%a\n\nb%%k1)%%";
  expect(onMark(annotated, (syntax, mark) => changeIdentifier(syntax, mark, "y/z"))).toBe(
    annotated.replace("x", "y/z"),
  );
  expect(edited("%%(k1 x%%a\n\n«»b\n\nc%%k1)%%", removeMarks)).toBe("a\n\nb\n\nc");
});

test("a change to a linked heading leaves that a heading, and is decided exactly", () => {
  const signer = { author: null, date: "2026-12-21", style: "percent" };
  const propose = (text, [{ anchor: from, head: to }]) =>
    proposeChange(new NoteSyntax(text), { from, to }, "Cost", signer, { isLinked: true });
  for (const [above, below] of [
    ["", ""],
    ["a\n\n", "\nb"],
  ]) {
    const syntax = new NoteSyntax(edited(`${above}## «Budget» plan${below}`, propose));
    expect(syntax.text).toBe(`${above}{~~\n## Budget plan\n~>## Cost plan~~}${below}`);
    expect(textIfDecided(syntax, "reject")).toBe(`${above}## Budget plan${below}`);
    expect(textIfDecided(syntax, "accept")).toBe(`${above}## Cost plan${below}`);
  }
});

test.each([
  ["==🔴Too costly«.== The team is good.»", "==🔴Too costly.== ==🟢The team is good.=="],
  ["==🔴Too «costly.== The team»", "==🔴Too== ==🟢costly. The team=="],
  ["«The team ==🔴is» good==", "==🟢The team is== ==🔴good=="],
  ["==🔴Too «costly.==%%c%% The team»", "==🔴Too %%(k1 🟢%%costly.==%%c%% The team%%k1)%%"],
  ["==🔴a «b»==%%c%%", "==🔴a %%(k1 🟢%%b%%k1)%%==%%c%%"],
  ["%%(k1%%«a\n\nb»%%k1)%%", "%%(k1 🟢%%a\n\nb%%k1)%%"],
])("green on %j leaves the rest of another highlight as it was", (marked, expected) => {
  expect(withPlainIds(edited(marked, (text, selections) => colorPieces(text, selections, "green")))).toBe(expected);
});
